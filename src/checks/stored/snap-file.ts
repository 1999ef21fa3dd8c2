// Reads a `.snap` file of Vitest or Jest. It is JavaScript, which is not evaluated here.
import { misuse } from '../../base/diagnostics/misuse.js';
import { linesOf } from '../../base/diagnostics/positions.js';
import { plainText } from './text.js';

const SPACE = /(?:\s+|\/\/.*)*/y;
/** Both runners escape only these. */
const ESCAPE = /\\([\\`$])/g;

/** Whether a file has entries, as opposed to being one stored output with the ending `.snap`. */
export function isSnapFile(name: string, text: string): boolean {
  return name.endsWith('.snap') && /^\/\/ \w+ Snapshot v\d|^exports\[`/m.test(text);
}

class SnapReader {
  readonly #name: string;
  readonly #text: string;
  #position = 0;

  constructor(name: string, text: string) {
    this.#name = name;
    this.#text = plainText(text);
  }

  #fail(reason: string): never {
    const line = linesOf(this.#text.slice(0, this.#position)).length;
    throw misuse(`${this.#name} is damaged: line ${line} ${reason}. Restore it, or write it anew with -u.`);
  }

  hasMore(): boolean {
    SPACE.lastIndex = this.#position;
    this.#position += SPACE.exec(this.#text)?.[0].length ?? 0;
    return this.#position < this.#text.length;
  }

  take(token: string, { isOptional = false } = {}): void {
    if (this.hasMore() && this.#text.startsWith(token, this.#position)) this.#position += token.length;
    else if (!isOptional)
      this.#fail(
        /^[<=>]{7}/.test(this.#text.slice(this.#position, this.#position + 7))
          ? 'has a merge marker'
          : 'is no part of an entry',
      );
  }

  template(): string {
    this.take('`');
    const special = /\\[\s\S]|`|\$\{/g;
    special.lastIndex = this.#position;
    let found = special.exec(this.#text);
    while (found?.[0].startsWith('\\')) found = special.exec(this.#text);
    if (found?.[0] !== '`') this.#fail(found ? 'starts a text with code in it' : 'starts a text that does not end');
    const content = this.#text.slice(this.#position, found.index);
    this.#position = found.index + 1;
    return content.replace(ESCAPE, '$1');
  }
}

/** The entries by their keys, each as the runner has serialised it. */
export function readSnapFile(name: string, text: string): Map<string, string> {
  const reader = new SnapReader(name, text);
  const entries = new Map<string, string>();
  while (reader.hasMore()) {
    reader.take('exports[');
    const key = reader.template();
    reader.take(']');
    reader.take('=');
    entries.set(key, reader.template());
    reader.take(';', { isOptional: true });
  }
  return entries;
}

const isQuoted = (entry: string): boolean => entry.length >= 2 && entry.startsWith('"') && entry.endsWith('"');

/**
 * The strings that two entries stand for. `received` is the string that the second was made from, if that is known.
 * What a custom serialiser has written stays as it is.
 */
export function stringsOf(entries: readonly string[], received?: string): string[] {
  const trimmed = entries.map((entry) => entry.trim());
  if (!trimmed.every(isQuoted)) return trimmed;
  const contents = trimmed.map((entry) => entry.slice(1, -1));
  // Up to Jest 28, and under `escapeString`, quotes and backslashes are escaped.
  const seemsEscaped =
    contents.every((each) => !/["\\]/.test(each.replace(/\\["\\]/g, ''))) &&
    contents.some((each) => each.includes('\\"'));
  const isEscaped =
    received === undefined
      ? seemsEscaped
      : contents[1] === received.replace(/["\\]/g, '\\$&').replace(/\r\n?/g, '\n') && /["\\]/.test(received);
  return isEscaped ? contents.map((each) => each.replace(/\\(["\\])/g, '$1')) : contents;
}
