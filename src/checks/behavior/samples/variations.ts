// The samples that differ from one in a single place.

import { alternativesOf } from '../../../fixture/values/recipes/alternatives.js';
import { plainBuiltInRecipe } from '../../../fixture/values/recipes/built-ins.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import { nestedSamples } from './nesting.js';
import { EDGES, LARGEST_ARGUMENT, nearText, type Pools, stretched, TOUCHY } from './pools.js';
import {
  another,
  type Compound,
  emptySample,
  type KeyedPlace,
  plain,
  type Sample,
  sampleOf,
  withPart,
} from './sample.js';
import { ANY_VALUES, type Sampler } from './sampler.js';

export interface Varying {
  readonly sampler: Sampler;
  readonly pools: Pools;
  /** Whether values may break their types, and be very large. A validator takes anything; a function does not. */
  readonly isWide: boolean;
  /** How many strings, numbers or lengths are tried at one place, besides those from what has changed. */
  readonly breadth: number;
}

/** Another sample for a place, or none at all. `opens` is set for one whose own places are worth varying too. */
export interface Variation {
  readonly part: Sample | undefined;
  readonly opens?: boolean;
}

const WRONG_TYPES: readonly unknown[] = [null, undefined, '1', 1, true, [], {}];
/** Protobuf and others write a 64-bit number as its digits. */
const EDGES_AS_TEXT = ['9223372036854775807', '18446744073709551615'];

function textsFor(current: string, { pools, breadth }: Varying): string[] {
  const { strings, textLengths, changed } = pools;
  const lengths = textLengths.slice(0, changed.numbers + breadth - 2);
  return [
    ...strings.slice(0, changed.strings + breadth),
    ...lengths.flatMap((length) => stretched(current, length)),
    ...nearText(current).slice(0, breadth - 2),
    ...EDGES_AS_TEXT,
  ];
}

function valuesOf(option: TypeNode | undefined, current: unknown, varying: Varying): readonly unknown[] {
  const { pools, isWide, breadth } = varying;
  const numbers = (): number[] =>
    pools.numbers
      .filter((each, index) => isWide || index < pools.changed.numbers || Math.abs(each) <= LARGEST_ARGUMENT)
      .slice(0, pools.changed.numbers + breadth);
  const texts = (): string[] => textsFor(typeof current === 'string' ? current : 'a', varying);
  if (!option) return [...texts(), ...numbers()];
  const { form } = option;
  if (form.kind === 'literal' && isWide && form.value === current) {
    const changed = pools.strings.slice(0, pools.changed.strings);
    return typeof current === 'string'
      ? [...nearText(current).slice(0, 4), ...changed]
      : typeof current === 'number'
        ? numbers()
        : [];
  }
  if (form.kind !== 'keyword') return [];
  if (form.name === 'string') return texts();
  const edges = pools.allocates && !isWide ? [] : EDGES;
  if (form.name === 'bigint') return [...numbers().filter(Number.isInteger).map(BigInt), ...edges];
  return form.name === 'number' ? [...numbers(), ...edges.map(Number)] : [];
}

function withLength(list: Compound, length: number, item: Sample): Sample {
  // Items that are all the same would hide a mistake in their order, or be refused as duplicates.
  const nth = (index: number): Sample => {
    if (item.kind !== 'value' || index === 0) return item;
    return typeof item.value === 'string' && item.value === 'a' ? plain(`a ${index}`) : item;
  };
  const items = Array.from({ length }, (_, index) => [list.slots.length + index, nth(index)] as const);
  return { ...list, parts: new Map([...[...list.parts].slice(0, list.slots.length), ...items]) };
}

/** Other lengths for a list, and keys for an object that its type does not name. */
function resized(current: Compound, { sampler, pools, isWide, breadth }: Varying): Variation[] {
  const { kind, parts, slots, others, maker } = current;
  const item =
    kind === 'array'
      ? (parts.get(slots.length) ?? (others && sampler.smallest(others)))
      : others && sampler.smallest(others);
  const adding = (key: Key, part: Sample): Variation => ({
    part: { ...current, parts: new Map(parts).set(key, part) },
  });
  if (kind === 'array' && item) {
    const lengths = pools.listLengths.slice(0, pools.changed.numbers + breadth);
    const pair = withLength(current, 2, item);
    // A check may stop at the first item.
    const spoilt = (isWide ? WRONG_TYPES : []).map((each) => withPart(pair, [slots.length + 1], sampleOf(each)));
    const second = others && item.kind !== 'value' && sampler.frames.isStrict ? another(item, others) : undefined;
    const unlike = second ? withPart(pair, [slots.length + 1], second) : pair;
    return [unlike, ...spoilt, ...lengths.map((length) => withLength(current, length, item))].map((part) => ({ part }));
  }
  if (kind === 'array') return isWide && !maker ? [adding(slots.length, plain('a'))] : [];
  const fromChanges = pools.strings.slice(0, Math.min(pools.changed.strings, 8));
  const keys = [...new Set([TOUCHY, '1', '__proto__', ...pools.names, ...fromChanges])].filter(
    (key) => !parts.has(key),
  );
  return (item ? keys : isWide ? keys.slice(0, 1) : []).map((key) => adding(key, item ?? plain('a')));
}

/** For a function whose type does not say what it takes: an object with the properties that its code reads. */
function objectWith(keys: readonly string[]): Sample {
  const slots = keys.map((key) => ({ key, type: undefined, optional: true }));
  return { kind: 'object', parts: new Map(keys.map((key) => [key, plain('a')])), slots };
}

/** For a place that takes anything: an instance of each class of the standard library that the code tests for. */
function instancesFor({ sampler, pools }: Varying): Variation[] {
  return pools.classes.flatMap((name) => {
    const recipe = plainBuiltInRecipe(name);
    return recipe ? { part: sampler.filled(emptySample(recipe)) } : [];
  });
}

/** All that is tried at one place. `isArgument` is set for a whole argument, as opposed to a part of one. */
export function variationsAt(slot: KeyedPlace, current: Sample, varying: Varying, isArgument: boolean): Variation[] {
  const { isWide, sampler, pools } = varying;
  const choices = sampler.choicesAt(slot)?.slice(1);
  const bytes = slot.choicesAreOf === 'bytes' ? pools.bytes.map(sampleOf) : [];
  if (choices) return [...choices, ...bytes].map((part) => ({ part }));
  if (slot.isFixed)
    return [
      ...(slot.optional ? [{ part: undefined }] : []),
      ...resized(current as Compound, { ...varying, isWide: false }),
    ];
  const options = [...(slot.suspects ?? []), slot.type].flatMap((each) => alternativesOf(each));
  const value = current.kind === 'value' ? current.value : undefined;
  const others = options.flatMap((option): Variation[] => {
    const part = option && sampler.smallestOf(option, slot);
    const isCurrent =
      part?.kind !== 'value' && current.kind !== 'value' ? part?.slots === current.slots : part === current;
    return part && !isCurrent ? [{ part, opens: part.kind !== 'value' }] : [];
  });
  const values = new Set(options.flatMap((option) => valuesOf(option, value, varying)));
  values.delete(value);
  const loose = options.includes(undefined) ? ANY_VALUES : isWide ? WRONG_TYPES : [];
  return [
    ...others,
    ...(slot.suspects && varying.pools.keys.length > 0 ? [{ part: objectWith(varying.pools.keys), opens: true }] : []),
    ...Array.from(values, (each) => ({ part: plain(each) })),
    ...(current.kind === 'value' ? [] : resized(current, varying)),
    ...nestedSamples(slot, isArgument ? pools.depths : [], sampler).map((part) => ({ part })),
    ...(options.includes(undefined) ? instancesFor(varying) : []),
    ...loose.map((each) => ({ part: sampleOf(each) })),
    ...(isWide ? [{ part: undefined }] : []),
  ];
}
