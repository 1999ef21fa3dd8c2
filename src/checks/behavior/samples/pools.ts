// The strings and numbers to try, the most promising first.
import type FastCheck from 'fast-check';
import type { Clue, Clues } from './clues.js';
import { tokensIn } from './tokens.js';

/** Every character in it needs escaping somewhere, and it changes if it is trimmed or re-cased. */
export const TOUCHY = ' aB/c?d=e&f%g#h+i,j;"k\'\\é ';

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
/** The last values that fit 32 and 64 bits, with and without a sign, and the first that do not. */
export const EDGES: readonly bigint[] = [31n, 32n, 53n, 63n, 64n]
  .flatMap((bits) => [2n ** bits - 1n, 2n ** bits])
  .concat([-(2n ** 31n), -(2n ** 31n) - 1n, -(2n ** 63n), -(2n ** 63n) - 1n]);
/** A function may loop or allocate by a number that it is given, so one above this is tried only with care. */
export const LARGEST_ARGUMENT = 10_000;
/** The numbers in the code that may be limits on nesting. */
const DEPTHS = { least: 4, most: 300, count: 3 };
const HEADER_NAME = /^([A-Za-z]+(-[A-Za-z0-9]+)+|[Aa]ccept|[Aa]uthorization|[Cc]ookie)$/;
const MEDIA_TYPE = /^(application|text|multipart|image)\/[\w.+-]+$/;
const MOST_CLUES = 60;
const MOST_KEYS = 12;
const LONGEST_TEXT = 20_000;
const LONGEST_LIST = 300;

export interface Pools {
  readonly strings: readonly string[];
  readonly numbers: readonly number[];
  readonly keys: readonly string[];
  readonly tokens: readonly string[];
  /** Keys to add to a record: the headers that the code names, and the keys around a change. */
  readonly names: readonly string[];
  /** The classes that the code tests values for. */
  readonly classes: readonly string[];
  readonly mediaTypes: readonly string[];
  readonly statuses: readonly number[];
  /** Byte strings that start with a number in the code, which may be a tag. */
  readonly bytes: readonly (readonly number[])[];
  readonly depths: readonly number[];
  /** Whether the code may allocate as much as a number says. */
  readonly allocates: boolean;
  /** 0 for a property that a change names, 1 for one that the code names elsewhere, and 2 for any other. */
  distanceOf(key: unknown): number;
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

async function examplesOf(
  fc: typeof FastCheck | undefined,
  pattern: string,
  numRuns: number,
  seed: number,
): Promise<string[]> {
  if (!fc) return [];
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

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

/** A field with some values, the tags beside it, and the field as 32 fixed bits, which is likely the wrong wire type. */
function bytesAfter(tag: number): number[][] {
  const values = [[0], [1], [1, 1], [2, 8, 1]].map((rest) => [...varint(tag), ...rest]);
  const others = tag < 8 ? [] : [tag - 1, tag + 1, tag - (tag % 8) + 5];
  return [...values, ...others.map((each) => [...varint(each), 1, 0, 0, 0])];
}

/** The pools that come from the names and the numbers in the code as they are. */
function poolsOfNames(
  all: Clues,
): Pick<Pools, 'names' | 'classes' | 'mediaTypes' | 'statuses' | 'bytes' | 'depths' | 'allocates' | 'distanceOf'> {
  const valuesOf = (clues: Clues, ...kinds: string[]): string[] =>
    clues.flatMap((each) => (kinds.includes(each.kind) && 'value' in each ? String(each.value) : []));
  const changed = all.filter((each) => each.changed);
  const texts = valuesOf(all, 'string', 'name');
  const whole = valuesOf(all, 'number').map(Number).filter(Number.isInteger);
  const near = new Set(valuesOf(changed, 'key', 'method', 'name', 'string'));
  const far = new Set(valuesOf(all, 'key', 'method', 'name', 'string'));
  const tags = whole.filter((each) => each > 0 && each < 2 ** 32).slice(0, MOST_KEYS);
  const depths = whole.filter((each) => each >= DEPTHS.least && each <= DEPTHS.most).slice(0, DEPTHS.count);
  return {
    names: [...new Set([...texts.filter((each) => HEADER_NAME.test(each)), ...valuesOf(changed, 'name')])].slice(
      0,
      MOST_KEYS,
    ),
    classes: valuesOf(all, 'class').slice(0, MOST_KEYS),
    mediaTypes: texts.filter((each) => MEDIA_TYPE.test(each)).slice(0, MOST_KEYS),
    statuses: whole.filter((each) => each >= 200 && each < 600).slice(0, MOST_KEYS),
    bytes: tags.flatMap(bytesAfter),
    depths: depths.flatMap((each) => [each - 1, each, each + 1]),
    allocates: all.some(({ kind }) => kind === 'allocation'),
    distanceOf: (key) => (near.has(String(key)) ? 0 : far.has(String(key)) ? 1 : 2),
  };
}

/** Without fast-check, no examples are made of patterns. */
export async function poolsFor(fc: typeof FastCheck | undefined, all: Clues, seed: number): Promise<Pools> {
  const clues = ['number', 'string', 'pattern'].flatMap((kind) =>
    all.filter((each) => each.kind === kind).slice(0, MOST_CLUES),
  );
  const examples = new Map<Clues[number], string[]>();
  for (const clue of clues) {
    if (clue.kind === 'pattern') examples.set(clue, await examplesOf(fc, clue.value, clue.changed ? 24 : 3, seed));
  }
  const textsOf = (clue: Clues[number]): string[] => {
    if (clue.kind !== 'string' && clue.kind !== 'pattern') return [];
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
    ...poolsOfNames(all),
    strings: [...new Set([...firstStrings, TOUCHY, '', ...same.flatMap(textsOf), ...FORMATS])],
    numbers: [...new Set([...firstNumbers, ...NUMBERS.slice(0, 3), ...counted, ...halves, ...NUMBERS])],
    keys: all.flatMap((each) => (each.kind === 'key' ? each.value : [])).slice(0, MOST_KEYS),
    tokens: tokensIn(all),
    textLengths: lengths.filter((each) => each <= LONGEST_TEXT),
    listLengths: lengths.filter((each) => each <= LONGEST_LIST),
    changed: { strings: firstStrings.size, numbers: firstNumbers.size },
  };
}
