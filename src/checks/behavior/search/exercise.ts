// One validator or function, run on both sides until they differ.
import { SIDES, type SideName } from '../changes/changes.js';
import { type Finding, unexercised } from '../findings.js';
import { firstDifference } from '../observe.js';
import type { Demand } from '../probes/demands.js';
import type { Evidence } from '../probes/evidence.js';
import { mostIterationsFor } from '../probes/probes.js';
import { LARGEST_ARGUMENT, type Pools } from '../samples/pools.js';
import { hasPart, type Sample } from '../samples/sample.js';
import type { Sampler } from '../samples/sampler.js';
import { swapBlanks } from './blanks.js';
import { breachesFor } from './breaches.js';
import { confirm } from './confirm.js';
import type { Experience, Search, Trial } from './explore.js';
import { Focus, reaches } from './focus.js';
import { Phases } from './phases.js';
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
/** The samples that a repeated change gets at least, and those after which a function that only crashes is given up. */
const FEW_SAMPLES = 40;
/** A class may have hundreds of methods. A sample with more calls than this counts as several. */
const CALLS_IN_A_SAMPLE = 8;
/** To fill the stack, or to wait for what never settles, takes longer than this many samples. */
const COST_OF_SLOW = 200;
/** If this many are all slow, the search is given up. `toBehaveLike` has no clock, and tries as many for free. */
const MOST_SLOW_SAMPLES = { strict: 5, lenient: 10 };
const MOST_WITNESSES = 150;
/** For a sample with a very large number, by which the code may well be looping. */
const FEW_ITERATIONS = 20_000;

function isLarge(part: Sample): boolean {
  const value = part.kind === 'value' ? part.value : undefined;
  return (typeof value === 'number' || typeof value === 'bigint') && Math.abs(Number(value)) > LARGEST_ARGUMENT;
}

class Exercise {
  readonly history: Sample[] = [];
  /** The samples that ran new code. */
  readonly firsts: Sample[] = [];
  readonly witnesses = new Map<Demand, Sample[]>();
  readonly unseen: Map<string, () => string>;
  readonly focus: Focus;
  #onlyCrashes = true;
  #slowSamples = 0;
  /** A recursive function may fill the stack for most numbers, and its other arguments must still get their turn. */
  #freeStacks: number;
  readonly #effort: Effort;
  readonly #runners: { readonly reference: Runner; readonly actual: Runner };

  constructor(subject: Subject, effort: Effort, reference: Runner, actual: Runner) {
    this.unseen = new Map(subject.wanted);
    this.focus = new Focus(effort.isRepeat ? [] : effort.changedCode);
    this.#effort = effort;
    this.#freeStacks = !effort.isStrict ? Infinity : subject.kind === 'validator' ? 0 : FEW_SAMPLES;
    this.#runners = { reference, actual };
  }

  readonly isDone = (): boolean => {
    const { isRepeat, isStrict, isOutOfTime, openDemands } = this.#effort;
    const mostSlow = MOST_SLOW_SAMPLES[isStrict ? 'strict' : 'lenient'];
    if (this.#slowSamples >= mostSlow && this.#slowSamples === this.history.length) return true;
    if (this.history.length < FEW_SAMPLES) return isOutOfTime();
    return (
      (this.#onlyCrashes && isStrict) ||
      (isRepeat && this.unseen.size === 0 && openDemands().every((each) => this.witnesses.has(each))) ||
      isOutOfTime()
    );
  };

  readonly runBoth = async (sample: Sample): Promise<Record<SideName, Outcome>> => {
    const most = hasPart(sample, isLarge) ? FEW_ITERATIONS : mostIterationsFor(this.#effort.isStrict);
    for (const side of SIDES) this.#effort.evidence.probes[side].mostIterations = most;
    return { reference: await this.#runners.reference(sample), actual: await this.#runners.actual(sample) };
  };

  readonly attempt = async (sample: Sample): Promise<Trial> => {
    const { evidence, openDemands, isStrict } = this.#effort;
    const { reference, actual } = await this.runBoth(sample);
    const { complaints } = reference;
    const isExhausted = ({ calls }: Outcome): boolean => calls.some((call) => call.isExhausted);
    // A loop that was stopped might have ended in the same way as the other side, above all one over a large number.
    // `toBehaveLike` also lets the new version end where the reference does not.
    const stopped = [reference, actual].filter(isExhausted).length;
    if (stopped === 2 || (stopped === 1 && hasPart(sample, isLarge)) || (isExhausted(reference) && !isStrict))
      return { differs: false, complaints };
    this.history.push(sample);
    this.#onlyCrashes &&= reference.calls.every(({ hasCrashed }) => hasCrashed);
    for (const { name, hasWorked } of reference.calls) if (hasWorked) this.unseen.delete(name);
    const calls = { reference: reference.calls, actual: actual.calls };
    this.focus.note(sample, calls);
    const isNew = evidence.noteCalls(calls);
    for (const demand of openDemands()) {
      if (demand.to !== 'matter' || !reaches(calls, demand)) continue;
      const samples = this.witnesses.get(demand) ?? [];
      // The value may show only in a rare branch.
      if (isNew) samples.unshift(sample);
      else if (samples.length < MOST_WITNESSES) samples.push(sample);
      this.witnesses.set(demand, samples);
    }
    const fillsStack = reference.calls.some((call) => call.isSlow && call.hasCrashed);
    const isSpared = fillsStack && this.#freeStacks-- > 0;
    const isSlow = !isSpared && reference.calls.some((call) => call.isSlow);
    if (isSlow) this.#slowSamples++;
    const isCostly = isSlow && (isStrict || this.#slowSamples > MOST_SLOW_SAMPLES.lenient);
    const cost = isCostly ? COST_OF_SLOW : Math.max(1, reference.calls.length / CALLS_IN_A_SAMPLE);
    if (isNew) this.firsts.push(sample);
    const hits = reference.calls.map((call) => call.hits);
    return { differs: firstDifference(reference.seen, actual.seen) !== undefined, complaints, isNew, cost, hits };
  };
}

/** Whether any sample shows a difference. If so, it was the last to be tried. */
async function findsDifference(subject: Subject, run: Exercise, search: Search, effort: Effort): Promise<boolean> {
  const { starts, furtherStarts = [], kind } = subject;
  const { runs, isStrict, isRepeat, openDemands, mayTryHarder } = effort;
  const phases = new Phases(subject, search, effort);
  if (await phases.usual()) return true;
  if (kind === 'once' || starts.length === 0) return false;

  const unreached = (): Demand[] => openDemands().filter(({ to }) => to !== 'matter');
  const isDone = (): boolean => search.isDone() || unreached().length === 0;
  const breakTypes = async (): Promise<void> => {
    if (!isStrict || kind === 'validator' || isDone()) return;
    const breaching = { runs, runBoth: run.runBoth };
    for (const sample of await breachesFor(unreached(), [...starts, ...furtherStarts], search, breaching))
      await search.attempt(sample);
  };
  // Where the same change has been searched in full before, the quickest way to reach it will do.
  if (isRepeat) await breakTypes();
  const triesHarder = !isDone() && mayTryHarder();
  if (triesHarder && (await phases.harder(isDone))) return true;
  if (triesHarder && isStrict && (await phases.deeper(run.firsts, isDone))) return true;
  if (effort.changedCode.length > 0 && (await swapBlanks(run.firsts, search, effort.isOutOfTime))) return true;
  if (await run.focus.findsDifference(starts, search)) return true;
  if (triesHarder && !isRepeat) await breakTypes();
  return false;
}

export async function exercise(subject: Subject, effort: Effort): Promise<Finding[]> {
  const { sampler, pools, experience, evidence, runs, openDemands, isOutOfTime } = effort;
  const run = new Exercise(subject, effort, await subject.runner('reference'), await subject.runner('actual'));
  const { attempt, isDone, history, witnesses, unseen } = run;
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
  if (await findsDifference(subject, run, search, effort)) return [await confirm(subject, history, search)];
  for (const side of SIDES) evidence.probes[side].mostIterations = FEW_ITERATIONS;
  await tamperWith(openDemands(), { subject, evidence, history, witnesses, isOutOfTime });
  for (const side of SIDES) evidence.probes[side].mostIterations = mostIterationsFor(effort.isStrict);
  return Array.from(unseen, ([name, reason]) => unexercised(name, reason()));
}
