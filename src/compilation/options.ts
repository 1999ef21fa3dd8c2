import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CompilerSettings } from '../compiler/program.js';
import {
  BOOLEAN,
  checkShape,
  isRecord,
  isText,
  MILLISECONDS,
  misuse,
  oneOf,
  RECORD,
  type Rule,
  TEXT,
} from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import type { GeneratorOptions } from '../rounds/processor.js';
import { isRelativeSpecifier, isUrl, slash, toPath } from '../sources/paths.js';
import { isFile, isFolder } from '../sources/tree.js';

/** Options for one compilation. Paths are relative to `root`. */
export interface CompileOptions<Name extends string = string> {
  /** As spelled in tsconfig.json. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** A tsconfig whose options replace the defaults. */
  readonly tsconfig?: string | URL;
  /** Handed to generators as `options`. */
  readonly generatorOptions?: GeneratorOptions;
  /** From a specifier to the real file that it stands for, for types and for running. */
  readonly alias?: Readonly<Record<string, string | URL>>;
  /** From a specifier to the object to use at run time. */
  readonly provide?: Readonly<Record<string, object>>;
  /** A package, or a folder with TypeScript 5, 6 or 7 installed, that judges the code. */
  readonly typescript?: string;
  /** The project's root; by default the runner's. */
  readonly root?: string | URL;
  /** In milliseconds, for one compilation with its generators; 60,000 by default. */
  readonly timeout?: number;
  /** With `'output'`, errors in the sources are ignored. `'all'` by default. */
  readonly check?: 'all' | 'output';
  /** With `'ignore'`, `@ts-nocheck` and `@ts-ignore` in generated files have no effect. `'respect'` by default. */
  readonly suppressions?: 'respect' | 'ignore';
  /** Lets a function, `onDisk` or `command` rewrite and delete the fixture's files. */
  readonly overwrite?: boolean;
  /** With `'swc'`, swc compiles every file. With `'auto'`, the default, only those on which it agrees with `tsc`. */
  readonly transpiler?: 'auto' | 'swc';
  /**
   * Also writes the fixture to `.generated/<name>/`, where it takes breakpoints and appears in coverage. With
   * `.generated/index.d.ts` in a tsconfig's `include`, the result then has the fixture's real types.
   */
  readonly keep?: Name;
}

/** Options with the defaults filled in and the paths made absolute. */
export interface Settings extends CompilerSettings {
  readonly generatorOptions: GeneratorOptions;
  readonly provide: Readonly<Record<string, object>>;
  readonly timeout: number;
  readonly check: 'all' | 'output';
  readonly suppressions: 'respect' | 'ignore';
  readonly overwrite: boolean;
  readonly transpiler: 'auto' | 'swc';
  readonly keep: string | undefined;
}

/** What a runner knows of the project. */
export interface ProjectDefaults {
  readonly root: string;
  readonly options: unknown;
  /** Where the options were written, for messages. */
  readonly optionsName: string;
}

const DEFAULTS = Symbol.for('vitest-environment-generated.defaults');
const realm = globalThis as { [DEFAULTS]?: () => ProjectDefaults };

export function setProjectDefaults(global: object, defaults: () => ProjectDefaults): void {
  (global as typeof realm)[DEFAULTS] = defaults;
}

const isLocation = (value: unknown): boolean => isText(value) || isUrl(value);
const LOCATION: Rule = ['a path or a file: URL', isLocation];

const RULES: Record<keyof CompileOptions, Rule> = {
  compilerOptions: RECORD,
  tsconfig: LOCATION,
  generatorOptions: RECORD,
  alias: ['an object of paths', (value) => isRecord(value) && Object.values(value).every(isLocation)],
  provide: [
    'an object of objects',
    (value) => isRecord(value) && Object.values(value).every((each) => Object(each) === each),
  ],
  typescript: TEXT,
  root: LOCATION,
  timeout: MILLISECONDS,
  check: oneOf(['all', 'output']),
  suppressions: oneOf(['respect', 'ignore']),
  overwrite: BOOLEAN,
  keep: [
    'a name of letters, digits, - and _',
    (value) => typeof value === 'string' && /^[\p{L}\d][\p{L}\d_-]{0,99}$/u.test(value),
  ],
  transpiler: oneOf(['auto', 'swc']),
};

export function checkOptions(what: string, options: unknown): asserts options is CompileOptions {
  checkShape(what, options, RULES);
}

function existing(path: string, what: string, kind: 'file' | 'folder'): string {
  if (!(kind === 'file' ? isFile(path) : isFolder(path)))
    throw misuse(`${what} is ${path}, but there is no such ${kind}.`);
  return slash(realpathSync(path));
}

export function resolveSettings(given: unknown = {}): Settings {
  const project = realm[DEFAULTS]?.();
  const defaults = project?.options ?? {};
  checkOptions(project?.optionsName ?? '', defaults);
  checkOptions('options', given);
  if (defaults.keep !== undefined) throw misuse(`${project?.optionsName} cannot have keep, which names one fixture.`);
  const root = existing(
    resolve(project?.root ?? '', toPath(given.root ?? defaults.root ?? '.')),
    'options.root',
    'folder',
  );
  const file = (location: string | URL, what: string): string =>
    existing(resolve(root, toPath(location)), what, 'file');
  const tsconfig = given.tsconfig ?? defaults.tsconfig;
  const aliases = Object.entries({ ...defaults.alias, ...given.alias }).map(([specifier, location]) => {
    if (isRelativeSpecifier(specifier))
      throw misuse(`options.alias cannot have ${show(specifier)}: TypeScript cannot redirect a relative specifier.`);
    return [specifier, file(location, `options.alias[${show(specifier)}]`)];
  });
  return {
    root,
    tsconfig: tsconfig === undefined ? undefined : file(tsconfig, 'options.tsconfig'),
    compilerOptions: { ...defaults.compilerOptions, ...given.compilerOptions },
    generatorOptions: { ...defaults.generatorOptions, ...given.generatorOptions },
    alias: Object.fromEntries(aliases),
    provide: { ...defaults.provide, ...given.provide },
    typescript: given.typescript ?? defaults.typescript,
    timeout: given.timeout ?? defaults.timeout ?? 60_000,
    check: given.check ?? defaults.check ?? 'all',
    suppressions: given.suppressions ?? defaults.suppressions ?? 'respect',
    overwrite: given.overwrite ?? defaults.overwrite ?? false,
    transpiler: given.transpiler ?? defaults.transpiler ?? 'auto',
    keep: given.keep,
  };
}
