// Samples from types. Each has a budget of parts, since models that link to each other have values of any size.
import { alternativesOf, isNullish } from '../../../fixture/values/recipes/alternatives.js';
import { argumentsRecipe } from '../../../fixture/values/recipes/lists.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { CallSignature, TypeNode } from '../../../typescript/types/structure.js';
import type { Frames } from './frames.js';
import { LARGEST_ARGUMENT, type Pools } from './pools.js';
import {
  another,
  type Compound,
  emptySample,
  type KeyedPlace,
  type Place,
  plain,
  type Sample,
  sampleOf,
  sizeOf,
  slotOf,
} from './sample.js';

/** What is tried where the type allows anything. */
export const ANY_VALUES: readonly unknown[] = [
  'a',
  1,
  { a: 'b', c: 2 },
  ['a', 'b c'],
  null,
  true,
  undefined,
  { a: { b: [1] } },
  [],
  {},
];

const FIRST_VALUES: Readonly<Record<string, unknown>> = {
  string: 'a',
  number: 1,
  bigint: 1n,
  null: null,
  undefined: undefined,
  void: undefined,
  symbol: Symbol.for('a'),
};

/** Random samples take the shortest way out from this depth on. */
const DEEPEST = 5;
const DEEPEST_FULL = 3;
/** The smallest value of a type is given up once this many types are nested in it. */
const MOST_NESTED = 40;
/** A part that could be null is that, if it lies this deep in a smallest value or would be larger than this. */
const NULL_FROM = { depth: 3, size: 60 };
/** The parts that may be added to make a sample full or random. */
const MOST_ADDED = 300;
/** A value that needs more parts than this is not made. */
const MOST_REQUIRED = 5000;
/** The types that are tried for one smallest value. Types that require each other can take any number. */
const MOST_ATTEMPTS = 5000;
/** The objects and functions in one value that are made only in part, for stored output. */
const MOST_LOOSE = 100;

/** The empty list of a call's arguments. */
export function argumentsOf(call: CallSignature): Compound {
  return emptySample(argumentsRecipe(call));
}

/** How likely a random sample is to have an optional part. It falls with the depth, so that samples stay small. */
function chanceOfPart({ isIntrusive }: Place, depth: number): number {
  return isIntrusive ? 0.03 : 0.7 / Math.max(1, depth - 2);
}

/** What a random sample is drawn with. `chance` gives numbers from 0 up to 1. */
export interface Drawing {
  readonly pools: Pools;
  chance(): number;
}

export class Sampler {
  readonly frames: Frames;
  readonly #smallest = new Map<TypeNode, Sample>();
  readonly #unfinished = new Set<TypeNode>();
  #attempts = 0;
  #looseLeft = 0;

  constructor(frames: Frames) {
    this.frames = frames;
  }

  /** The values that a place takes in place of those of a type. */
  choicesAt(place: Place): readonly Sample[] | undefined {
    return place.choices?.map(sampleOf) ?? this.frames.givenFor(place)?.map(plain);
  }

  /** The first value for a place, with nothing optional in it. Undefined if none can be made. */
  smallest(place: Place): Sample | undefined {
    if (place.isFixed) return undefined;
    const choices = this.choicesAt(place);
    if (choices) return choices[0];
    const all = [...(place.suspects ?? []), place.type].flatMap((each) => alternativesOf(each));
    const nothing = this.#unfinished.size > 0 ? all.find(isNullish) : undefined;
    for (const each of all) {
      const isTooDeep = nothing && this.#unfinished.size >= NULL_FROM.depth && each?.form.kind === 'object';
      const sample = isTooDeep ? undefined : this.smallestOf(each, place);
      if (sample && !(nothing && sizeOf(sample) > NULL_FROM.size)) return sample;
    }
    return undefined;
  }

  /** `type` is one of the alternatives of `place`. */
  smallestOf(type: TypeNode | undefined, place: Place): Sample | undefined {
    if (!type) return sampleOf(ANY_VALUES[0]);
    const { form } = type;
    if (form.kind === 'literal') return plain(form.value);
    if (form.kind === 'keyword' && form.name in FIRST_VALUES) return plain(FIRST_VALUES[form.name]);
    const paths = this.frames.pathsAt(place);
    const known = paths.length === 0 ? this.#smallest.get(type) : undefined;
    if (known) return known;
    if (this.#unfinished.size === 0) this.#attempts = 0;
    if (this.#unfinished.has(type) || this.#unfinished.size > MOST_NESTED || ++this.#attempts > MOST_ATTEMPTS)
      return undefined;
    const frame = this.frames.of(type, paths);
    this.#unfinished.add(type);
    const sample = frame && this.filled(frame);
    this.#unfinished.delete(type);
    if (!sample || sizeOf(sample) > MOST_REQUIRED) return undefined;
    if (paths.length === 0) this.#smallest.set(type, sample);
    return sample;
  }

  /** A frame with its required parts. `partFor` makes them. */
  filled(frame: Compound, partFor = (slot: Place): Sample | undefined => this.smallest(slot)): Compound | undefined {
    const parts = new Map<Key, Sample>();
    for (const slot of frame.slots.filter(({ optional }) => !optional)) {
      const part = partFor(slot);
      if (!part) return undefined;
      parts.set(slot.key, slot.prefersItems ? this.#withItems(part) : part);
    }
    return { ...frame, parts };
  }

  /** With two items in each of its outermost lists. */
  #withItems(sample: Sample): Sample {
    if (sample.kind === 'value') return sample;
    const { kind, parts, maker, others } = sample;
    const item = kind === 'array' && parts.size === 0 && !maker && others ? this.smallest(others) : undefined;
    if (item && others) return { ...sample, parts: new Map([item, another(item, others)].entries()) };
    return { ...sample, parts: new Map(Array.from(parts, ([key, part]) => [key, this.#withItems(part)])) };
  }

  /**
   * As `smallest`, but where a value cannot be made, as much of it as can. A function may not need it all, as of a
   * database client whose types refer to each other. `around` are the types that are being made so.
   */
  looselyAt(place: Place, around: readonly TypeNode[] = []): Sample | undefined {
    const [type] = alternativesOf(place.type);
    if (type && around.includes(type)) return undefined;
    if (around.length === 0) this.#looseLeft = this.frames.isStrict ? MOST_LOOSE : 1;
    const whole = this.smallest(place);
    const frame = !whole && type && this.#looseLeft-- > 0 ? this.frames.of(type, []) : undefined;
    return frame && type ? this.filledLoosely(frame, [...around, type]) : whole;
  }

  /** As `filled`, without the parts of which nothing can be made. */
  filledLoosely(frame: Compound, around: readonly TypeNode[] = []): Compound {
    const parts = new Map<Key, Sample>();
    for (const slot of frame.slots.filter(({ optional }) => !optional)) {
      const part = this.looselyAt(slot, around);
      if (part) parts.set(slot.key, slot.prefersItems ? this.#withItems(part) : part);
    }
    return { ...frame, parts };
  }

  /** A sample with every optional part that does not take over, and two items in each list. */
  fullest(start: Sample, depth = 0, budget = { left: MOST_ADDED }): Sample {
    if (start.kind === 'value' || (start.maker && !start.others) || depth >= DEEPEST_FULL) return start;
    const keys = start.kind === 'array' ? [start.slots.length, start.slots.length + 1] : ['a', 'b c'];
    const extra = start.others ? keys.map((key) => slotOf(start, key)) : [];
    const slots = [...start.slots, ...extra].filter(({ isIntrusive }) => !isIntrusive);
    const parts = new Map(start.parts);
    for (const slot of slots) {
      const part = parts.has(slot.key) || budget.left <= 0 ? undefined : this.smallest(slot);
      if (!part) continue;
      budget.left -= sizeOf(part);
      parts.set(slot.key, part);
    }
    for (const { key } of slots) {
      const part = parts.get(key);
      if (part && budget.left > 0) parts.set(key, this.fullest(part, depth + 1, budget));
    }
    return { ...start, parts };
  }

  /** A sample like this one, with every value drawn anew. */
  random(place: Place, start: Sample, drawing: Drawing, depth = 0, budget = { left: MOST_ADDED }): Sample {
    const { pools, chance } = drawing;
    const pick = <T>(items: readonly T[]): T => items[Math.floor(chance() * items.length)] as T;
    if (place.isUnused?.() || budget.left-- <= 0) return start;
    const choices = this.choicesAt(place);
    if (choices) return pick(choices);
    const type = pick([place.type, ...(place.suspects ?? [])].flatMap((each) => alternativesOf(each)));
    const isReplaced = depth > 0 && depth <= DEEPEST && !place.isFixed;
    const base = (isReplaced && (type ? this.smallestOf(type, place) : sampleOf(pick(ANY_VALUES)))) || start;
    if (base.kind === 'value') {
      const isFree = !type || type.form.kind === 'keyword';
      if (isFree && typeof base.value === 'string' && chance() < 0.7) return plain(pick(pools.strings));
      if (!isFree || typeof base.value !== 'number') return base;
      return plain(pick(pools.numbers.filter((each) => Math.abs(each) <= LARGEST_ARGUMENT)));
    }
    if (depth > DEEPEST) return base;
    const extra = Array.from({ length: base.others ? pick([0, 1, 2, 3]) : 0 }, (_, index): KeyedPlace => {
      return slotOf(base, base.kind === 'array' ? base.slots.length + index : pick(['a', 'b c', '1']));
    });
    const parts = new Map(base.parts);
    for (const slot of [...base.slots, ...extra]) {
      const isLeftOut = slot.optional && !extra.includes(slot) && chance() > chanceOfPart(slot, depth);
      const part = isLeftOut ? undefined : (parts.get(slot.key) ?? (budget.left > 0 ? this.smallest(slot) : undefined));
      if (part) parts.set(slot.key, this.random(slot, part, drawing, depth + 1, budget));
      else parts.delete(slot.key);
    }
    return { ...base, parts };
  }
}
