// Output with type errors can still be compared, if every type is known and both versions have the very same errors.
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Details } from '../../fixture/pipeline/result.js';

/** Errors that only object to code. After any other, a type may be `any` on both sides and so seem the same. */
const OBJECTIONS = new Set([
  // A value does not fit.
  2322, 2345, 2352, 2367, 2375, 2379, 2412, 2416, 2420, 2739, 2740, 2741,
  // A value may be missing, or is not set.
  2366, 2454, 2531, 2532, 2533, 2564, 2722, 2790, 7030, 18047, 18048, 18049,
  // A parameter has no type, which users get as `any`.
  7006, 7019, 7031,
  // Code is not used, or is not in the style that an option asks for.
  2578, 4111, 4114, 6133, 6138, 6192, 6196, 7027, 7029,
]);

export function leavesTypesKnown(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ code = 0 }) => OBJECTIONS.has(code));
}

export function hasSameErrors(before: Details, after: Details): boolean {
  const errorsOf = ({ diagnostics }: Details): string[] =>
    diagnostics.map(({ file, code, message }) => `${file} ${code} ${message}`).sort();
  return isDeepStrictEqual(errorsOf(before), errorsOf(after));
}
