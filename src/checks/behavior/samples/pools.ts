// The strings and numbers to try, the most promising first.
import type FastCheck from 'fast-check';
import type { Clue, Clues } from './clues.js';

/** Every character in it needs escaping somewhere, and it changes if it is trimmed or re-cased. */
const TOUCHY = ' aB/c?d=e&f%g#h+i,j;"k\'\\é ';

const FORMATS = [
  'ada@example.com',
  'https://example.com/a?b=c',
  '123e4567-e89b-42d3-a456-426614174000',
  '2020-01-02T03:04:05Z',
  '2020-01-02T03:04:05.678+01:00',
  '2020-01-02T03:04:05',
  '2020-01-02',
  '03:04:05',
  'P1D',
  '192.0.2.1',
  '2001:db8::1',
  'example.com',
  'YWJj',
  '123e4567-e89b-12d3-a456-426614174000',
  '123e4567-e89b-f2d3-0456-426614174000',
  'ftp://example.com',
  '{"a":1}',
  '12',
  '1.5',
  'true',
  '😀',
];

const NUMBERS = [0, -1, 0.5, 2, 100, -0.5, 2 ** 31, -(2 ** 31) - 1, 2 ** 32, 2 ** 53];
const MOST_CLUES = 60;
const MOST_KEYS = 12;
const LONGEST_TEXT = 20_000;
const LONGEST_LIST = 300;

export interface Pools {
  readonly strings: readonly string[];
  readonly numbers: readonly number[];
  readonly keys: readonly string[];
  readonly textLengths: readonly number[];
  readonly listLengths: readonly number[];
  /** `strings` and `numbers` start with those that only one output has. This is how many there are. */
  readonly changed: { readonly strings: number; readonly numbers: number };
}

/** A text with one thing changed that a pattern's flags, anchors or counts are about. */
export function nearText(text: string): string[] {
  const recased = [text.toUpperCase(), text.toLowerCase(), text.replace(/\p{L}/u, (letter) => letter.toUpperCase())];
  const longer = [`${text}!`, `!${text}`, `${text}\n!`, `!\n${text}`, ` ${text} `, text + text.slice(-1), `${text}\n`];
  const inside = [`${text.slice(0, 1)}\n${text.slice(2)}`, `${text.slice(0, 1)}😀${text.slice(2)}`];
  return [...recased, ...longer, text.slice(0, -1), ...inside].filter((each) => each !== text);
}

/** A text cut or padded to a length, once at each end: one of the two may still match its pattern. */
export function stretched(text: string, length: number): string[] {
  if (length <= text.length) return [text.slice(0, length), text.slice(text.length - length)];
  return [text.padEnd(length, text.at(-1) ?? 'a'), text.padStart(length, text[0] ?? 'a')];
}

async function examplesOf(fc: typeof FastCheck, pattern: string, numRuns: number, seed: number): Promise<string[]> {
  // fast-check knows no lookaround or word boundary. Without them, most examples still match.
  for (const source of [pattern, pattern.replace(/\(\?<?[=!][^()]*\)|\\b/gi, '')]) {
    for (const flags of /\\[pP]\{|\\u\{/.test(source) ? ['u'] : ['', 'u']) {
      try {
        // From fast-check 5 this is a promise.
        return await fc.sample(fc.stringMatching(new RegExp(source, flags)), { numRuns, seed });
      } catch {
        // The next way may do.
      }
    }
  }
  return [];
}

function numbersIn(clue: Clue): number[] {
  if (clue.kind === 'number') return [clue.value];
  const counts = clue.kind === 'pattern' ? (clue.value.match(/(?<=[{,])\d+(?=[,}])/g) ?? []) : [];
  return counts.map(Number);
}

export async function poolsFor(fc: typeof FastCheck, all: Clues, seed: number): Promise<Pools> {
  const clues = ['number', 'string', 'pattern'].flatMap((kind) =>
    all.filter((each) => each.kind === kind).slice(0, MOST_CLUES),
  );
  const examples = new Map<Clues[number], string[]>();
  for (const clue of clues) {
    if (clue.kind === 'pattern') examples.set(clue, await examplesOf(fc, clue.value, clue.changed ? 24 : 3, seed));
  }
  const textsOf = (clue: Clues[number]): string[] => {
    if (clue.kind === 'number') return [];
    const texts = examples.get(clue) ?? [clue.value];
    return clue.changed ? [...texts, ...texts.slice(0, 3).flatMap(nearText)] : texts;
  };
  const around = (some: Clues): number[] => some.flatMap(numbersIn).flatMap((each) => [each, each - 1, each + 1]);
  const changed = clues.filter((each) => each.changed);
  const same = clues.filter((each) => !each.changed);
  const firstStrings = new Set(changed.flatMap(textsOf));
  const firstNumbers = new Set(around(changed));
  const counted = [...new Set([...firstNumbers, 0, 2, ...around(same)])];
  const lengths = counted.filter((each) => Number.isInteger(each) && each >= 0);
  // Between two whole numbers, only a fraction tells `> 0` from `>= 1`.
  const halves = clues.flatMap(numbersIn).flatMap((each) => [each + 0.5, each - 0.5]);
  return {
    strings: [...new Set([...firstStrings, TOUCHY, '', ...same.flatMap(textsOf), ...FORMATS])],
    numbers: [...new Set([...firstNumbers, ...NUMBERS.slice(0, 3), ...counted, ...halves, ...NUMBERS])],
    keys: all.flatMap((each) => (each.kind === 'key' ? each.value : [])).slice(0, MOST_KEYS),
    textLengths: lengths.filter((each) => each <= LONGEST_TEXT),
    listLengths: lengths.filter((each) => each <= LONGEST_LIST),
    changed: { strings: firstStrings.size, numbers: firstNumbers.size },
  };
}
