// Traces a piece of output to its case. Every subject's name is a made-up word, which survives any change of casing.
// It goes by the syntax tree, and by lines for a file that has none.
import type { Place } from '../../base/diagnostics/diagnostic.js';
import { lineStartsOf, linesOf } from '../../base/diagnostics/positions.js';
import { isCode } from '../../base/sources/paths.js';
import type { Case } from '../cases/case.js';
import { ownersIn } from './regions.js';

export const SUBJECT_NAME = /case[_-]?([a-z]{9})/gi;
/** A line that is not indented, and neither closes something nor is a comment. */
const STARTS_STATEMENT = /^[\w@$]/;
const DECLARED_NAME =
  /\b(?:import\s+(?:type\s+)?(?:\{|\* as)?|function|const|let|var|class|type|interface|enum)\s*([\w$]+)/;

/** Text with a mark in place of the subject's name, so that it is the same for cases that are alike. */
export function withoutSubject(text: string, each?: Case, mark = '§'): string {
  return text.replace(each?.isUsers ? new RegExp(each.name, 'gi') : SUBJECT_NAME, mark);
}

type OwnerAt = (line: number, column: number) => Case | undefined;

export class CaseTracer {
  readonly #cases: readonly Case[];
  readonly #byWord: Map<string, Case>;
  readonly #files: ReadonlyMap<string, string>;
  readonly #lines = new Map<string, string[]>();
  readonly #owners = new Map<string, OwnerAt | undefined>();

  constructor(cases: readonly Case[], files: ReadonlyMap<string, string>) {
    this.#cases = cases;
    this.#byWord = new Map(cases.map((each) => [each.name.slice('Case'.length).toLowerCase(), each]));
    this.#files = files;
  }

  linesOf(file: string): string[] {
    const lines = this.#lines.get(file) ?? linesOf(this.#files.get(file) ?? '');
    this.#lines.set(file, lines);
    return lines;
  }

  /** The cases whose subjects a text mentions. */
  namedIn(text: string): Case[] {
    const found = Array.from(text.matchAll(SUBJECT_NAME), ([, word = '']) => this.#byWord.get(word.toLowerCase()));
    return [...new Set(found)].filter((each) => each !== undefined);
  }

  /** The lines from a place up to the start of its statement. */
  #upwards({ file = '', line = 1 }: Place): string[] {
    const lines = this.linesOf(file);
    const passed: string[] = [];
    for (let index = Math.min(line, lines.length) - 1; index >= 0; index--) {
      const text = lines[index] as string;
      passed.push(text);
      if (STARTS_STATEMENT.test(text) || this.namedIn(text).length > 0) break;
    }
    return passed;
  }

  /** Undefined for a file without a syntax tree. */
  #ownersIn(file: string): OwnerAt | undefined {
    if (this.#owners.has(file) || !isCode(file)) return this.#owners.get(file);
    const code = this.#files.get(file) ?? '';
    const mentions = Array.from(code.matchAll(SUBJECT_NAME)).flatMap(({ index, 1: word = '' }) => {
      const owner = this.#byWord.get(word.toLowerCase());
      return owner ? [{ offset: index, owner }] : [];
    });
    const ownerOf = ownersIn(file, code, mentions);
    const starts = lineStartsOf(code);
    this.#owners.set(file, ownerOf && ((line, column) => ownerOf((starts[line - 1] ?? 0) + column - 1)));
    return this.#owners.get(file);
  }

  /** The case whose code is at a place. None for what the cases share, such as a helper. */
  at(place: Place): Case | undefined {
    if (this.#cases.length === 1) return this.#cases[0];
    const { file = '', line = 1, column } = place;
    const [inPath] = this.namedIn(file);
    if (inPath) return inPath;
    const ownerAt = this.#ownersIn(file);
    if (ownerAt) return ownerAt(line, column ?? (this.linesOf(file)[line - 1] ?? '').search(/\S|$/) + 1);
    const named = this.namedIn(this.#upwards(place).at(-1) ?? '');
    return named.length === 1 ? named[0] : undefined;
  }

  /** The owner of a place, or else the cases that use what is declared there. */
  behind(place: Place): Case[] {
    const owner = this.at(place);
    if (owner) return [owner];
    const name = DECLARED_NAME.exec(this.#upwards(place).at(-1) ?? '')?.[1];
    if (name === undefined) return [];
    const { file = '' } = place;
    const uses = this.linesOf(file).flatMap((text, index) =>
      text.split(/[^\w$]+/).includes(name) ? (this.at({ file, line: index + 1 }) ?? []) : [],
    );
    return [...new Set(uses)];
  }

  /**
   * For a syntax error, where statements cannot be told apart: the case that is named last before the place. If a
   * comment has begun since, which belongs to the next declaration, the case that is named first after it.
   */
  around({ file = '', line = 1 }: Place): Case[] {
    const lines = this.linesOf(file);
    const namesOne = (text: string): boolean => this.namedIn(text).length > 0;
    const before = lines.slice(0, line).findLastIndex(namesOne);
    const isInNextComment = lines.slice(before + 1, line).some((text) => text.startsWith('/*'));
    return this.namedIn([file, isInNextComment ? lines.slice(line).find(namesOne) : lines[before]].join(' '));
  }
}
