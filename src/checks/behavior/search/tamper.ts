// Whether a changed value matters. It is replaced by another, and the samples are run again. If nothing that is
// observed differs then, the search could not have noticed a wrong value either.
import { firstDifference, type Seen } from '../observe.js';
import type { Demand } from '../probes/demands.js';
import type { Evidence } from '../probes/evidence.js';
import type { Sample } from '../samples/sample.js';
import { type Runner, type Subject, seenInFull } from './subject.js';

export interface Tampering {
  readonly subject: Pick<Subject, 'runner'>;
  readonly evidence: Evidence;
  /** Every sample that has been tried, in order. */
  readonly history: readonly Sample[];
  /** The samples during which a demand's value was computed. There are none for one computed as its module loads. */
  readonly witnesses: ReadonlyMap<Demand, readonly Sample[]>;
  isOutOfTime(): boolean;
}

const observe = async (run: Runner, sample: Sample): Promise<Seen> => seenInFull(await run(sample));

async function tampered<T>({ side, probe }: Demand, { probes }: Evidence, work: () => Promise<T>): Promise<T> {
  probes[side].tampered = probe;
  try {
    return await work();
  } finally {
    probes[side].tampered = undefined;
  }
}

/** The quick way, which needs no new modules. Undefined if it cannot tell, as the state moves on with each run. */
async function mattersInCall(
  demand: Demand,
  run: Runner,
  { evidence, witnesses, isOutOfTime }: Tampering,
): Promise<boolean | undefined> {
  let isSteady = true;
  for (const sample of witnesses.get(demand) ?? []) {
    if (isOutOfTime()) break;
    const seen = await observe(run, sample);
    const other = await tampered(demand, evidence, () => observe(run, sample));
    if (!firstDifference(seen, other)) continue;
    if (!firstDifference(seen, await observe(run, sample))) return true;
    isSteady = false;
  }
  return isSteady ? false : undefined;
}

async function mattersFromLoading(
  demand: Demand,
  samples: readonly Sample[],
  seenAt: (index: number) => Promise<Seen>,
  tampering: Tampering,
): Promise<boolean> {
  const { subject, evidence, isOutOfTime } = tampering;
  const run = await tampered(demand, evidence, () =>
    subject.runner(demand.side, { isFresh: true }).catch(() => undefined),
  );
  // That a module no longer loads says only that the value is checked, and not that it is the right one.
  if (!run) return false;
  for (const [index, sample] of samples.entries()) {
    if (isOutOfTime()) break;
    const wanted = await seenAt(index);
    if (firstDifference(wanted, await tampered(demand, evidence, () => observe(run, sample)))) return true;
  }
  return false;
}

/** Gives what an untouched side does with each sample in turn, and runs each only once. */
function baseline(
  { subject }: Tampering,
  { side }: Demand,
  samples: readonly Sample[],
): (index: number) => Promise<Seen> {
  const seen: Seen[] = [];
  let run: Runner | undefined;
  return async (index) => {
    run ??= await subject.runner(side, { isFresh: true });
    while (seen.length <= index) seen.push(await observe(run, samples[seen.length] as Sample));
    return seen[index];
  };
}

export async function tamperWith(demands: readonly Demand[], tampering: Tampering): Promise<void> {
  const { subject, evidence, history, witnesses, isOutOfTime } = tampering;
  const runners = new Map<string, Runner>();
  const baselines = new Map<string, ReturnType<typeof baseline>>();
  for (const demand of demands.filter((each) => each.to === 'matter' && evidence.hasRun(each))) {
    if (isOutOfTime()) return;
    const { side } = demand;
    const samples = witnesses.get(demand);
    let matters = false;
    if (samples) {
      if (!runners.has(side)) runners.set(side, await subject.runner(side));
      const inCall = await mattersInCall(demand, runners.get(side) as Runner, tampering);
      // A value that is computed once and then kept can be changed only on new modules too.
      const needsNewModules = inCall === undefined || (!inCall && samples.length === 1);
      matters = needsNewModules
        ? await mattersFromLoading(demand, history, baseline(tampering, demand, history), tampering)
        : inCall;
    } else if (evidence.hasRunAtLoad(demand)) {
      if (!baselines.has(side)) baselines.set(side, baseline(tampering, demand, history));
      matters = await mattersFromLoading(
        demand,
        history,
        baselines.get(side) as ReturnType<typeof baseline>,
        tampering,
      );
    }
    if (matters) evidence.noteMattering(demand);
  }
}
