import {
  type Code,
  type CodeValue,
  code,
  defineProcessor,
  type Element,
  identifier,
  importOf,
  literal,
  propertyAccess,
  propertyKey,
  type Type,
  value,
} from 'vitest-environment-generated/processor';
import { Json } from './annotations.js';

// A published processor would name its package here.
const runtime = (name: string): Code => value(importOf(name, new URL('./runtime.ts', import.meta.url)));
const pathFor = ({ file }: Element): string => file.replace(/\.([cm]?)tsx?$/, '.json.$1ts');

/** An expression for a value's JSON, and a function that reads it back. */
interface Codec {
  write(item: CodeValue): Code;
  readonly read: Code;
}

/** A generic type can grow with each level, and so never meet itself. */
const DEEPEST = 40;

class Unsupported extends Error {
  element: Element | undefined;
}

const asItIs = (read: Code): Codec => ({ write: (item) => code`${item}`, read });

function choicesOf(type: Type): unknown[] | undefined {
  if (type.kind === 'enum') {
    const values = type.element.members.map((member) => member.value);
    return values.includes(undefined) ? undefined : values;
  }
  if (type.kind === 'literal' && typeof type.value !== 'bigint') return [type.value];
  const choices = type.kind === 'union' ? type.types.map(choicesOf) : [undefined];
  return choices.every((each) => each !== undefined) ? choices.flat() : undefined;
}

function objectCodec(type: Type, outer: readonly Type[]): Codec {
  const [index] = type.indexSignatures;
  if (index?.key.kind === 'string' && type.properties.length === 0) {
    const { write, read } = codecFor(index.value, outer);
    return {
      write: (item) => code`${runtime('writeRecord')}(${item}, (item) => (${write('item')}))`,
      read: code`${runtime('readRecord')}(${read})`,
    };
  }
  if (index || type.properties.length === 0) throw new Unsupported(`${type.text} has no JSON form`);
  const fields = type.properties.map(({ name, type: own, optional, element }) => {
    try {
      return { name, optional, own: optional ? own.defined : own, ...codecFor(optional ? own.defined : own, outer) };
    } catch (error) {
      if (error instanceof Unsupported) error.element ??= element;
      throw error;
    }
  });
  const entry = (name: string, content: Code, condition: Code | false): Code =>
    condition
      ? code`...(${condition} && { ${propertyKey(name)}: ${content} }),`
      : code`${propertyKey(name)}: ${content},`;
  const written = (item: CodeValue): Code[] =>
    fields.map(({ name, optional, own, write }) => {
      const property = code`${item}${propertyAccess(name)}`;
      return entry(
        name,
        write(optional ? code`(${property} as ${own})` : property),
        optional && code`${runtime('has')}(${item}, ${literal(name)})`,
      );
    });
  return {
    write: (item) => code`
      {
        ${written(item)}
      }
    `,
    read: code`
      ${runtime('readObject')}((fields) => ({
        ${fields.map(({ name, optional, read }) => entry(name, code`fields.read(${literal(name)}, ${read})`, optional && code`fields.has(${literal(name)})`))}
      }))
    `,
  };
}

/** `outer` holds the types that this one is written inside of. */
function codecFor(type: Type, outer: readonly Type[]): Codec {
  const declaration = type.alias ?? (type.kind === 'declared' && !type.isGlobal ? type.element : undefined);
  if (outer.length > 0 && declaration?.annotation(Json)) {
    const other = value(importOf(`${declaration.name}Json`, pathFor(declaration)));
    return { write: (item) => code`${other}.toJson(${item})`, read: code`${other}.fromJson` };
  }
  if (outer.includes(type)) throw new Unsupported(`${type.text} contains itself, so it needs its own @Json`);
  if (outer.length > DEEPEST) throw new Unsupported('This type never ends, so it has no JSON form');
  const inside = [...outer, type];
  const choices = choicesOf(type);
  if (choices) return asItIs(code`${runtime('readOneOf')}<${type}>(${literal(choices)})`);
  switch (type.kind) {
    case 'string':
      return asItIs(runtime('readString'));
    case 'number':
      return { write: (item) => code`${runtime('writeNumber')}(${item})`, read: runtime('readNumber') };
    case 'boolean':
      return asItIs(runtime('readBoolean'));
    case 'bigint':
      return { write: (item) => code`${item}.toString()`, read: runtime('readBigint') };
    case 'array': {
      const { write, read } = codecFor(type.elementType, inside);
      return {
        write: (item) => code`${item}.map((item) => (${write('item')}))`,
        read: code`${runtime('readArray')}(${read})`,
      };
    }
    case 'union': {
      if (type.nonNullable === type || type.defined !== type) break;
      const { write, read } = codecFor(type.nonNullable, inside);
      return {
        write: (item) => code`${item} === null ? null : ${write(code`${item}!`)}`,
        read: code`${runtime('readNullable')}(${read})`,
      };
    }
    case 'declared':
      if (type.isGlobal && type.name === 'Date')
        return { write: (item) => code`${item}.toISOString()`, read: runtime('readDate') };
      if (type.isGlobal || type.element.kind === 'class') break;
      return objectCodec(type, inside);
    case 'object':
      return objectCodec(type, inside);
  }
  throw new Unsupported(`${type.text} has no JSON form`);
}

function codecObject(owner: Element): Code {
  const { write, read } = codecFor(owner.type, []);
  return code`
    export const ${identifier(`${owner.name}Json`)} = {
      toJson(value: ${owner}): unknown {
        return ${write('value')};
      },

      /** Throws an error with the path of the first value that does not fit. */
      fromJson(json: unknown, path = '$'): ${owner} {
        return ${read}(json, path);
      },
    };
  `;
}

/** For `Person` in `person.ts`, writes `PersonJson` to `person.json.ts`. */
export const jsonProcessor = defineProcessor({
  name: 'json',
  annotations: [Json],
  process(round) {
    const files = new Map<string, [Element, Code][]>();
    for (const owner of round.elementsAnnotatedWith(Json)) {
      try {
        files.set(pathFor(owner), [...(files.get(pathFor(owner)) ?? []), [owner, codecObject(owner)]]);
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        round.messager.error(error.message, error.element ?? owner);
      }
    }
    for (const [path, codecs] of files) {
      round.filer.createSource(
        path,
        code`${codecs.map(([, each]) => each)}`,
        codecs.map(([owner]) => owner),
      );
    }
    return { claimed: true };
  },
});

// What `generated build` loads.
export default jsonProcessor;
