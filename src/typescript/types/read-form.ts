import type { MappedTypeNode } from 'typescript/ast';
import {
  type APIRequestGenerator,
  all,
  type Checker,
  ElementFlags,
  type MappedType,
  SymbolFlags,
  type Type,
  TypeFlags,
  TypeFormatFlags,
  type TypeReference,
  type UnionOrIntersectionType,
} from 'typescript/sync';
import type { Libraries } from './libraries.js';
import { mayBeGarbled } from './names.js';
import type { Argument, Form, Generic, TupleItem, TypeNode } from './structure.js';

/** Asks the compiler step by step, so that the steps of many readings share their round trips. */
export type Reading<T> = APIRequestGenerator<T>;

export interface Source {
  readonly checker: Checker;
  readonly libraries: Libraries;
  /** Whether `exactOptionalPropertyTypes` is on. */
  readonly hasExactOptionals: boolean;
  node(type: Type): TypeNode;
}

const KEYWORDS = Object.entries({
  any: TypeFlags.Any,
  unknown: TypeFlags.Unknown,
  never: TypeFlags.Never,
  void: TypeFlags.Void,
  undefined: TypeFlags.Undefined,
  null: TypeFlags.Null,
  string: TypeFlags.String,
  number: TypeFlags.Number,
  bigint: TypeFlags.BigInt,
  symbol: TypeFlags.ESSymbol,
  'unique symbol': TypeFlags.UniqueESSymbol,
  object: TypeFlags.NonPrimitive,
});

export function* readForm(source: Source, given: Type): Reading<Form> {
  const keyword = KEYWORDS.find(([, flag]) => given.flags & flag);
  if (keyword) return { kind: 'keyword', name: keyword[0] };
  if (given.isLiteralType() || (given.flags & TypeFlags.Enum && !given.isUnionType()))
    return yield* readLiteral(source, given);
  // `{ kind: 'a' } & { kind: 'b' }` is `never`, and drops out of a union.
  const type = given.flags & TypeFlags.UnionOrIntersection ? yield* given.getReducedType.gen() : given;
  if (type.id !== given.id) return yield* readForm(source, type);
  const form = yield* readCompound(source, type);
  return { ...form, generic: form.generic ?? (yield* readAlias(source, type)) };
}

function* readLiteral({ checker }: Source, type: Type): Reading<Form> {
  let value: unknown = type.isLiteralType() ? type.value : undefined;
  if (type.flags & TypeFlags.EnumLike) {
    const symbol = yield* type.getSymbol.gen();
    return { kind: 'literal', value, member: symbol?.name ?? '', ...(symbol && { symbol }) };
  }
  if (mayBeGarbled(value))
    value = parseString(yield* checker.typeToString.gen(type, undefined, TypeFormatFlags.NoTruncation));
  return { kind: 'literal', value };
}

/** Escapes that the compiler prints and JSON lacks. */
const ESCAPES_IN_JSON: Readonly<Record<string, string>> = { '\\v': '\\u000b', '\\0': '\\u0000' };

function parseString(literal: string): string {
  const asJson = (sequence: string): string => ESCAPES_IN_JSON[sequence] ?? sequence.replace(/^\\x/, '\\u00');
  return JSON.parse(literal.replace(/\\./g, asJson));
}

function* readAlias({ libraries, node }: Source, type: Type): Reading<Generic | undefined> {
  const given = yield* type.getAliasTypeArguments.gen();
  const alias = given.length > 0 ? yield* type.getAliasSymbol.gen() : undefined;
  return (
    alias && { key: alias, arguments: Array.from(given, node), isLibrary: libraries.declares(alias.declarations[0]) }
  );
}

function* readCompound(source: Source, type: Type): Reading<Form> {
  const { node } = source;
  if (type.isUnionType()) return { kind: 'union', parts: Array.from(yield* type.getTypes.gen(), node) };
  if (type.isIntersectionType()) return yield* readIntersection(source, type);
  if (type.isTypeParameter()) {
    if (type.isThisType) return { kind: 'keyword', name: 'this' };
    const [constraint, fallback, symbol] = yield* all(
      type.getConstraint.gen(),
      type.getDefault.gen(),
      type.getSymbol.gen(),
    );
    const declared = node(symbol ? yield* source.checker.getDeclaredTypeOfSymbol.gen(symbol) : type);
    return {
      kind: 'parameter',
      declared,
      isLibrary: source.libraries.declares(symbol?.declarations[0]),
      constraint: constraint && node(constraint),
      default: fallback && node(fallback),
    };
  }
  if (type.isSubstitutionType()) return yield* readForm(source, yield* type.getBaseType.gen());
  if (type.isTypeReference() || type.isClassOrInterface()) return yield* readReference(source, type);
  if (type.isMappedType()) return yield* readMapped(source, type);
  return type.isObjectType() ? { kind: 'object' } : yield* readOperator(source, type);
}

function* readIntersection({ checker, node }: Source, type: UnionOrIntersectionType): Reading<Form> {
  const parts = Array.from(yield* type.getTypes.gen());
  const areObjects = parts.every(({ flags }) => flags & (TypeFlags.Object | TypeFlags.NonPrimitive));
  const areLists = areObjects ? yield* all(...parts.map((part) => checker.isArrayLikeType.gen(part))) : [];
  let isObject = areObjects && !areLists.includes(true);
  for (const part of parts) isObject &&= !(part.isMappedType() && (yield* isGenericMapping(part)));
  return { kind: 'intersection', parts: parts.map(node), isObject };
}

function markOf(flags: ElementFlags): TupleItem['mark'] {
  if (flags & ElementFlags.Variable) return '...';
  return flags & ElementFlags.Optional ? '?' : '';
}

function* readReference(source: Source, type: TypeReference): Reading<Form> {
  const { checker, libraries, node } = source;
  const given = type.isTypeReference() ? Array.from(yield* checker.getTypeArguments.gen(type)) : [];
  if (type.isTupleType()) {
    const { elementFlags, readonly } = yield* type.getTarget.gen();
    const items = Array.from(elementFlags, (flags, index) => ({
      type: node(given[index] as Type),
      mark: markOf(flags),
    }));
    return { kind: 'tuple', items, readonly };
  }
  const symbol = yield* type.getSymbol.gen();
  if (given[0] && (yield* checker.isArrayType.gen(type)))
    return { kind: 'array', element: node(given[0]), readonly: symbol?.name === 'ReadonlyArray' };
  const parameters = given.length > 0 ? Array.from(yield* (yield* type.getTarget.gen()).getTypeParameters.gen()) : [];
  // The compiler's list may have `this` at its end.
  const own = given.slice(0, parameters.length);
  const [declaration] = symbol?.declarations ?? [];
  if (!symbol || !declaration || !symbol.declarations.every((each) => libraries.declares(each))) {
    const generic = symbol && own.length > 0 ? { key: symbol, arguments: own.map(node), isLibrary: false } : undefined;
    return { kind: 'object', generic };
  }
  const named: Argument[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const argument = own[index] as Type;
    const fallback = argument.flags & TypeFlags.Any ? yield* parameter.getDefault.gen() : undefined;
    // An `any` is the library's default if the fixture writes fewer type arguments than that. If the fixture never
    // names the type, its first argument is assumed to come from the fixture, as in `Response<T>`.
    const isDefaultAny =
      fallback !== undefined && fallback.id === argument.id && index >= (libraries.argumentsWritten(symbol.name) ?? 1);
    named.push({ name: (yield* parameter.getSymbol.gen())?.name ?? '', type: node(argument), isDefaultAny });
  }
  const generic = own.length > 0 ? { key: symbol, arguments: own.map(node), isLibrary: true } : undefined;
  return {
    kind: 'library',
    name: symbol.name,
    file: declaration.path,
    arguments: named,
    generic,
    isClass: (symbol.flags & SymbolFlags.Class) !== 0,
    isGlobal: () => checker.resolveName(symbol.name, SymbolFlags.Type)?.id === symbol.id,
  };
}

/** Whether its keys depend on a type parameter, so that it has no members yet. */
function* isGenericMapping(type: MappedType): Reading<boolean> {
  const keys = yield* type.getConstraintType.gen();
  const parts = keys.isUnionType() || keys.isIntersectionType() ? yield* keys.getTypes.gen() : [keys];
  return parts.some(({ flags }) => flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
}

function* readMapped({ node }: Source, type: MappedType): Reading<Form> {
  if (!(yield* isGenericMapping(type))) return { kind: 'object' };
  const [symbol, key, keys, renamed, value] = yield* all(
    type.getSymbol.gen(),
    type.getTypeParameter.gen(),
    type.getConstraintType.gen(),
    type.getNameType.gen(),
    type.getTemplateType.gen(),
  );
  const syntax = symbol?.declarations[0]?.resolve() as MappedTypeNode | undefined;
  const modifiers = [syntax?.readonlyToken, syntax?.questionToken].map((token) => token?.getText() ?? '');
  return {
    kind: 'operator',
    name: `mapped ${modifiers.join()}`,
    declares: [node(key)],
    operands: [keys, ...(renamed ? [renamed] : [])].map(node),
    results: [node(value)],
  };
}

function* readOperator({ node }: Source, type: Type): Reading<Form> {
  const operator = (
    name: string,
    operands: readonly Type[],
    results: Type[] = [],
    own: readonly Type[] = [],
  ): Form => ({
    kind: 'operator',
    name,
    declares: Array.from(own, node),
    operands: Array.from(operands, node),
    results: results.map(node),
  });
  if (type.isIndexType()) return operator('keyof', [yield* type.getTarget.gen()]);
  if (type.isTemplateLiteralType()) return operator(JSON.stringify(type.texts), yield* type.getTypes.gen());
  if (type.isStringMappingType())
    return operator((yield* type.getSymbol.gen())?.name ?? '', [yield* type.getTarget.gen()]);
  if (type.isIndexedAccessType()) return operator('[]', yield* all(type.getObjectType.gen(), type.getIndexType.gen()));
  if (!type.isConditionalType()) return operator(`flags ${type.flags}`, []);
  const { inferTypeParameters } = yield* type.getRoot.gen();
  const operands = yield* all(type.getCheckType.gen(), type.getExtendsType.gen());
  return operator(
    'extends',
    operands,
    yield* all(type.getTrueType.gen(), type.getFalseType.gen()),
    inferTypeParameters,
  );
}
