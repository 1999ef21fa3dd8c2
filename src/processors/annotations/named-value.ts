// What a name means in the arguments of someone else's decorator, when it is no constant.
import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import { ElementReader } from '../elements/element.js';
import { isGlobalSymbol } from '../elements/symbols.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';

/** The element of an enum, a function, a method, a symbol, or a constructor such as `Date`. */
export function elementOfValue(view: View, symbol: CompilerSymbol): ElementReader | undefined {
  if (!(symbol.flags & SymbolFlags.Variable)) return view.elementOf(symbol, ['enum', 'function', 'method']);
  const type = view.checker.getTypeOfSymbol(symbol);
  const isCallable = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return isCallable || type.isUniqueESSymbolType() ? view.elementOf(symbol, ['interface', 'variable']) : undefined;
}

/** `Cat.name`, and constants such as `Number.MAX_SAFE_INTEGER` and `Math.PI`. */
export function builtInProperty(view: View, owner: CompilerSymbol | undefined, key: string): unknown {
  if (!owner) return undefined;
  if (owner.flags & SymbolFlags.Class && key === 'name') {
    const element = view.elementOf(owner, ['class']);
    return element?.members.some(({ name, modifiers }) => name === key && modifiers.includes('static'))
      ? undefined
      : element?.name;
  }
  const holder = owner.name === 'Number' ? Number : owner.name === 'Math' ? Math : undefined;
  const value: unknown = holder && isGlobalSymbol(view, owner) ? Reflect.get(holder, key) : undefined;
  return typeof value === 'number' ? value : undefined;
}

/** The expression that a function returns, if it does nothing else. */
export function resultOf({ body }: Syntax): Syntax | undefined {
  if (body?.kind !== K.Block) return body;
  const [only, another] = Array.from(body.statements ?? []);
  return only?.kind === K.ReturnStatement && !another ? only.expression : undefined;
}

/** Whether a value is a class or an enum, or a list of those, as in `() => Cat` or `() => [Cat]`. */
export function isTypeLike(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0 && value.every(isTypeLike);
  return value instanceof ElementReader && ['class', 'interface', 'enum', 'variable'].includes(value.kind);
}
