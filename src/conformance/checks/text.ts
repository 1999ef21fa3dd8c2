// Finds strings that are not escaped rightly, such as the enum value `a\b` coming out as another string. A control
// case shows whether plain text in a place becomes a string literal. If so, awkward text there must become one too.

import { renderAt } from '../../base/diagnostics/render.js';
import { list, show, similarity } from '../../base/diagnostics/wording.js';
import { isCode } from '../../base/sources/paths.js';
import type { Case, KeptText } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import { selectorOf } from '../ids.js';
import { SUBJECT_NAME } from '../output/case-tracer.js';
import { type Word, wordsIn } from '../output/syntax.js';
import type { Document } from '../run/document.js';
import { type CheckDefinition, NO_CASE_SELECTED } from './check.js';
import type { Finding } from './finding.js';

type Found = Word & { readonly file: string; readonly owner: Case | undefined };

/** What a generator has made of plain text in one place. */
interface Control {
  /** How many literals have that text. */
  readonly copies: number;
  readonly literals: ReadonlySet<string>;
}

const anonymous = (text: string): string => text.replace(SUBJECT_NAME, '');

/** `unchanged` are the files of the plainest case. A file that is the same there holds no case's text. */
function wordsOf({ files, tracer }: Document, unchanged: ReadonlyMap<string, string>): Found[] {
  return [...files]
    .filter(([file, code]) => isCode(file) && unchanged.get(file) !== code)
    .flatMap(([file, code]) =>
      wordsIn(file, code).map((word) => ({
        ...word,
        file,
        owner: tracer.at({ file, line: word.line, column: word.column }),
      })),
    );
}

/** The controls of those places in which plain text becomes a literal. */
function controlsIn(document: Document, unchanged: ReadonlyMap<string, string>): [string, Control][] {
  const all = wordsOf(document, unchanged).filter(({ isLiteral }) => isLiteral);
  return document.cases.flatMap((each): [string, Control][] => {
    const literals = all.filter(({ owner = each }) => owner === each).map(({ text }) => anonymous(text));
    const copies = all.filter(({ owner, text }) => owner === each && text === each.keptText?.text).length;
    return each.keptText && copies > 0 ? [[each.keptText.place, { copies, literals: new Set(literals) }]] : [];
  });
}

/** A description may be wrapped or trimmed, and a pattern may be spelled in another way. */
function meansTheSame({ place, text }: KeptText, found: string): boolean {
  if (place === 'description') return text.replace(/\s/g, '') === found.replace(/\s/g, '');
  const plain = (pattern: string): string => pattern.replaceAll('\\/', '/');
  return text === found || (place === 'pattern' && plain(found) === plain(new RegExp(text).source));
}

function judge(document: Document, each: Case, words: readonly Found[], control: Control): Finding[] {
  const keptText = each.keptText as KeptText;
  const kept = words.filter(({ text }) => meansTheSame(keptText, text));
  if (kept.length >= control.copies) return [];
  const expected = new Set(
    Array.from(control.literals, (text) => text.replaceAll(catalogue().PLAIN_TEXT, () => keptText.text)),
  );
  const isNew = ({ text, isLiteral }: Found): boolean =>
    isLiteral && !meansTheSame(keptText, text) && !expected.has(anonymous(text));
  // If the text is there too, a literal that looks like an identifier is a name derived from it, and no fault.
  const isName = ({ text }: Found): boolean => kept.length > 0 && /^[\p{ID_Continue}$]*$/u.test(text);
  const [changed] = words
    .filter((word) => isNew(word) && !isName(word))
    .toSorted((a, b) => similarity(keptText.text, b.text) - similarity(keptText.text, a.text));
  if (!changed) return [];
  const message = `The text ${show(keptText.text)} becomes ${show(changed.text)}\n${renderAt({ file: changed.file, line: changed.line }, document.texts)}`;
  return [{ check: 'text', message, signature: keptText.place, owner: each }];
}

function checkText(
  document: Document,
  controls: ReadonlyMap<string, Control>,
  unchanged: ReadonlyMap<string, string>,
): Finding[] {
  const due = document.cases.filter(({ keptText }) => keptText && controls.has(keptText.place));
  const words = due.length === 0 ? [] : wordsOf(document, unchanged);
  return due.flatMap((each) => {
    const own = words.filter(({ owner = each }) => owner === each);
    return judge(document, each, own, controls.get(each.keptText?.place ?? '') as Control);
  });
}

export const TEXT: CheckDefinition = {
  name: 'text',
  scopeOf: ({ keptText }) => keptText?.place,
  start({ spec, cases }) {
    const isSelected = selectorOf(spec.only);
    const hasCases = cases.some(({ id, keptText }) => keptText && isSelected(id));
    let controls = new Map<string, Control>();
    let plainFiles: Document['files'] = new Map();
    return {
      async learn(plain, generateControls) {
        if (!hasCases) return;
        plainFiles = plain.files;
        controls = new Map((await generateControls()).flatMap((each) => controlsIn(each, plainFiles)));
      },
      checkOutput: (_, documents) => new Map(documents.map((each) => [each, checkText(each, controls, plainFiles)])),
      judges: ({ keptText }) => keptText !== undefined && controls.has(keptText.place),
      scopes: () => [...controls.keys()],
      note() {
        if (controls.size > 0) return { ran: true, note: list([...controls.keys()]) };
        return hasCases ? { ran: false, note: 'no text becomes a string literal' } : NO_CASE_SELECTED;
      },
    };
  },
};
