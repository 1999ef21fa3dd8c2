// One validator or function, run on both sides until they differ.
import { SIDES } from '../changes/changes.js';
import { type Finding, unexercised } from '../findings.js';
import { firstDifference } from '../observe.js';
import type { Demand } from '../probes/demands.js';
import type { Evidence } from '../probes/evidence.js';
import { MOST_ITERATIONS } from '../probes/probes.js';
import { LARGEST_ARGUMENT, type Pools } from '../samples/pools.js';
import { hasPart, type Sample } from '../samples/sample.js';
import type { Sampler } from '../samples/sampler.js';
import { seededChance } from '../world.js';
import { confirm } from './confirm.js';
import { type Experience, explore, type Search, type Trial } from './explore.js';
import { Focus, reaches } from './focus.js';
import type { Outcome, Runner, Subject } from './subject.js';
import { tamperWith } from './tamper.js';

export interface Effort {
  readonly sampler: Sampler;
  readonly pools: Pools;
  readonly experience: Experience;
  readonly evidence: Evidence;
  readonly runs: number;
  readonly seed: number;
  /** The demands that changed code which the subject can reach be run, whether or not they have been met. */
  readonly changedCode: readonly Demand[];
  /** What has yet to be seen of the changed code that the subject can reach. */
  openDemands(): Demand[];
  /** Asked before a longer search. One change that never runs must not cost that for every export. */
  mayTryHarder(): boolean;
  /** Set if the same changes have been searched in full in other exports, so that here they need only be seen to run. */
  readonly isRepeat: boolean;
  readonly isStrict: boolean;
  isOutOfTime(): boolean;
}

/** For each of `runs`, this many variations are tried at most. A validator is much quicker than a request. */
const EFFORT = {
  validator: { variations: 150, breadth: 200 },
  guard: { variations: 40, breadth: 12 },
  function: { variations: 12, breadth: 3 },
  once: { variations: 0, breadth: 0 },
};
/** For as long as changed code has not run, the search goes on with this much more. */
const HARDER = { times: 6, breadth: 20 };
/** The samples that a repeated change gets at least, and those after which a function that only crashes is given up. */
const FEW_SAMPLES = 40;
/** A class may have hundreds of methods. A sample with more calls than this counts as several. */
const CALLS_IN_A_SAMPLE = 8;
/** The starts that get the whole budget. Those after them share it once more. */
const FULL_STARTS = 6;
const MOST_WITNESSES = 150;
/** For a sample with a very large number, by which the code may well be looping. */
const FEW_ITERATIONS = 20_000;

function isLarge(part: Sample): boolean {
  const value = part.kind === 'value' ? part.value : undefined;
  return (typeof value === 'number' || typeof value === 'bigint') && Math.abs(Number(value)) > LARGEST_ARGUMENT;
}

class Exercise {
  readonly history: Sample[] = [];
  readonly witnesses = new Map<Demand, Sample[]>();
  readonly unseen: Map<string, () => string>;
  readonly focus: Focus;
  #onlyCrashes = true;
  readonly #effort: Effort;
  readonly #runners: { readonly reference: Runner; readonly actual: Runner };

  constructor(subject: Subject, effort: Effort, reference: Runner, actual: Runner) {
    this.unseen = new Map(subject.wanted);
    this.focus = new Focus(effort.isRepeat ? [] : effort.changedCode);
    this.#effort = effort;
    this.#runners = { reference, actual };
  }

  readonly isDone = (): boolean => {
    const { isRepeat, isStrict, isOutOfTime, openDemands } = this.#effort;
    if (this.history.length < FEW_SAMPLES) return isOutOfTime();
    return (
      (this.#onlyCrashes && isStrict) ||
      (isRepeat && this.unseen.size === 0 && openDemands().every((each) => this.witnesses.has(each))) ||
      isOutOfTime()
    );
  };

  readonly attempt = async (sample: Sample): Promise<Trial> => {
    const { evidence, openDemands } = this.#effort;
    const hasLargeNumber = hasPart(sample, isLarge);
    for (const side of SIDES) evidence.probes[side].mostIterations = hasLargeNumber ? FEW_ITERATIONS : MOST_ITERATIONS;
    const reference = await this.#runners.reference(sample);
    const actual = await this.#runners.actual(sample);
    const { complaints } = reference;
    const isExhausted = ({ calls }: Outcome): boolean => calls.some((call) => call.isExhausted);
    // A loop that was stopped might have ended in the same way as the other side.
    if (isExhausted(reference) || (hasLargeNumber && isExhausted(actual))) return { differs: false, complaints };
    this.history.push(sample);
    this.#onlyCrashes &&= reference.calls.every(({ hasCrashed }) => hasCrashed);
    for (const { name, hasWorked } of reference.calls) if (hasWorked) this.unseen.delete(name);
    const calls = { reference: reference.calls, actual: actual.calls };
    this.focus.note(sample, calls);
    for (const demand of openDemands()) {
      if (demand.to !== 'matter' || !reaches(calls, demand)) continue;
      const samples = this.witnesses.get(demand) ?? [];
      if (samples.length < MOST_WITNESSES) samples.push(sample);
      this.witnesses.set(demand, samples);
    }
    const cost = Math.max(1, reference.calls.length / CALLS_IN_A_SAMPLE);
    const isNew = evidence.noteCalls(calls);
    return { differs: firstDifference(reference.seen, actual.seen) !== undefined, complaints, isNew, cost };
  };
}

/** Whether any sample shows a difference. If so, it was the last to be tried. */
async function findsDifference(
  { starts, furtherStarts = [], shuffle, kind }: Subject,
  search: Search,
  effort: Effort,
): Promise<boolean> {
  const { sampler, pools, runs, seed, openDemands, mayTryHarder } = effort;
  const shared = { ...search, budget: Math.max(search.budget / (starts.length - FULL_STARTS), runs) };
  for (const [index, start] of starts.entries())
    if (await explore(start, index < FULL_STARTS ? search : shared)) return true;
  if (kind === 'once' || starts.length === 0) return false;
  const drawing = { pools, chance: seededChance(seed) };
  const differsAtRandom = async (count: number, isDone: () => boolean): Promise<boolean> => {
    for (let run = 0; run < count && !isDone(); run++) {
      const random = sampler.random({ type: undefined }, starts[run % starts.length] as Sample, drawing);
      for (const sample of [random, ...(shuffle ? [shuffle(drawing), shuffle(drawing)] : [])])
        if ((await search.attempt(sample)).differs) return true;
    }
    return false;
  };
  if (await differsAtRandom(runs, search.isDone)) return true;

  const isDone = (): boolean => search.isDone() || openDemands().every(({ to }) => to === 'matter');
  if (isDone() || !mayTryHarder()) return false;
  const budget = search.budget * HARDER.times;
  const harder = { ...search, isDone, followsNewCode: true, breadth: Math.max(search.breadth, HARDER.breadth) };
  for (const start of furtherStarts)
    if (await explore(start, { ...harder, budget: Math.max(budget / furtherStarts.length, runs) })) return true;
  for (const start of starts) if (await explore(start, { ...harder, budget: budget / starts.length })) return true;
  return differsAtRandom(runs * HARDER.times, isDone);
}

export async function exercise(subject: Subject, effort: Effort): Promise<Finding[]> {
  const { sampler, pools, experience, evidence, runs, openDemands, isOutOfTime } = effort;
  const { attempt, isDone, focus, history, witnesses, unseen } = new Exercise(
    subject,
    effort,
    await subject.runner('reference'),
    await subject.runner('actual'),
  );
  const { variations, breadth } = EFFORT[subject.kind];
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
  const differs =
    (await findsDifference(subject, search, effort)) ||
    (subject.kind !== 'once' && (await focus.findsDifference(subject.starts, search)));
  if (differs) return [await confirm(subject, history, search)];
  for (const side of SIDES) evidence.probes[side].mostIterations = FEW_ITERATIONS;
  await tamperWith(openDemands(), { subject, evidence, history, witnesses, isOutOfTime });
  for (const side of SIDES) evidence.probes[side].mostIterations = MOST_ITERATIONS;
  return Array.from(unseen, ([name, reason]) => unexercised(name, reason()));
}
