import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import type { CompilerView } from './compiler-view.js';

/** Whether two symbols come from one declaration. */
export function isSameSymbol(first: CompilerSymbol | undefined, second: CompilerSymbol | undefined): boolean {
  const [own] = first?.declarations ?? [];
  return second?.declarations.some(({ path, index }) => path === own?.path && index === own.index) ?? false;
}

/** Whether it is declared at the top of a module, as far as can be told without a round trip. */
function isOfModule(view: CompilerView, { declarations: [first] }: CompilerSymbol): boolean {
  const parent = first && view.hasFetched(first.path) ? first.resolve()?.parent : undefined;
  return parent?.kind === K.SourceFile && parent.getSourceFile().externalModuleIndicator !== undefined;
}

/** Whether a symbol is what its name means in the global scope. */
export function isGlobalSymbol(view: CompilerView, symbol: CompilerSymbol): boolean {
  return view.memo.get(
    `global ${symbol.id} ${symbol.name}`,
    () => !isOfModule(view, symbol) && isSameSymbol(symbol, globalSymbol(view, symbol.name)),
  );
}

export function globalSymbol(view: CompilerView, name: string): CompilerSymbol | undefined {
  const meaning = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;
  return view.memo.get(`name ${name}`, () => view.checker.resolveName(name, meaning));
}

/** What a module exports, by name, through re-exports. */
export function exportsOf(
  view: CompilerView,
  module: CompilerSymbol | undefined,
): Map<string, CompilerSymbol | undefined> {
  if (!module) return new Map();
  return view.memo.get(`exports ${module.id} ${module.name}`, () => {
    const exported = view.checker.getExportsOfModule(module);
    const targets = view.targetsOf(exported);
    return new Map(Array.from(exported, ({ name }, index) => [name, targets[index]]));
  });
}

/** The modules of the program that a specifier can mean in the file `importer`. */
export function modulesNamed(view: CompilerView, specifier: string, importer: string): (CompilerSymbol | undefined)[] {
  const { program, checker } = view;
  const files = (['import', 'require'] as const).flatMap((by) => program.resolve(specifier, importer, by)?.file ?? []);
  return [
    ...files
      .filter((file) => program.handle.getSourceFileMetadata(file))
      .map((file) => checker.getSymbolOfSourceFile(file)),
    ...checker.getAmbientModules().filter(({ name }) => name === JSON.stringify(specifier)),
  ];
}
