// Samples from types.
import { alternativesOf, hasMethods, isNullish } from '../../../fixture/values/recipes/alternatives.js';
import { argumentsRecipe } from '../../../fixture/values/recipes/lists.js';
import type { Key, Slot } from '../../../fixture/values/recipes/recipe.js';
import type { Recipes } from '../../../fixture/values/recipes/recipes.js';
import type { CallSignature, TypeNode } from '../../../typescript/types/structure.js';
import type { Pools } from './pools.js';
import {
  type Compound,
  emptySample,
  type KeyedPlace,
  type Place,
  plain,
  type Sample,
  sampleOf,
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

/** The empty list of a call's arguments. */
export function argumentsOf(call: CallSignature): Compound {
  return emptySample(argumentsRecipe(call));
}

function placeFor(slot: Slot): KeyedPlace {
  const hasBehaviour = (): boolean =>
    alternativesOf(slot.type).every((each) => each && (isNullish(each) || hasMethods(each)));
  return {
    ...slot,
    optional: slot.optional === true || slot.isSpare === true,
    get isIntrusive() {
      return slot.isDeclaredByLibrary !== undefined && (slot.isDeclaredByLibrary() || hasBehaviour());
    },
  };
}

/** How likely a random sample is to have an optional part. It falls with the depth, so that samples stay small. */
function chanceOfPart({ isIntrusive }: Place, depth: number): number {
  return isIntrusive ? 0.03 : 0.7 / Math.max(1, depth - 2);
}

export class Sampler {
  readonly #recipes: Recipes;
  readonly #frames = new Map<TypeNode, Compound | undefined>();
  readonly #smallest = new Map<TypeNode, Sample>();
  readonly #unfinished = new Set<TypeNode>();

  constructor(recipes: Recipes) {
    this.#recipes = recipes;
  }

  /** A sample of a compound type with no parts yet, or undefined if the type is not one or cannot be made. */
  frameOf(type: TypeNode): Compound | undefined {
    if (!this.#frames.has(type)) {
      const recipe = this.#recipes.of(type);
      const slots = recipe?.slots.filter((slot) => !slot.isLeftToConstructor) ?? [];
      this.#frames.set(type, recipe && { ...emptySample(recipe), slots: slots.map(placeFor) });
    }
    return this.#frames.get(type);
  }

  /** The first value for a place, with nothing optional in it. Undefined if none can be made. */
  smallest({ type, choices, suspects = [], isFixed }: Place): Sample | undefined {
    if (isFixed) return undefined;
    if (choices) return sampleOf(choices[0]);
    for (const option of [...suspects.flatMap((each) => alternativesOf(each)), ...alternativesOf(type)]) {
      const sample = this.smallestOf(option);
      if (sample) return sample;
    }
    return undefined;
  }

  smallestOf(option: TypeNode | undefined): Sample | undefined {
    if (!option) return sampleOf(ANY_VALUES[0]);
    const { form } = option;
    if (form.kind === 'literal') return plain(form.value);
    if (form.kind === 'keyword' && form.name in FIRST_VALUES) return plain(FIRST_VALUES[form.name]);
    if (this.#smallest.has(option) || this.#unfinished.has(option) || this.#unfinished.size > MOST_NESTED)
      return this.#smallest.get(option);
    const frame = this.frameOf(option);
    this.#unfinished.add(option);
    const sample = frame && this.filled(frame);
    this.#unfinished.delete(option);
    if (sample) this.#smallest.set(option, sample);
    return sample;
  }

  /** A frame with its required parts. */
  filled(frame: Compound): Compound | undefined {
    const parts = new Map<Key, Sample>();
    for (const slot of frame.slots.filter(({ optional }) => !optional)) {
      const part = this.smallest(slot);
      if (!part) return undefined;
      parts.set(slot.key, part);
    }
    return { ...frame, parts };
  }

  /** A sample with every optional part that does not take over, and two items in each list. */
  fullest(start: Sample, depth = 0): Sample {
    if (start.kind === 'value' || (start.maker && !start.others) || depth >= DEEPEST_FULL) return start;
    const keys = start.kind === 'array' ? [start.slots.length, start.slots.length + 1] : ['a', 'b c'];
    const extra = start.others ? keys.map((key) => slotOf(start, key)) : [];
    const parts = new Map(start.parts);
    for (const slot of [...start.slots, ...extra].filter(({ isIntrusive }) => !isIntrusive)) {
      const part = parts.get(slot.key) ?? this.smallest(slot);
      if (part) parts.set(slot.key, this.fullest(part, depth + 1));
    }
    return { ...start, parts };
  }

  /** A sample like this one, with every value drawn anew. `chance` gives numbers from 0 up to 1. */
  random(place: Place, start: Sample, pools: Pools, chance: () => number, depth = 0): Sample {
    const pick = <T>(items: readonly T[]): T => items[Math.floor(chance() * items.length)] as T;
    if (place.choices) return sampleOf(pick(place.choices));
    const options = [place.type, ...(place.suspects ?? [])].flatMap((each) => alternativesOf(each));
    const option = pick(options);
    const base =
      (depth > 0 &&
        !place.isFixed &&
        depth <= DEEPEST &&
        (option ? this.smallestOf(option) : sampleOf(pick(ANY_VALUES)))) ||
      start;
    if (base.kind === 'value') {
      const isFree = !option || option.form.kind === 'keyword';
      if (isFree && typeof base.value === 'string' && chance() < 0.7) return plain(pick(pools.strings));
      return isFree && typeof base.value === 'number'
        ? plain(pick(pools.numbers.filter((each) => Math.abs(each) <= 1e4)))
        : base;
    }
    if (depth > DEEPEST) return base;
    const extra = Array.from(
      { length: base.others ? pick([0, 1, 2, 3]) : 0 },
      (_, index): KeyedPlace => ({
        type: undefined,
        ...base.others,
        key: base.kind === 'array' ? base.slots.length + index : pick(['a', 'b c', '1']),
      }),
    );
    const parts = new Map(base.parts);
    for (const slot of [...base.slots, ...extra]) {
      if (slot.optional && chance() > chanceOfPart(slot, depth)) {
        parts.delete(slot.key);
        continue;
      }
      const part = parts.get(slot.key) ?? this.smallest(slot);
      if (part) parts.set(slot.key, this.random(slot, part, pools, chance, depth + 1));
    }
    return { ...base, parts };
  }
}
