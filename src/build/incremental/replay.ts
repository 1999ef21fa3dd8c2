// Repeats a build with only some files processed. What was made from the others is written again from memory, in
// the same round and order, so that every round sees the program that a clean build would give it.
import type { DefinedProcessor, Filer, ProcessingEnvironment } from '../../processors/rounds/processor.js';
import { claims, describeWrite, type Journal, type Written, withMembers, wrapProcessor } from './journal.js';

export interface Replay {
  /** The output of the last build. */
  readonly texts: ReadonlyMap<string, string>;
  /** The files that the edit can affect, by relative path. */
  readonly affected: ReadonlySet<string>;
  /** Called when a processor does not do what it did last time. The run is then of no use. */
  diverge(): void;
}

/** Whether each file of a processor depends only on the elements that it names as the file's origins. */
export function isIsolating(processor: DefinedProcessor, journal: Journal): boolean {
  return processor.isolating === true && !journal.hasLookedUp;
}

/** Whether a processor can do without the files that are not affected. */
export function canReplay(processor: DefinedProcessor, journal: Journal, affected: ReadonlySet<string>): boolean {
  const isAffected = (paths: Iterable<string>): boolean => [...paths].some((path) => affected.has(path));
  if (isAffected(journal.resources)) return false;
  if (isIsolating(processor, journal)) return true;
  return !journal.hasLookedUp && !journal.hasReadRootElements && !isAffected(journal.handed);
}

function writeAgain(filer: Filer, { by, path }: Written, { texts }: Replay): void {
  filer[by](path, texts.get(path) ?? '');
}

/**
 * Stands in for a processor that got no element of the affected files last time, and writes its earlier output again.
 * If there is now an element for it, the replay has diverged.
 */
function skipped(processor: DefinedProcessor, journal: Journal, replay: Replay): DefinedProcessor {
  const calls = [...journal.calls];
  const names = new Set(journal.calls.flatMap(({ asked }) => [...asked]));
  const repeat = (environment: ProcessingEnvironment): { claimed: boolean } => {
    const earlierCall = calls.shift();
    if (!earlierCall) replay.diverge();
    for (const written of earlierCall?.written ?? []) writeAgain(environment.filer, written, replay);
    return { claimed: earlierCall?.claimed ?? false };
  };
  return {
    ...processor,
    init: repeat,
    stages: processor.stages.map((stage) => ({
      ...stage,
      process(round) {
        const annotations = stage.annotations === '*' ? [...names] : stage.annotations;
        if (annotations.some((each) => round.elementsAnnotatedWith(each).length > 0)) replay.diverge();
        return repeat(round);
      },
    })),
  };
}

/** Runs an isolating processor, and fills in what it made from the files that it is not handed this time. */
function runInPart(processor: DefinedProcessor, journal: Journal, replay: Replay): DefinedProcessor {
  const calls = [...journal.calls];
  // What the current call wrote last time, in order, and has yet to write this time.
  let due: Written[] = [];
  const isKept = ({ origins }: Written): boolean =>
    origins.length > 0 && !origins.some((origin) => replay.affected.has(origin));
  /**
   * Writes the unaffected files that came next last time. Returns the first affected one, which the processor must
   * write.
   */
  const catchUp = (filer: Filer): Written | undefined => {
    while (due[0] && isKept(due[0])) writeAgain(filer, due.shift() as Written, replay);
    return due.shift();
  };
  const writer =
    (filer: Filer, by: Written['by']): Filer['createSource'] =>
    (name, content, originating) => {
      const expected = catchUp(filer);
      filer[by](name, content as string, originating);
      if (JSON.stringify(expected) !== JSON.stringify(describeWrite(by, name, originating))) replay.diverge();
    };
  return wrapProcessor(processor, async (environment, call) => {
    const earlierCall = calls.shift();
    due = [...(earlierCall?.written ?? [])];
    const { filer } = environment;
    const createSource = writer(filer, 'createSource');
    const createResource = writer(filer, 'createResource');
    const result = await call(withMembers(environment, { filer: { ...filer, createSource, createResource } }));
    if (catchUp(filer) || earlierCall?.claimed !== claims(environment, result)) replay.diverge();
    return result;
  });
}

/** The processor for a partial run, from what `journal` says that it did in the last build. */
export function replaying(processor: DefinedProcessor, journal: Journal, replay: Replay): DefinedProcessor {
  return (isIsolating(processor, journal) ? runInPart : skipped)(processor, journal, replay);
}
