// Vitest leaves the difference out of an assertion's message, and prints it only for an error that fails a test.
import { stripVTControlCharacters } from 'node:util';
import { escapeInvisible, show } from '../../base/diagnostics/wording.js';

type Diff = (expected: unknown, actual: unknown, options: object) => string | null | undefined;

const DIFF = Symbol.for('vitest-environment-generated.diff');
const realm = globalThis as { [DIFF]?: Diff | undefined };

/** Takes the runner's own way to draw a difference, from a matcher's context. */
export function useDiff(diff: unknown): void {
  if (typeof diff === 'function') realm[DIFF] = diff as Diff;
}

/** Escapes what cannot be seen, but leaves the lines. */
export function visibleLines(text: string): string {
  return text.split('\n').map(escapeInvisible).join('\n');
}

interface Compared {
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly showDiff?: boolean;
  readonly matcherResult?: Compared;
}

const SHORT_TEXT = 200;

function drawDifference(expected: unknown, actual: unknown): string {
  const sideBySide = `Expected: ${show(expected, 600, 8)}\nReceived: ${show(actual, 600, 8)}`;
  const areTexts = typeof expected === 'string' && typeof actual === 'string';
  if (areTexts && Math.max(expected.length, actual.length) <= SHORT_TEXT) return sideBySide;
  const [wanted, found] = areTexts ? [visibleLines(expected), visibleLines(actual)] : [expected, actual];
  const drawn = realm[DIFF]?.(wanted, found, { expand: false, contextLines: 2 });
  return drawn ? stripVTControlCharacters(drawn).split('\n').map(aroundItsStart(wanted, found)).join('\n') : sideBySide;
}

/** Long lines are clipped later, so what two long texts share at their start is cut first. */
function aroundItsStart(expected: unknown, actual: unknown): (line: string) => string {
  if (typeof expected !== 'string' || typeof actual !== 'string') return (line) => line;
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const column = same - expected.lastIndexOf('\n', same - 1);
  return (line) =>
    column > SHORT_TEXT && line.length > column ? `${line.slice(0, 2)}…${line.slice(column - 60)}` : line;
}

/** A failed assertion's message with the difference, and with invisible characters escaped. */
export function assertionText(error: Error): string {
  const { showDiff, matcherResult } = error as Compared;
  const { actual, expected } = matcherResult ?? (error as Compared);
  const isInvisible = (text: unknown): boolean => typeof text === 'string' && escapeInvisible(text) !== text;
  // Jest and node:assert have the difference in the message, though with escape codes that cannot be told from colours.
  const isLeftOut = showDiff === true && !matcherResult && (actual !== undefined || expected !== undefined);
  const isNeeded = actual !== expected && (isLeftOut || isInvisible(actual) || isInvisible(expected));
  const message = stripVTControlCharacters(error.message);
  return visibleLines(isNeeded ? `${message}\n\n${drawDifference(expected, actual)}` : message);
}
