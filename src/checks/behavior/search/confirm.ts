import type { SideName } from '../changes/changes.js';
import { type Finding, unexercised } from '../findings.js';
import { firstDifference, printSeen, type SeenDifference } from '../observe.js';
import { hasPart, type Sample } from '../samples/sample.js';
import { type Search, shrink, type Trial } from './explore.js';
import type { Outcome, Subject } from './subject.js';

const LOOK_ALIKE = " It was given a look-alike of a package's class; give real ones in `overrides`.";

async function inTurn(subject: Subject, side: SideName, samples: readonly Sample[]): Promise<Outcome> {
  const run = await subject.runner(side);
  let outcome: Outcome | undefined;
  for (const sample of samples) outcome = await run(sample);
  return outcome as Outcome;
}

/** Makes sure of a difference on fresh modules, and words it. `history` ends in the sample that showed it. */
export async function confirm(subject: Subject, history: readonly Sample[], search: Search): Promise<Finding> {
  const compare = async (
    samples: readonly Sample[],
    side: SideName = 'actual',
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
  const sample = samples.at(-1) as Sample;
  const [name, problem] = subject.describe(sample, difference);
  const hasLookAlike = hasPart(sample, (part) => part.kind !== 'value' && part.isLookAlike === true);
  const callsHooks = subject.callsHooks?.() === true;
  return {
    name,
    problem:
      (callsHooks ? problem.replace(/:$/, ', with made-up results of hooks:') : problem) +
      (needsHistory ? ` (only after ${history.length - 1} other calls)` : '') +
      (hasLookAlike ? LOOK_ALIKE : ''),
    reference: printSeen(difference.reference),
    actual: printSeen(difference.actual),
    isUnverified: hasLookAlike || callsHooks,
  };
}
