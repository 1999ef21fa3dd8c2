import { posix } from 'node:path';
import type {
  API,
  Checker,
  ModuleResolver,
  Diagnostic as NativeDiagnostic,
  Program as NativeHandle,
  ProjectReference,
  Snapshot,
  SyntheticProjectId,
} from 'typescript/sync';
import { ModuleKind } from 'typescript/sync';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { isDeclaration, isInside, isTypeScript } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { Session } from '../process/session.js';
import { isBefore, ownVersion } from './installations.js';
import { nearestOptions } from './older-options.js';
import {
  hasEditionLibrary,
  isAboutLayout,
  type OptionError,
  type OptionParser,
  type Parsed,
  rejectOptions,
  rejectSolution,
  resolveOptions,
} from './options.js';
import {
  type Compiler,
  type CompilerSettings,
  type Emitted,
  firstFindings,
  type ParsedOptions,
  type Program,
  type Resolution,
  typeScriptDiagnostic,
} from './program.js';

function flatten({ text, messageChain }: NativeDiagnostic, depth = 1): string {
  const chain = (messageChain ?? []).map((next) => `\n${'  '.repeat(depth)}${flatten(next, depth + 1)}`);
  return text + chain.join('');
}

function optionError(diagnostic: NativeDiagnostic): OptionError {
  const { code, fileName, startPosition: at } = diagnostic;
  const place = fileName && at ? ` (${posix.basename(fileName)}:${at.line + 1}:${at.character + 1})` : '';
  return { code, text: flatten(diagnostic) + place };
}

/** Where the compiler's process holds a program. */
export interface ProgramPlace {
  readonly snapshot: Snapshot;
  readonly id: SyntheticProjectId;
  /** Whether the snapshot outlives the program that is opened on it. */
  readonly isKept?: boolean;
}

/** TypeScript 7 parses `assert { … }` after an import only to say that it has been replaced. */
const IMPORT_ASSERTION = 2880;

/** A program in the worker's compiler process. */
export class NativeProgram implements Program {
  readonly workspace: Workspace;
  readonly api: API;
  readonly place: ProgramPlace;
  readonly #compiler: NativeCompiler;
  readonly #options: ParsedOptions;
  readonly #handle: NativeHandle;
  #resolver: ModuleResolver | undefined;
  #isKnownToParse = false;
  #isClosed = false;

  constructor(compiler: NativeCompiler, workspace: Workspace, options: ParsedOptions, place: ProgramPlace) {
    this.workspace = workspace;
    this.api = compiler.session.api;
    this.place = place;
    this.#compiler = compiler;
    this.#options = options;
    this.#handle = place.snapshot.getProgram(place.id) as NativeHandle;
  }

  get handle(): NativeHandle {
    if (this.#isClosed) throw new Error('Elements and types can be read only while their compilation runs.');
    return this.#handle;
  }

  get references(): readonly ProjectReference[] | undefined {
    return this.#compiler.references;
  }

  get checker(): Checker {
    return this.handle.getProject().checker;
  }

  /** The root names, and what they import of the workspace's own TypeScript. */
  sources(): string[] {
    const { workspace, handle } = this;
    const roots = new Set(workspace.rootNames());
    // Every file of a fixture is a root.
    const others =
      workspace.dir === workspace.root ? handle.getSourceFileNames().filter((file) => !roots.has(file)) : [];
    const isOwn = (file: string): boolean =>
      isTypeScript(file) &&
      !isDeclaration(file) &&
      isInside(workspace.dir, file) &&
      !handle.getSourceFileMetadata(file)?.isFromExternalLibrary;
    return [...roots, ...others.filter(isOwn)];
  }

  syntaxErrors(only?: readonly string[]): Diagnostic[] {
    const { handle } = this;
    if (this.#isKnownToParse) return [];
    const [syntax, general] = this.api.batch(
      handle.getSyntacticDiagnostics.gen(only),
      handle.getProgramDiagnostics.gen(),
    );
    return this.#syntaxErrorsAmong(syntax, general, only);
  }

  #syntaxErrorsAmong(
    syntax: readonly NativeDiagnostic[],
    general: readonly NativeDiagnostic[],
    only: readonly string[] | undefined,
  ): Diagnostic[] {
    rejectOptions(this.#compiler.settings, general.filter(({ fileName }) => !fileName).map(optionError));
    this.#isKnownToParse = !only && syntax.length === 0;
    // The compiler takes an empty list to mean every file.
    if (only?.length === 0) return [];
    return this.#convert(syntax.filter(({ code }) => code !== IMPORT_ASSERTION || !this.#compiler.readsOlderCode));
  }

  diagnostics(only?: readonly string[], meanwhile?: () => void): Diagnostic[] {
    const { handle } = this;
    if (only?.length === 0) return this.syntaxErrors(only);
    // One round trip for all, although the types count only if the syntax is right.
    const requests = [
      handle.getSyntacticDiagnostics.gen(only),
      handle.getProgramDiagnostics.gen(),
      handle.getSemanticDiagnostics.gen(only),
      ...(this.#mayLackGlobals(only) ? [handle.getGlobalDiagnostics.gen()] : []),
    ];
    const [syntax = [], general = [], semantic = [], global = []] = this.#compiler.session.whileWaiting(
      () => this.api.batch(...requests),
      meanwhile,
    );
    return firstFindings(
      () => this.#syntaxErrorsAmong(syntax, general, only),
      () => this.#convert([...general, ...global, ...semantic]),
      () => (this.#options.declaration ? this.#convert(handle.getDeclarationDiagnostics(only)) : []),
    );
  }

  /**
   * To report a missing global type, the compiler first checks every file. Where that means whole libraries or a
   * whole project, a program of the wanted files alone shows whether there can be anything to report.
   */
  #mayLackGlobals(only: readonly string[] | undefined): boolean {
    const isFixture = this.workspace.dir !== this.workspace.root;
    if (!only || (isFixture && this.#options.skipLibCheck)) return true;
    // The small program below skips declaration files, so it cannot tell. But with a whole edition of the language in
    // `lib`, no global type that a declaration needs is missing.
    if (only.every(isDeclaration)) return !hasEditionLibrary(this.#options);
    const compilerOptions = { ...this.#options, skipLibCheck: true, noResolve: true, types: [] };
    const snapshot = this.place.snapshot.update({ createPrograms: [{ rootFiles: only, compilerOptions }] });
    try {
      return snapshot.operation.createdPrograms[0].getGlobalDiagnostics().length > 0;
    } finally {
      snapshot.dispose();
    }
  }

  emit(file: string): Emitted | undefined {
    if (!this.handle.getSourceFileMetadata(file)) return undefined;
    const outputs = [...this.handle.getJavaScriptEmit([file]).outputFiles];
    const code = outputs.find(([name]) => !name.endsWith('.map'))?.[1].text;
    return code === undefined ? undefined : { code, map: outputs.find(([name]) => name.endsWith('.map'))?.[1].text };
  }

  resolve(specifier: string, importer: string, by: 'import' | 'require'): Resolution | undefined {
    this.#resolver ??= this.api.createModuleResolver(this.#options);
    const folder = importer.slice(0, importer.lastIndexOf('/'));
    const mode = by === 'import' ? ModuleKind.ESNext : ModuleKind.CommonJS;
    const found = this.#resolver.resolveModuleName(specifier, folder, mode, {
      snapshot: this.place.snapshot,
    }).resolvedModule;
    return found && { file: found.resolvedFileName, isPackage: found.isExternalLibraryImport === true };
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#compiler.session.release(this.place.isKept ? undefined : this.place.snapshot, this.#resolver);
  }

  #convert(found: readonly NativeDiagnostic[]): Diagnostic[] {
    const wanted = found.filter((each) => !isAboutLayout(each));
    const unique = new Map(wanted.map((each) => [`${each.fileName}:${each.pos}:${each.code}:${each.text}`, each]));
    return Array.from(unique.values(), (each) =>
      typeScriptDiagnostic(this.workspace, each, flatten(each), each.fileName, each.startPosition),
    );
  }
}

/** The most files of a fixture for which threads cost more than they save. */
const FEW_FILES = 10;

export interface Reading {
  /** The version of TypeScript that the options are written for, if it is another. That one judges them. */
  readonly readsAs?: string | undefined;
  readonly references?: readonly ProjectReference[] | undefined;
}

/** This package's own TypeScript. */
export class NativeCompiler implements Compiler {
  readonly version: string = ownVersion();
  readonly isOwn = true;
  readonly readsOlderCode: boolean;
  readonly session: Session;
  readonly settings: CompilerSettings;
  readonly options: ParsedOptions;
  readonly references: readonly ProjectReference[] | undefined;

  constructor(session: Session, settings: CompilerSettings, dir: string, { readsAs, references }: Reading = {}) {
    this.session = session;
    this.settings = settings;
    this.references = references;
    this.readsOlderCode = readsAs !== undefined && isBefore(readsAs, 7);
    const adapt = ({ options, errors }: { options: object; errors: readonly NativeDiagnostic[] }): Parsed => ({
      options: { ...options },
      errors: readsAs ? [] : errors.map(optionError),
    });
    const { api } = session;
    const parser: OptionParser = {
      file: (tsconfig) => {
        // Only this reports the file's syntax errors: parseConfigFile goes on with what it could read.
        const [{ error }, parsed] = api.batch(api.readConfigFile.gen(tsconfig), api.parseConfigFile.gen(tsconfig));
        if (error) return { options: {}, errors: [optionError(error)] };
        const { fileNames, projectReferences = [], options } = parsed;
        if (fileNames.length === 0 && !options.module && !options.target) rejectSolution(tsconfig, projectReferences);
        return adapt(parsed);
      },
      json: (compilerOptions) => adapt(session.parseOptions(compilerOptions, dir)),
    };
    const options = resolveOptions(settings, dir, parser);
    this.options = readsAs ? nearestOptions(options, readsAs) : options;
  }

  open(workspace: Workspace, overrides?: ParsedOptions): NativeProgram {
    const options = { ...this.options, ...overrides };
    return new NativeProgram(this, workspace, options, this.createProgram(workspace, options));
  }

  /** Opens a workspace that has only gained files since `earlier`, which is still open. */
  openAfter(earlier: NativeProgram | undefined, workspace: Workspace): NativeProgram {
    return new NativeProgram(
      this,
      workspace,
      this.options,
      this.createProgram(workspace, this.options, earlier?.place),
    );
  }

  createProgram(workspace: Workspace, options: ParsedOptions, earlier?: ProgramPlace): ProgramPlace {
    const files = Object.fromEntries(workspace.overlay());
    const rootFiles = workspace.rootNames(options);
    // An earlier program has parsed what the files import, which may be much.
    const isSmall =
      earlier && rootFiles.length <= FEW_FILES && workspace.dir !== workspace.root && options.skipLibCheck;
    const compilerOptions = isSmall ? { ...options, singleThreaded: true } : options;
    const snapshot = this.session.open(
      {
        fileSystem: { kind: 'layer', files, removedPaths: earlier ? [] : [...workspace.hidden] },
        createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences: this.references } }],
      },
      earlier?.snapshot,
    );
    return { snapshot, id: snapshot.operation.createdPrograms?.[0]?.id as SyntheticProjectId };
  }
}
