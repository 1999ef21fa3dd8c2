import { count } from '../base/diagnostics/wording.js';
import { Workspace } from '../base/sources/workspace.js';
import { type Generation, generate } from '../fixture/generators/generate.js';
import type { DefinedProcessor } from '../processors/rounds/processor.js';
import type { RoundHooks } from '../processors/rounds/rounds.js';
import { withDeadline } from '../typescript/process/deadline.js';
import type { NativeCompiler } from '../typescript/programs/native.js';
import type { BuildCache } from './incremental/cache.js';
import type { Setup } from './setup.js';

const DEFAULT_TIMEOUT_MILLISECONDS = 600_000;

export interface GenerationJob {
  readonly setup: Setup;
  readonly compiler: NativeCompiler;
  readonly processors: readonly DefinedProcessor[];
  /** Options for the processors. They override those in package.json. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  readonly cache?: BuildCache | undefined;
  readonly onProgress?: ((activity: string) => void) | undefined;
}

function generateWithout(earlierOutput: readonly string[], job: GenerationJob): Promise<Generation> {
  const { setup, compiler, processors, cache, onProgress } = job;
  const { root, configuration } = setup;
  const hidden = new Set(earlierOutput.map((path) => `${root}/${path}`));
  const diskSources = setup.parsed.fileNames.filter((file) => !hidden.has(file));
  const input = new Workspace({ root, dir: root, files: new Map(), diskSources, hidden });
  const options = { ...configuration.options, ...job.options };
  const importStyle = configuration.importEnding;
  const onRound = (number: number): void =>
    onProgress?.(`Round ${number} over ${count(diskSources.length, 'source file')}`);
  const run = (generators: readonly DefinedProcessor[], hooks?: RoundHooks): Promise<Generation> =>
    withDeadline(configuration.timeout ?? DEFAULT_TIMEOUT_MILLISECONDS, (deadline) =>
      generate({ generators, input, options, compiler, deadline, onRound, hooks, importStyle }),
    );
  return cache ? cache.generate({ processors, input, generate: run }) : run(processors);
}

/**
 * Runs the processors over a project without its earlier output. Output that the manifest does not list, as in a
 * clone without it, looks like a source until a processor writes there. Then it is set aside and processing starts
 * again; the plan decides whether it may be taken over.
 */
export async function generateProject(job: GenerationJob, owned: readonly string[]): Promise<Generation> {
  const unlisted: string[] = [];
  for (;;) {
    const generation = await generateWithout([...owned, ...unlisted], job);
    const { blocked, files } = generation.output;
    const isSound = generation.output.hasErrors() || unlisted.every((path) => files.has(path));
    if (blocked.length === 0 && isSound) return generation;
    generation.program?.close();
    // A file that is no longer generated once it is set aside was a real source.
    if (blocked.length === 0) return generateWithout(owned, job);
    unlisted.push(...blocked);
  }
}
