// Finds the options that bring a failure. A search yields a set, and is told whether the failure shows with it, so
// that many searches can share the runs of one set.
import { without } from '../shapes/json.js';
import type { When } from '../spec.js';
import { isWithin } from '../when.js';

export type Search<Result> = Generator<When, Result, boolean>;

/**
 * One option of a failing set that is enough, or else options of which none can be spared. The defaults must pass.
 * Options that are in no `passing` set are the likeliest, and are tried first.
 */
export function* fewestOptions(failing: When, passing: readonly When[] = []): Search<When> {
  const singles = Object.entries(failing).map(([name, value]): When => ({ [name]: value }));
  if (singles.length === 1) return failing;
  const hasPassed = (single: When): number => Number(passing.some((set) => isWithin(single, set)));
  for (const single of singles.toSorted((a, b) => hasPassed(a) - hasPassed(b))) if (yield single) return single;
  let needed = failing;
  for (const name of Object.keys(failing)) {
    const rest = without(needed, name);
    if (Object.keys(rest).length > 1 && (yield rest)) needed = rest;
  }
  return needed;
}

/** Enough findings of `fewestOptions` to explain each failing set, since several options may each bring a failure. */
export function* explanations(failing: readonly When[], passing: readonly When[]): Search<When[]> {
  const found: When[] = [];
  for (const set of failing)
    if (!found.some((when) => isWithin(when, set))) found.push(yield* fewestOptions(set, passing));
  return found;
}
