// The plan of a value. Each side makes a value of its own from it, with its own classes.
import { show } from '../../../base/diagnostics/wording.js';
import { isIdentifierName } from '../../../base/writer/names.js';
import type { Filling, Key, Maker, Making, Recipe } from '../../../fixture/values/recipes/recipe.js';
import type { TypeNode } from '../../../typescript/types/structure.js';

/** What the search puts into one place of a sample. */
export interface Place extends Filling {
  /** Left out of samples that have all else, because it would take over: a callback, or a library's option. */
  readonly isIntrusive?: boolean;
  /** For a place of unknown type: the types that its values are probably tested for. */
  readonly suspects?: readonly TypeNode[];
  /** Set for a place whose sample is never replaced, though its parts are. */
  readonly isFixed?: boolean;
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

export function slotOf({ slots, others }: Compound, key: Key): KeyedPlace {
  return slots.find((slot) => slot.key === key) ?? { type: undefined, ...others, key, optional: true };
}

/** The parts of an array in order. One that is missing before another is `undefined`. */
function inOrder<T>({ parts }: Compound, convert: (part: Sample) => T): T[] {
  const items: T[] = [];
  for (let index = 0, found = 0; found < parts.size; index++) {
    const part = parts.get(index);
    if (part) found++;
    items.push(convert(part ?? plain(undefined)));
  }
  return items;
}

export function make(sample: Sample, making: Making): unknown {
  if (sample.kind === 'value') return sample.value instanceof Uint8Array ? Uint8Array.from(sample.value) : sample.value;
  if (sample.maker) {
    const parts: unknown[] = [];
    for (const [key, part] of sample.parts) parts[Number(key)] = make(part, making);
    return sample.maker.make(parts, making);
  }
  if (sample.kind === 'array') return inOrder(sample, (part) => make(part, making));
  return Object.fromEntries(Array.from(sample.parts, ([key, part]) => [key, make(part, making)]));
}

function printValue(value: unknown): string {
  const isRun = typeof value === 'string' && value.length > 30;
  return isRun ? `${show(value, 40)} (${value.length} characters)` : show(value, 60);
}

export function printParts(sample: Compound): string[] {
  if (sample.kind === 'array') return inOrder(sample, print);
  const keyText = (key: Key): string => (isIdentifierName(String(key)) ? String(key) : show(key));
  return Array.from(sample.parts, ([key, part]) => `${keyText(key)}: ${print(part)}`);
}

/** As code, but for long texts and lists, which are given by their length. */
export function print(sample: Sample): string {
  if (sample.kind === 'value') return printValue(sample.value);
  const parts = printParts(sample);
  if (sample.maker) return sample.maker.print(parts);
  if (sample.kind === 'object') return parts.length === 0 ? '{}' : `{ ${parts.join(', ')} }`;
  return parts.length > 6 && sample.others ? `[${parts[0]}, … (${parts.length} items)]` : `[${parts.join(', ')}]`;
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
