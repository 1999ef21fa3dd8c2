import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Output } from '../sources/output.js';

/** A module, export or name cannot be found. */
const MISSING = new Set([2304, 2305, 2306, 2307, 2503, 2552, 2614, 2694, 2724, 2732, 2792, 2834, 2835, 2882]);
/** What follows once a type has become `any`, or a member or base class is not there. */
const KNOCK_ON = new Set([2339, 2347, 2551, 2571, 2578, 4112, 4113, 7005, 7006, 7019, 7031, 7034, 7053, 18046]);

/** The generators' diagnostics, and then the compiler's on the final program. */
export function allDiagnostics(output: Output, found: readonly Diagnostic[]): Diagnostic[] {
  if (!output.hasErrors()) return [...output.diagnostics, ...found];
  const isAnyMissing = found.some(({ code = 0 }) => MISSING.has(code));
  const follows = ({ code = 0, file = '' }: Diagnostic): boolean =>
    isAnyMissing && (MISSING.has(code) || KNOCK_ON.has(code) || output.files.has(file));
  return [...output.diagnostics, ...found.filter((diagnostic) => !follows(diagnostic))];
}
