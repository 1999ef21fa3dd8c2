// Generated code guards against what its types forbid: a missing parameter, a null, an unknown member of an enum.
// Such values show that a changed guard is the same. If the sides differ on one, that is no counterexample, and the
// guard stays untried.
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { SideName } from '../changes/changes.js';
import { firstDifference } from '../observe.js';
import type { Demand } from '../probes/demands.js';
import { partAt, type Sample, sampleOf, slotOf, withPart } from '../samples/sample.js';
import { explore, type Search, type Trial } from './explore.js';
import { reaches } from './focus.js';
import { type Outcome, seenInFull } from './subject.js';

const FORBIDDEN: readonly unknown[] = [undefined, null, 'x', 987, true, [], {}];
const DEEPEST = 5;
/** For each of `runs`, the most places that are tried: in one start, and in all. */
const MOST_PLACES = { start: 8, all: 40 };

/** For each of `runs`, the variations of a sample that has passed a guard. */
const VARIATIONS = 4;

export interface Breaching {
  readonly runs: number;
  runBoth(sample: Sample): Promise<Record<SideName, Outcome>>;
}

interface Place {
  readonly root: Sample;
  readonly path: readonly Key[];
}

/** The places that a sample has or could have. Undefined if they are too many. */
function placesOf(start: Sample, { sampler, pools }: Search, most: number): Place[] | undefined {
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
      if (!slot.isFixed && places.push({ root, path: place }) > most) return undefined;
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
  search: Search,
  { runs, runBoth }: Breaching,
): Promise<Sample[]> {
  const { breached } = search.experience;
  if (demands.some((each) => breached.has(each))) return [];
  const found: Sample[] = [];
  const unmet = new Set(demands);
  const attempt = async (sample: Sample): Promise<Trial> => {
    const { reference, actual } = await runBoth(sample);
    const met = demands.filter((each) => reaches({ reference: reference.calls, actual: actual.calls }, each));
    const differs = met.length > 0 && firstDifference(seenInFull(reference), seenInFull(actual)) !== undefined;
    if (differs) for (const each of met) breached.add(each);
    const sound = { reference: withoutCrashes(reference), actual: withoutCrashes(actual) };
    if (met.filter((each) => reaches(sound, each) && unmet.delete(each)).length > 0) found.push(sample);
    return { differs, complaints: [] };
  };
  let left = runs * MOST_PLACES.all;
  for (const start of starts) {
    if (unmet.size === 0 || left <= 0) break;
    // All places are tried, since a guard that is the same for one value may not be for another.
    const places = placesOf(start, search, runs * MOST_PLACES.start) ?? [];
    left -= places.length;
    for (const { root, path } of places)
      for (const value of FORBIDDEN)
        if (search.isDone() || (await attempt(withPart(root, path, sampleOf(value)))).differs) return [];
  }
  // Behind a guard, the code has so far had only the plainest values.
  for (const sample of found) if (await explore(sample, { ...search, attempt, budget: runs * VARIATIONS })) return [];
  return found;
}
