// Generated code guards against what its types forbid: a missing parameter, a null, an unknown member of an enum.
// Such values show that a changed guard is the same. If the sides differ on one, that is no counterexample, and the
// guard stays untried.
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { SideName } from '../changes/changes.js';
import { firstDifference } from '../observe.js';
import type { Demand } from '../probes/demands.js';
import { partAt, type Sample, sampleOf, slotOf, withPart } from '../samples/sample.js';
import type { Varying } from '../samples/variations.js';
import { reaches } from './focus.js';
import { type Outcome, seenInFull } from './subject.js';

const FORBIDDEN: readonly unknown[] = [undefined, null, 'x', 987, true, [], {}];
const DEEPEST = 5;
/** For each of `runs`, the most places that are tried: in one start, and in all. */
const MOST_PLACES = { start: 8, all: 40 };

export interface Breaching extends Pick<Varying, 'sampler' | 'pools'> {
  readonly runs: number;
  /** The demands on the way to which the sides have differed. */
  readonly breached: Set<Demand>;
  runBoth(sample: Sample): Promise<Record<SideName, Outcome>>;
  isOutOfTime(): boolean;
}

interface Place {
  readonly root: Sample;
  readonly path: readonly Key[];
}

/** The places that a sample has or could have. Undefined if they are too many. */
function placesOf(start: Sample, { sampler, pools, runs }: Breaching): Place[] | undefined {
  const places: Place[] = [];
  const pending: Place[] = [{ root: start, path: [] }];
  for (const { root, path } of pending) {
    const outer = partAt(root, path);
    if (!outer || outer.kind === 'value' || outer.maker || path.length === DEEPEST) continue;
    const item = outer.others ? [slotOf(outer, outer.kind === 'array' ? outer.slots.length : 'a')] : [];
    for (const slot of [...outer.slots, ...item]) {
      const isNamed = typeof slot.key === 'number' || item.includes(slot) || pools.distanceOf(slot.key) < 2;
      if (!isNamed || slot.choices || slot.isUnused?.()) continue;
      const place = [...path, slot.key];
      if (!slot.isFixed && places.push({ root, path: place }) > runs * MOST_PLACES.start) return undefined;
      const part = outer.parts.get(slot.key) ?? sampler.smallest(slot);
      if (part && part.kind !== 'value') pending.push({ root: withPart(root, place, part), path: place });
    }
  }
  return places;
}

const withoutCrashes = ({ calls }: Outcome): Outcome['calls'] => calls.filter(({ hasCrashed }) => !hasCrashed);

/** The samples that break their types and meet some of the demands. None if the sides differ on any such sample. */
export async function breachesFor(
  demands: readonly Demand[],
  starts: readonly Sample[],
  breaching: Breaching,
): Promise<Sample[]> {
  const { breached, runBoth, isOutOfTime } = breaching;
  if (demands.some((each) => breached.has(each))) return [];
  const found: Sample[] = [];
  const unmet = new Set(demands);
  let left = breaching.runs * MOST_PLACES.all;
  for (const start of starts) {
    if (unmet.size === 0 || left <= 0) break;
    // All places are tried, since a guard that is the same for one value may not be for another.
    const places = placesOf(start, breaching) ?? [];
    left -= places.length;
    for (const sample of places.flatMap(({ root, path }) =>
      FORBIDDEN.map((each) => withPart(root, path, sampleOf(each))),
    )) {
      if (isOutOfTime()) return [];
      const { reference, actual } = await runBoth(sample);
      const met = demands.filter((each) => reaches({ reference: reference.calls, actual: actual.calls }, each));
      if (met.length > 0 && firstDifference(seenInFull(reference), seenInFull(actual))) {
        for (const each of met) breached.add(each);
        return [];
      }
      const sound = { reference: withoutCrashes(reference), actual: withoutCrashes(actual) };
      if (met.filter((each) => reaches(sound, each) && unmet.delete(each)).length > 0) found.push(sample);
    }
  }
  return found;
}
