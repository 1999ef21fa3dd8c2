import { type ParameterDeclaration, SyntaxKind } from 'typescript/ast';
import { all, type Symbol as CompilerSymbol, type Signature, SymbolFlags, type Type } from 'typescript/sync';
import { nameOfSymbol } from './names.js';
import type { Reading, Source } from './read-form.js';
import type { CallSignature, Member, Members, TupleItem, TypeNode } from './structure.js';

/** The declarations that can be private. Others need not be fetched. */
const IN_CLASSES = new Set([
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
]);

export function isPublic({ valueDeclaration, flags }: CompilerSymbol): boolean {
  if (flags & SymbolFlags.Prototype) return false;
  if (!valueDeclaration || !IN_CLASSES.has(valueDeclaration.kind)) return true;
  const { name, modifiers } = valueDeclaration.resolve() as ParameterDeclaration;
  const kinds: SyntaxKind[] = [name.kind, ...Array.from(modifiers ?? [], ({ kind }) => kind)];
  const hiding = [SyntaxKind.PrivateIdentifier, SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword];
  return !hiding.some((kind) => kinds.includes(kind));
}

/** The compiler names a symbol's key with a mark, and for a unique symbol with a number that differs by program. */
function symbolKeyOf({ escapedName }: CompilerSymbol): string | undefined {
  const description = /^(?:__|\ufffd|\xfe)@([^@]*)/.exec(escapedName)?.[1];
  return description === undefined ? undefined : `[${description}]`;
}

/** For a member that the fixture declares directly, the syntax tells, which saves a request to the compiler. */
function* isReadonly({ checker, libraries }: Source, symbol: CompilerSymbol): Reading<boolean> {
  const { valueDeclaration: declaration, flags } = symbol;
  const isAsWritten = declaration?.kind === SyntaxKind.PropertySignature && !(flags & SymbolFlags.Transient);
  if (!isAsWritten || libraries.declares(declaration)) return yield* checker.isReadonlySymbol.gen(symbol);
  const { modifiers = [] } = declaration.resolve() as ParameterDeclaration;
  return modifiers.some(({ kind }) => kind === SyntaxKind.ReadonlyKeyword);
}

function* readProperties(source: Source, symbols: readonly CompilerSymbol[]): Reading<[string, Member][]> {
  if (symbols.length === 0) return [];
  const { checker, hasExactOptionals } = source;
  const [types, marks] = yield* all(
    hasExactOptionals
      ? readAll(symbols, (symbol) => checker.getNonMissingTypeOfSymbol.gen(symbol))
      : checker.getTypeOfSymbol.gen(symbols),
    readAll(symbols, (symbol) => isReadonly(source, symbol)),
  );
  return symbols.map((symbol, index) => propertyOf(source, symbol, types[index] as Type, marks[index] === true));
}

function propertyOf(
  { libraries, node }: Source,
  symbol: CompilerSymbol,
  type: Type,
  readonly: boolean,
): [string, Member] {
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  const isLibrarySignature = (): boolean => libraries.declaresSignature(symbol.declarations[0]);
  const isLibrary = (): boolean => libraries.declares(symbol.declarations[0]);
  const symbolKey = symbolKeyOf(symbol);
  const key = symbolKey ?? nameOfSymbol(symbol);
  const hasSymbolKey = symbolKey !== undefined;
  return [key, { type: node(type), optional, readonly, hasSymbolKey, isLibrary, isLibrarySignature }];
}

function* readCall({ checker, libraries, node }: Source, signature: Signature): Reading<CallSignature> {
  const [typeParameters, self, own, result, predicate] = yield* all(
    signature.getTypeParameters.gen(),
    signature.getThisParameter.gen(),
    signature.getParameters.gen(),
    signature.getReturnType.gen(),
    checker.getTypePredicateOfSignature.gen(signature),
  );
  const parameters: CallSignature['parameters'][number][] = [];
  for (const symbol of self ? [self, ...own] : own) {
    const syntax = symbol.valueDeclaration?.resolve() as ParameterDeclaration | undefined;
    const isRest = signature.hasRestParameter && symbol === own.at(-1);
    const isOptional = syntax?.questionToken !== undefined || syntax?.initializer !== undefined;
    const mark: TupleItem['mark'] = isRest ? '...' : isOptional ? '?' : '';
    const type = yield* checker.getTypeOfSymbol.gen(symbol);
    // A destructured parameter has a made-up name.
    parameters.push({ name: symbol.name.replace(/^__(\d+)$/, '$1'), type: node(type), mark });
  }
  return {
    typeParameters: Array.from(typeParameters, node),
    parameters,
    result: node(result),
    predicate: predicate && {
      name: `${predicate.kind} ${predicate.parameterIndex}`,
      type: predicate.type && node(predicate.type),
    },
    isLibrary: libraries.declares(signature.declaration),
  };
}

/** Spreading a very long list into a call overflows the stack. */
const MOST_AT_ONCE = 5000;

export function* readAll<T, R>(items: readonly T[], read: (item: T) => Reading<R>): Reading<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += MOST_AT_ONCE)
    results.push(...(yield* all(...Array.from(items.slice(start, start + MOST_AT_ONCE), read))));
  return results;
}

export function* readMembers(source: Source, type: Type): Reading<Members> {
  const { libraries, node } = source;
  const [symbols, infos, callSignatures, constructSignatures] = yield* all(
    type.getProperties.gen(),
    type.getIndexInfos.gen(),
    type.getCallSignatures.gen(),
    type.getConstructSignatures.gen(),
  );
  const [properties, calls, constructs] = yield* all(
    readProperties(source, symbols.filter(isPublic)),
    readAll(callSignatures, (signature) => readCall(source, signature)),
    readAll(constructSignatures, (signature) => readCall(source, signature)),
  );
  const indexes = Array.from(
    infos,
    ({ keyType, valueType, isReadonly, declaration }): [string, Member & { key: TypeNode }] => [
      keyType.isIntrinsicType() ? keyType.intrinsicName : node(keyType).text,
      {
        key: node(keyType),
        type: node(valueType),
        optional: false,
        readonly: isReadonly,
        isLibrary: () => libraries.declares(declaration),
        isLibrarySignature: () => libraries.declaresSignature(declaration),
      },
    ],
  );
  return { properties: new Map(properties), indexes: new Map(indexes), calls, constructs };
}
