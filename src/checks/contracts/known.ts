// A list of known failures, as `toSurvive` and conformance take it. What it lists must fail, so it can only shrink.
import { count } from '../../base/diagnostics/wording.js';

export interface Surprises<T> {
  /** What fails and is not listed. */
  readonly unknown: readonly T[];
  /** What is listed and no longer fails. */
  readonly mended: readonly T[];
}

export function compareWithKnown<T>(
  failed: readonly T[],
  known: readonly T[],
  isSame: (a: T, b: T) => boolean = Object.is,
): Surprises<T> {
  const missingFrom =
    (items: readonly T[]) =>
    (item: T): boolean =>
      !items.some((each) => isSame(each, item));
  return { unknown: failed.filter(missingFrom(known)), mended: known.filter(missingFrom(failed)) };
}

/** `noun` is what the list holds, and `names` says which of them have been mended. */
export function describeMended(amount: number, noun: string, names: string): string {
  return `${count(amount, `known ${noun}`)} no longer ${amount === 1 ? 'fails' : 'fail'}: ${names}.`;
}

/** The heading for a list that is printed to be pasted. */
export const HOW_TO_ACCEPT = 'To accept what fails today, and be told of any change:';
