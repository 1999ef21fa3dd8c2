// Samples from types.
import {
  type Call,
  hasMembers,
  isKeyword,
  prefetch,
  type TupleItem,
  type TypeNode,
} from '../../../typescript/types/structure.js';
import { builtInRecipe } from './built-ins.js';
import type { Pools } from './pools.js';
import { type Compound, type Key, type Maker, plain, type Sample, type Slot, sampleOf, slotOf } from './sample.js';

type Place = Omit<Slot, 'key'>;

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

export function isOpen(type: TypeNode | undefined): boolean {
  return !type || isKeyword(type, 'any') || isKeyword(type, 'unknown');
}

function isEmpty(type: TypeNode | undefined): boolean {
  return type !== undefined && (isKeyword(type, 'undefined') || isKeyword(type, 'null'));
}

export function isCallable(type: TypeNode): boolean {
  return (
    hasMembers(type) && type.form.kind !== 'library' && type.members.calls.length + type.members.constructs.length > 0
  );
}

/** The types that a value of this type can have, without unions and type parameters. Undefined stands for any. */
export function optionsOf(type: TypeNode | undefined, depth = 0): (TypeNode | undefined)[] {
  if (!type || isOpen(type) || depth > 8) return [undefined];
  const { form } = type;
  const within = (parts: readonly TypeNode[]): (TypeNode | undefined)[] => {
    prefetch(parts, 'form');
    return [...new Set(parts.flatMap((part) => optionsOf(part, depth + 1)))];
  };
  if (form.kind === 'union') return within(form.parts).sort((a, b) => Number(isEmpty(a)) - Number(isEmpty(b)));
  if (form.kind === 'parameter') return optionsOf(form.constraint ?? form.default, depth + 1);
  if (form.kind === 'operator' && form.name === 'extends') return within(form.results);
  if (form.kind === 'operator' && !form.name.startsWith('["')) return [undefined];
  if (form.kind !== 'intersection' || form.isObject) return isKeyword(type, 'never') ? [] : [type];
  // A brand has no value, and a primitive or an array is all that is left.
  const core = form.parts.find(({ form: { kind } }) => ['keyword', 'literal', 'array', 'tuple'].includes(kind));
  return core ? optionsOf(core, depth + 1) : [type];
}

/** The first of a type's options that can be called or constructed. */
export function callableOf(type: TypeNode | undefined): TypeNode | undefined {
  return optionsOf(type).find((each) => each && isCallable(each));
}

function slotsOfItems(items: readonly TupleItem[]): Pick<Compound, 'slots' | 'others'> {
  const rest = items.find(({ mark }) => mark === '...');
  const slots = items
    .filter((item) => item !== rest)
    .map(({ type, mark }, key) => ({ key, type, optional: mark === '?' }));
  return { slots, others: rest && { type: rest.type } };
}

/** The empty list of a call's arguments. */
export function argumentsOf({ parameters }: Call): Compound {
  const items = parameters
    .filter(({ name }) => name !== 'this')
    .flatMap(({ type, mark }): readonly TupleItem[] => {
      if (mark !== '...') return [{ type, mark }];
      const [list] = optionsOf(type);
      if (list?.form.kind === 'tuple') return list.form.items;
      return [{ type: list?.form.kind === 'array' ? list.form.element : type, mark }];
    });
  return { kind: 'array', parts: new Map(), ...slotsOfItems(items) };
}

const CALLBACK: Maker = {
  make:
    ([result], { onCallback }) =>
    (...given: unknown[]) => {
      onCallback(given);
      return result;
    },
  print: ([result = 'undefined']) => `() => (${result})`,
};

export class Sampler {
  /** The exported classes by the types of their instances, with their constructors. */
  readonly #classes: ReadonlyMap<unknown, readonly [name: string, Call]>;
  readonly #frames = new Map<TypeNode, Compound | undefined>();
  readonly #smallest = new Map<TypeNode, Sample>();
  readonly #unfinished = new Set<TypeNode>();

  constructor(classes: ReadonlyMap<unknown, readonly [name: string, Call]>) {
    this.#classes = classes;
  }

  /** A sample of a compound type with no parts yet, or undefined if the type is not one or cannot be made. */
  frameOf(type: TypeNode): Compound | undefined {
    if (!this.#frames.has(type)) this.#frames.set(type, this.#createFrame(type));
    return this.#frames.get(type);
  }

  #createFrame(type: TypeNode): Compound | undefined {
    const { form } = type;
    const parts = new Map<Key, Sample>();
    const made = (places: readonly Place[], maker: Maker): Compound => ({
      kind: 'array',
      parts,
      slots: places.map((place, key) => ({ ...place, key })),
      maker,
    });
    if (form.kind === 'array') return { kind: 'array', parts, slots: [], others: { type: form.element } };
    if (form.kind === 'tuple') return { kind: 'array', parts, ...slotsOfItems(form.items) };
    if (form.kind === 'operator') {
      const raw: string[] = JSON.parse(form.name);
      const print = (texts: string[]): string => `\`${String.raw({ raw }, ...texts.map((text) => `\${${text}}`))}\``;
      return made(
        form.operands.map((each) => ({ type: each })),
        { make: (values) => String.raw({ raw }, ...values), print },
      );
    }
    if (isKeyword(type, 'object')) return { kind: 'object', parts, slots: [], others: { type: undefined } };
    if (!hasMembers(type) && form.kind !== 'intersection') return undefined;
    const recipe =
      form.kind === 'library' &&
      builtInRecipe(
        form.name,
        form.arguments.map((each) => each.type),
      );
    if (recipe) return made(recipe.slots, recipe.maker);
    const { properties, indexes, calls } = type.members;
    if (calls[0]) return made([{ type: calls[0].result }], CALLBACK);
    const slots = Array.from(properties, ([key, member]): Slot => {
      const hasBehaviour = (): boolean =>
        optionsOf(member.type).every((each) => each && (isEmpty(each) || this.#hasMethods(each)));
      return {
        key,
        type: member.type,
        optional: member.optional,
        get isIntrusive() {
          return member.isLibrary() || hasBehaviour();
        },
      };
    });
    const known = this.#classes.get(form.generic?.key ?? type);
    if (known)
      return this.#instanceFrame(
        ...known,
        slots.filter(({ key, type }) => !properties.get(String(key))?.readonly && type && !isCallable(type)),
      );
    // A library's class would not work as a look-alike.
    if (form.kind === 'library' && this.#hasMethods(type)) return undefined;
    const [entry] = indexes.values();
    return {
      kind: 'object',
      parts,
      slots: slots.filter(({ key }) => !/^\[.*\]$/.test(String(key))),
      others: entry && { type: entry.type },
    };
  }

  #hasMethods(type: TypeNode): boolean {
    if (!hasMembers(type)) return false;
    const types = Array.from(type.members.properties.values(), (member) => member.type);
    prefetch(types, 'form');
    return type.members.calls.length > 0 || types.some(isCallable);
  }

  /** An instance is made by its constructor, and then through those public fields that it has left unset. */
  #instanceFrame(name: string, construct: Call, fields: readonly Slot[]): Compound {
    const { slots } = argumentsOf(construct);
    const maker: Maker = {
      make: (values, { modules }) => {
        const instance = new (modules.classNamed(name))(...values.slice(0, slots.length));
        for (const [index, { key }] of fields.entries()) {
          const value = values[slots.length + index];
          const isGiven = construct.parameters.some((each) => each.name === key);
          if (value !== undefined && !(isGiven && Reflect.get(instance, key) !== undefined))
            Reflect.set(instance, key, value);
        }
        return instance;
      },
      print: (texts) => {
        const set = fields.flatMap(({ key }, index) => {
          const text = texts[slots.length + index] ?? 'undefined';
          return text === 'undefined' ? [] : `${key}: ${text}`;
        });
        return `new ${name}(${texts.slice(0, slots.length).join(', ')})${set.length > 0 ? ` with { ${set.join(', ')} }` : ''}`;
      },
    };
    const isGiven = ({ key }: Slot): boolean => construct.parameters.some((each) => each.name === key);
    const after = fields.map((field, index) => ({
      key: slots.length + index,
      type: field.type,
      optional: field.optional === true || isGiven(field),
    }));
    return { kind: 'array', parts: new Map(), slots: [...slots, ...after], maker };
  }

  /** The first value for a place, with nothing optional in it. Undefined if none can be made. */
  smallest({ type, choices, suspects = [], isFixed }: Place): Sample | undefined {
    if (isFixed) return undefined;
    if (choices) return sampleOf(choices[0]);
    for (const option of [...suspects.flatMap((each) => optionsOf(each)), ...optionsOf(type)]) {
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
    if (this.#smallest.has(option) || this.#unfinished.has(option) || this.#unfinished.size > 40)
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
    if (start.kind === 'value' || start.maker || depth >= DEEPEST_FULL) return start;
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
    const options = [place.type, ...(place.suspects ?? [])].flatMap((each) => optionsOf(each));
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
      (_, index): Slot => ({
        type: undefined,
        ...base.others,
        key: base.kind === 'array' ? base.slots.length + index : pick(['a', 'b c', '1']),
      }),
    );
    const parts = new Map(base.parts);
    for (const slot of [...base.slots, ...extra]) {
      if (slot.optional && chance() > (slot.isIntrusive ? 0.03 : 0.7 / Math.max(1, depth - 2))) {
        parts.delete(slot.key);
        continue;
      }
      const part = parts.get(slot.key) ?? this.smallest(slot);
      if (part) parts.set(slot.key, this.random(slot, part, pools, chance, depth + 1));
    }
    return { ...base, parts };
  }
}
