import type { SideName } from '../changes/changes.js';
import { labelled, type Seen, type SeenDifference } from '../observe.js';
import type { CallTrace } from '../probes/evidence.js';
import type { Sample } from '../samples/sample.js';
import type { Drawing } from '../samples/sampler.js';
import type { Trial } from './explore.js';

/** What one side did with one sample. */
export interface Outcome {
  readonly seen: Seen;
  readonly complaints: Trial['complaints'];
  readonly calls: readonly CallTrace[];
}

/** All that the two sides are compared by, what they hand to packages included. */
export function seenInFull({ seen, calls }: Outcome): Seen {
  return labelled('[]', [seen, ...calls.flatMap(({ handovers }) => handovers.map(({ given }) => given))].entries());
}

/** Gives a sample to one side. */
export type Runner = (sample: Sample) => Promise<Outcome>;

/** A validator or a function that is searched for a difference. */
export interface Subject {
  readonly name: string;
  /** The samples to start from. */
  readonly starts: readonly Sample[];
  /** More of them, for when changed code has still not run. */
  readonly furtherStarts?: readonly Sample[];
  /** What must be seen to work, and for each the reason to give if it is not. */
  readonly wanted: ReadonlyMap<string, () => string>;
  /** A `guard` is a function that takes any value. `once` gets only its starts, as they are. */
  readonly kind: 'validator' | 'guard' | 'function' | 'once';
  /** Makes a further sample, of a kind that varying the starts would not lead to. */
  readonly shuffle?: ((drawing: Drawing) => Sample) | undefined;
  /** A function always gets modules that have not run. A validator does only with `isFresh`. */
  runner(side: SideName, options?: { readonly isFresh: boolean }): Promise<Runner>;
  /** If so, it has run on made-up results, and a difference may be one that no user could meet. */
  callsHooks?(): boolean;
  /** The name to blame, and the words to follow it. */
  describe(sample: Sample, difference: SeenDifference): readonly [name: string, problem: string];
}
