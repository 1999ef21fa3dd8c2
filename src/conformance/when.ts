// A set of options is written as those that differ from the defaults.
import { isRecord } from '../base/diagnostics/misuse.js';
import type { When } from './spec.js';

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => Number(a > b) - Number(a < b)));
}

const textOf = (value: unknown): string => JSON.stringify(value, withSortedKeys);

/** The same for equal sets, and empty for the defaults. */
export function textOfWhen(when: When = {}): string {
  return Object.keys(when).length === 0 ? '' : textOf(when);
}

/** For the end of a name or a heading. */
export function describeWhen(when: When | undefined): string {
  const text = textOfWhen(when);
  return text && ` with ${text}`;
}

export function isWithin(part: When, whole: When): boolean {
  return Object.entries(part).every(
    ([name, value]) => Object.hasOwn(whole, name) && textOf(value) === textOf(whole[name]),
  );
}
