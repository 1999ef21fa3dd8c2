// What the processors did in a build, so that the next can repeat it without running them.

import { normalizePath } from '../../base/sources/paths.js';
import type { Annotation } from '../../processors/elements/annotation.js';
import type { Element } from '../../processors/elements/model.js';
import type {
  DefinedProcessor,
  Filer,
  ProcessingEnvironment,
  Round,
  RoundResult,
} from '../../processors/rounds/processor.js';

export interface Written {
  readonly path: string;
  readonly by: 'createSource' | 'createResource';
  /** The files of its originating elements. */
  readonly origins: readonly string[];
}

/** One call of a processor's `init` or `process`. */
export interface RecordedCall {
  readonly written: Written[];
  /** The annotations whose elements it asked for. */
  readonly asked: Set<Annotation>;
  claimed: boolean;
}

/** One processor's part in a build. Paths are relative to the project's root. */
export interface Journal {
  readonly calls: RecordedCall[];
  /** The files of the elements that it was handed. */
  readonly handed: Set<string>;
  readonly resources: Set<string>;
  hasReadRootElements: boolean;
  /** Whether it called `findElement` or `findType`. Its output may then depend on any file. */
  hasLookedUp: boolean;
}

export function emptyJournal(): Journal {
  return { calls: [], handed: new Set(), resources: new Set(), hasReadRootElements: false, hasLookedUp: false };
}

export function describeWrite(by: Written['by'], name: string, originating: readonly Element[] = []): Written {
  const path = normalizePath(name, (reason) => new Error(reason));
  return { path, by, origins: [...new Set(originating.map(({ file }) => file))] };
}

/** A round or environment with some members replaced. Getters stay lazy. */
export function withMembers<T extends ProcessingEnvironment>(original: T, members: Partial<Round>): T {
  const describe = Object.getOwnPropertyDescriptors;
  return Object.freeze(Object.defineProperties({}, { ...describe(original), ...describe(members) })) as T;
}

/** Stands between the rounds and one call of a processor. */
export type Wrapper = <T extends ProcessingEnvironment>(environment: T, call: (environment: T) => unknown) => unknown;

export function wrapProcessor(processor: DefinedProcessor, wrapper: Wrapper): DefinedProcessor {
  return {
    ...processor,
    init: (environment) => wrapper(environment, (given) => processor.init?.(given)),
    stages: processor.stages.map((stage) => ({
      ...stage,
      process: (round, state) => wrapper(round, (given) => stage.process(given, state)),
    })),
  };
}

export function isRound(environment: ProcessingEnvironment): environment is Round {
  return 'number' in environment;
}

export function claims(environment: ProcessingEnvironment, result: unknown): boolean {
  return isRound(environment) && (result as RoundResult | undefined)?.claimed === true;
}

/** The same processor, which also notes what it does. */
export function recording(processor: DefinedProcessor, journal: Journal): DefinedProcessor {
  // A processor may keep the filer of an earlier call.
  const current = (): RecordedCall => journal.calls.at(-1) as RecordedCall;
  const writer =
    (filer: Filer, by: Written['by']): Filer['createSource'] =>
    (name, content, originating) => {
      filer[by](name, content as string, originating);
      current().written.push(describeWrite(by, name, originating));
    };
  const lookup = <Find extends (...given: never[]) => unknown>(find: Find): Find =>
    ((...given) => {
      journal.hasLookedUp = true;
      return find(...given);
    }) as Find;

  const ofEnvironment = ({ filer, findElement, findType }: ProcessingEnvironment): Partial<Round> => ({
    findElement: lookup(findElement),
    findType: lookup(findType),
    filer: Object.freeze({
      createSource: writer(filer, 'createSource'),
      createResource: writer(filer, 'createResource'),
      readResource(name: string) {
        const text = filer.readResource(name);
        journal.resources.add(normalizePath(name, (reason) => new Error(reason)));
        return text;
      },
    }),
  });
  const ofRound = (round: Round): Partial<Round> => ({
    get rootElements(): readonly Element[] {
      journal.hasReadRootElements = true;
      return round.rootElements;
    },
    elementsAnnotatedWith(annotation) {
      const elements = round.elementsAnnotatedWith(annotation);
      current().asked.add(annotation as Annotation);
      for (const { file } of elements) journal.handed.add(file);
      return elements;
    },
  });

  return wrapProcessor(processor, async (environment, call) => {
    journal.calls.push({ written: [], asked: new Set(), claimed: false });
    const noting = withMembers(environment, ofEnvironment(environment));
    const result = await call(isRound(environment) ? withMembers(noting, ofRound(environment)) : noting);
    current().claimed = claims(environment, result);
    return result;
  });
}
