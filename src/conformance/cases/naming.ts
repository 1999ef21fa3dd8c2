// The ids of cases that are made from text, and the names of subjects.
import { createHash } from 'node:crypto';

const WORDS: Readonly<Record<string, string>> = {
  ...{ ' ': 'space', '\n': 'lf', '\r': 'cr', '\t': 'tab', "'": 'quote', '"': 'dquote', '`': 'backtick' },
  ...{ '\\': 'backslash', '/': 'slash', '*': 'star', $: 'dollar', '@': 'at', '.': 'dot', '-': 'dash', '+': 'plus' },
  ...{ '{': 'lbrace', '}': 'rbrace', '[': 'lbracket', ']': 'rbracket', '(': 'lparen', ')': 'rparen', '<': 'lt' },
  ...{ '>': 'gt', ':': 'colon', '^': 'caret', '?': 'question', '&': 'amp', '%': 'percent', '§': 'Subject' },
};

/** Text as one segment of an id, which a shell and a pattern leave alone: `it's` is `it-quote-s`. */
export function slug(text: string): string {
  const wordFor = (piece: string): string =>
    /^\w/.test(piece) ? piece : (WORDS[piece] ?? `u${piece.codePointAt(0)?.toString(16)}`);
  return (text.match(/\w+|./gsu) ?? ['empty']).map(wordFor).join('-');
}

const CONSONANTS = 'bdfgklmnprtvz';
const VOWELS = 'aeiou';

/** `Case` and a made-up word. It shows in any casing which case a piece of output belongs to. */
export function subjectNameFor(id: string): string {
  const bytes = [...createHash('sha256').update(id).digest().subarray(0, 9)];
  const letters = bytes.map((byte, index) =>
    index % 2 ? VOWELS[byte % VOWELS.length] : CONSONANTS[byte % CONSONANTS.length],
  );
  return `Case${letters.join('').replace(/^./, (first) => first.toUpperCase())}`;
}
