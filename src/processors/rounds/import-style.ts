import { isDeclaration, isJavaScript, isRelativeSpecifier, isTypeScript } from '../../base/sources/paths.js';
import type { ImportStyle } from '../../base/writer/specifiers.js';
import { followsNode } from '../../typescript/programs/options.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';

/** The style is decided by this many files with relative imports. */
const SAMPLE = 10;

function stylesIn({ program }: View, file: Syntax): ImportStyle[] {
  const { imports, fileName } = file.getSourceFile();
  return (Array.from(imports) as Syntax[]).flatMap(({ text = '' }) => {
    const target = isRelativeSpecifier(text) ? program.resolve(text, fileName, 'require')?.file : undefined;
    if (target === undefined || !/\.tsx?$/.test(target) || isDeclaration(target)) return [];
    return isTypeScript(text) ? 'ts' : isJavaScript(text) ? 'js' : 'none';
  });
}

/** How most relative imports of `sources` end. */
export function importStyleOf(view: View, sources: readonly string[]): ImportStyle {
  const { workspace, program } = view;
  const options = program.handle.getCompilerOptions();
  if (options.rewriteRelativeImportExtensions) return 'ts';
  // A fixture's output is checked under other compilers' options too, and some of them need an extension.
  const isFixture = workspace.dir !== workspace.root;
  if (isFixture && !options.allowImportingTsExtensions) return 'js';
  const votes = { js: 0, ts: 0, none: 0 };
  let sampled = 0;
  for (const path of sources.toSorted()) {
    // Most of the cost is in fetching a tree.
    const file = /['"]\./.test(workspace.read(path) ?? '') ? view.sourceFile(path) : undefined;
    const styles = file ? stylesIn(view, file) : [];
    for (const style of styles) votes[style]++;
    if (styles.length > 0 && ++sampled === SAMPLE) break;
  }
  if (!isFixture && votes.none > Math.max(votes.js, votes.ts)) return 'none';
  return options.allowImportingTsExtensions && votes.ts >= votes.js ? 'ts' : 'js';
}

/** Whether Node's rules for ES modules, which know no import without an extension, hold in a file. */
export function needsExtensions({ program, workspace }: View, file: string): boolean {
  if (file.endsWith('.mts')) return true;
  return followsNode({ ...program.handle.getCompilerOptions() }) && workspace.packageType(file) === 'module';
}
