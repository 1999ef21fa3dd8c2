// Where a generator turns plain text into a string literal, it must turn awkward text into the same text.
import { renderAt } from '../../base/diagnostics/render.js';
import { show, similarity } from '../../base/diagnostics/wording.js';
import { isCode } from '../../base/sources/paths.js';
import { catalogue } from '../catalogue.js';
import type { Case, PlacedText } from '../model/case.js';
import type { Document } from '../run/document.js';
import type { Finding } from '../run/finding.js';
import { SUBJECT_NAME } from '../run/owners.js';
import { type Word, wordsIn } from '../run/syntax.js';

type Found = Word & { readonly file: string; readonly owner: Case | undefined };

/** What a generator has made of plain text in one place. */
export interface Control {
  /** How many literals have that text. */
  readonly copies: number;
  readonly literals: ReadonlySet<string>;
}

const anonymous = (text: string): string => text.replace(SUBJECT_NAME, '');

/** `unchanged` are the files of the plainest case. One that is the same there has nothing of any case. */
function wordsOf({ files, owners }: Document, unchanged: ReadonlyMap<string, string>): Found[] {
  return [...files]
    .filter(([file, code]) => isCode(file) && unchanged.get(file) !== code)
    .flatMap(([file, code]) =>
      wordsIn(file, code).map((word) => ({ ...word, file, owner: owners.at({ file, line: word.line }) })),
    );
}

/** By place, for those in which plain text becomes a literal. */
export function controlsIn(document: Document, unchanged: ReadonlyMap<string, string>): [string, Control][] {
  const all = wordsOf(document, unchanged).filter(({ isLiteral }) => isLiteral);
  return document.cases.flatMap((each): [string, Control][] => {
    const literals = all.filter(({ owner = each }) => owner === each).map(({ text }) => anonymous(text));
    const copies = all.filter(({ owner, text }) => owner === each && text === each.placed?.text).length;
    return each.placed && copies > 0 ? [[each.placed.place, { copies, literals: new Set(literals) }]] : [];
  });
}

/** A description may be wrapped or trimmed, and a pattern may be spelled in another way. */
function meansTheSame({ place, text }: PlacedText, found: string): boolean {
  if (place === 'description') return text.replace(/\s/g, '') === found.replace(/\s/g, '');
  const plain = (pattern: string): string => pattern.replaceAll('\\/', '/');
  return text === found || (place === 'pattern' && plain(found) === plain(new RegExp(text).source));
}

function judge(document: Document, each: Case, words: readonly Found[], control: Control): Finding[] {
  const placed = each.placed as PlacedText;
  const kept = words.filter(({ text }) => meansTheSame(placed, text));
  if (kept.length >= control.copies) return [];
  const expected = new Set(
    Array.from(control.literals, (text) => text.replaceAll(catalogue().PLAIN_TEXT, () => placed.text)),
  );
  const isNew = ({ text, isLiteral }: Found): boolean =>
    isLiteral && !meansTheSame(placed, text) && !expected.has(anonymous(text));
  // Beside the text itself, a literal may hold the name that was made of it.
  const isName = ({ text }: Found): boolean => kept.length > 0 && /^[\p{ID_Continue}$]*$/u.test(text);
  const [changed] = words
    .filter((word) => isNew(word) && !isName(word))
    .toSorted((a, b) => similarity(placed.text, b.text) - similarity(placed.text, a.text));
  if (!changed) return [];
  const message = `The text ${show(placed.text)} becomes ${show(changed.text)}\n${renderAt(changed, document.texts)}`;
  return [{ check: 'text', message, signature: placed.place, owner: each }];
}

export function checkText(
  document: Document,
  controls: ReadonlyMap<string, Control>,
  unchanged: ReadonlyMap<string, string>,
): Finding[] {
  const due = document.cases.filter(({ placed }) => placed && controls.has(placed.place));
  const words = due.length === 0 ? [] : wordsOf(document, unchanged);
  return due.flatMap((each) => {
    const own = words.filter(({ owner = each }) => owner === each);
    return judge(document, each, own, controls.get(each.placed?.place ?? '') as Control);
  });
}
