import { posix } from 'node:path';
import { JsxEmit, ModuleKind, ScriptTarget } from 'typescript/sync';
import { misuse } from '../../base/diagnostics/misuse.js';
import { indent, list } from '../../base/diagnostics/wording.js';
import { isAbsolute, joinPath } from '../../base/sources/absolute-paths.js';
import { relativePath } from '../../base/sources/paths.js';
import { isFile, readText } from '../../base/sources/tree.js';
import type { CompilerSettings, ParsedOptions } from './program.js';

const DEFAULTS = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'preserve',
  moduleResolution: 'bundler',
  types: [],
  skipLibCheck: true,
};

/** Options for where and how output is written. They are dropped, because the output never reaches the disk. */
export const OUTPUT_OPTIONS: readonly string[] = [
  ...['outDir', 'outFile', 'rootDir', 'declarationDir', 'declarationMap', 'emitDeclarationOnly', 'noEmitOnError'],
  ...['composite', 'incremental', 'tsBuildInfoFile', 'inlineSourceMap', 'inlineSources', 'mapRoot', 'sourceRoot'],
  ...['emitBOM', 'noCheck'],
];

/** These tell which source a package.json means by a path to its output, so with `outDir` the compiler keeps them. */
const LAYOUT_OPTIONS: readonly string[] = ['outDir', 'rootDir'];

const NOT_UNDER_ROOT_DIR = 6059;
const ROOT_DIR_NOT_SET = 5011;

/** Whether an error is about `rootDir`, which matters only to output that is written. */
export function isAboutLayout({ code }: { readonly code: number }): boolean {
  return code === NOT_UNDER_ROOT_DIR || code === ROOT_DIR_NOT_SET;
}

// For folders that do not import TypeScript. Every version gives its members the same numbers.
export { ModuleKind };

/** Whether `module` is one of `node16` to `nodenext`. */
export function followsNode({ module = ModuleKind.None }: ParsedOptions): boolean {
  return module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

/** Whether the libraries include a whole edition of the language, such as `es2023`, as TypeScript ships it. */
export function hasEditionLibrary({ lib, noLib, libReplacement }: ParsedOptions): boolean {
  if (noLib || libReplacement) return false;
  return lib === undefined || lib.some((file) => /^lib\.es(\d+|next)\.d\.ts$/.test(file));
}

/** "No inputs were found": a tsconfig is read for its options alone. */
const NO_INPUTS = new Set([18002, 18003]);
/** "Option … has been removed". */
const REMOVED = new Set([5102, 5108]);

const MOST_ERRORS_SHOWN = 5;

export interface OptionError {
  readonly code: number;
  readonly text: string;
}

export interface Parsed {
  readonly options: ParsedOptions;
  readonly errors: readonly OptionError[];
}

export interface OptionParser {
  file(tsconfig: string): Parsed;
  json(compilerOptions: Record<string, unknown>): Parsed;
}

/** The user's options over the defaults, or over nothing when they start from a tsconfig. */
export function ownOptions({ tsconfig, compilerOptions }: CompilerSettings): Record<string, unknown> {
  const given = Object.fromEntries(Object.entries(compilerOptions).filter(([, value]) => value !== undefined));
  const [module, resolution] = [given.module, given.moduleResolution].map((value) => String(value).toLowerCase());
  // These two options must agree, and users often name only one.
  const partner = {
    ...(module?.startsWith('node') && { moduleResolution: module === 'nodenext' ? module : 'node16' }),
    ...((resolution === 'node16' || resolution === 'nodenext') && { module: resolution }),
    ...(/^(node|node10|classic)$/.test(resolution ?? '') && !tsconfig && { module: 'esnext' }),
  };
  return { ...(tsconfig ? {} : DEFAULTS), ...partner, ...given };
}

/** The options that a fixture in `dir` is compiled with. */
export function resolveOptions(settings: CompilerSettings, dir: string, parser: OptionParser): ParsedOptions {
  // Throws if it is in an encoding that the compiler would misread.
  if (settings.tsconfig) readText(settings.tsconfig);
  const own = ownOptions(settings);
  const parts = [...(settings.tsconfig ? [parser.file(settings.tsconfig)] : []), parser.json(own)];
  rejectOptions(
    settings,
    parts.flatMap(({ errors }) => errors.filter(({ code }) => !NO_INPUTS.has(code))),
  );
  const options: ParsedOptions = Object.assign({}, ...parts.map((part) => withAbsolutePaths(part.options, dir)));
  if (options.composite) options.declaration = true;
  if (options.emitDeclarationOnly) options.noEmit = true;
  const dropped = OUTPUT_OPTIONS.filter((name) => !options.outDir || !LAYOUT_OPTIONS.includes(name));
  for (const name of [...dropped, ...Object.keys(own).filter((key) => own[key] === null)]) delete options[name];
  const aliases = aliasPaths(settings);
  if (Object.keys(aliases).length > 0) options.paths = { ...options.paths, ...aliases };
  const configFilePath = settings.tsconfig ?? `${dir}/tsconfig.json`;
  return { ...options, configFilePath, pathsBasePath: dir, sourceMap: true, suppressOutputPathCheck: true };
}

function withAbsolutePaths(options: ParsedOptions, dir: string): ParsedOptions {
  if (!options.paths) return options;
  const base = String(options.baseUrl ?? options.pathsBasePath ?? dir);
  const absolute = (path: string): string => (isAbsolute(path) ? path : joinPath(base, path));
  const paths = Object.entries(options.paths).map(([pattern, targets]) => [pattern, Array.from(targets, absolute)]);
  return { ...options, paths: Object.fromEntries(paths) };
}

/** Aliases as `paths`. TypeScript takes a path with an extension literally, so it is led to the declarations. */
export function aliasPaths({ alias }: CompilerSettings): Record<string, string[]> {
  const entries = Object.entries(alias).map(([specifier, file]) => {
    const declaration = file.replace(/\.([cm]?)js$/, '.d.$1ts');
    return [specifier, [isFile(declaration) ? declaration : file]];
  });
  return Object.fromEntries(entries);
}

/** Throws if the compiler has refused any option: that is misuse, and no fault of the generated code. */
export function rejectOptions(settings: CompilerSettings, found: readonly OptionError[]): void {
  const errors = found.filter((each) => !isAboutLayout(each));
  if (errors.length === 0) return;
  const where = settings.tsconfig ? `the compiler options from ${settings.tsconfig}` : 'the compiler options';
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map(({ code, text }) => indent(`TS${code}: ${text}`));
  if (errors.some(({ code }) => REMOVED.has(code))) {
    lines.push(
      'This version of TypeScript has removed that option. Drop it, or use a version that has it: install that as ' +
        "the project's `typescript`, or name it in the `typescript` option.",
    );
  }
  throw misuse([`TypeScript refuses ${where}:`, ...lines].join('\n'));
}

/** Throws for a tsconfig that only lists others, since their options would be lost. */
export function rejectSolution(tsconfig: string, references: readonly { readonly path: string }[]): void {
  if (references.length === 0) return;
  const names = references.map(({ path }) => relativePath(posix.dirname(tsconfig), path));
  throw misuse(`${tsconfig} only refers to other projects. Name one of those instead: ${list(names)}.`);
}

/** What must change for Node to run the output: it knows no JSX, and lags behind ESNext. */
export function runnableOverrides(
  options: ParsedOptions,
  keepsJsx: boolean = options.jsx === JsxEmit.Preserve || options.jsx === JsxEmit.ReactNative,
): ParsedOptions | undefined {
  const isTooNew = Number(options.target) > ScriptTarget.ES2025;
  if (!isTooNew && !keepsJsx) return undefined;
  return {
    ...(isTooNew && { target: ScriptTarget.ES2022 }),
    ...(keepsJsx && { jsx: options.jsxFactory ? JsxEmit.React : JsxEmit.ReactJSX }),
  };
}
