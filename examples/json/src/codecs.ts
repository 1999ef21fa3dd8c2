// The expression that makes the codec of a type.
import {
  type Code,
  code,
  type Element,
  identifier,
  importOf,
  literal,
  propertyKey,
  type TemplateType,
  type TupleType,
  type Type,
  type UnionType,
  value,
} from 'vitest-environment-generated/processor';
import { Json } from './annotations.js';
import { choicesOf, discriminantOf, isData, isDate, isFlags, overlap, withoutBrand } from './forms.js';

export const runtime = value(importOf('*', new URL('./runtime.js', import.meta.url)));

export const pathFor = ({ file }: Element): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.json.$1ts');
export const nameFor = ({ qualifiedName }: Element): Code => identifier(`${qualifiedName}Json`);

export class Unsupported extends Error {
  element: Element | undefined;
}

/** A generic type can grow with each level, and so never meet itself. */
const DEEPEST = 40;

const PLACEHOLDERS: Partial<Record<Type['kind'], string>> = {
  string: '[^]*',
  number: '[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?',
  bigint: '-?\\d+',
};

function templateCodec({ texts, types, text }: TemplateType): Code {
  const placeholders = types.map(({ kind }) => PLACEHOLDERS[kind]);
  if (placeholders.includes(undefined)) throw new Unsupported(`${text} has no JSON form`);
  const pieces = texts.map((each, index) => each.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&') + (placeholders[index] ?? ''));
  return code`${runtime}.template(${literal(text)}, ${literal(new RegExp(`^${pieces.join('')}$`))})`;
}

function tupleCodec({ items }: TupleType, outer: readonly Type[]): Code {
  const codecs = items.map(({ type, optional }) => codecFor(optional ? type.defined : type, outer));
  const restAt = items.findIndex(({ rest }) => rest);
  const first = restAt < 0 ? items : items.slice(0, restAt);
  const required = first.filter(({ optional }) => !optional).length;
  const rest = restAt >= 0 && code`, ${codecs.slice(restAt, restAt + 1)}, [${codecs.slice(restAt + 1)}]`;
  return code`${runtime}.tuple([${codecs.slice(0, first.length)}], ${required}${rest})`;
}

function objectCodec(type: Type, outer: readonly Type[]): Code {
  const { properties, indexSignatures, signatures } = type;
  const hasOtherKeys = indexSignatures.some(({ key }) => key.kind !== 'string' && key.kind !== 'number');
  if (hasOtherKeys || signatures.length > 0 || properties.length + indexSignatures.length === 0)
    throw new Unsupported(`${type.text} has no JSON form`);
  const fields = properties.map(({ name, type: own, optional, element }) => {
    try {
      if (!optional) return code`${propertyKey(name)}: ${codecFor(own, outer)},`;
      const codec = own.kind === 'undefined' ? code`${runtime}.nothing` : codecFor(own.defined, outer);
      return code`${propertyKey(name)}: ${runtime}.optional(${codec}),`;
    } catch (error) {
      // The user can change only their own package.
      if (error instanceof Unsupported && element?.package === undefined) error.element ??= element;
      throw error;
    }
  });
  const others = indexSignatures.map(({ key, value: item }) => code`${key.kind}: ${codecFor(item, outer)}`);
  return code`
    ${runtime}.object({
      ${fields}
    }${others.length > 0 && code`, { ${others} }`})
  `;
}

function unionCodec(type: UnionType, outer: readonly Type[]): Code {
  // The compiler opens an alias of a union that stands beside `null`, and it may be what this one is inside of.
  const { nonNullable } = type;
  if (
    nonNullable !== type &&
    type.defined === type &&
    nonNullable.alias &&
    markedDeclaration(nonNullable) &&
    !choicesOf(nonNullable)
  )
    return code`${runtime}.union([${codecFor(nonNullable, outer)}, ${runtime}.oneOf([null])])`;
  const objects = type.types.filter(isData);
  const others = type.types.filter((member) => !isData(member));
  const discriminant = objects.length > 1 ? discriminantOf(objects) : undefined;
  if (overlap(others) || (objects.length > 1 && !discriminant))
    throw new Unsupported(`The members of ${type.text} cannot be told apart in JSON`);
  const members = (discriminant ? others : type.types).map((member) => codecFor(member, outer));
  if (!discriminant) return code`${runtime}.union([${members}])`;
  const cases = objects.map(
    (member, index) => code`[${literal(discriminant.tags[index])}, ${codecFor(member, outer)}],`,
  );
  const tagged = code`
    ${runtime}.tagged(${literal(discriminant.key)}, [
      ${cases}
    ])
  `;
  return members.length === 0 ? tagged : code`${runtime}.union([${tagged}, ${members}])`;
}

/** The declaration with `@Json` that a type is declared by, through any aliases of that. */
function markedDeclaration(type: Type): Element | undefined {
  const { alias } = type;
  if (alias?.annotation(Json)) return alias;
  const next = alias?.type.alias;
  if (alias && next && next !== alias) return markedDeclaration(alias.type);
  return type.kind === 'declared' && !type.isGlobal && type.element.annotation(Json) ? type.element : undefined;
}

/** `outer` holds the types that this one is written inside of. */
export function codecFor(branded: Type, outer: readonly Type[]): Code {
  const type = withoutBrand(branded);
  const declaration = outer.length > 0 ? markedDeclaration(type) : undefined;
  if (declaration) {
    // Another package has its codecs built already. The filer imports one by that package's name, or says what to export.
    return code`${runtime}.use(${value(importOf(String(nameFor(declaration)), pathFor(declaration)))})`;
  }
  if (outer.includes(type)) throw new Unsupported(`${type.text} contains itself, so it needs its own @Json`);
  if (outer.length > DEEPEST) throw new Unsupported('This type never ends, so it has no JSON form');
  const inside = [...outer, type];
  const choices = choicesOf(type);
  if (choices) return code`${runtime}.oneOf(${literal(choices)})`;
  if (isDate(type)) return code`${runtime}.date`;
  if (isData(type)) return objectCodec(type, inside);
  switch (type.kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
      return code`${runtime}.${type.kind}`;
    case 'any':
    case 'unknown':
      return code`${runtime}.anything`;
    case 'enum': {
      const values = type.element.members.map((member) => member.value);
      if (isFlags(type) && values.every(Number.isInteger)) return code`${runtime}.flags(${literal(values)})`;
      break;
    }
    case 'template':
      return templateCodec(type);
    case 'array':
      return code`${runtime}.array(${codecFor(type.elementType, inside)})`;
    case 'tuple':
      return tupleCodec(type, inside);
    case 'union':
      return unionCodec(type, inside);
  }
  throw new Unsupported(`${type.text} has no JSON form`);
}
