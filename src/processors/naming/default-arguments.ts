import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags, type TypeParameter } from 'typescript/sync';
import { findNode } from '../../typescript/programs/walk.js';
import type { Syntax } from '../elements/syntax.js';
import type { TypeReader } from '../elements/type.js';
import type { View } from '../elements/view.js';

function parametersOf(view: View, symbol: CompilerSymbol): readonly TypeParameter[] {
  return view.memo.get(`parameters ${symbol.id} ${symbol.name}`, () => {
    if (symbol.flags & SymbolFlags.TypeAlias) {
      const node = symbol.declarations.find(({ kind }) => kind === K.TypeAliasDeclaration)?.resolve() as Syntax;
      return view.checker.getTypeAtLocation(Array.from(node.typeParameters ?? [])) as TypeParameter[];
    }
    const declared = view.checker.getDeclaredTypeOfSymbol(symbol);
    return declared.isClassOrInterface() ? declared.getLocalTypeParameters() : [];
  });
}

/** Whether a type parameter's default is made from those before it, as in `<T, U = T[]>`. */
function dependsOn(parameter: TypeParameter, earlier: readonly TypeParameter[]): boolean {
  const names = earlier.map((each) => each.getSymbol()?.name);
  if (names.length === 0) return false;
  const isEarlier = ({ kind, text }: Syntax): boolean => kind === K.Identifier && names.includes(text);
  const declarations = parameter.getSymbol()?.declarations ?? [];
  return declarations.some((declaration) => findNode(declaration.resolve() as Syntax, isEarlier));
}

/** The type arguments of a generic declaration, without those at the end that it would take by default. */
export function withoutDefaults(symbol: CompilerSymbol, all: readonly TypeReader[]): readonly TypeReader[] {
  const parameters = all[0] ? parametersOf(all[0].view, symbol) : [];
  const isNeeded = (argument: TypeReader, index: number): boolean => {
    const parameter = parameters[index];
    const fallback = parameter?.getDefault();
    if (!parameter || !fallback) return true;
    // As in `<Output, Input = Output>`.
    const copied = all[parameters.indexOf(fallback as TypeParameter)];
    if (copied) return copied.in() !== argument.in();
    return fallback !== argument.in() || dependsOn(parameter, parameters.slice(0, index));
  };
  return all.slice(0, all.findLastIndex(isNeeded) + 1);
}
