import { isRecord } from '../../base/diagnostics/misuse.js';
import {
  isDeclaration,
  isInPackage,
  isJavaScript,
  isRelativeSpecifier,
  isTypeScript,
} from '../../base/sources/paths.js';
import { parseManifest } from '../../base/sources/workspace.js';
import type { ImportStyle } from '../../base/writer/specifiers.js';
import { followsNode } from '../../typescript/programs/options.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';

/** The style is decided by this many files with imports that show it. */
const SAMPLE = 10;

/** What bundlers import besides code. */
const ASSET = /\?|\.(s?css|sass|less|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|wasm|html|mdx?|txt|vue|svelte|astro)$/;

type Votes = Record<ImportStyle, number>;

/** Whether an import shows how the project's imports end. */
type Evidence = (specifier: string, importer: string) => boolean;

function isSource(file: string | undefined): file is string {
  return file !== undefined && /\.tsx?$/.test(file) && !isDeclaration(file);
}

function byRelativePath({ program }: View): Evidence {
  return (text, importer) => isRelativeSpecifier(text) && isSource(program.resolve(text, importer, 'require')?.file);
}

/** Imports such as `@/lib/user`, and those of files that have yet to be generated. */
function byAlias({ program, workspace }: View): Evidence {
  const patterns = Object.keys(program.handle.getCompilerOptions().paths ?? {}).filter((key) => key.endsWith('*'));
  const prefixes = patterns.map((pattern) => pattern.slice(0, -1));
  return (text, importer) => {
    const matching = prefixes.filter((prefix) => text.startsWith(prefix));
    if (ASSET.test(text) || (matching.length === 0 && !isRelativeSpecifier(text))) return false;
    const found = program.resolve(text, importer, 'require');
    // The pattern `*` also matches a package that is not installed, and `node:fs`.
    if (!found) return isRelativeSpecifier(text) || matching.some((prefix) => prefix !== '');
    return isSource(found.file) && !found.isPackage && !isInPackage(workspace.relative(found.file));
  };
}

function votesIn(view: View, sources: readonly string[], mayHave: RegExp, counts: Evidence): Votes | undefined {
  const votes = { js: 0, ts: 0, none: 0 };
  let sampled = 0;
  for (const path of sources) {
    // Most of the cost is in fetching a tree.
    const file = mayHave.test(view.workspace.read(path) ?? '') ? view.sourceFile(path) : undefined;
    const imports = Array.from(file?.getSourceFile().imports ?? []) as Syntax[];
    const specifiers = imports.map(({ text = '' }) => text).filter((text) => counts(text, path));
    for (const text of specifiers) votes[isTypeScript(text) ? 'ts' : isJavaScript(text) ? 'js' : 'none']++;
    if (specifiers.length > 0 && ++sampled === SAMPLE) break;
  }
  return sampled > 0 ? votes : undefined;
}

/** A new Next.js application may import none of its own code yet, and its bundler finds no `.ts` file by `.js`. */
function isNextApplication({ workspace }: View): boolean {
  const { dependencies } = parseManifest(workspace.read('package.json') ?? '');
  return isRecord(dependencies) && 'next' in dependencies;
}

/** How most relative imports of `sources` end, or if there are none, most aliased ones. */
export function importStyleOf(view: View, sources: readonly string[]): ImportStyle {
  const { workspace, program } = view;
  const options = program.handle.getCompilerOptions();
  if (options.rewriteRelativeImportExtensions) return 'ts';
  // A fixture's output is checked under other compilers' options too, and some of them need an extension.
  const isFixture = workspace.dir !== workspace.root;
  if (isFixture && !options.allowImportingTsExtensions) return 'js';
  // What tools write to folders such as `.next` has a style of its own.
  const written = sources.filter((file) => !/^\.\w[^/]*\//.test(workspace.relative(file))).sort();
  const shown =
    votesIn(view, written, /['"]\./, byRelativePath(view)) ??
    votesIn(view, written, options.paths ? /\b(import|from)\b/ : /['"]\./, byAlias(view));
  if (!shown && !isFixture && isNextApplication(view)) return 'none';
  const { js = 0, ts = 0, none = 0 } = shown ?? {};
  if (!isFixture && none > Math.max(js, ts)) return 'none';
  return options.allowImportingTsExtensions && ts >= js ? 'ts' : 'js';
}

/** Whether Node's rules for ES modules, which know no import without an extension, hold in a file. */
export function needsExtensions({ program, workspace }: View, file: string): boolean {
  if (file.endsWith('.mts')) return true;
  return followsNode({ ...program.handle.getCompilerOptions() }) && workspace.packageType(file) === 'module';
}
