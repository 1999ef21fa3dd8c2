import { textsOf } from '../compilation/pipeline.js';
import { verdictOn } from '../compilation/verdict.js';
import { NativeCompiler } from '../compiler/native.js';
import { withProgram } from '../compiler/program.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { misuse } from '../diagnostics/misuse.js';
import type { Texts } from '../diagnostics/render.js';
import { count } from '../diagnostics/wording.js';
import { withDeadline } from '../engine/deadline.js';
import { engine } from '../engine/load.js';
import { type Generation, generate } from '../generators/generate.js';
import { relativePath } from '../sources/paths.js';
import { Workspace } from '../sources/workspace.js';
import { applyPlan } from './apply.js';
import { readManifest, takingOver } from './manifest.js';
import { type Plan, planChanges } from './plan.js';
import { loadProcessors } from './processors.js';
import { type Project, readConfiguration } from './project.js';

const DEFAULT_TIMEOUT = 600_000;

export interface BuildOptions {
  /** Over those in package.json. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** Writes nothing. */
  readonly check?: boolean | undefined;
  readonly force?: boolean | undefined;
  /** Whose type errors to report. */
  readonly typeErrors: 'all' | 'generated';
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
  /** The absolute paths of the sources, the processors' files, and the resources that were read. */
  readonly inputs: ReadonlySet<string>;
}

/**
 * Output that the manifest does not list, as in a clone without it, looks like a source until a processor writes
 * there. Then it is set aside and processing starts again; the plan decides whether it may be taken over.
 */
async function generateOverUnlisted(
  run: (hidden: readonly string[]) => Promise<Generation>,
  owned: readonly string[],
): Promise<Generation> {
  const unlisted: string[] = [];
  for (;;) {
    const generation = await run([...owned, ...unlisted]);
    const { blocked, files } = generation.output;
    const isSound = generation.output.hasErrors() || unlisted.every((path) => files.has(path));
    if (blocked.length === 0 && isSound) return generation;
    generation.program?.close();
    // A file that is no longer generated once it is set aside was a real source.
    if (blocked.length === 0) return run(owned);
    unlisted.push(...blocked);
  }
}

/** Runs a project's processors once, and brings the disk up to date. Misuse throws. */
export async function build({ root, tsconfig }: Project, given: BuildOptions): Promise<BuildResult> {
  const { check = false, force = false, onProgress } = given;
  const session = engine().session();
  const { processors: entries, options, timeout = DEFAULT_TIMEOUT } = readConfiguration(`${root}/package.json`);
  if (entries === undefined) {
    throw misuse(
      `${root}/package.json names no processors. Add, for example: "generated": { "processors": ["./tools/processor.ts"] }`,
    );
  }
  const project = relativePath(root, tsconfig);
  const manifest = takingOver(readManifest(root, force), root, project);
  const owned = manifest.get(project) ?? new Map<string, string[]>();

  onProgress?.('Reading the project');
  const { fileNames, projectReferences } = session.api.parseConfigFile(tsconfig);
  const compiler = new NativeCompiler(session, { root, tsconfig, compilerOptions: {}, alias: {} }, root, {
    references: projectReferences,
  });
  if (fileNames.length === 0) {
    throw misuse(
      `${project} includes no files.${projectReferences?.length ? ' Name one of the projects that it references instead.' : ''}`,
    );
  }
  const inputs = new Set<string>();
  const generators = await loadProcessors(entries, root, compiler.options, inputs);

  const run = (earlierOutput: readonly string[]): Promise<Generation> => {
    const hidden = new Set(earlierOutput.map((path) => `${root}/${path}`));
    const input = new Workspace({
      root,
      dir: root,
      files: new Map(),
      diskSources: fileNames.filter((file) => !hidden.has(file)),
      hidden,
    });
    const onRound = (number: number): void =>
      onProgress?.(`Round ${number} over ${count(input.diskSources.length, 'source file')}`);
    return withDeadline(timeout, (deadline) =>
      generate({ generators, input, options: { ...options, ...given.options }, compiler, deadline, onRound }),
    );
  };
  const { output, stripped, program: left } = await generateOverUnlisted(run, [...owned.keys()]);
  const { files } = output;
  const workspace = output.workspace();
  for (const file of output.readFromDisk) inputs.add(file);

  onProgress?.('Checking types');
  const [hasSyntaxErrors, diagnostics] = withProgram(left ?? compiler.open(workspace), (program) => {
    for (const file of program.sources()) if (!files.has(workspace.relative(file))) inputs.add(file);
    const only = given.typeErrors === 'all' ? undefined : workspace.rootsAmong(files, compiler.options);
    return [program.syntaxErrors().length > 0, verdictOn(output, program.diagnostics(only))] as const;
  });
  const result = { diagnostics, texts: textsOf(workspace, output), files, stripped, inputs };
  // Type errors do not hold the output back: the application may need it before they can be mended.
  if (output.hasErrors() || hasSyntaxErrors) return { ...result, plan: undefined };

  const isShared = (path: string): boolean =>
    [...manifest].some(([name, paths]) => name !== project && paths.has(path));
  const plan = planChanges({ root, files, owned, isShared, force });
  if (!check && plan.conflicts.length === 0) {
    onProgress?.('Writing');
    applyPlan(root, plan, files, manifest, project);
  }
  return { ...result, diagnostics: [...diagnostics, ...plan.conflicts], plan };
}
