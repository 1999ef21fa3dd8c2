import { expect, it } from 'vitest';
import { coveringPairs, pairsOf } from '../../src/conformance/cases/covering.js';

it('covers every pair of choices with far fewer combinations than there are', () => {
  const choices = { a: [1, 2, 3, 4], b: ['x', 'y', 'z'], c: [true, false], d: [5, 6, 7], e: ['only'], f: [8, 9] };
  const combinations = coveringPairs(choices);
  const picks = Object.entries(choices).flatMap(([key, values]) => values.map((value) => ({ key, value })));
  const missing = pairsOf(picks).filter(
    ([first, second]) =>
      first.key !== second.key &&
      !combinations.some((each) => each[first.key] === first.value && each[second.key] === second.value),
  );
  expect(missing).toEqual([]);
  expect(combinations.length).toBeLessThan(20);
});

it('pairs each two items once', () => {
  expect(pairsOf([1, 2, 3]).map(String)).toEqual(['1,2', '1,3', '2,3']);
});
