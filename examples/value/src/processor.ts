import {
  type AccessorElement,
  type ClassElement,
  type Code,
  code,
  defineProcessor,
  type FieldElement,
  globalOf,
  type InterfaceElement,
  identifier,
  importOf,
  literal,
  type MemberElement,
  propertyAccess,
  propertyKey,
  typeParametersOf,
  value,
} from 'vitest-environment-generated/processor';
import { Value } from './annotations.js';

type Owner = ClassElement | InterfaceElement;
type Property = FieldElement | AccessorElement;

const runtime = (name: string): Code => value(importOf(name, new URL('./runtime.js', import.meta.url)));

const METHODS = ['equals', 'hashCode', 'toString', 'with'];

function valueClass(owner: Owner, properties: readonly Property[]): Code {
  const name = identifier(`${owner.name}Value`);
  const self = code`${name}${owner.typeParameters.length > 0 && code`<${owner.typeParameters}>`}`;
  const isClass = owner.kind === 'class';
  const inherited = ['toString', ...owner.allMembers.map((member) => member.name)];
  const override = (method: string): string => (isClass && inherited.includes(method) ? 'override ' : '');
  const own = (property: Property, target = 'this'): Code => code`${target}${propertyAccess(property.name)}`;
  const declaration = (property: Property): Code =>
    code`${propertyKey(property.name)}${property.optional && '?'}: ${property.optional ? property.type.defined : property.type}`;
  const assignment = (property: Property): Code =>
    code`${property.optional && code`if (${identifier(property.name)} !== undefined) `}${own(property)} = ${runtime('snapshot')}(${identifier(property.name)});`;
  const changed = (property: Property): Code =>
    code`${globalOf('Object')}.hasOwn(changes, ${literal(property.name)}) ? (${own(property, 'changes')} as ${property.type}) : ${own(property)},`;
  const labelled = properties.map(
    (property) => code`${literal(`${property.name}=`)} + ${runtime('show')}(${own(property)})`,
  );

  const isWritten = (method: string): boolean =>
    isClass && owner.allMembers.some((each) => each.name === method && !each.modifiers.includes('abstract'));
  const comparisons = properties.map((each) => code`${runtime('same')}(${own(each)}, ${own(each, 'other')})`);
  const changes = properties.map((each) => code`${propertyKey(each.name)}?: ${each.type}`);
  const methods = Object.entries({
    equals: code`
      equals(other: unknown): boolean {
        return ${code.join([code`other instanceof ${name}`, comparisons], ' && ')};
      }
    `,
    hashCode: code`
      hashCode(): number {
        return ${runtime('hash')}([${properties.map((property) => own(property))}]);
      }
    `,
    toString: code`
      toString(): string {
        return ${literal(`${owner.name}{`)} + [${labelled}].join(', ') + '}';
      }
    `,
    with: code`
      with(${properties.length === 0 && '_'}changes: { ${code.join(changes, '; ')} }): ${self} {
        return new ${name}(
          ${properties.map(changed)}
        );
      }
    `,
  });

  return code`
    /** @Builder */
    export class ${name}${typeParametersOf(owner)} ${isClass ? code`extends ${value(owner)}${owner.typeParameters.length > 0 && code`<${owner.typeParameters}>`}` : code`implements ${owner.type}`} {
      ${properties.map((property) => code`readonly ${declaration(property)};`)}

      constructor(${properties.map((property) => code`${identifier(property.name)}: ${property.type}`)}) {
        ${isClass && 'super();'}
        ${properties.map(assignment)}
        ${globalOf('Object')}.freeze(this);
      }

      ${methods.map(([method, text]) => !isWritten(method) && code`${override(method)}${text}`)}
    }
  `;
}

function problemWith(member: MemberElement): string | undefined {
  if (member.kind === 'method')
    return METHODS.includes(member.name) ? undefined : `A value cannot implement the method ${member.name}`;
  if (member.modifiers.includes('protected')) return 'The properties of a value must be public';
  return METHODS.includes(member.name) ? `${member.name} is the name of a generated method` : undefined;
}

/**
 * For `Money` in `money.ts`, writes `MoneyValue` to `MoneyValue.ts`, marked for the builder processor. Methods that
 * the class has already are kept.
 */
export const valueProcessor = defineProcessor({
  name: 'value',
  isolating: true,
  steps: [
    {
      annotations: [Value],
      // A type may name its own implementation, and would wait for it for ever.
      deferUnresolved: false,
      process(round) {
        const owners = round.elementsAnnotatedWith(Value);
        const deferred = owners.filter(({ name, missingTypes }) =>
          missingTypes.some((each) => each !== `${name}Value`),
        );
        for (const owner of owners.filter((each) => !deferred.includes(each))) {
          const needsArguments = owner.allMembers.some(
            (member) =>
              member.kind === 'constructor' && member.parameters.some(({ optional, rest }) => !optional && !rest),
          );
          if (owner.kind === 'class' && (needsArguments || !owner.modifiers.includes('abstract'))) {
            round.messager.error('A class with @Value must be abstract, and need no constructor arguments', owner);
            continue;
          }
          const { indexSignatures, signatures, constructSignatures } = owner.type;
          if (indexSignatures.length + signatures.length + constructSignatures.length > 0) {
            round.messager.error('A value has only named properties, and no index or call signature', owner);
            continue;
          }
          const open = owner.allMembers.filter(
            (member) => owner.kind === 'interface' || member.modifiers.includes('abstract'),
          );
          for (const member of open) {
            const problem = problemWith(member);
            if (problem) round.messager.error(problem, member);
          }
          if (open.some(problemWith)) continue;
          const properties = open.filter((member) => member.kind === 'field' || member.kind === 'accessor');
          // A file for each, because two values of one file can arrive in different rounds.
          const path = owner.file.replace(/[^/]*$/, () => `${owner.name}Value.ts`);
          round.filer.createSource(path, valueClass(owner, properties), [owner]);
        }
        return { claimed: true, deferred };
      },
    },
  ],
});

// What `generated build` loads.
export default valueProcessor;
