import type * as Compiler from 'typescript/sync';
import { SymbolFlags } from 'typescript/sync';
import type { ElementReader } from './element.js';
import { nameOfSymbol } from './symbols.js';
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

export interface SignatureReader {
  readonly parameters: readonly { name: string; type: TypeReader; optional: boolean; rest: boolean }[];
  readonly returnType: TypeReader;
}

/** The compiler gives a property whose key is a symbol a name that starts like this. */
export function hasSymbolKey({ escapedName }: Compiler.Symbol): boolean {
  return /^(__|\ufffd|\xfe)@/.test(escapedName);
}

export function requiresSymbolKey(type: TypeReader): boolean {
  return type
    .in()
    .getProperties()
    .some((each) => hasSymbolKey(each) && !(each.flags & SymbolFlags.Optional));
}

export function propertiesOf(owner: TypeReader): PropertyReader[] {
  const { view } = owner;
  const symbolsIn = (type: Compiler.Type): Compiler.Symbol[] =>
    Array.from(type.getApparentProperties()).filter((each) => !hasSymbolKey(each));
  const symbols = symbolsIn(owner.in());
  let types: TypeReader[] | undefined;
  // All in one round trip, and only when one is wanted.
  const typeAt = (index: number): TypeReader => {
    types ??= owner.deriveAll((type, { checker }) => checker.getTypeOfSymbol(symbolsIn(type)));
    return types[index] as TypeReader;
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
        ?.variant({ property: this, type: (later) => typeAt(index).in(later) });
    },
  }));
}

export function indexesOf(owner: TypeReader): IndexReader[] {
  const keys = owner.deriveAll((type) => type.getIndexInfos().map(({ keyType }) => keyType));
  const values = owner.deriveAll((type) => type.getIndexInfos().map(({ valueType }) => valueType));
  return Array.from(owner.in().getIndexInfos(), ({ isReadonly }, index) => ({
    key: keys[index] as TypeReader,
    value: values[index] as TypeReader,
    readonly: isReadonly,
  }));
}

export function signaturesOf(owner: TypeReader): SignatureReader[] {
  return Array.from(owner.in().getCallSignatures(), (signature, index) => {
    const same = (type: Compiler.Type): Compiler.Signature => type.getCallSignatures()[index] as Compiler.Signature;
    const parameterTypes = (type: Compiler.Type, { checker }: View): Compiler.Type[] =>
      signature.parameters.length === 0 ? [] : checker.getTypeOfSymbol(same(type).getParameters());
    return {
      get parameters(): SignatureReader['parameters'] {
        const types = owner.deriveAll(parameterTypes);
        return Array.from(signature.getParameters(), (symbol, position) => {
          const node = symbol.valueDeclaration?.resolve() as Syntax | undefined;
          return {
            name: symbol.name,
            type: types[position] as TypeReader,
            optional: node !== undefined && (isOptional(node) || node.initializer !== undefined),
            rest: signature.hasRestParameter && position === types.length - 1,
          };
        });
      },
      get returnType(): TypeReader {
        return owner.derive((type) => same(type).getReturnType());
      },
    };
  });
}
