// A set of options is written as those that differ from the defaults.
import { canonical } from '../shapes/json.js';
import type { When } from '../spec.js';

/** The same for equal sets, and empty for the defaults. */
export function textOfWhen(when: When = {}): string {
  return Object.keys(when).length === 0 ? '' : canonical(when);
}

/** For the end of a name or a heading. */
export function describeWhen(when: When | undefined): string {
  const text = textOfWhen(when);
  return text && ` with ${text}`;
}

export function isWithin(part: When, whole: When): boolean {
  return Object.entries(part).every(
    ([name, value]) => Object.hasOwn(whole, name) && canonical(value) === canonical(whole[name] ?? null),
  );
}
