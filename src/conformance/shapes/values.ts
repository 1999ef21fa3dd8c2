// Derives the values to try from a shape: one that fits, and near misses that differ from it in one place.

import type { Edition, Value } from '../cases/case.js';
import type { Json } from '../spec.js';
import { canonical, without } from './json.js';
import { isAccepted, judge } from './judge.js';
import { isObject, type JsonObject, type Model, resolve, type Shape, type ShapeOf } from './shape.js';

/** The references that are being followed. */
type Trail = readonly string[];

const beside = (...bounds: (number | undefined)[]): number[] =>
  bounds.flatMap((bound) => (bound === undefined ? [] : [bound, bound - 1, bound + 1]));

function stringsFor({ limits, examples }: ShapeOf<'string'>): Json[] {
  const lengths = beside(limits.minLength, limits.maxLength).filter((length) => length >= 0);
  return [...(examples.length > 0 ? examples : ['text', '']), ...lengths.map((length) => 'a'.repeat(length)), 7, null];
}

function numbersFor({ limits }: ShapeOf<'number' | 'integer'>): Json[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = limits;
  const bounds = [minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf];
  const fractions = bounds.flatMap((bound) => (bound === undefined ? [] : [bound - 0.25, bound + 0.25]));
  const whole = bounds.flatMap((bound) => (bound === undefined ? [] : [Math.floor(bound), Math.ceil(bound)]));
  return [7, 0, -3, 1.5, ...beside(...bounds), ...fractions, ...whole, 'text', '7', null];
}

/** What an enum's value becomes when a generator re-cases it, retypes it or takes it apart. */
function missesOf(value: Json): Json[] {
  if (typeof value === 'string') return ['other', value.toUpperCase(), 7];
  if (typeof value === 'number') return [value + 100, String(value)];
  if (typeof value === 'boolean') return [!value, String(value)];
  if (Array.isArray(value)) return [...value.slice(0, 1), value.slice(1), value.toReversed(), 'other'];
  return value === null ? ['null'] : [{}, { ...value, other: 1 }, 'other'];
}

class Deriver {
  readonly #model: Model;
  readonly #edition: Edition;

  constructor(model: Model, edition: Edition) {
    this.#model = model;
    this.#edition = edition;
  }

  /** The values that fit, in the order of `candidates`. None, if each would have to go round a cycle again. */
  #fitting(shape: Shape, trail: Trail): Json[] {
    return this.candidates(shape, trail).filter((value) => isAccepted(judge(this.#model, shape, value)));
  }

  /** A short value that fits. */
  #least(shape: Shape, trail: Trail): Json | undefined {
    const fitting = this.#fitting(shape, trail);
    if (typeof fitting[0] !== 'object') return fitting[0];
    return fitting.toSorted((a, b) => canonical(a).length - canonical(b).length)[0];
  }

  #lists({ item, limits }: ShapeOf<'list'>, trail: Trail): Json[] {
    const items = this.candidates(item, trail);
    const good = this.#fitting(item, trail);
    const lengths = good.length === 0 ? [] : [2, ...beside(limits.minItems, limits.maxItems)];
    const bad = items.find((each) => judge(this.#model, item, each).grade === 'shape');
    return [
      ...items.map((each) => [each]),
      [],
      ...lengths.map((length) => Array.from({ length }, (_, index) => good[index % good.length] as Json)),
      ...good.slice(0, 1).flatMap((first) => [[first, first], ...(bad === undefined ? [] : [[first, bad]]), first]),
      null,
    ];
  }

  #tuples({ items, rest }: ShapeOf<'tuple'>, trail: Trail): Json[] {
    const least = items.map((item) => this.#least(item, trail));
    if (least.includes(undefined)) return [];
    const base = least as Json[];
    return [
      ...items.flatMap((item, index) => this.candidates(item, trail).map((each) => base.with(index, each))),
      ...(rest ? this.candidates(rest, trail) : base.slice(-1)).map((each) => [...base, each]),
      base.slice(0, -1),
      base.toReversed(),
      'text',
    ];
  }

  #objects({ fields, rest }: ShapeOf<'object'>, trail: Trail): Json[] {
    const declared = Object.entries(fields);
    const required = declared.filter(([, field]) => !field.optional && !field.oneof);
    const least = required.map(([key, field]) => [key, this.#least(field, trail)] as const);
    if (least.some(([, value]) => value === undefined)) return [];
    const nulls = this.#model.rules.absentFieldsAreNull ? declared.map(([key]) => [key, null]) : [];
    const base = Object.fromEntries([...nulls, ...least]) as JsonObject;
    const varied = [...declared, ...(rest ? [['key', rest] as const] : [])].flatMap(([key, field]) =>
      this.candidates(field, trail).map((each) => ({ ...base, [key]: each })),
    );
    return [...varied, base, ...required.map(([key]) => without(base, key)), 'text', null];
  }

  #intersections(members: readonly Shape[], trail: Trail): Json[] {
    const least = members.map((member) => this.#least(member, trail));
    return members.flatMap((member, index) => {
      const others = least.filter((each, other) => other !== index && isObject(each)) as JsonObject[];
      const base = Object.fromEntries(others.flatMap((each) => Object.entries(each)));
      return this.candidates(member, trail).map((each) => (isObject(each) ? { ...base, ...each } : each));
    });
  }

  #derived(shape: Shape, trail: Trail): readonly Json[] {
    switch (shape.kind) {
      case 'any':
        return ['text', 0, null, [1], { key: false }];
      case 'null':
        return [null, 'null', 0];
      case 'boolean':
        return [true, false, 'true', 0, null];
      case 'string':
        return stringsFor(shape);
      case 'number':
      case 'integer':
        return numbersFor(shape);
      case 'enum':
      case 'const':
        return [...shape.values, ...shape.values.flatMap(missesOf), null];
      case 'list':
        return this.#lists(shape, trail);
      case 'tuple':
        return this.#tuples(shape, trail);
      case 'object':
        return this.#objects(shape, trail);
      case 'nullable':
        return [...this.candidates(shape.inner, trail), null];
      case 'anyOf':
      case 'oneOf':
        return shape.members.flatMap((member) => this.candidates(member, trail));
      case 'allOf':
        return this.#intersections(shape.members, trail);
      case 'named':
        return this.candidates(shape.inner, trail);
      case 'ref':
        // Each cycle is followed once, which is enough to show whether the nested value is checked.
        return trail.includes(shape.name)
          ? []
          : this.candidates(resolve(this.#model, shape.name), [...trail, shape.name]);
      case 'listed':
        return [...shape.accepts, ...(shape.refuses ?? []), ...(shape.misshapen ?? [])];
      case 'written':
        return this.candidates(shape.means, trail);
    }
  }

  /** What edition 2 adds: values that differ from a fitting one in more than one place. */
  #further(shape: Shape, trail: Trail): Json[] {
    if (this.#edition < 2) return [];
    if (shape.kind === 'anyOf' || shape.kind === 'oneOf') {
      // Each member's misses are of a few types, so a union could admit the others unseen.
      const fitting = shape.members.flatMap((member) => this.#fitting(member, trail).slice(0, 1));
      return [fitting.slice(0, 1), true, {}];
    }
    if (shape.kind !== 'object') return [];
    const fields = Object.entries(shape.fields).map(([key, field]) => [key, this.#least(field, trail)] as const);
    return [Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as JsonObject, {}];
  }

  readonly #known = new Map<Shape, Map<string, Json[]>>();

  candidates(shape: Shape, trail: Trail): Json[] {
    const byTrail = this.#known.get(shape) ?? new Map<string, Json[]>();
    this.#known.set(shape, byTrail);
    let values = byTrail.get(trail.join());
    if (!values) {
      const all = [...this.#derived(shape, trail), ...(shape.also ?? []), ...this.#further(shape, trail)];
      values = [...new Map(all.map((value) => [canonical(value), value])).values()];
      byTrail.set(trail.join(), values);
    }
    return values;
  }
}

/** The values of a case with their judgements, but for those that the format leaves open. */
export function valuesOf(model: Model, edition: Edition = 1): Value[] {
  return new Deriver(model, edition).candidates(model.subject, []).flatMap((json): Value[] => {
    const judgement = judge(model, model.subject, json);
    const { grade, rule, path } = judgement;
    if (grade === 'open') return [];
    return [
      { json, isAccepted: isAccepted(judgement), appliesToTypes: grade === 'fits' || grade === 'shape', rule, path },
    ];
  });
}
