import type * as Compiler from 'typescript/sync';
import { SymbolFlags, TypePredicateKind } from 'typescript/sync';
import { nameOfSymbol } from '../../typescript/types/names.js';
import type { ElementReader } from './element.js';
import { isOfLibrary } from './spelling.js';
import { isOptional, type Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import type { View } from './view.js';

export interface PropertyReader {
  readonly name: string;
  readonly type: TypeReader;
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly element: ElementReader | undefined;
}

export interface IndexReader {
  readonly key: TypeReader;
  readonly value: TypeReader;
  readonly readonly: boolean;
}

export interface PredicateReader {
  readonly parameter: string;
  readonly type: TypeReader | undefined;
  readonly asserts: boolean;
}

export interface SignatureReader {
  readonly typeParameters: readonly TypeReader[];
  readonly thisType: TypeReader | undefined;
  readonly predicate: PredicateReader | undefined;
  readonly parameters: readonly { name: string; type: TypeReader; optional: boolean; rest: boolean }[];
  readonly returnType: TypeReader;
}

/** The compiler gives a property whose key is a symbol a name that starts like this. */
export function hasSymbolKey({ escapedName }: Compiler.Symbol): boolean {
  return /^(__|\ufffd|\xfe)@/.test(escapedName);
}

/** The type in a declaration, outside libraries, whose trees are costly to fetch. */
export function typeNodeOf(view: View, declaration: Compiler.Symbol['valueDeclaration']): Syntax | undefined {
  return declaration && !isOfLibrary(view, declaration.path)
    ? (declaration.resolve() as Syntax | undefined)?.type
    : undefined;
}

export function propertiesOf(owner: TypeReader): PropertyReader[] {
  const { view } = owner;
  const symbols = Array.from(owner.in().getApparentProperties()).filter((each) => !hasSymbolKey(each));
  let types: readonly Compiler.Type[] | undefined;
  // All in one round trip, and only when one is wanted.
  const typeAt = (index: number): TypeReader => {
    types ??= view.checker.getTypeOfSymbol(symbols);
    const { escapedName } = symbols[index] as Compiler.Symbol;
    // By name, because a supertype that is generated later adds properties.
    return view
      .type((later) => {
        const same = owner
          .in(later)
          .getApparentProperties()
          .find((each) => each.escapedName === escapedName);
        return same ? later.checker.getTypeOfSymbol(same) : later.checker.getUnknownType();
      }, types[index])
      .foundIn(owner)
      .spelledBy(typeNodeOf(view, symbols[index]?.declarations[0]));
  };
  return symbols.map((symbol, index) => ({
    name: nameOfSymbol(symbol),
    optional: (symbol.flags & SymbolFlags.Optional) !== 0,
    get type(): TypeReader {
      return typeAt(index);
    },
    get readonly(): boolean {
      return view.checker.isReadonlySymbol(symbol);
    },
    get element(): ElementReader | undefined {
      return view
        .elementOf(symbol, ['field', 'accessor', 'method'])
        ?.variant({ property: this, seenIn: owner, type: (later) => typeAt(index).in(later) });
    },
  }));
}

export function indexesOf(owner: TypeReader): IndexReader[] {
  const keys = owner.deriveAll((type) => type.getIndexInfos().map(({ keyType }) => keyType));
  const values = owner.deriveAll((type) => type.getIndexInfos().map(({ valueType }) => valueType));
  return Array.from(owner.in().getIndexInfos(), ({ isReadonly, declaration }, index) => ({
    key: keys[index] as TypeReader,
    value: (values[index] as TypeReader).spelledBy(typeNodeOf(owner.view, declaration)),
    readonly: isReadonly,
  }));
}

export function predicateOf(view: View, signatureIn: (view: View) => Compiler.Signature): PredicateReader | undefined {
  const find = (each: View): Compiler.TypePredicate | undefined =>
    each.checker.getTypePredicateOfSignature(signatureIn(each));
  const predicate = find(view);
  if (!predicate) return undefined;
  return {
    parameter: predicate.parameterName || 'this',
    type: predicate.type && view.type((later) => find(later)?.type ?? later.checker.getUnknownType(), predicate.type),
    asserts: [TypePredicateKind.AssertsThis, TypePredicateKind.AssertsIdentifier].includes(predicate.kind),
  };
}

export function signaturesOf(
  owner: TypeReader,
  kind: 'getCallSignatures' | 'getConstructSignatures',
): SignatureReader[] {
  return Array.from(owner.in()[kind](), (signature, index) => {
    const same = (type: Compiler.Type): Compiler.Signature => type[kind]()[index] as Compiler.Signature;
    const parameterTypes = (type: Compiler.Type, { checker }: View): Compiler.Type[] =>
      signature.parameters.length === 0 ? [] : checker.getTypeOfSymbol(same(type).getParameters());
    return {
      get parameters(): SignatureReader['parameters'] {
        const types = owner.deriveAll(parameterTypes);
        return Array.from(signature.getParameters(), (symbol, position) => {
          const node = symbol.valueDeclaration?.resolve() as Syntax | undefined;
          return {
            name: symbol.name,
            type: (types[position] as TypeReader).spelledBy(typeNodeOf(owner.view, symbol.valueDeclaration)),
            optional: node !== undefined && (isOptional(node) || node.initializer !== undefined),
            rest: signature.hasRestParameter && position === types.length - 1,
          };
        });
      },
      get typeParameters(): TypeReader[] {
        return owner.deriveAll((type) => same(type).getTypeParameters());
      },
      get thisType(): TypeReader | undefined {
        return owner.deriveAll((type, { checker }) => {
          const symbol = same(type).getThisParameter();
          return symbol ? [checker.getTypeOfSymbol(symbol)] : [];
        })[0];
      },
      get predicate(): PredicateReader | undefined {
        return predicateOf(owner.view, (view) => same(owner.in(view)));
      },
      get returnType(): TypeReader {
        return owner
          .derive((type) => same(type).getReturnType())
          .spelledBy(typeNodeOf(owner.view, signature.declaration));
      },
    };
  });
}
