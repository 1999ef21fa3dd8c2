// The plan of a value. Each side makes a value of its own from it, with its own classes.
import { show } from '../../../base/diagnostics/wording.js';
import { isIdentifierName } from '../../../base/writer/names.js';
import { alternativesOf } from '../../../fixture/values/recipes/alternatives.js';
import type { Filling, Key, Maker, Making, Recipe } from '../../../fixture/values/recipes/recipe.js';
import { isKeyword, type TypeNode } from '../../../typescript/types/structure.js';
import type { SideName } from '../changes/changes.js';
import { GivenValue } from './overrides.js';

/** What the search puts into one place of a sample. */
export interface Place extends Filling {
  /** Left out of samples that have all else, because it would take over: a callback, or a library's option. */
  readonly isIntrusive?: boolean;
  /** For a place of unknown type: the types that its values are probably tested for. */
  readonly suspects?: readonly TypeNode[];
  /** Set for a place whose sample is never replaced, though its parts are. */
  readonly isFixed?: boolean;
  /** Set where even the plainest lists have items, as the rows that a query gives. */
  readonly prefersItems?: boolean;
  /** The paths in `overrides` that lead here. */
  readonly paths?: readonly string[];
  /** Whether the code has shown that nothing here matters, so that it need not be varied. */
  isUnused?(): boolean;
}

/** A place that a sample has, or could have. */
export interface KeyedPlace extends Place {
  readonly key: Key;
}

/** With a maker, the object or array is its arguments. */
export type Sample =
  | { readonly kind: 'value'; readonly value: unknown }
  | {
      readonly kind: 'object' | 'array';
      readonly parts: ReadonlyMap<Key, Sample>;
      readonly slots: readonly KeyedPlace[];
      /** For the parts that no slot names: the items of a list, the entries of a record. */
      readonly others?: Place | undefined;
      readonly maker?: Maker | undefined;
      /** Set for an object that stands in for an instance of a package's class. */
      readonly isLookAlike?: boolean;
    };

export type Compound = Extract<Sample, { readonly parts: unknown }>;

export const plain = (value: unknown): Sample => ({ kind: 'value', value });

/** A sample with none of its parts yet. */
export function emptySample({ kind, slots, others, maker }: Recipe): Compound {
  return { kind, parts: new Map(), slots, others, maker };
}

/** A sample of data as it is, with no type. */
export function sampleOf(value: unknown): Sample {
  if (Array.isArray(value))
    return { kind: 'array', parts: new Map(value.map(sampleOf).entries()), slots: [], others: { type: undefined } };
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return plain(value);
  return {
    kind: 'object',
    parts: new Map(Object.entries(value).map(([key, each]) => [key, sampleOf(each)])),
    slots: [],
  };
}

const sizes = new WeakMap<Sample, number>();

/** The number of values in a sample, itself included. */
export function sizeOf(sample: Sample): number {
  if (sample.kind === 'value') return 1;
  if (!sizes.has(sample))
    sizes.set(
      sample,
      [...sample.parts.values()].reduce((sum, part) => sum + sizeOf(part), 1),
    );
  return sizes.get(sample) as number;
}

/** Whether a sample or any part of it meets a test. */
export function hasPart(sample: Sample, test: (part: Sample) => boolean): boolean {
  if (test(sample)) return true;
  if (sample.kind !== 'value') for (const part of sample.parts.values()) if (hasPart(part, test)) return true;
  return false;
}

function depthOf(sample: Sample): number {
  return sample.kind === 'value' ? 0 : 1 + Math.max(0, ...Array.from(sample.parts.values(), depthOf));
}

export function slotOf({ slots, others }: Compound, key: Key): KeyedPlace {
  return slots.find((slot) => slot.key === key) ?? { type: undefined, ...others, key, optional: true };
}

const NEXT_VALUES = new Map<unknown, unknown>([
  ['a', 'b'],
  ['b', 'c'],
  [1, 2],
  [2, 3],
  [1n, 2n],
  [2n, 3n],
]);

/** A sample like this one, with other texts and numbers in place of the plainest, wherever the types allow any. */
export function another(sample: Sample, place: Place): Sample {
  if (place.choices) return sample;
  if (sample.kind !== 'value') {
    const parts = Array.from(sample.parts, ([key, part]) => [key, another(part, slotOf(sample, key))] as const);
    return { ...sample, parts: new Map(parts) };
  }
  const isFree = alternativesOf(place.type).some((each) => !each || isKeyword(each, typeof sample.value));
  return isFree && NEXT_VALUES.has(sample.value) ? plain(NEXT_VALUES.get(sample.value)) : sample;
}

/** The parts of an array in order. One that is missing before another is `undefined`. */
function inOrder<T>({ parts }: Compound, convert: (part: Sample, index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0, found = 0; found < parts.size; index++) {
    const part = parts.get(index);
    if (part) found++;
    items.push(convert(part ?? plain(undefined), index));
  }
  return items;
}

/** What it takes to make the value of a sample for one side. */
export interface SideMaking extends Pick<Making, 'classAt'> {
  readonly side: SideName;
  /** Whether a made-up function gives another result at every second call, so that two cannot be mixed up unseen. */
  readonly variesResults: boolean;
  /** As that of `Making`, with the function's place in the sample. */
  onCallback(given: unknown[], result: unknown, path: readonly Key[]): unknown;
}

const ORDINARY = { configurable: true, enumerable: true, writable: true };

export function make(sample: Sample, making: SideMaking, path: readonly Key[] = []): unknown {
  if (sample.kind === 'value') {
    const { value } = sample;
    if (value instanceof GivenValue) return value.bySide[making.side];
    return value instanceof Uint8Array ? Uint8Array.from(value) : value;
  }
  const { kind, parts, maker } = sample;
  // Most of a search's time is spent here, so these are plain loops.
  const made = (kind === 'array' || maker ? [] : {}) as Record<Key, unknown>;
  for (const [key, part] of parts) {
    const value = make(part, making, part.kind === 'value' ? path : [...path, key]);
    if (key === '__proto__') Object.defineProperty(made, key, { ...ORDINARY, value });
    else made[key] = value;
  }
  if (!Array.isArray(made)) return made;
  if (!maker) return made.length === parts.size ? made : [...made];
  const value = maker.make(made, { ...making, onCallback: (given, result) => making.onCallback(given, result, path) });
  if (typeof value !== 'function' || !making.variesResults) return value;
  const makeOther = (): unknown =>
    make(another(sample, { type: undefined }), { ...making, variesResults: false }, path);
  let calls = 0;
  return new Proxy(value, {
    apply: (first, self, given) =>
      Reflect.apply(++calls % 2 === 1 ? first : (makeOther() as typeof first), self, given),
  });
}

function printValue(value: unknown): string {
  if (value instanceof GivenValue) return show(value.bySide.reference, 60);
  const isRun = typeof value === 'string' && value.length > 30;
  return isRun ? `${show(value, 40)} (${value.length} characters)` : show(value, 60);
}

const DEEPEST_PRINTED = 8;
const MOST_ITEMS_PRINTED = 6;

export function printParts(sample: Compound, depth = 0): string[] {
  if (sample.kind === 'array') return inOrder(sample, (part) => print(part, depth + 1));
  const keyText = (key: Key): string => {
    if (key === '__proto__') return `[${show(key)}]`;
    return isIdentifierName(String(key)) ? String(key) : show(key);
  };
  return Array.from(sample.parts, ([key, part]) => `${keyText(key)}: ${print(part, depth + 1)}`);
}

/** As code, but for what is long or deep, which is given by its size. */
export function print(sample: Sample, depth = 0): string {
  if (sample.kind === 'value') return printValue(sample.value);
  if (depth >= DEEPEST_PRINTED && depthOf(sample) > 2) return `… (${depthOf(sample)} more levels)`;
  const parts = printParts(sample, depth);
  if (sample.maker) return sample.maker.print(parts);
  if (sample.kind === 'object') return parts.length === 0 ? '{}' : `{ ${parts.join(', ')} }`;
  const isLong = parts.length > MOST_ITEMS_PRINTED && sample.others;
  return isLong ? `[${parts[0]}, … (${parts.length} items)]` : `[${parts.join(', ')}]`;
}

export function partAt(root: Sample | undefined, path: readonly Key[]): Sample | undefined {
  return path.reduce((sample, key) => (sample?.kind === 'value' ? undefined : sample?.parts.get(key)), root);
}

/** A copy with another sample at a path, or with none. A list closes its gap. */
export function withPart(root: Sample, [key, ...rest]: readonly Key[], part: Sample | undefined): Sample {
  if (key === undefined || root.kind === 'value') return part ?? plain(undefined);
  const parts = new Map(root.parts);
  if (rest.length > 0 || part)
    return { ...root, parts: parts.set(key, withPart(parts.get(key) ?? plain(undefined), rest, part)) };
  parts.delete(key);
  const isList = root.kind === 'array' && root.others && Number(key) >= root.slots.length;
  return { ...root, parts: isList ? new Map([...parts.values()].entries()) : parts };
}
