import { statSync } from 'node:fs';
import { ModuleKind, ScriptTarget } from 'typescript/sync';
import type TypeScript from 'typescript6';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { foldersUpFrom, parentOf } from '../../base/sources/absolute-paths.js';
import { isDeclaration } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import { engine } from '../process/load.js';
import { isBefore } from './installations.js';
import { ES5 } from './older-options.js';
import { isAboutLayout, type OptionError, type Parsed, rejectOptions, resolveOptions } from './options.js';
import {
  type Compiler,
  type CompilerSettings,
  type Earlier,
  type Emitted,
  firstFindings,
  type ParsedOptions,
  type Program,
  type Resolution,
  typeScriptDiagnostic,
} from './program.js';

type Classic = typeof TypeScript;

interface Origin {
  readonly ts: Classic;
  readonly settings: CompilerSettings;
  readonly references: readonly object[] | undefined;
}

function optionError(ts: Classic, { code, messageText }: TypeScript.Diagnostic): OptionError {
  return { code, text: ts.flattenDiagnosticMessageText(messageText, '\n') };
}

function createHost(
  ts: Classic,
  workspace: Workspace,
  options: TypeScript.CompilerOptions,
  parsed: ReadonlyMap<string, TypeScript.SourceFile>,
): TypeScript.CompilerHost {
  const disk = ts.createCompilerHost(options);
  const overlay = new Map(workspace.overlay());
  const overlayFolders = new Set([...new Set(Array.from(overlay.keys(), parentOf))].flatMap(foldersUpFrom));
  const isOnDisk = (path: string): boolean =>
    !overlay.has(path) && !workspace.isVirtual(path) && !workspace.hidden.has(path);
  const readFile = (file: string): string | undefined => (isOnDisk(file) ? disk.readFile(file) : overlay.get(file));
  const parse = (file: string, how: TypeScript.ScriptTarget | TypeScript.CreateSourceFileOptions) => {
    const text = readFile(file);
    return text === undefined ? undefined : ts.createSourceFile(file, text, how);
  };
  return {
    ...disk,
    readFile,
    getCurrentDirectory: () => workspace.dir,
    fileExists: (file) => (isOnDisk(file) ? disk.fileExists(file) : overlay.has(file)),
    realpath: (path) => (isOnDisk(path) ? (disk.realpath?.(path) ?? path) : path),
    directoryExists: (folder) =>
      overlayFolders.has(folder.replace(/\/$/, '')) || (isOnDisk(folder) && ts.sys.directoryExists(folder)),
    getSourceFile: (file, how) => {
      if (parsed.has(file)) return parsed.get(file);
      const stats = isOnDisk(file) && isDeclaration(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
      if (!stats) return parse(file, how);
      const key = [ts.version, file, typeof how === 'object' ? how.impliedNodeFormat : ''].join('|');
      const version = `${stats.mtimeMs}|${stats.size}`;
      const cache = engine().parsedDeclarations;
      if (cache.get(key)?.version !== version) cache.set(key, { version, file: parse(file, how) });
      return cache.get(key)?.file as TypeScript.SourceFile | undefined;
    },
  };
}

class ClassicProgram implements Program {
  readonly #ts: Classic;
  readonly #settings: CompilerSettings;
  readonly #workspace: Workspace;
  readonly #host: TypeScript.CompilerHost;
  readonly #program: TypeScript.Program;

  constructor(
    { ts, settings, references }: Origin,
    workspace: Workspace,
    parsed: ParsedOptions,
    earlier?: Earlier<ClassicProgram>,
  ) {
    const options = { ...parsed } as TypeScript.CompilerOptions;
    const oldProgram = earlier ? earlier.program.#program : undefined;
    // The host must not hold the old program itself, or each would keep all those before it alive.
    const unchanged = oldProgram?.getSourceFiles().filter((file) => earlier?.isUnchanged(file.fileName)) ?? [];
    this.#ts = ts;
    this.#settings = settings;
    this.#workspace = workspace;
    this.#host = createHost(ts, workspace, options, new Map(unchanged.map((file) => [file.fileName, file])));
    this.#program = ts.createProgram({
      rootNames: workspace.rootNames(options),
      options,
      host: this.#host,
      ...(references && { projectReferences: references as TypeScript.ProjectReference[] }),
      ...(oldProgram && { oldProgram }),
    });
  }

  syntaxErrors(): Diagnostic[] {
    return this.#convert(this.#program.getSyntacticDiagnostics());
  }

  diagnostics(only?: readonly string[]): Diagnostic[] {
    const { interruptAfter, timeLeft, giveUp, parsedDeclarations } = engine();
    const found = interruptAfter(timeLeft(), () => this.#check(only));
    if (found) return found.value;
    // The compiler may have been stopped while it was binding one of them.
    parsedDeclarations.clear();
    return giveUp();
  }

  #check(only: readonly string[] | undefined): Diagnostic[] {
    const ts = this.#ts;
    const program = this.#program;
    rejectOptions(
      this.#settings,
      program.getOptionsDiagnostics().map((each) => optionError(ts, each)),
    );
    const files = only?.flatMap((file) => program.getSourceFile(file) ?? []) ?? [undefined];
    const found = firstFindings<TypeScript.Diagnostic>(
      () => files.flatMap((file) => program.getSyntacticDiagnostics(file)),
      () => (files.length > 0 ? program.getGlobalDiagnostics() : []),
      () => files.flatMap((file) => program.getSemanticDiagnostics(file)).filter((each) => !isAboutLayout(each)),
      () =>
        program.getCompilerOptions().declaration
          ? files.flatMap((file) => program.getDeclarationDiagnostics(file))
          : [],
    );
    return this.#convert(found);
  }

  #convert(found: readonly TypeScript.Diagnostic[]): Diagnostic[] {
    return Array.from(found, (each) => {
      const at = each.start === undefined ? undefined : each.file?.getLineAndCharacterOfPosition(each.start);
      return typeScriptDiagnostic(this.#workspace, each, optionError(this.#ts, each).text, each.file?.fileName, at);
    });
  }

  emit(file: string): Emitted | undefined {
    const source = this.#program.getSourceFile(file);
    if (!source) return undefined;
    // The check is over, and these options would now only prevent or slow the emit.
    Object.assign(this.#program.getCompilerOptions(), { noEmit: false, declaration: false });
    const outputs: { code?: string; map?: string } = {};
    this.#program.emit(source, (name, text) => {
      outputs[name.endsWith('.map') ? 'map' : 'code'] = text;
    });
    return outputs.code === undefined ? undefined : { code: outputs.code, map: outputs.map };
  }

  resolve(specifier: string, importer: string, by: 'import' | 'require'): Resolution | undefined {
    const options = this.#program.getCompilerOptions();
    const mode = by === 'import' ? this.#ts.ModuleKind.ESNext : this.#ts.ModuleKind.CommonJS;
    const found = this.#ts.resolveModuleName(specifier, importer, options, this.#host, undefined, undefined, mode);
    const module = found.resolvedModule;
    return module && { file: module.resolvedFileName, isPackage: module.isExternalLibraryImport === true };
  }

  close(): void {
    // The garbage collector does it: this compiler runs in the worker.
  }
}

/** A user's TypeScript 5 or 6, which runs in the worker. */
export function classicCompiler(
  main: string,
  settings: CompilerSettings,
  dir: string,
  references?: readonly object[],
): Compiler {
  const ts = engine().dependency<Classic>(main);
  const parse = (json: unknown, folder: string, file?: string): Parsed => {
    const parsed = ts.parseJsonConfigFileContent(json, { ...ts.sys, readDirectory: () => [] }, folder, undefined, file);
    return { options: { ...parsed.options }, errors: parsed.errors.map((each) => optionError(ts, each)) };
  };
  const options = resolveOptions(settings, dir, {
    file: (tsconfig) => {
      const { config, error } = ts.readConfigFile(tsconfig, ts.sys.readFile);
      if (error) return { options: {}, errors: [optionError(ts, error)] };
      return parse(config, tsconfig.slice(0, tsconfig.lastIndexOf('/')), tsconfig);
    },
    json: (given) => parse({ compilerOptions: settings.tsconfig ? given : adaptDefaults(ts, settings, given) }, dir),
  });
  // The loader must know when the output is CommonJS by default.
  const { target = isBefore(ts.version, 6) ? ES5 : ScriptTarget.ES2022 } = options;
  if (target <= ES5) options.module ??= ModuleKind.CommonJS;
  const origin = { ts, settings, references };
  return {
    version: ts.version,
    options,
    isOwn: false,
    open: (workspace, overrides) => new ClassicProgram(origin, workspace, { ...options, ...overrides }),
    reopen: (workspace, earlier) => new ClassicProgram(origin, workspace, options, earlier as Earlier<ClassicProgram>),
  };
}

/** Makes our defaults mean in an older version what they mean in ours. */
function adaptDefaults(
  { version }: Classic,
  { compilerOptions: given }: CompilerSettings,
  withDefaults: Record<string, unknown>,
): Record<string, unknown> {
  if (!isBefore(version, 6)) return withDefaults;
  const options: Record<string, unknown> = { esModuleInterop: true, ...withDefaults };
  // From version 6 the DOM library includes its iterators, and bundler resolution goes with CommonJS.
  const iterators = isBefore(version, 5, 4) ? ['dom.iterable'] : ['dom.iterable', 'dom.asynciterable'];
  if (given.lib === undefined) options.lib = [...(options.lib as string[]), ...iterators];
  if (!given.moduleResolution && /^commonjs$/i.test(String(options.module))) delete options.moduleResolution;
  if (given.module === undefined && options.module === 'preserve' && isBefore(version, 5, 4)) options.module = 'esnext';
  return options;
}
