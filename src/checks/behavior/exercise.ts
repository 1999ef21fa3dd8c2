// One validator or function, run on both sides until they differ.
import { type Experience, explore, type Search, shrink, type Trial } from './explore.js';
import { type Finding, unexercised } from './findings.js';
import { firstDifference, printSeen, type Seen, type SeenDifference } from './observe.js';
import type { Pools } from './samples/pools.js';
import type { Sample } from './samples/sample.js';
import type { Sampler } from './samples/sampler.js';
import { seededChance } from './world.js';

export interface Outcome {
  readonly seen: Seen;
  readonly complaints: Trial['complaints'];
  /** The names of the functions or validators that have now been seen to work. */
  readonly exercised: readonly string[];
}

/** Gives a sample to one side. */
export type Runner = (sample: Sample) => Promise<Outcome>;

export interface Subject {
  readonly name: string;
  /** The samples to start from. */
  readonly starts: readonly Sample[];
  /** What must be seen to work, and for each the reason to give if it is not. */
  readonly wanted: ReadonlyMap<string, () => string>;
  /** A `guard` is a function that takes any value. `once` gets only its starts, as they are. */
  readonly kind: keyof typeof EFFORT;
  /** Makes a further sample, of a kind that varying the starts would not lead to. */
  readonly shuffle?: ((pools: Pools, chance: () => number) => Sample) | undefined;
  /** On modules that have not run. */
  runner(side: 'actual' | 'reference'): Promise<Runner>;
  /** The name to blame, and the words to follow it. */
  describe(sample: Sample, difference: SeenDifference): readonly [name: string, problem: string];
}

export interface Effort {
  readonly sampler: Sampler;
  readonly pools: Pools;
  readonly experience: Experience;
  readonly runs: number;
  readonly seed: number;
  /** Set if both sides are the same code, which then need only be seen to work. */
  readonly isSameCode: boolean;
}

/** For each of `runs`, this many variations are tried at most. A validator is much quicker than a request. */
const EFFORT = {
  validator: { variations: 150, breadth: 200 },
  guard: { variations: 40, breadth: 12 },
  function: { variations: 4, breadth: 3 },
  once: { variations: 0, breadth: 0 },
};

async function inTurn(subject: Subject, side: 'actual' | 'reference', samples: readonly Sample[]): Promise<Outcome> {
  const run = await subject.runner(side);
  let outcome: Outcome | undefined;
  for (const sample of samples) outcome = await run(sample);
  return outcome as Outcome;
}

/** Makes sure of a difference on fresh modules, and words it. `history` ends in the sample that showed it. */
async function confirm(subject: Subject, history: readonly Sample[], search: Search): Promise<Finding> {
  const compare = async (
    samples: readonly Sample[],
    side: 'actual' | 'reference' = 'actual',
  ): Promise<Outcome & { difference: SeenDifference | undefined }> => {
    const reference = await inTurn(subject, 'reference', samples);
    return { ...reference, difference: firstDifference(reference.seen, (await inTurn(subject, side, samples)).seen) };
  };
  const attempt = async (sample: Sample): Promise<Trial> => {
    const { difference, complaints } = await compare([sample]);
    return { differs: difference !== undefined, complaints };
  };
  const last = history.at(-1) as Sample;
  const needsHistory = !(await attempt(last)).differs;
  const isErratic = (await compare(needsHistory ? history : [last], 'reference')).difference !== undefined;
  const samples = needsHistory || isErratic ? history : [await shrink(last, { ...search, attempt })];
  const { difference } = isErratic ? { difference: undefined } : await compare(samples);
  if (!difference)
    return unexercised(subject.name, 'it does not do the same twice, even at the same time and by the same chance');
  const [name, problem] = subject.describe(samples.at(-1) as Sample, difference);
  return {
    name,
    problem: needsHistory ? `${problem} (only after ${history.length - 1} other calls)` : problem,
    reference: printSeen(difference.reference),
    actual: printSeen(difference.actual),
  };
}

export async function exercise(
  subject: Subject,
  { sampler, pools, experience, runs, seed, isSameCode }: Effort,
): Promise<Finding[]> {
  const reference = await subject.runner('reference');
  const actual = await subject.runner('actual');
  const history = [] as Sample[];
  const unseen = new Map(subject.wanted);
  const attempt = async (sample: Sample): Promise<Trial> => {
    history.push(sample);
    const { seen, complaints, exercised } = await reference(sample);
    for (const name of exercised) unseen.delete(name);
    return { differs: firstDifference(seen, (await actual(sample)).seen) !== undefined, complaints };
  };
  const { variations, breadth } = EFFORT[subject.kind];
  const isDone = (): boolean => isSameCode && unseen.size === 0;
  const search: Search = {
    sampler,
    pools,
    experience,
    attempt,
    isDone,
    isWide: subject.kind === 'validator',
    breadth,
    budget: Math.max(runs * variations, 1),
  };

  for (const start of subject.starts)
    if (await explore(start, search)) return [await confirm(subject, history, search)];
  const chance = seededChance(seed);
  const { starts, shuffle } = subject;
  for (let run = 0; run < runs && variations > 0 && starts.length > 0 && !isDone(); run++) {
    const random = sampler.random({ type: undefined }, starts[run % starts.length] as Sample, pools, chance);
    for (const sample of [random, ...(shuffle ? [shuffle(pools, chance), shuffle(pools, chance)] : [])])
      if ((await attempt(sample)).differs) return [await confirm(subject, history, search)];
  }
  return Array.from(unseen, ([name, reason]) => unexercised(name, reason()));
}
