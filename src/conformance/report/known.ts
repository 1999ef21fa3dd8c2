// The list of known failures.
import { matcherOf } from '../ids.js';

/** A pattern that stands for fewer cases is not worth what it hides. */
const LEAST_FOR_A_PATTERN = 3;

function patternsFor(id: string): string[] {
  const segments = id.split('/');
  return segments
    .slice(1)
    .flatMap((_, index) => [`${segments.slice(0, index + 1).join('/')}/*`, `*/${segments.slice(index + 1).join('/')}`]);
}

/** A short list of ids and patterns that matches the failing cases, and no other of `all`. */
export function knownList(failing: readonly string[], all: readonly string[]): string[] {
  const left = new Set(failing);
  const spoiled = new Set(all.filter((id) => !left.has(id)).flatMap(patternsFor));
  const candidates = [...new Set(failing.flatMap(patternsFor))]
    .filter((pattern) => !spoiled.has(pattern))
    .map((pattern) => ({ pattern, ids: failing.filter(matcherOf(pattern)) }))
    .sort((a, b) => b.ids.length - a.ids.length || b.pattern.length - a.pattern.length);
  const patterns: string[] = [];
  for (const { pattern, ids } of candidates) {
    if (ids.filter((id) => left.has(id)).length < LEAST_FOR_A_PATTERN) continue;
    patterns.push(pattern);
    for (const id of ids) left.delete(id);
  }
  return [...patterns, ...left].sort();
}

/** As a property, to be pasted. */
export function knownText(known: readonly string[]): string {
  const rows = [''];
  for (const entry of known.map((id) => (/['\\]/.test(id) ? JSON.stringify(id) : `'${id}'`))) {
    if (`${rows.at(-1)}${entry}`.length > 110) rows.push('');
    rows[rows.length - 1] += ` ${entry},`;
  }
  const [first = ''] = rows;
  return rows.length === 1
    ? `known: [${first.slice(1, -1)}],`
    : `known: [\n${rows.map((row) => ` ${row}`).join('\n')}\n],`;
}
