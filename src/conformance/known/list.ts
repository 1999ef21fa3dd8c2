// Writes the list of known failures, with patterns to keep it short.
import { matcherOf, matcherOfAny } from '../ids.js';
import { isWrong } from '../report/groups.js';
import type { Run } from '../run/run.js';

/** Patterns by an id's start and by its end, each with the number of cases that it must stand for to be worth using. */
function patternsFor(id: string): [pattern: string, least: number][] {
  const segments = id.split('/');
  return segments.slice(1).flatMap((_, index): [string, number][] => [
    [`${segments.slice(0, index + 1).join('/')}/*`, 3],
    [`*${segments.slice(index).join('/')}`, 2],
  ]);
}

/** A short list of ids and patterns that matches the failing cases, and no other of `all`. */
function knownList(failing: readonly string[], all: readonly string[]): string[] {
  const left = new Set(failing);
  const others = all.filter((id) => !left.has(id));
  const candidates = [...new Map(failing.flatMap(patternsFor))]
    .map(([pattern, least]) => ({ pattern, least, ids: failing.filter(matcherOf(pattern)) }))
    .filter(({ pattern, least, ids }) => ids.length >= least && !others.some(matcherOf(pattern)))
    .sort((a, b) => b.ids.length - a.ids.length || b.pattern.length - a.pattern.length);
  const patterns: string[] = [];
  for (const { pattern, least, ids } of candidates) {
    if (ids.filter((id) => left.has(id)).length < least) continue;
    patterns.push(pattern);
    for (const id of ids) left.delete(id);
  }
  return [...patterns, ...left].sort();
}

/** The list with which the cases so far would succeed. What has not run stays as it is listed. */
export function currentKnown({ plan, triedCases, allCases }: Run): string[] {
  const ids = allCases.map(({ id }) => id);
  const passing = [...triedCases.values()].filter((tried) => !isWrong(tried)).map((tried) => tried.case.id);
  const listed = plan.knownList ?? [];
  const inFile = new Set(plan.knownFile?.content.entries.map(({ id }) => id));
  const kept = listed.filter((pattern) => !passing.some(matcherOf(pattern)));
  const wasKnown = matcherOfAny(listed);
  const isKept = matcherOfAny(kept);
  const failing = allCases.filter((each) => {
    const tried = triedCases.get(each);
    return !isKept(each.id) && (tried ? isWrong(tried) : wasKnown(each.id) || inFile.has(each.id));
  });
  return [
    ...kept,
    ...knownList(
      failing.map(({ id }) => id),
      ids.filter((id) => !isKept(id) || passing.includes(id)),
    ),
  ].sort();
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
