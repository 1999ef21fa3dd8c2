import { types } from 'node:util';
import { type Diagnostic, isAccident, type Origin, type Severity } from './diagnostic.js';
import { check, checkShape, isRecord, isText, misuse, oneOf, POSITIVE, type Rule, TEXT } from './misuse.js';
import { linesOf } from './positions.js';
import type { Texts } from './render.js';
import { show, similarity } from './wording.js';

/** Conditions that one diagnostic must meet together. */
export interface QueryFields {
  /** A substring of the message, or a pattern for it. */
  readonly message?: string | RegExp;
  /** TypeScript's number for the message, such as 2322. */
  readonly code?: number;
  readonly severity?: Severity;
  readonly origin?: Origin;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** A substring of the line of code that the diagnostic points to. */
  readonly lineContaining?: string;
}

/** Picks out a diagnostic. A string or RegExp is matched against the message alone. */
export type Query = string | RegExp | QueryFields;

export const PATTERN: Rule = [
  'a string or RegExp that is not empty',
  (value) => isText(value) || (types.isRegExp(value) && value.source !== '(?:)'),
];

const FIELDS: Record<keyof QueryFields, Rule> = {
  message: PATTERN,
  code: ['a number such as 2322', POSITIVE[1]],
  severity: oneOf(['error', 'warning', 'note']),
  origin: oneOf(['generator', 'typescript', 'swc', 'crash']),
  file: TEXT,
  line: POSITIVE,
  column: POSITIVE,
  lineContaining: TEXT,
};

export function parseQuery(what: string, query: unknown): QueryFields {
  if (!isRecord(query)) {
    check(what, query, [`${PATTERN[0]}, or an object of conditions`, PATTERN[1]]);
    return { message: query as string | RegExp };
  }
  checkShape(what, query, FIELDS);
  // An undefined condition is usually a mistyped constant, and dropping it would widen the query.
  for (const [key, value] of Object.entries(query)) check(`${what}.${key}`, value, FIELDS[key as keyof QueryFields]);
  if (Object.keys(query).length === 0) throw misuse(`${what} is empty, so it would match any diagnostic.`);
  return query;
}

export function showQuery(query: QueryFields): string {
  const entries = Object.entries(query);
  if (entries.length === 1 && query.message !== undefined) return show(query.message, 300);
  return `{ ${entries.map(([key, value]) => `${key}: ${show(value, 300)}`).join(', ')} }`;
}

export function matchesText(text: string, pattern: string | RegExp): boolean {
  return typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0;
}

/** The ways in which a diagnostic misses a query. None means that it matches. */
export function mismatches(diagnostic: Diagnostic, query: QueryFields, texts: Texts): string[] {
  const found: string[] = [];
  if (query.message !== undefined && !matchesText(diagnostic.message, query.message)) {
    found.push('its message does not match');
  }
  const wanted = { ...query, file: query.file?.replaceAll('\\', '/').replace(/^\.\//, '') };
  for (const key of ['code', 'severity', 'origin', 'file', 'line', 'column'] as const) {
    if (wanted[key] === undefined || wanted[key] === diagnostic[key]) continue;
    const actual = diagnostic[key] === undefined ? `it has no ${key}` : `its ${key} is ${show(diagnostic[key])}`;
    found.push(`${actual} (wanted ${show(wanted[key])})`);
  }
  if (query.lineContaining !== undefined && !lineOf(diagnostic, texts).includes(query.lineContaining)) {
    found.push(`its line does not contain ${show(query.lineContaining)}`);
  }
  if (query.origin === undefined && isAccident(diagnostic)) {
    found.push("it is a crash, which only a query with origin: 'crash' accepts");
  }
  return found;
}

function lineOf({ file, line }: Diagnostic, texts: Texts): string {
  return file === undefined || line === undefined ? '' : (linesOf(texts.read(file) ?? '')[line - 1] ?? '');
}

/** The diagnostic that comes closest to a query. */
export function nearestMiss(
  diagnostics: readonly Diagnostic[],
  query: QueryFields,
  texts: Texts,
): Diagnostic | undefined {
  const wanted = typeof query.message === 'string' ? query.message : (query.message?.source ?? '');
  const distance = (diagnostic: Diagnostic): number =>
    mismatches(diagnostic, query, texts).length - (wanted ? similarity(wanted, diagnostic.message) : 0);
  return diagnostics
    .map((diagnostic) => ({ diagnostic, distance: distance(diagnostic) }))
    .sort((a, b) => a.distance - b.distance)[0]?.diagnostic;
}
