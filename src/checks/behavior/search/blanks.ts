// Tests for a missing value differ in which of undefined, null, '', 0 and false they take for one. So wherever one of
// those has led to new code, the others that the type allows are tried in its place.
import { alternativesOf } from '../../../fixture/values/recipes/alternatives.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import { type KeyedPlace, plain, type Sample, slotOf, withPart } from '../samples/sample.js';
import type { Search } from './explore.js';

const BLANKS: readonly unknown[] = [undefined, null, '', 0, false];

function isAllowedAt({ type }: KeyedPlace, value: unknown): boolean {
  const name = value === null ? 'null' : typeof value;
  return alternativesOf(type).some(
    (each) =>
      !each ||
      (each.form.kind === 'keyword' && each.form.name === name) ||
      (each.form.kind === 'literal' && each.form.value === value),
  );
}

function* twinsOf(root: Sample, outer: Sample, path: readonly Key[]): Generator<Sample> {
  if (outer.kind === 'value') return;
  for (const [key, part] of outer.parts) {
    const slot = slotOf(outer, key);
    if (slot.choices || slot.isUnused?.()) continue;
    yield* twinsOf(root, part, [...path, key]);
    if (part.kind !== 'value' || !BLANKS.includes(part.value)) continue;
    for (const value of BLANKS)
      if (value !== part.value && isAllowedAt(slot, value)) yield withPart(root, [...path, key], plain(value));
  }
}

/** Whether a sample shows a difference. If so, it was the last to be tried. `firsts` are those that ran new code. */
export async function swapBlanks(
  firsts: readonly Sample[],
  { attempt, budget }: Search,
  isOver: () => boolean,
): Promise<boolean> {
  let left = budget * 2;
  for (const sample of firsts.toReversed()) {
    for (const twin of twinsOf(sample, sample, [])) {
      if (left <= 0 || isOver()) return false;
      const { differs, cost = 1 } = await attempt(twin);
      if (differs) return true;
      left -= cost;
    }
  }
  return false;
}
