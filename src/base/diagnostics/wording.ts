import { inspect } from 'node:util';

/** Shortens text to at most `length` characters. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).toWellFormed()}…`;
}

const LONGEST_LINE = 400;

/** Shortens text to a number of lines of a readable width. */
export function clipLines(text: string, most: number): string {
  const lines = text.split(/\r?\n/);
  const kept = lines.slice(0, most).map((line) => clip(line, LONGEST_LINE));
  return [...kept, ...(lines.length > most ? [`… ${count(lines.length - most, 'more line')}`] : [])].join('\n');
}

/** A value on one line, with invisible characters escaped. */
export function show(value: unknown, length = 120, depth = 2): string {
  if (isThenable(value)) return 'a promise (is an `await` missing?)';
  const text =
    typeof value === 'string' ? JSON.stringify(value) : inspect(value, { breakLength: Infinity, compact: true, depth });
  return clip(escapeInvisible(text), length);
}

export function escapeInvisible(text: string): string {
  return text.replace(/(?! )[\p{C}\p{Z}\p{M}]/gu, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
  });
}

/**
 * A message's first line without what it quotes and its numbers, so that it is the same for failures that are alike.
 * `more` matches other particulars to leave out.
 */
export function gist(message: string, length = 60, more?: RegExp): string {
  const particulars = [/(['"`]).*\1/, more, /\d+/].flatMap((each) => each?.source ?? []);
  const [first = ''] = message.split('\n');
  return first.replace(new RegExp(particulars.join('|'), 'gi'), '_').slice(0, length);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The first items, separated by commas, and how many were left out. */
export function list(items: readonly string[], most = 10, width = 100): string {
  if (items.length === 0) return 'none';
  const shown = items.slice(0, most).map((item) => clip(item, width));
  return shown.join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

export function indent(text: string, prefix = '  '): string {
  return text.replace(/^(?=.)/gm, prefix);
}

/** Joins the parts that are present with blank lines. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** How alike two texts are, from 0 to 1, by the pairs of letters that they share. */
export function similarity(first: string, second: string): number {
  const left = letterPairs(first);
  const right = letterPairs(second);
  const shared = [...left].filter((pair) => right.has(pair)).length;
  return (2 * shared) / (left.size + right.size);
}

/** Only this many characters are compared, so that a long message is no slower than a short one. */
const MOST_COMPARED = 500;

function letterPairs(text: string): Set<string> {
  const padded = ` ${text.slice(0, MOST_COMPARED).toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, index) => padded.slice(index, index + 2)));
}

/** The candidates, those most like `wanted` first. */
export function nearestFirst(wanted: string, candidates: Iterable<string>): string[] {
  return Array.from(candidates, (name) => ({ name, score: similarity(wanted, name) }))
    .sort((a, b) => b.score - a.score)
    .map(({ name }) => name);
}
