import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { foldersUpFrom, joinPath, parentOf } from '../../base/sources/absolute-paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { Generation } from '../../fixture/generators/generate.js';
import { ImportGraph } from '../../typescript/programs/import-graph.js';
import { KeptPrograms, type Stamps } from '../../typescript/programs/kept-programs.js';
import type { NativeCompiler, NativeProgram } from '../../typescript/programs/native.js';
import type { Compiler, Program } from '../../typescript/programs/program.js';
import { contentsOf, type Neighbours } from '../workspace-packages.js';
import { type Open, outputsByOrigin, type Run, type Runner, runAffected, runAll } from './reruns.js';
import { changedBetween, isOutdated, stampOf, stampsOf } from './stamps.js';

/** A package manager changes one of these when it installs anything. */
const INSTALLATION = [
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
  'node_modules/@types',
  'yarn.lock',
  'bun.lock',
];

/** The last build whose processing succeeded. */
interface Success {
  readonly run: Run;
  readonly stamps: Stamps;
  readonly graph: ImportGraph;
  readonly typeErrors: readonly Diagnostic[];
}

/** A program of the project's own TypeScript 5 or 6, and what it was made from. */
interface OlderProgram {
  readonly program: Program;
  readonly workspace: Workspace;
  readonly stamps: Stamps;
}

/** What one build leaves for the next, for as long as the options, the processors and the packages stay the same. */
export class BuildCache {
  readonly #compiler: NativeCompiler;
  readonly #programs: KeptPrograms;
  /** The files that decide where imports lead, whether they exist or not. */
  readonly #resolutionFiles = new Map<string, string | undefined>();
  readonly #packages = new Set<string>();
  readonly #graphs = new WeakMap<Run, ImportGraph>();
  /** Every file that the compiler or a processor has read from the disk, as this build found it. */
  #stamps = new Map<string, string | undefined>();
  #startedAt = Date.now();
  #run: Run | undefined;
  #last: Success | undefined;
  #older: OlderProgram | undefined;

  constructor(compiler: NativeCompiler) {
    this.#compiler = compiler;
    this.#programs = new KeptPrograms(compiler);
  }

  isOutdated(): boolean {
    const hasNewFile = (folder: string): boolean =>
      contentsOf(folder).files.some((file) => !this.#resolutionFiles.has(file));
    return isOutdated(this.#resolutionFiles) || [...this.#packages].some(hasNewFile);
  }

  /** From now on, any change in these outdates all that is kept. */
  dependOn({ folders, files }: Neighbours): void {
    const fresh = folders.filter((folder) => !this.#packages.has(folder));
    for (const folder of fresh) this.#packages.add(folder);
    for (const file of [...files, ...fresh.flatMap((folder) => contentsOf(folder).files)])
      if (!this.#resolutionFiles.has(file)) this.#resolutionFiles.set(file, stampOf(file, this.#startedAt));
  }

  /** Starts a build. It looks at every file again, so a change that no watcher has reported is found too. */
  begin(): void {
    this.#startedAt = Date.now();
    this.#stamps = stampsOf(this.#stamps.keys());
  }

  async generate(runner: Runner): Promise<Generation> {
    const open = (index: number, workspace: Workspace): NativeProgram => {
      const program = this.#programs.open(index, workspace, this.#stamps);
      this.#note(program.handle.getSourceFileNames(), workspace);
      return program;
    };
    this.#run = (await this.#runAffected(runner, open)) ?? (await runAll(runner, open));
    const { generation } = this.#run;
    this.#note(generation.output.readFromDisk, generation.output.workspace());
    return generation;
  }

  /**
   * Finds the type errors of the output that `generate` returned last, and keeps that run as the one that the next
   * build is compared with. `check` gets the files that can have errors, or undefined for all.
   */
  check(program: NativeProgram, check: (files: readonly string[] | undefined) => Diagnostic[]): Diagnostic[] {
    const run = this.#run as Run;
    const last = this.#last;
    const graph = this.#graphOf(program, run);
    const { workspace } = program;
    const before = last?.typeErrors ?? [];
    const affected = last && before.every(({ file }) => file !== undefined) ? graph.affectedByDifferences() : undefined;
    const wanted = affected && new Set([...affected, ...before.map(({ file = '' }) => workspace.absolute(file))]);
    let typeErrors = check(wanted && program.handle.getSourceFileNames().filter((file) => wanted.has(file)));
    // The compiler looks at declarations only once there are no other errors, so earlier errors may have hidden some.
    const mayHaveHidden = before.length > 0 && this.#compiler.options.declaration === true;
    const isAsBefore =
      JSON.stringify(typeErrors.map(({ code }) => code)) === JSON.stringify(before.map(({ code }) => code));
    if (wanted && ((mayHaveHidden && !isAsBefore) || typeErrors.some(({ file }) => file === undefined)))
      typeErrors = check(undefined);
    this.#last = { run, stamps: this.#stamps, graph, typeErrors };
    return typeErrors;
  }

  /** Opens the project in its own TypeScript, which parses only the files that have changed since the last time. */
  openIn(compiler: Compiler, workspace: Workspace): Program {
    const before = this.#older;
    const stamps = this.#stamps;
    const isUnchanged = (file: string): boolean => {
      const path = workspace.relative(file);
      if (workspace.files.get(path) !== before?.workspace.files.get(path)) return false;
      if (workspace.files.has(path)) return true;
      const stamp = workspace.hidden.has(file) ? undefined : stamps.get(file);
      return stamp !== undefined && stamp === before?.stamps.get(file);
    };
    const reopened = before && compiler.reopen?.(workspace, { program: before.program, isUnchanged });
    this.#older = { program: reopened ?? compiler.open(workspace), workspace, stamps };
    return this.#older.program;
  }

  /** The next build makes new programs, and so resolves every import again. */
  dropPrograms(): void {
    this.#programs.close();
    this.#older = undefined;
  }

  async #runAffected(runner: Runner, open: Open): Promise<Run | undefined> {
    const last = this.#last;
    if (!last || runner.input.diskSources.some((file) => !last.stamps.has(file))) return undefined;
    const derived = outputsByOrigin(last.run, runner.input);
    const affected = last.graph.affectedBy(changedBetween(last.stamps, this.#stamps), derived);
    const run = affected && (await runAffected(runner, open, last.run, affected));
    if (!run?.generation.program) return undefined;
    const graph = this.#graphOf(run.generation.program, run);
    // A full run is needed if the edit has made a file global, or has changed an import: generated imports take their
    // endings from those of the whole project.
    return graph.affectedByDifferences() && graph.hasSameSpecifiers ? run : undefined;
  }

  #graphOf(program: NativeProgram, run: Run): ImportGraph {
    const last = this.#last;
    const now = run.generation.output.files;
    const before = last?.run.generation.output.files ?? new Map<string, string>();
    const rewritten = [...now.keys(), ...before.keys()].filter((path) => now.get(path) !== before.get(path));
    const changed = [
      ...changedBetween(last?.stamps ?? new Map(), this.#stamps),
      ...rewritten.map((path) => program.workspace.absolute(path)),
    ];
    const graph = this.#graphs.get(run) ?? new ImportGraph(program, last?.graph, new Set(changed));
    this.#graphs.set(run, graph);
    return graph;
  }

  /** Takes the stamps of files that have been read for the first time. */
  #note(files: Iterable<string>, workspace: Workspace): void {
    const isNew = (file: string): boolean => !this.#stamps.has(file) && !workspace.files.has(workspace.relative(file));
    const fresh = [...files].filter(isNew);
    for (const file of fresh) this.#stamps.set(file, stampOf(file, this.#startedAt));
    const folders = new Set([...new Set(fresh.map(parentOf))].flatMap(foldersUpFrom));
    const resolutionFiles = [
      ...Array.from(folders, (folder) => joinPath(folder, 'package.json')),
      ...foldersUpFrom(workspace.root).flatMap((folder) => INSTALLATION.map((path) => joinPath(folder, path))),
    ];
    for (const file of resolutionFiles.filter((each) => !this.#resolutionFiles.has(each)))
      this.#resolutionFiles.set(file, stampOf(file, this.#startedAt));
  }
}
