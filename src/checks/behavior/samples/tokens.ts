// The short texts from which the input of a parser may be made. They need not be right: one that leads nowhere is dropped.
import type { Clues } from './clues.js';

const MOST_TOKENS = 40;
const LONGEST_TOKEN = 12;
/** A class, an escape, what opens a group, a count, or any one character. */
const PART = /\[(?:\\.|[^\]])*\]|\\.|\(\?<?[:=!]|\{[\d,]+\}|./gs;
const SYNTAX = /^([()?*+^$]|\(\?.*|\{.+\}|\\b)$/;
const LIKELY = [...'a1A _-\n"'];

function characterFor(part: string): string {
  if (SYNTAX.test(part)) return '';
  if (part.length === 1 && part !== '.') return part;
  try {
    const pattern = new RegExp(part);
    return [...LIKELY, ...part].find((each) => pattern.test(each)) ?? '';
  } catch {
    // The text was no pattern.
    return '';
  }
}

/** A text for each alternative of a pattern. */
function piecesOf(pattern: string): string[] {
  const parts = pattern.match(PART) ?? [];
  return parts
    .map((part) => (part === '|' ? '\0' : characterFor(part)))
    .join('')
    .split('\0');
}

/** A parser may keep its patterns as plain strings. */
export function tokensIn(clues: Clues): string[] {
  const texts = clues.flatMap((clue) => {
    if (clue.kind !== 'pattern' && clue.kind !== 'string') return [];
    return clue.kind === 'pattern' || /[\\[(|]./.test(clue.value) ? piecesOf(clue.value) : clue.value;
  });
  const tokens = [...new Set(texts)].filter((each) => each !== '' && each.length <= LONGEST_TOKEN);
  return [...new Set([...tokens.sort((a, b) => a.length - b.length).slice(0, MOST_TOKENS), '1', 'a', '\n'])];
}
