import { allDiagnostics } from '../compilation/all-diagnostics.js';
import { textsOf } from '../compilation/pipeline.js';
import type { NativeProgram } from '../compiler/native.js';
import { withProgram } from '../compiler/program.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import type { Texts } from '../diagnostics/render.js';
import type { Output } from '../sources/output.js';
import { isInPackage, isInside, relativePath } from '../sources/paths.js';
import { applyPlan } from './apply.js';
import { generateProject, type Work } from './generation.js';
import { Memory } from './incremental/memory.js';
import { exclusively } from './lock.js';
import { handingOver, type Manifest, readManifest, takingOver } from './manifest.js';
import { orphansAmong } from './orphans.js';
import { type Plan, planChanges } from './plan.js';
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

/** "Cannot find module" and the like. */
const MISSING_MODULE = new Set([2307, 2688, 2792, 2882, 6053, 6305, 7016]);

export interface BuildOptions {
  /** Over those in package.json. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** Writes nothing. */
  readonly check?: boolean | undefined;
  /** Whether more builds will follow, for which work is worth keeping. */
  readonly watch?: boolean | undefined;
  /** Whose type errors to report. */
  readonly typeErrors: 'all' | 'generated';
}

export interface Occasion {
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
  /** Where `tsc` writes, unless inputs lie there too. */
  readonly emitFolders: readonly string[];
}

/** What holds for as long as the configuration does. */
interface Tools extends BuildCompilers {
  readonly setup: Setup;
  readonly processors: Processors;
  readonly memory: Memory | undefined;
}

type Checked = Omit<BuildResult, 'plan'> & { readonly isUsable: boolean };

/** Runs a project's processors and brings the disk up to date, once or after each change. */
export class Builder {
  readonly #project: Project;
  readonly #options: BuildOptions;
  #tools: Tools | undefined;

  constructor(project: Project, options: BuildOptions) {
    this.#project = project;
    this.#options = options;
  }

  /** Misuse throws. One build must end before the next starts. */
  async build(occasion: Occasion = {}): Promise<BuildResult> {
    try {
      const result = await this.#build(occasion);
      // What is missing may come from anywhere, and the compiler would not look for it again.
      const mayLackModules = result.diagnostics.some(({ code, severity }) =>
        code === undefined ? severity === 'error' && !result.plan : MISSING_MODULE.has(code),
      );
      if (mayLackModules) this.#tools?.memory?.dropPrograms();
      return result;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Gives up what was kept for the next build. */
  close(): void {
    this.#tools?.memory?.dropPrograms();
    this.#tools = undefined;
  }

  async #build({ force = false, onProgress }: Occasion): Promise<BuildResult> {
    onProgress?.('Reading the project');
    const setup = readSetup(this.#project);
    const { root } = setup;
    const project = relativePath(root, setup.tsconfig);
    const tools = this.#toolsFor(setup);
    tools.memory?.begin();
    const processors = await tools.processors.load();
    const { native: compiler, memory } = tools;
    const work = { setup, compiler, processors, memory, options: this.#options.options, onProgress };

    const manifestNow = (): Manifest => takingOver(readManifest(root, force), root, project);
    const manifest = manifestNow();
    const owned = [...(manifest.get(project)?.keys() ?? [])];
    let result = await this.#generate(tools, work, owned);
    if (!result.isUsable) return { ...result, plan: undefined };

    // Another tsconfig's orphan is a source to this one, and shows by its errors.
    const suspects = new Set([...owned, ...result.diagnostics.filter(isError).flatMap(({ file }) => file ?? [])]);
    const { files } = result;
    const orphans = await orphansAmong(
      [...suspects].filter((path) => !files.has(path)),
      manifest,
      project,
      work,
    );
    if (orphans.some((path) => !owned.includes(path)))
      result = await this.#generate(tools, work, [...owned, ...orphans]);
    if (!result.isUsable) return { ...result, plan: undefined };

    const settle = (): Plan => {
      // Another build may have written since this one began.
      const current = handingOver(manifestNow(), orphans, project);
      const plan = planChanges({ root, files: result.files, manifest: current, project, force });
      if (!this.#options.check && plan.conflicts.length === 0) applyPlan(root, plan, result.files, current, project);
      return plan;
    };
    onProgress?.('Writing');
    const plan = this.#options.check ? settle() : await exclusively(root, settle);
    return { ...result, diagnostics: [...result.diagnostics, ...plan.conflicts], plan };
  }

  #toolsFor(setup: Setup): Tools {
    const kept = this.#tools;
    if (kept?.memory && isSameSetup(kept.setup, setup) && !kept.processors.isOutdated() && !kept.memory.isOutdated())
      return kept;
    this.close();
    const { watch = false } = this.#options;
    const compilers = compilersOf(setup);
    this.#tools = {
      ...compilers,
      setup,
      processors: new Processors(setup.configuration.processors, setup.root, compilers.native.options, watch),
      memory: watch ? new Memory(compilers.native) : undefined,
    };
    return this.#tools;
  }

  async #generate(tools: Tools, work: Work, earlierOutput: readonly string[]): Promise<Checked> {
    const { output, stripped, program: left } = await generateProject(work, earlierOutput);
    const { files } = output;
    const workspace = output.workspace();
    work.onProgress?.('Checking types');
    return withProgram(left ?? tools.native.open(workspace), (program) => {
      const sources = program.handle
        .getSourceFileNames()
        .filter((file) => !isInPackage(file) && !files.has(workspace.relative(file)));
      const inputs = new Set([
        ...tsconfigsOf(work.setup),
        ...tools.processors.files(),
        ...output.readFromDisk,
        ...sources,
      ]);
      const syntaxErrors = program.syntaxErrors();
      // Type errors do not hold the output back: the application may need it before they can be mended.
      const isUsable = !output.hasErrors() && syntaxErrors.length === 0;
      const found =
        syntaxErrors.length > 0 ? syntaxErrors : this.#typeErrors(tools, program, output, isUsable && !!left);
      const diagnostics = [...tools.notes, ...allDiagnostics(output, found)];
      const emitFolders = emitFoldersOf(work.setup).filter((folder) => !sources.some((file) => isInside(folder, file)));
      return { diagnostics, texts: textsOf(workspace, output), files, stripped, inputs, emitFolders, isUsable };
    });
  }

  #typeErrors(
    { native, judge, memory }: Tools,
    program: NativeProgram,
    output: Output,
    isSuccess: boolean,
  ): Diagnostic[] {
    const { workspace } = program;
    const judged = judge === native ? program : (memory?.openIn(judge, workspace) ?? judge.open(workspace));
    const generated =
      this.#options.typeErrors === 'all' ? undefined : workspace.rootsAmong(output.files, native.options);
    const check = (files: readonly string[] | undefined): Diagnostic[] =>
      judged.diagnostics(files && generated ? files.filter((file) => generated.includes(file)) : (files ?? generated));
    return memory && isSuccess ? memory.check(program, check) : check(undefined);
  }
}
