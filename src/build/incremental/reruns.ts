import type { Workspace } from '../../base/sources/workspace.js';
import type { Generation } from '../../fixture/generators/generate.js';
import type { Annotation } from '../../processors/elements/annotation.js';
import type { DefinedProcessor } from '../../processors/rounds/processor.js';
import type { RoundHooks } from '../../processors/rounds/rounds.js';
import type { NativeProgram } from '../../typescript/programs/native.js';
import { emptyJournal, type Journal, recording } from './journal.js';
import { canReplay, replaying } from './replay.js';

/** The means to run processors once over a project. */
export interface Runner {
  readonly processors: readonly DefinedProcessor[];
  readonly input: Workspace;
  generate(processors: readonly DefinedProcessor[], hooks: RoundHooks): Promise<Generation>;
}

/** Opens the program of a round, counted from 0. */
export type Open = (index: number, workspace: Workspace) => NativeProgram;

/** A run of the processors, with what it takes to repeat it. */
export interface Run {
  readonly generation: Generation;
  /** One for each processor. */
  readonly journals: readonly Journal[];
  /** The files of each round's program. Their order decides that of a union's members. */
  readonly fileLists: readonly (readonly string[])[];
}

async function observe(
  runner: Runner,
  processors: readonly DefinedProcessor[],
  open: Open,
  hooks: RoundHooks,
): Promise<Omit<Run, 'journals'>> {
  const fileLists: (readonly string[])[] = [];
  const openProgram = (workspace: Workspace): NativeProgram => {
    const program = open(fileLists.length, workspace);
    fileLists.push(program.handle.getSourceFileNames());
    return program;
  };
  return { generation: await runner.generate(processors, { ...hooks, openProgram }), fileLists };
}

export async function runAll(runner: Runner, open: Open): Promise<Run> {
  const journals = runner.processors.map(emptyJournal);
  const processors = runner.processors.map((each, index) => recording(each, journals[index] as Journal));
  return { ...(await observe(runner, processors, open, {})), journals };
}

/** For each file, the output that was made from it. Paths are absolute. */
export function outputsByOrigin({ journals }: Run, input: Workspace): (file: string) => readonly string[] {
  const outputs = new Map<string, string[]>();
  for (const { path, origins } of journals.flatMap(({ calls }) => calls.flatMap(({ written }) => written))) {
    for (const origin of origins) {
      const file = input.absolute(origin);
      outputs.set(file, [...(outputs.get(file) ?? []), input.absolute(path)]);
    }
  }
  return (file) => outputs.get(file) ?? [];
}

function namesOf(annotations: readonly Annotation[] = []): string {
  return [...new Set(annotations.map(({ annotationName }) => annotationName))].sort().join();
}

/** What a partial run must share with the one before, if it is to equal a full run. */
function shapeOf({ generation, fileLists }: Omit<Run, 'journals'>): string {
  const { output, annotations } = generation;
  return JSON.stringify([fileLists, [...output.files.keys()], output.diagnostics, namesOf(annotations)]);
}

/** The journal of a full run, from that of the last and that of a partial run with the same calls. */
function merged(last: Journal, partial: Journal): Journal {
  return {
    calls: last.calls,
    handed: new Set([...last.handed, ...partial.handed]),
    resources: new Set([...last.resources, ...partial.resources]),
    hasReadRootElements: last.hasReadRootElements || partial.hasReadRootElements,
    hasLookedUp: partial.hasLookedUp,
  };
}

/** Processes only the files that an edit can affect. Undefined if the result might not be that of a full run. */
export async function runAffected(
  runner: Runner,
  open: Open,
  last: Run,
  only: ReadonlySet<string>,
): Promise<Run | undefined> {
  const { output: before, stripped: strippedBefore, annotations } = last.generation;
  const affected = new Set(Array.from(only, (file) => runner.input.relative(file)));
  const parts = runner.processors.map((processor, index) => ({
    processor,
    earlier: last.journals[index] as Journal,
    journal: emptyJournal(),
  }));
  // A message does not record which file it depends on, so after any warning or note all files are processed again.
  if (before.diagnostics.length > 0) return undefined;
  if (!parts.every(({ processor, earlier }) => canReplay(processor, earlier, affected))) return undefined;

  let hasDiverged = false;
  const diverge = (): void => {
    hasDiverged = true;
  };
  const processors = parts.map(({ processor, earlier, journal }) =>
    replaying(recording(processor, journal), earlier, { texts: before.files, affected, diverge }),
  );
  const run = await observe(runner, processors, open, { only, annotations });
  const { output, stripped } = run.generation;
  const hasUnexpectedText = [...output.files].some(
    ([path, text]) => !affected.has(path) && text !== before.files.get(path),
  );
  const hasLookedUp = parts.some(({ journal }) => journal.hasLookedUp);
  if (hasDiverged || hasUnexpectedText || hasLookedUp || shapeOf(run) !== shapeOf(last)) return undefined;

  for (const [path, author] of before.authors) if (!affected.has(path)) output.authors.set(path, author);
  for (const file of before.readFromDisk) output.readFromDisk.add(file);
  const keptStripped = [...strippedBefore].filter(([path]) => !affected.has(path));
  return {
    generation: { ...run.generation, annotations, stripped: new Map([...keptStripped, ...stripped]) },
    journals: parts.map(({ earlier, journal }) => merged(earlier, journal)),
    fileLists: run.fileLists,
  };
}
