import type { Compiler, ParsedOptions, Program } from '../compiler/program.js';
import { withDevelopmentRemedy } from '../diagnostics/development-condition.js';
import { engine } from '../engine/load.js';
import { joinPath } from '../sources/absolute-paths.js';
import type { Workspace } from '../sources/workspace.js';
import { type Import, type Mocks, mocksFor } from './mocks.js';
import { type Outcome, packageLoader } from './resolving/packages.js';
import { resolveImport, type Target } from './resolving/resolve.js';
import { ModuleCompiler } from './rewriting/module-compiler.js';
import type { ModuleRecord } from './rewriting/module-record.js';

export interface GraphSettings {
  readonly alias: Readonly<Record<string, string>>;
  readonly provide: Readonly<Record<string, object>>;
  /** An absolute folder that holds a copy of the fixture, for debuggers and coverage. No code is read from it. */
  readonly keptFolder?: string | undefined;
  readonly transpiler?: 'swc' | undefined;
  /** Asked each time, because a graph outlives the compiler's process if that is killed. */
  compiler(): Compiler;
}

type By = 'import' | 'require';
type PackageTarget = Extract<Target, { kind: 'package' }>;

/** The compiled modules of one workspace and where their imports lead. It evaluates none of them. */
export class ModuleGraph {
  readonly workspace: Workspace;
  readonly #settings: GraphSettings;
  #records = new Map<string, ModuleRecord>();
  #targets = new Map<string, Target>();
  #packages = new Map<Target, Outcome>();
  readonly #mocks: Mocks = new Map();
  #extra: { file: string; globals: Record<string, unknown> } | undefined;
  #options: ParsedOptions | undefined;
  #compiling: ModuleCompiler | undefined;

  constructor(workspace: Workspace, settings: GraphSettings) {
    this.workspace = workspace;
    this.#settings = settings;
  }

  /** A graph that starts with all that this one knows, and has one more module with some names of its own in scope. */
  with(path: string, text: string, globals: Record<string, unknown>): ModuleGraph {
    const graph = new ModuleGraph(this.workspace.with([[path, text]]), this.#settings);
    graph.#extra = { file: this.workspace.absolute(path), globals };
    graph.#records = new Map(this.#records);
    graph.#targets = new Map(this.#targets);
    graph.#packages = new Map(this.#packages);
    return graph;
  }

  /** The files that have been compiled so far. */
  files(): string[] {
    return [...this.#records.keys()];
  }

  /** Whether any of the fixture's code can learn where it is. */
  knowsOwnPath(): boolean {
    return [...this.#records.values()].some(({ file, knowsOwnPath }) => knowsOwnPath && this.workspace.isVirtual(file));
  }

  options(): ParsedOptions {
    this.#options ??= this.#withCompiler((compiler) => compiler.options);
    return this.#options;
  }

  globalsOf(file: string): Record<string, unknown> {
    return file === this.#extra?.file ? this.#extra.globals : {};
  }

  record(file: string): ModuleRecord {
    const record = this.#records.get(file) ?? this.#newRecord(file);
    this.#records.set(file, record);
    return record;
  }

  resolve(specifier: string, importer: string, by: By): Target {
    const key = JSON.stringify([specifier, importer, by]);
    const target =
      this.#targets.get(key) ??
      resolveImport(specifier, {
        ...this.#settings,
        workspace: this.workspace,
        importer,
        by,
        askCompiler: (wanted) => this.#withCompiler((compiler) => compiler.resolve(wanted, importer, by)),
        options: () => this.options(),
      });
    this.#targets.set(key, target);
    return target;
  }

  /**
   * Compiles files and all that they lead to, and returns the packages that they import. `lent` is a compiler
   * with an open program for this workspace.
   */
  compile(files: readonly string[], lent?: { compiler: Compiler; program?: Program | undefined }): PackageTarget[] {
    const packages: PackageTarget[] = [];
    const pending = new Set(files);
    const visit = (file: string): void => {
      for (const { specifier, by } of this.record(file).requests) {
        // What a call asks for may never be needed, so it is looked up then.
        if (specifier === undefined || by !== 'declaration') continue;
        const target = this.resolve(specifier, file, 'import');
        if (target.kind === 'file') pending.add(target.file);
        if (target.kind === 'package') packages.push(target);
      }
    };
    this.#withCompiler(() => pending.forEach(visit), lent);
    return packages;
  }

  /**
   * Loads packages and the test's mocks ahead of time: loading is asynchronous, and touching a module is not.
   * `asked` is what an `import()` is waiting for.
   */
  async load(packages: readonly PackageTarget[], asked?: Import): Promise<void> {
    // Each time anew, because a test may add and remove mocks as it goes.
    for (const [target, mock] of await mocksFor(this, asked, this.#mocks.keys())) this.#mocks.set(target, mock);
    for (const target of packages) {
      if (this.#packages.has(target) || this.mock(target)) continue;
      const outcome = await packageLoader()
        .import(target.specifier, target.importer)
        .then(
          (namespace) => ({ namespace }),
          (error: unknown) => ({ error: withDevelopmentRemedy(error) }),
        );
      this.#packages.set(target, outcome);
    }
  }

  loaded(target: PackageTarget): Outcome | undefined {
    return this.#packages.get(target);
  }

  mock(target: Target): Outcome | undefined {
    return this.#mocks.get(target);
  }

  /** The names that Node finds in a CommonJS module without running it. */
  commonJsExports(file: string, seen = new Set<string>()): string[] {
    const record = this.record(file);
    if (record.format !== 'cjs' || seen.has(file)) return [];
    const lexer = engine().dependency<typeof import('cjs-module-lexer')>('cjs-module-lexer');
    const { exports, reexports } = lexer.parse(record.code);
    const passedOn = reexports.flatMap((specifier) => {
      const target = this.resolve(specifier, file, 'require');
      return target.kind === 'file' ? this.commonJsExports(target.file, seen.add(file)) : [];
    });
    return [...exports, ...passedOn];
  }

  #newRecord(file: string): ModuleRecord {
    const { workspace } = this;
    const { keptFolder } = this.#settings;
    const text = workspace.read(file) ?? '';
    const compiled = this.#withCompiler((compiler) => compiler.compile(file, text, Object.keys(this.globalsOf(file))));
    const isKept = keptFolder !== undefined && workspace.isVirtual(file);
    return { ...compiled, source: { file: isKept ? joinPath(keptFolder, workspace.relative(file)) : file, text } };
  }

  #withCompiler<T>(
    use: (compiler: ModuleCompiler) => T,
    lent?: { compiler: Compiler; program?: Program | undefined },
  ): T {
    if (this.#compiling) return use(this.#compiling);
    const compiler = lent?.compiler ?? this.#settings.compiler();
    this.#options ??= compiler.options;
    this.#compiling = new ModuleCompiler(this.workspace, compiler, this.#settings.transpiler, lent?.program);
    try {
      return use(this.#compiling);
    } finally {
      this.#compiling.close();
      this.#compiling = undefined;
    }
  }
}
