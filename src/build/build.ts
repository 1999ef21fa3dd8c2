import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.js';
import type { Texts } from '../base/diagnostics/render.js';
import type { Output } from '../base/sources/output.js';
import { isInPackage, isInside, relativePath } from '../base/sources/paths.js';
import { allDiagnostics } from '../fixture/pipeline/all-diagnostics.js';
import { textsOf } from '../fixture/pipeline/pipeline.js';
import type { NativeProgram } from '../typescript/programs/native.js';
import { withProgram } from '../typescript/programs/program.js';
import { applyPlan } from './disk/apply.js';
import { exclusively } from './disk/lock.js';
import {
  hasMergeConflict,
  MANIFEST,
  type Manifest,
  readManifest,
  withFilesMovedTo,
  withFilesOfGoneProjects,
} from './disk/manifest.js';
import { type Plan, planChanges } from './disk/plan.js';
import { type GenerationJob, generateProject } from './generation.js';
import { BuildCache } from './incremental/cache.js';
import { orphansAmong } from './orphans.js';
import { Processors } from './processors.js';
import type { Project } from './project.js';
import {
  type BuildCompilers,
  compilersOf,
  emitFoldersOf,
  isSameSetup,
  readSetup,
  type Setup,
  tsconfigsOf,
} from './setup.js';
import { neighboursOf } from './workspace-packages.js';

/** The compiler's codes for a file that it cannot find. */
const MISSING_FILE = new Set(
  Object.values({
    module: 2307,
    moduleUnderOtherResolution: 2792,
    sideEffectImport: 2882,
    declarationsOfModule: 7016,
    typeDefinitions: 2688,
    referencedFile: 6053,
    outputOfReferencedProject: 6305,
  }),
);

export interface BuildOptions {
  /** Options for the processors. They override those in package.json. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** Writes nothing. */
  readonly check?: boolean | undefined;
  /** Whether more builds will follow, for which work is worth keeping. */
  readonly watch?: boolean | undefined;
  /** Whose type errors to report. */
  readonly typeErrors: 'all' | 'generated';
}

export interface RunOptions {
  readonly force?: boolean | undefined;
  readonly onProgress?: (activity: string) => void;
}

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly texts: Texts;
  /** What was generated, by relative path. */
  readonly files: ReadonlyMap<string, string>;
  /** Undefined if processing failed. It has been carried out, unless it has conflicts or this was a check. */
  readonly plan: Plan | undefined;
  /** Files without their source-retention decorators, by relative path. */
  readonly stripped: ReadonlyMap<string, string>;
  /** The absolute paths of what was read: tsconfigs, code that is not installed, processors and resources. */
  readonly inputs: ReadonlySet<string>;
  /** In watch mode, the folders of the workspace's other packages that this build or an earlier one depended on. */
  readonly packages: readonly string[];
  /** Where `tsc` writes, unless inputs lie there too. */
  readonly emitFolders: readonly string[];
}

/** What one build can pass on to the next, as long as the configuration stays the same. */
interface Tools extends BuildCompilers {
  readonly setup: Setup;
  readonly processors: Processors;
  readonly cache: BuildCache | undefined;
}

/** `isUsable` says whether the output may be written. */
type Checked = Omit<BuildResult, 'plan'> & { readonly isUsable: boolean };

/** Runs a project's processors and brings the disk up to date, once or after each change. */
export class Builder {
  readonly #project: Project;
  readonly #options: BuildOptions;
  readonly #packages = new Set<string>();
  #tools: Tools | undefined;

  constructor(project: Project, options: BuildOptions) {
    this.#project = project;
    this.#options = options;
  }

  /** Misuse throws. One build must end before the next starts. */
  async build(options: RunOptions = {}): Promise<BuildResult> {
    try {
      const result = await this.#build(options);
      // A kept program does not search again for a file that it found missing, so the next build needs a new one.
      if (this.#mayLackFiles(result)) this.#tools?.cache?.dropPrograms();
      return result;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Gives up what was kept for the next build. */
  close(): void {
    this.#tools?.cache?.dropPrograms();
    this.#tools = undefined;
  }

  #mayLackFiles({ diagnostics, plan }: BuildResult): boolean {
    // If the errors in the sources were not reported, a missing file there may be the cause of any error that was.
    const areAllErrorsSeen = plan !== undefined && this.#options.typeErrors === 'all';
    return diagnostics.filter(isError).some(({ code = 0 }) => MISSING_FILE.has(code) || !areAllErrorsSeen);
  }

  async #build({ force = false, onProgress }: RunOptions): Promise<BuildResult> {
    onProgress?.('Reading the project');
    const setup = readSetup(this.#project);
    const { root } = setup;
    const project = relativePath(root, setup.tsconfig);
    const tools = this.#toolsFor(setup);
    tools.cache?.begin();
    const processors = await tools.processors.load();
    const { native: compiler, cache } = tools;
    const job = { setup, compiler, processors, cache, options: this.#options.options, onProgress };

    const manifestNow = (): Manifest => withFilesOfGoneProjects(readManifest(root, force), root, project);
    const manifest = manifestNow();
    const owned = [...(manifest.get(project)?.keys() ?? [])];
    let result = await this.#generate(tools, job, owned);
    if (!result.isUsable) return { ...result, plan: undefined };

    // An orphan is a file that another tsconfig once generated and no longer does. This build takes it for a source, so
    // it is looked for among the files that have errors.
    const suspects = new Set([...owned, ...result.diagnostics.filter(isError).flatMap(({ file }) => file ?? [])]);
    const { files } = result;
    const orphans = await orphansAmong(
      [...suspects].filter((path) => !files.has(path)),
      manifest,
      project,
      job,
    );
    if (orphans.some((path) => !owned.includes(path)))
      result = await this.#generate(tools, job, [...owned, ...orphans]);
    if (!result.isUsable) return { ...result, plan: undefined };

    const settle = (): Plan => {
      // Another build may have written since this one began.
      const current = withFilesMovedTo(manifestNow(), orphans, project);
      const plan = planChanges({ root, files: result.files, manifest: current, project, force });
      if (!this.#options.check && plan.conflicts.length === 0) applyPlan(root, plan, result.files, current, project);
      return this.#options.check && hasMergeConflict(root) ? { ...plan, stale: [...plan.stale, MANIFEST] } : plan;
    };
    onProgress?.('Writing');
    const plan = this.#options.check ? settle() : await exclusively(root, settle);
    return { ...result, diagnostics: [...result.diagnostics, ...plan.conflicts], plan };
  }

  #toolsFor(setup: Setup): Tools {
    const kept = this.#tools;
    if (kept?.cache && isSameSetup(kept.setup, setup) && !kept.processors.isOutdated() && !kept.cache.isOutdated())
      return kept;
    this.close();
    const { watch = false } = this.#options;
    const compilers = compilersOf(setup);
    this.#tools = {
      ...compilers,
      setup,
      processors: new Processors(setup.configuration.processors, setup.root, compilers.native.options, watch),
      cache: watch ? new BuildCache(compilers.native) : undefined,
    };
    return this.#tools;
  }

  async #generate(tools: Tools, job: GenerationJob, earlierOutput: readonly string[]): Promise<Checked> {
    const { output, stripped, program: fromRounds } = await generateProject(job, earlierOutput);
    const { files } = output;
    const workspace = output.workspace();
    job.onProgress?.('Checking types');
    return withProgram(fromRounds ?? tools.native.open(workspace), (program) => {
      const sources = program.handle
        .getSourceFileNames()
        .filter((file) => !isInPackage(file) && !files.has(workspace.relative(file)));
      const inputs = new Set([
        ...tsconfigsOf(job.setup),
        ...tools.processors.files(),
        ...output.readFromDisk,
        ...sources,
      ]);
      const syntaxErrors = program.syntaxErrors();
      // Type errors do not hold the output back: the application may need it before they can be mended.
      const isUsable = !output.hasErrors() && syntaxErrors.length === 0;
      const found =
        syntaxErrors.length > 0 ? syntaxErrors : this.#typeErrors(tools, program, output, isUsable && !!fromRounds);
      const diagnostics = [...tools.notes, ...allDiagnostics(output, found)];
      const emitFolders = emitFoldersOf(job.setup).filter((folder) => !sources.some((file) => isInside(folder, file)));
      const neighbours = tools.cache && neighboursOf(job.setup, inputs, diagnostics.some(isError));
      for (const file of neighbours?.files ?? []) inputs.add(file);
      for (const folder of neighbours?.folders ?? []) this.#packages.add(folder);
      const packages = [...this.#packages];
      tools.cache?.dependOn({ folders: packages, files: neighbours?.files ?? [] });
      const texts = textsOf(workspace, output);
      return { diagnostics, texts, files, stripped, inputs, packages, emitFolders, isUsable };
    });
  }

  #typeErrors(
    { native, judge, cache }: Tools,
    program: NativeProgram,
    output: Output,
    isWorthKeeping: boolean,
  ): Diagnostic[] {
    const { workspace } = program;
    const judged = judge === native ? program : (cache?.openIn(judge, workspace) ?? judge.open(workspace));
    const generated =
      this.#options.typeErrors === 'all' ? undefined : workspace.rootsAmong(output.files, native.options);
    const check = (files: readonly string[] | undefined): Diagnostic[] =>
      judged.diagnostics(files && generated ? files.filter((file) => generated.includes(file)) : (files ?? generated));
    return cache && isWorthKeeping ? cache.check(program, check) : check(undefined);
  }
}
