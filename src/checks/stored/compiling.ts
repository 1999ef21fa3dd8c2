// Compiles both versions of stored output, under the first settings that accept the stored one. A snapshot needed no
// options, so those that the code plainly calls for are filled in.
import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.js';
import { isFatal } from '../../base/diagnostics/misuse.js';
import { foldersUpFrom, joinPath } from '../../base/sources/absolute-paths.js';
import { isFile } from '../../base/sources/tree.js';
import { listGenerators } from '../../fixture/generators/generator.js';
import { isMissing } from '../../fixture/pipeline/all-diagnostics.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { compileFixture } from '../../fixture/pipeline/pipeline.js';
import { type Details, detailsOf } from '../../fixture/pipeline/result.js';
import { projectTypeScript } from '../../typescript/programs/installations.js';

/** One side: the files that are judged, and others that they need. */
export interface Version {
  readonly files: ReadonlyMap<string, string>;
  readonly context: ReadonlyMap<string, string>;
}

export function allFilesOf({ files, context }: Version): Map<string, string> {
  return new Map([...context, ...files]);
}

/** The last version that has the options of older projects, such as `moduleResolution: 'node'`. */
const OLDER_TYPESCRIPT = '5.9.0';

/** What hides a missing import, whose types would then be `any` on both sides and seem the same. */
const HIDES_IMPORTS = /@ts-nocheck|@ts-ignore.*\n\s*import\b/;

function nearest(root: string, path: string): string | undefined {
  return Array.from(foldersUpFrom(root), (folder) => joinPath(folder, path)).find(isFile);
}

/** The settings to try, in order. */
export function settingsFor(given: Settings, versions: readonly Version[]): Settings[] {
  const files = versions.flatMap((each) => [...allFilesOf(each)]);
  const has = (pattern: RegExp): boolean => files.some(([, text]) => pattern.test(text));
  const needsNode = has(
    /\b(Buffer|process|require|global|NodeJS)\b|['"](node:|(fs|path|util|stream|https?|url|events|crypto)['"])/,
  );
  const needed = {
    ...(needsNode && nearest(given.root, 'node_modules/@types/node/package.json') && { types: ['node'] }),
    ...(has(/from\s*(['"])\.(?:\\.|(?!\1)[^\\\n])*\.[cm]?tsx?\1/) && {
      allowImportingTsExtensions: true,
      noEmit: true,
    }),
    ...(has(/^\s*@\w+\(/m) && { experimentalDecorators: true }),
    ...(has(/^\s*(import \w+ = require\(|export = )/m) && { module: 'commonjs' }),
    ...(files.some(([path]) => /\.[jt]sx$/.test(path)) && { jsx: 'react-jsx' }),
    ...(files.some(([path]) => /\.[cm]?jsx?$/.test(path)) && { allowJs: true }),
  };
  const base = { ...given, keep: undefined, overwrite: false };
  const first = given.tsconfig ? base : { ...base, compilerOptions: { ...needed, ...given.compilerOptions } };
  const tsconfig = given.tsconfig ? undefined : nearest(given.root, 'tsconfig.json');
  const all = [first, ...(tsconfig ? [{ ...base, tsconfig }] : [])];
  const hasOwnCompiler = given.typescript === undefined && projectTypeScript(given.root) !== undefined;
  if (hasOwnCompiler) return all.flatMap((each) => [each, { ...each, typescript: 'typescript' }]);
  // The project's compiler may be too old to be used, or not be installed.
  if (!tsconfig || given.typescript !== undefined) return all;
  // Without `noImplicitAny`, a module that has no types would go unreported.
  const compilerOptions = { noImplicitAny: true, ...given.compilerOptions };
  return [...all, { ...base, tsconfig, compilerOptions, readsAs: OLDER_TYPESCRIPT }];
}

async function compileOnce({ files, context }: Version, settings: Settings): Promise<Details> {
  const generators = listGenerators(() => Object.fromEntries(files));
  const sources = new Map([...context].filter(([path]) => !files.has(path)));
  return detailsOf(
    'The output',
    await compileFixture(generators, sources, { ...settings, check: 'all' }, { checksOnly: true }),
  );
}

/** Of the errors in other files, only those count that leave a type unknown. */
export async function compileVersion(version: Version, settings: Settings): Promise<Details> {
  const details = await compileOnce(version, settings);
  const counts = (each: Diagnostic): boolean =>
    isError(each) &&
    (each.file === undefined || version.files.has(each.file) || isMissing(each) || (each.code ?? 0) < 2000);
  const diagnostics = details.diagnostics.filter(counts);
  const all = allFilesOf(version);
  if (![...all.values()].some((text) => HIDES_IMPORTS.test(text))) return { ...details, diagnostics };
  const bare = await compileOnce({ files: all, context: new Map() }, { ...settings, suppressions: 'ignore' });
  const isHidden = (each: Diagnostic): boolean => !diagnostics.some((known) => isDeepStrictEqual(known, each));
  return { ...details, diagnostics: [...bare.diagnostics.filter(isMissing).filter(isHidden), ...diagnostics] };
}

interface Choosing {
  isOutOfTime(): boolean;
  /** Whether a compilation can be compared for all its errors. */
  isComparable(details: Details): boolean;
}

/** The stored side under the first settings that accept it, or else that leave it comparable, or else the very first. */
export async function compileStored(
  version: Version,
  choices: readonly Settings[],
  { isOutOfTime, isComparable }: Choosing,
): Promise<{ details: Details; settings: Settings }> {
  const [settings, ...others] = choices as [Settings, ...Settings[]];
  let best = { details: await compileVersion(version, settings), settings };
  for (const each of others) {
    if (best.details.diagnostics.length === 0 || isOutOfTime()) break;
    const details = await compileVersion(version, each).catch((error: unknown) => {
      // Nobody asked for these settings, so it is no fault that they cannot be used.
      if (!isFatal(error)) throw error;
    });
    if (details && (details.diagnostics.length === 0 || (isComparable(details) && !isComparable(best.details))))
      best = { details, settings: each };
  }
  return best;
}
