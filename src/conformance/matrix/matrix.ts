// The sets of a generator's options that cover a matrix.
import { coveringPairs } from '../cases/covering.js';
import type { Json, Matrix, When } from '../spec.js';

/** Every option's value: its default, unless `when` has another. One that is undefined is left out. */
export function optionsOf(matrix: Matrix, when: When): When {
  const defaults = Object.entries(matrix).flatMap(([name, [first]]) => (first === undefined ? [] : [[name, first]]));
  return { ...Object.fromEntries(defaults), ...when };
}

/** Each way to pick `size` of the numbers below `limit`. */
function subsetsOf(limit: number, size: number): number[][] {
  if (size === 0) return [[]];
  return Array.from({ length: limit }, (_, last) => subsetsOf(last, size - 1).map((rest) => [...rest, last])).flat();
}

/**
 * The fewest rows for options of two values (Kleitman and Spencer). Each option is on in another choice of more than
 * half of the rows after the first. Two such choices overlap, and neither contains the other.
 */
function rowsOfSwitches(amount: number): number[][] {
  for (let rows = 1; ; rows++) {
    const columns = subsetsOf(rows, Math.floor(rows / 2) + 1).slice(0, amount);
    if (columns.length === amount)
      return Array.from({ length: rows }, (_, row) => columns.map((column) => Number(column.includes(row))));
  }
}

/** For options with these numbers of values: rows of indexes that have every pair, given a row of defaults too. */
function rowsFor(sizes: readonly number[]): number[][] {
  if (sizes.every((size) => size === 2)) return rowsOfSwitches(sizes.length);
  const indexes = sizes.map((size) => Array.from({ length: size }, (_, index) => index));
  if (sizes.length === 1) return indexes.flat().map((index) => [index]);
  return coveringPairs(Object.fromEntries(indexes.entries())).map((row) => Object.values(row));
}

/** The sets that cover every pair of values together with the defaults, each as what differs from those. */
export function setsOf(matrix: Matrix): When[] {
  const varied = Object.entries(matrix).filter(([, values]) => values.length > 1);
  return rowsFor(varied.map(([, values]) => values.length))
    .filter((row) => row.some((index) => index !== 0))
    .map((row) =>
      Object.fromEntries(varied.flatMap(([name, values], at) => (row[at] ? [[name, values[row[at]] as Json]] : []))),
    );
}
