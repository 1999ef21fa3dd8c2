import type { Syntax } from '../model/syntax.js';
import type { View } from '../model/view.js';
import { isDeclaration, isJavaScript, isRelativeSpecifier, isTypeScript } from '../sources/paths.js';
import type { ImportStyle } from '../writer/specifiers.js';

/** So many files with relative imports speak for a project. */
const SAMPLE = 10;

function stylesIn({ program }: View, file: Syntax): ImportStyle[] {
  const { imports, fileName } = file.getSourceFile();
  return (Array.from(imports) as Syntax[]).flatMap(({ text = '' }) => {
    const target = isRelativeSpecifier(text) ? program.resolve(text, fileName, 'require')?.file : undefined;
    if (target === undefined || !/\.tsx?$/.test(target) || isDeclaration(target)) return [];
    return isTypeScript(text) ? 'ts' : isJavaScript(text) ? 'js' : 'none';
  });
}

/** How the relative imports of `sources` end. Where they differ or there are none, `.js`, which works everywhere. */
export function importStyleOf(view: View, sources: readonly string[]): ImportStyle {
  const { workspace, program } = view;
  const options = program.handle.getCompilerOptions();
  if (options.rewriteRelativeImportExtensions) return 'ts';
  // A fixture's output is checked under other compilers' options too, and some of them need an extension.
  const isFixture = workspace.dir !== workspace.root;
  if (isFixture && !options.allowImportingTsExtensions) return 'js';
  const styles = new Set<ImportStyle>();
  let sampled = 0;
  for (const path of sources.toSorted()) {
    // Most of the cost is in fetching a tree.
    const file = /['"]\./.test(workspace.read(path) ?? '') ? view.sourceFile(path) : undefined;
    const own = file ? stylesIn(view, file) : [];
    for (const style of own) styles.add(style);
    if (own.length > 0 && ++sampled === SAMPLE) break;
  }
  if (styles.has('js')) return 'js';
  if (options.allowImportingTsExtensions && (styles.has('ts') || styles.size === 0)) return 'ts';
  return styles.has('none') && !isFixture ? 'none' : 'js';
}
