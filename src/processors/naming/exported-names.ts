// Under which name a module or namespace exports a declaration.
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import { exportsOf } from '../elements/symbols.js';
import type { View } from '../elements/view.js';

function keysOf(symbol: CompilerSymbol | undefined): string[] {
  return Array.from(symbol?.declarations ?? [], ({ path, index }) => `${index} ${path}`);
}

/** The names of a module's exports, by declaration. */
function namesIn(view: View, module: CompilerSymbol): Map<string, string[]> {
  return view.memo.get(`names ${module.id} ${module.name}`, () => {
    const names = new Map<string, string[]>();
    for (const [name, symbol] of exportsOf(view, module))
      for (const key of keysOf(symbol)) names.set(key, [...(names.get(key) ?? []), name]);
    return names;
  });
}

/** Of several names, the declaration's own. */
export function exportedName(view: View, module: CompilerSymbol, symbol: CompilerSymbol): string | undefined {
  // All declarations count, since a module may export a constant and keep a type of the same name to itself.
  const [first = [], ...others] = keysOf(symbol).map((key) => namesIn(view, module).get(key) ?? []);
  const names = first.filter((name) => others.every((each) => each.includes(name)));
  return names.includes(symbol.name) ? symbol.name : names[0];
}

/** Whether a module has `export =` of this declaration. */
export function isAssignedExport(view: View, module: CompilerSymbol, symbol: CompilerSymbol): boolean {
  const assigned = view.memo.get(`export= ${module.id} ${module.name}`, () =>
    keysOf(view.targetOf([...module.getExports().values()].find(({ name }) => name === 'export='))),
  );
  return keysOf(symbol).some((key) => assigned.includes(key));
}

export function isSameModule(module: CompilerSymbol, symbol: CompilerSymbol): boolean {
  return keysOf(symbol).some((key) => keysOf(module).includes(key));
}

/** The namespaces that a module exports, `export * as name` included. */
export function namespacesOf(view: View, module: CompilerSymbol): [string, CompilerSymbol][] {
  return [...exportsOf(view, module)].flatMap(([name, symbol]): [string, CompilerSymbol][] =>
    symbol && symbol.flags & SymbolFlags.Module ? [[name, symbol]] : [],
  );
}
