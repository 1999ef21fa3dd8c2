import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Annotation } from '../elements/annotation.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { marksIn } from './marks.js';

/** The names that a decorator has in the code, and in each import and export on the way to its declaration. */
function namesOf(view: View, callee: Syntax): string[] {
  const last = callee.argumentExpression ?? callee.name ?? callee;
  const chain = new Set<CompilerSymbol | undefined>([view.checker.getSymbolAtLocation(last)]);
  const names = [last.text ?? ''];
  for (const symbol of chain) {
    if (!symbol || !(symbol.flags & SymbolFlags.Alias)) continue;
    const declaration = symbol.declarations[0]?.resolve() as Syntax | undefined;
    names.push(symbol.name, declaration?.propertyName?.text ?? '');
    chain.add(view.checker.getImmediateAliasedSymbol(symbol));
  }
  return names;
}

function unresolvedIn(view: View, files: readonly string[]): Syntax[] {
  const decorators = marksIn(view, files).filter((mark) => mark.decorator !== undefined);
  const symbols = new Set(decorators.map(({ symbol }) => symbol));
  const unknown = [...symbols].filter((symbol) => !symbol?.declarations.length);
  return decorators.filter(({ symbol }) => unknown.includes(symbol)).map(({ callee }) => callee);
}

/**
 * An error for each decorator that has an annotation's name and leads nowhere, as before packages are installed.
 * No processor sees it, so a build would take its output for obsolete. `first` and `last` are the views of
 * the first and last rounds. The first has read the files already, so the last is asked only about its suspects.
 */
export function unresolvedAnnotations(
  first: View,
  last: View,
  files: readonly string[],
  annotations: readonly Annotation[],
): Diagnostic[] {
  const suspects = new Set(unresolvedIn(first, files).map((callee) => callee.getSourceFile().fileName));
  return unresolvedIn(last, [...suspects]).flatMap((callee): Diagnostic[] => {
    const names = namesOf(last, callee);
    if (!annotations.some(({ annotationName }) => names.includes(annotationName))) return [];
    const message =
      `@${callee.getText()} cannot be resolved, so it is not known what to generate. ` +
      'Mend its import, or install or build the package that it comes from.';
    return [{ severity: 'error', origin: 'generator', message, ...last.place(callee) }];
  });
}
