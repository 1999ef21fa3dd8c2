import {
  type AccessorElement,
  type ClassElement,
  type Code,
  type CodeValue,
  code,
  defineProcessor,
  type FieldElement,
  globalOf,
  identifier,
  importOf,
  literal,
  propertyAccess,
  propertyKey,
  type Type,
  value,
} from 'vitest-environment-generated/processor';
import { AutoParcel } from './annotations.js';

const [Reader, Writer] = ['ParcelReader', 'ParcelWriter'].map((name) =>
  importOf(name, new URL('./runtime.js', import.meta.url)),
) as [Code, Code];

type Field = FieldElement | AccessorElement;

const pathFor = ({ file }: ClassElement): string => file.replace(/\.([cm]?)tsx?$/, '.parcel.$1ts');

/** Expressions that write a value of some type, and read one. */
interface Codec {
  write(item: CodeValue): Code;
  readonly read: Code;
}

const direct = (method: string): Codec => ({
  write: (item) => code`writer.${method}(${item})`,
  read: code`reader.${method}()`,
});

/** The values of a type that has only a few. */
function choicesOf(type: Type): Code[] | undefined {
  if (type.kind === 'enum') return type.element.members.map((member) => value(member));
  if (type.kind === 'literal') return [type.element ? value(type.element) : literal(type.value)];
  const choices = type.kind === 'union' ? type.types.map(choicesOf) : [undefined];
  return choices.every((each) => each !== undefined) ? choices.flat() : undefined;
}

/** The members of a numeric enum can be combined, as flags are, into values that it does not list. */
function hasOtherNumbers(type: Type): boolean {
  if (type.kind === 'union') return type.types.some(hasOtherNumbers);
  return type.kind === 'enum' && type.element.members.some((member) => typeof member.value !== 'string');
}

function codecFor(type: Type): Codec | undefined {
  if (type.nonNullable !== type && type.kind === 'union') {
    const inner = codecFor(type.nonNullable);
    const absent = code`[${type.types.filter(({ kind }) => kind === 'null' || kind === 'undefined').map(({ kind }) => kind)}]`;
    return (
      inner && {
        write: (item) => code`writer.maybe(${item}, ${absent}, (item) => ${inner.write('item')})`,
        read: code`reader.maybe(${absent}, () => ${inner.read})`,
      }
    );
  }
  const choices = choicesOf(type);
  if (choices) {
    const method = hasOtherNumbers(type) ? 'choiceOrNumber' : 'choice';
    return {
      write: (item) => code`writer.${method}(${item}, [${choices}])`,
      read: code`reader.${method}([${choices}])`,
    };
  }
  if (type.kind === 'string' || type.kind === 'number' || type.kind === 'bigint' || type.kind === 'boolean')
    return direct(type.kind);
  if (type.kind === 'array') {
    const inner = codecFor(type.elementType);
    return (
      inner && {
        write: (item) => code`writer.array(${item}, (item) => ${inner.write('item')})`,
        read: code`reader.array(() => ${inner.read})`,
      }
    );
  }
  if (type.kind !== 'declared') return undefined;
  if (type.isGlobal) return type.name === 'Date' ? direct('date') : undefined;
  if (type.element.kind !== 'class' || !type.element.annotation(AutoParcel)) return undefined;
  const nested = value(importOf(`${type.name}Parcel`, pathFor(type.element)));
  return { write: (item) => code`${nested}.write(writer, ${item})`, read: code`${nested}.read(reader)` };
}

function subclass(owner: ClassElement, fields: readonly (readonly [Field, Codec])[]): Code {
  const name = identifier(`${owner.name}Parcel`);
  const key = ({ name: own, optional }: Field): Code => code`${propertyKey(own)}${optional && '?'}`;
  const from = (target: string, field: Field): Code => code`${target}${propertyAccess(field.name)}`;
  const declared = fields.filter(([field]) => field.modifiers.includes('abstract'));
  const assign = ([field]: readonly [Field, Codec]): Code =>
    field.optional
      ? code`
          if (${from('values', field)} !== undefined) ${from('this', field)} = ${from('values', field)};
          ${field.hasDefault && code`else delete ${from('this', field)};`}
        `
      : code`${from('this', field)} = ${from('values', field)};`;
  return code`
    export class ${name} extends ${value(owner)} {
      ${declared.map(([field]) => code`${field.modifiers.includes('readonly') && 'readonly '}${key(field)}: ${field.optional ? field.type.defined : field.type};`)}

      constructor(values: { ${code.join(
        fields.map(([field]) => code`${key(field)}: ${field.type}`),
        '; ',
      )} }) {
        super();
        ${fields.map(assign)}
      }

      static write(writer: ${Writer}, values: ${owner}): void {
        ${fields.map(([field, codec]) => code`${codec.write(from('values', field))};`)}
      }

      static read(reader: ${Reader}): ${name} {
        return new ${name}({
          ${fields.map(([field, codec]) => code`${propertyKey(field.name)}: ${codec.read},`)}
        });
      }

      /** Throws if the bytes are truncated, or go on after the parcel. */
      static fromParcel(bytes: ${globalOf('Uint8Array')}): ${name} {
        return ${value(Reader)}.whole(bytes, ${name}.read);
      }

      toParcel(): ${globalOf('Uint8Array')} {
        const writer = new ${value(Writer)}();
        ${name}.write(writer, this);
        return writer.toBytes();
      }
    }
  `;
}

function problemWith({ modifiers, name, type }: Field): string | undefined {
  if (name === 'toParcel') return 'toParcel is the name of a generated method';
  if (modifiers.includes('private') || modifiers.includes('protected'))
    return `${name} cannot be parcelled: it is not public`;
  if (modifiers.includes('readonly') && !modifiers.includes('abstract'))
    return `${name} cannot be read back: make it abstract, or not readonly`;
  return codecFor(type) ? undefined : `${name} cannot be parcelled: ${type.text} is not supported`;
}

/** For `User` in `user.ts`, writes `UserParcel` to `user.parcel.ts`. */
export const parcelProcessor = defineProcessor({
  name: 'parcel',
  isolating: true,
  annotations: [AutoParcel],
  process(round) {
    const files = new Map<string, [ClassElement, Code][]>();
    for (const owner of round.elementsAnnotatedWith(AutoParcel)) {
      // Getters that compute their value hold no state.
      const fields = owner.allMembers
        .filter((member) => member.kind === 'field' || member.kind === 'accessor')
        .filter(
          ({ kind, modifiers }) => kind === 'field' || modifiers.includes('accessor') || modifiers.includes('abstract'),
        )
        .filter(({ modifiers }) => !modifiers.includes('static'));
      const needsArguments = owner.allMembers.some(
        (member) => member.kind === 'constructor' && member.parameters.some(({ optional }) => !optional),
      );
      if (fields.length === 0 || needsArguments || owner.typeParameters.length > 0) {
        round.messager.error(
          `${owner.name} must have fields, and neither type parameters nor constructor arguments`,
          owner,
        );
        continue;
      }
      if (owner.type.indexSignatures.length > 0) {
        round.messager.error(`${owner.name} cannot be parcelled: it has an index signature`, owner);
        continue;
      }
      const usable = fields.flatMap((field) => {
        const [problem, codec] = [problemWith(field), codecFor(field.type)];
        if (problem) round.messager.error(problem, field);
        return codec && !problem ? [[field, codec] as const] : [];
      });
      if (usable.length === fields.length)
        files.set(pathFor(owner), [...(files.get(pathFor(owner)) ?? []), [owner, subclass(owner, usable)]]);
    }
    for (const [path, classes] of files) {
      round.filer.createSource(
        path,
        code`${classes.map(([, each]) => each)}`,
        classes.map(([owner]) => owner),
      );
    }
    return { claimed: true };
  },
});

// What `generated build` loads.
export default parcelProcessor;
