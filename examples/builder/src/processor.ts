import {
  type ClassElement,
  type Code,
  code,
  comment,
  defineProcessor,
  type Element,
  globalOf,
  type InterfaceElement,
  identifier,
  literal,
  propertyAccess,
  propertyKey,
  typeParametersOf,
  value,
} from 'vitest-environment-generated/processor';
import { Builder } from './annotations.js';
import { isPattern, isPublic, type Property, propertiesOf, type Recipe, recipeOf } from './properties.js';
import { STORAGES, type Storage } from './storage.js';

type Owner = ClassElement | InterfaceElement;

const THROW_IF_UNSET = code`if (unset.length > 0) throw new ${globalOf('Error')}('Not set: ' + unset.join(', '));`;

const capitalised = (name: string): string => name.replace(/^./u, (first) => first.toUpperCase());
const method = (verb: string, { name }: Property): Code => identifier(verb + capitalised(name));
/** An array that nobody added to is empty, not missing. */
const isRequired = ({ isOptional, itemType }: Property): boolean => !isOptional && !itemType;

function accessors(property: Property, storage: Storage): Code {
  const { name, type, itemType, isOptional } = property;
  const isSet = storage.isSet(property);
  const read = itemType ? code`[...${storage.read(property)}]` : storage.read(property);
  const unset = isRequired(property)
    ? code`throw new ${globalOf('Error')}(${literal(`Not set: ${name}`)});`
    : code`return ${isOptional ? 'undefined' : '[]'};`;
  const adder = itemType
    ? code`
        ${method('add', property)}(...items: ${itemType}[]): this {
          return this.${method('set', property)}(${isSet} ? [...${storage.read(property)}, ...items] : items);
        }
      `
    : false;
  return code`
    ${comment(property.element.doc)}
    ${method('set', property)}(value: ${type}): this {
      ${storage.write(property, itemType ? code`[...value]` : code`value`)}
      return this;
    }

    ${adder}

    ${method('get', property)}(): ${isOptional ? code`${type} | undefined` : type} {
      if (${isSet}) return ${read};
      ${unset}
    }
  `;
}

function construction(owner: Owner, { takesBuilder, parameters, fields, expected }: Recipe, storage: Storage): Code {
  const get = (property: Property): Code => code`this.${method('get', property)}()`;
  const given = (property: Property): Code =>
    property.isOptional ? code`${get(property)} as ${property.type}` : get(property);
  const object = (properties: readonly Property[]): Code => {
    const entries = properties.map((each) =>
      each.mayBeLeftOut
        ? code`...(${storage.isSet(each)} && { ${propertyKey(each.name)}: ${given(each)} }),`
        : code`${propertyKey(each.name)}: ${get(each)},`,
    );
    return code`
      {
        ${entries}
      }
    `;
  };
  if (takesBuilder) return code`return new ${value(owner)}(this);`;
  if (owner.kind === 'interface') return code`return ${object(fields)};`;
  const passed = parameters.map(({ isObject, properties }) => (isObject ? object(properties) : properties.map(get)));
  const target = ({ element, name, type }: Property): Code =>
    element.modifiers.includes('readonly') ? code`(built as { ${propertyKey(name)}?: ${type} })` : code`built`;
  const checks = expected.map(
    (name) => code`if (built${propertyAccess(name)} === undefined) unset.push(${literal(name)});`,
  );
  const assignments = fields.map(
    (field) =>
      code`${field.isOptional && code`if (${storage.isSet(field)}) `}${target(field)}${propertyAccess(field.name)} = ${given(field)};`,
  );
  return code`
    const built: ${owner.type} = new ${value(owner)}(${passed});
    ${assignments}
    ${checks}
    ${checks.length > 0 && THROW_IF_UNSET}
    return built;
  `;
}

function builderFor(owner: Owner, recipe: Recipe, storage: Storage): Code {
  const all = propertiesOf(recipe);
  const partial = code`{ ${code.join(
    all.map(({ name, type }) => code`${propertyKey(name)}?: ${type}`),
    '; ',
  )} }`;
  return code`
    export class ${identifier(`${owner.name}Builder`)}${typeParametersOf(owner)} {
      ${all.map((property) => storage.declare(property))}

      ${all.map((property) => accessors(property, storage))}

      /** What has been set so far. Nothing is checked, and no default is filled in. */
      buildPartial(): ${partial} {
        const entries: [string, unknown][] = [];
        ${all.map((each) => code`if (${storage.isSet(each)}) entries.push([${literal(each.name)}, this.${method('get', each)}()]);`)}
        return ${globalOf('Object')}.fromEntries(entries) as never;
      }

      /** Throws if a required property has not been set. */
      build(): ${owner.type} {
        const unset: string[] = [];
        ${all.filter(isRequired).map((each) => code`if (!(${storage.isSet(each)})) unset.push(${literal(each.name)});`)}
        ${THROW_IF_UNSET}
        ${construction(owner, recipe, storage)}
      }
    }
  `;
}

function problemWithOwner({ kind, modifiers, allMembers, type }: Owner): string | undefined {
  const isHidden = allMembers.some((member) => member.kind === 'constructor' && !isPublic(member.modifiers));
  if (modifiers.includes('abstract') || isHidden) return 'it is abstract, or its constructor is not public';
  if (kind === 'class') return undefined;
  const isCallable = type.signatures.length + type.constructSignatures.length > 0;
  if (isCallable || allMembers.some((member) => member.kind === 'method')) return 'it has methods';
  return type.indexSignatures.length > 0 ? 'it has an index signature' : undefined;
}

function problemsOf(owner: Owner, recipe: Recipe): [string, Element][] {
  const problem = problemWithOwner(owner);
  if (problem) return [[`${owner.name} cannot be built: ${problem}`, owner]];
  const problems: [string, Element][] = [];
  for (const { element, isObject } of recipe.parameters) {
    if (element.rest) problems.push(['A builder cannot fill a rest parameter', element]);
    else if (isPattern(element) && !isObject)
      problems.push(['A builder can fill a destructured parameter only if it is one kind of object', element]);
  }
  const all = propertiesOf(recipe);
  for (const property of all) {
    const twin = all.find(({ name }) => capitalised(name) === capitalised(property.name));
    if (twin !== property)
      problems.push([`${twin?.name} and ${property.name} would have the same setter`, property.element]);
  }
  return problems;
}

/** The builders of one file are written together, once every type that they need exists or is one of them. */
function thoseThatWait(owners: readonly Owner[]): Owner[] {
  const coming = new Set(owners.map(({ file, name }) => `${file} ${name}Builder`));
  const waiting = owners.filter(({ file, missingTypes }) =>
    missingTypes.some((name) => !coming.has(`${file} ${name}`)),
  );
  return owners.filter(({ file }) => waiting.some((each) => each.file === file));
}

/**
 * For `Person` in `person.ts`, writes `PersonBuilder` to `person.builder.ts`. The option `builderUnset` chooses how
 * a builder remembers that a property is unset: 'undefined' or 'flag'.
 */
export const builderProcessor = defineProcessor({
  name: 'builder',
  isolating: true,
  options: ['builderUnset'],
  init({ options: { builderUnset = 'undefined' }, messager }) {
    if (Object.hasOwn(STORAGES, String(builderUnset))) return STORAGES[String(builderUnset)];
    messager.error(`builderUnset must be one of: ${Object.keys(STORAGES).join(', ')}`);
    return undefined;
  },
  steps: [
    {
      annotations: [Builder],
      // A class may name its own builder, and would wait for it for ever.
      deferUnresolved: false,
      process(round, storage) {
        const files = new Map<string, [Owner, Code][]>();
        const owners = round.elementsAnnotatedWith(Builder);
        const deferred = thoseThatWait(owners);
        for (const owner of owners.filter((each) => !deferred.includes(each))) {
          const recipe = recipeOf(owner);
          const problems = problemsOf(owner, recipe);
          for (const [message, element] of problems) round.messager.error(message, element);
          if (storage && problems.length === 0)
            files.set(owner.file, [...(files.get(owner.file) ?? []), [owner, builderFor(owner, recipe, storage)]]);
        }
        for (const [file, builders] of files) {
          const path = file.replace(/\.([cm]?)tsx?$/, '.builder.$1ts');
          round.filer.createSource(
            path,
            code`${builders.map(([, builder]) => builder)}`,
            builders.map(([owner]) => owner),
          );
        }
        return { claimed: true, deferred };
      },
    },
  ],
});

// What `generated build` loads.
export default builderProcessor;
