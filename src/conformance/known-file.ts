// The text of a file of known failures. Users store it, so every later release must read version 1.
import { misuse } from '../base/diagnostics/misuse.js';
import { list, show } from '../base/diagnostics/wording.js';
import type { Edition } from './cases/case.js';
import { catalogue } from './catalogue.js';
import type { When } from './spec.js';
import { textOfWhen } from './when.js';

const VERSION = '1';
const HEADERS = ['version', 'format', 'edition', 'checks'] as const;
const MERGE_MARKER = /^([<=>|])\1{6}(\s|$)/;
const HEADER = /^(\w+):\s*(.*)$/;
/** An id is bare, or in quotes if it could be taken for something else. Options may follow the check. */
const ENTRY = /^("(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*"|[^\s"]\S*)\s+(\w+)(?:\s+(\{.*))?$/is;
const BARE_ID = /^\w(?!\w*:)/;

/** A line, with the user's comments above it and after it. */
export interface Commented {
  readonly above: readonly string[];
  readonly after: string;
  /** From 1. None for a line that is yet to be written. */
  readonly line?: number;
}

export interface KnownEntry extends Commented {
  readonly id: string;
  /** The check that the case fails, or `skipped`. */
  readonly check: string;
  /** The options that bring the failure. */
  readonly when?: When | undefined;
}

export interface KnownFile {
  /** The comments above and among the headers. */
  readonly preamble: readonly string[];
  /** None if the file has yet to be written. */
  readonly edition: Edition | undefined;
  readonly format: string | undefined;
  /** The checks that ran, each alone or with what it ran on: `load`, `type:schema`. */
  readonly checks: readonly string[];
  readonly checksLine?: number | undefined;
  readonly entries: readonly KnownEntry[];
  /** The comments below the last entry. */
  readonly ending: readonly string[];
  readonly lineBreak: string;
}

export function damaged(name: string, line: number | undefined, reason: string): Error {
  return misuse(`${name}:${line ?? 1}: ${reason}`);
}

export function keyOfEntry({ id, check, when }: Pick<KnownEntry, 'id' | 'check' | 'when'>): string {
  // A `#` in an option's value would start a comment.
  const options = textOfWhen(when).replaceAll('#', '\\u0023');
  return `${BARE_ID.test(id) ? id : JSON.stringify(id)} ${check} ${options}`.trimEnd();
}

function parseWhen(text: string, name: string, line: number): When {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(name, line, `The options after a check are a JSON object, but this is ${show(text)}.`);
  }
}

/** What is wrong with a header, if anything. */
function faultOfHeader(key: string, value: string, earlier: ReadonlyMap<string, unknown>): string | undefined {
  const { EDITIONS } = catalogue();
  const upgrade = 'If a later release wrote the file, upgrade this package.';
  if (key === 'version' && value !== VERSION) return `The version is ${show(value)}, not ${VERSION}. ${upgrade}`;
  if (!HEADERS.some((each) => each === key)) return `There is no header ${show(key)}. They are: ${list(HEADERS)}.`;
  if (earlier.has(key)) return `The header ${show(key)} is there twice. Keep one.`;
  if (key === 'edition' && !EDITIONS.map(String).includes(value))
    return `The edition is ${show(value)}, not one of ${EDITIONS.join(', ')}. ${upgrade}`;
  return undefined;
}

/** `name` is for errors. A text with nothing but comments is a file that has yet to be written. */
export function parseKnownFile(text: string, name: string): KnownFile {
  const rows = text.split(/\r?\n/).map((row) => row.trim());
  const marker = rows.findIndex((row) => MERGE_MARKER.test(row));
  if (marker >= 0)
    throw damaged(
      name,
      marker + 1,
      'This is a merge marker. Delete the markers, keep either side, and update the file.',
    );

  const headers = new Map<string, { value: string; line: number }>();
  const preamble: string[] = [];
  const entries: KnownEntry[] = [];
  let above: string[] = [];
  for (const [index, row] of rows.entries()) {
    const line = index + 1;
    if (row.startsWith('#')) above.push(row);
    if (row === '' || row.startsWith('#')) continue;
    const [, content = row, after = ''] = /^(.*?)\s+(#.*)$/.exec(row) ?? [];
    const [, key, value = ''] = HEADER.exec(content) ?? [];
    if (headers.size === 0 && key !== 'version')
      throw damaged(name, line, `A file of known failures starts with "version: ${VERSION}", not ${show(row)}.`);
    if (key !== undefined) {
      const fault = faultOfHeader(key, value, headers);
      if (fault) throw damaged(name, line, fault);
      headers.set(key, { value, line });
      preamble.push(...above, ...(after ? [after] : []));
    } else {
      const [, id, check = '', options] = ENTRY.exec(content) ?? [];
      if (id === undefined || /\p{Cc}/u.test(id))
        throw damaged(name, line, `A line is a case's id and a check, but this is ${show(row)}.`);
      if (id.includes('*')) throw damaged(name, line, `${show(id)} is a pattern. The file has a line for each case.`);
      const when = options === undefined ? undefined : parseWhen(options, name, line);
      entries.push({ id: id.startsWith('"') ? JSON.parse(id) : id, check, when, above, after, line });
    }
    above = [];
  }

  const start = headers.get('version');
  const missing = start && ['edition', 'checks'].find((key) => !headers.has(key));
  if (missing) throw damaged(name, start.line, `The header ${show(missing)} is missing after this line.`);
  return {
    preamble: start ? preamble : above,
    edition: start && (Number(headers.get('edition')?.value) as Edition),
    format: headers.get('format')?.value,
    checks: headers.get('checks')?.value.match(/\S+/g) ?? [],
    checksLine: headers.get('checks')?.line,
    entries,
    ending: start ? above : [],
    lineBreak: text.includes('\r\n') ? '\r\n' : '\n',
  };
}

/** By code unit, so that the order is the same in every locale. */
function byKey(a: KnownEntry, b: KnownEntry): number {
  return Number(keyOfEntry(a) > keyOfEntry(b)) - Number(keyOfEntry(a) < keyOfEntry(b));
}

export function printKnownFile({ preamble, format, edition, checks, entries, ending, lineBreak }: KnownFile): string {
  const body = [
    ...entries.toSorted(byKey).flatMap((entry) => [...entry.above, `${keyOfEntry(entry)} ${entry.after}`.trim()]),
    ...ending,
  ];
  return [
    ...preamble,
    `version: ${VERSION}`,
    ...(format === undefined ? [] : [`format: ${format}`]),
    `edition: ${edition}`,
    `checks: ${checks.toSorted().join(' ')}`,
    ...(body.length > 0 ? ['', ...body] : []),
    '',
  ].join(lineBreak);
}
