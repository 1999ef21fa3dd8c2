// Each keyword beside each other, and each in each place, inline and behind a reference.
// biome-ignore-all lint/suspicious/noThenProperty: it is JSON Schema's keyword
import type { CaseTemplate } from '../../../cases/case.js';
import { bestOf, pairsOf } from '../../../cases/covering.js';
import {
  allOf,
  anyOf,
  BOOLEAN,
  holding,
  type JsonObject,
  list,
  map,
  named,
  object,
  oneOf,
  optional,
  type Shape,
  trying,
} from '../../../shapes/shape.js';
import type { Dialect } from '../writer.js';
import { BASES, type Base, OTHER_BASES, PLAIN_BASES } from './bases.js';
import { asserting, goTogether, type Trait, traitsOf, withTraits } from './traits.js';

const FLAG = object({ flag: BOOLEAN });
const behindRef = (leaf: Shape): Shape => named('§Leaf', leaf);

/** Each makes a subject of a leaf. `field` makes an object with one field. */
const PLACES: Readonly<Record<string, (leaf: Shape, field: typeof holding) => Shape>> = {
  root: (leaf) => leaf,
  field: (leaf, field) => field(leaf),
  'field-ref': (leaf, field) => field(behindRef(leaf)),
  items: (leaf) => holding(list(leaf)),
  'items-ref': (leaf) => holding(list(behindRef(leaf))),
  values: (leaf) => holding(map(leaf)),
  'values-ref': (leaf) => holding(map(behindRef(leaf))),
  'all-of-field': (leaf, field) => allOf(named('§Base', FLAG), field(leaf)),
  'all-of-field-ref': (leaf, field) => allOf(field(behindRef(leaf)), FLAG),
  'any-of-field': (leaf, field) => anyOf(field(leaf), BOOLEAN),
  'one-of-field': (leaf, field) => oneOf(field(leaf), BOOLEAN),
  'wrapped-ref': (leaf, field) => field(allOf(behindRef(leaf))),
  'member-ref': (leaf, field) => field(anyOf(behindRef(leaf), list(FLAG))),
};

/** Whether a default behind a reference is the field's own is left open. */
const NOT_FOR_DEFAULTS = ['field-ref', 'all-of-field-ref', 'wrapped-ref', 'member-ref'];

const has = (traits: readonly Trait[], id: string): boolean => traits.some((trait) => trait.id === id);
const suits = (place: string, traits: readonly Trait[]): boolean =>
  !(has(traits, 'default') && NOT_FOR_DEFAULTS.includes(place));

/** Makes cases, and keeps track of which base and which trait has stood in which place. */
class Placer {
  readonly templates: CaseTemplate[] = [];
  readonly #uses = new Map<string, number>();

  uses(place: string, feature: string): number {
    return this.#uses.get(`${place} ${feature}`) ?? 0;
  }

  add(place: string, base: string, traits: readonly Trait[]): void {
    const features = [base, ...traits.map(({ id }) => id)];
    for (const feature of features) this.#uses.set(`${place} ${feature}`, this.uses(place, feature) + 1);
    // Whether such a field can be required is up to the generator.
    const mayBeAbsent = has(traits, 'default') || has(traits, 'read-only');
    const field = (leaf: Shape): Shape => holding(mayBeAbsent ? optional(leaf) : leaf);
    const subject = PLACES[place]?.(withTraits(BASES[base] as Base, traits), field);
    this.templates.push({ id: ['crossed', place, ...features].join('/'), subject });
  }

  addWhereNewest(base: string, traits: readonly Trait[]): void {
    const features = [base, ...traits.map(({ id }) => id)];
    const novelty = (place: string): number =>
      features.reduce((sum, feature) => sum + 1 / (1 + this.uses(place, feature)) ** 2, 0);
    const places = Object.keys(PLACES).filter((place) => suits(place, traits));
    this.add(bestOf(places, novelty), base, traits);
  }
}

export function keywordPairs(dialect: Dialect): CaseTemplate[] {
  const placer = new Placer();
  const traits = new Map(Object.entries(BASES).map(([id, base]) => [id, traitsOf(base, dialect)]));
  for (const [base, own] of traits) {
    // Alone in a plain field, a keyword that a generator lacks shows as the cause of the pairs that have it.
    if (base in PLAIN_BASES) for (const trait of own) placer.add('field', base, [trait]);
    if (base in OTHER_BASES) for (const trait of own) placer.addWhereNewest(base, [trait]);
    else for (const pair of pairsOf(own)) if (goTogether(...pair)) placer.addWhereNewest(base, pair);
  }
  for (const place of Object.keys(PLACES)) {
    for (const [base, own] of traits) {
      for (const trait of own)
        if (placer.uses(place, trait.id) === 0 && suits(place, [trait])) placer.add(place, base, [trait]);
      if (placer.uses(place, base) === 0) placer.add(place, base, []);
    }
  }
  return placer.templates;
}

/** Each makes a branch's second condition from two others. */
const INNER: Readonly<Record<string, (other: JsonObject, third: JsonObject) => JsonObject>> = {
  not: (other) => ({ not: other }),
  'not-any-of': (other) => ({ not: { anyOf: [other] } }),
  'not-all-of': (other, third) => ({ not: { allOf: [other, third] } }),
  'any-of': (other, third) => ({ anyOf: [other, third] }),
  if: (other, third) => ({ if: other, then: third }),
};

/** Combinators whose branches have no type of their own, only conditions on the schema around them. */
export function nestedConditions(dialect: Dialect): CaseTemplate[] {
  const inners = Object.entries(INNER).filter(([id]) => id !== 'if' || dialect !== 'openapi-3.0');
  return Object.entries(PLAIN_BASES).flatMap(([base, { shape, samples, conditions }]) => {
    if (!conditions) return [];
    const [first, second, third] = conditions;
    return ['oneOf', 'anyOf'].flatMap((outer) =>
      inners.map(([id, inner]) => {
        const branches = [
          { ...first, ...inner(second, third) },
          { ...second, ...inner(first, third) },
        ];
        const subject = trying(asserting(shape, { [outer]: branches }), ...samples);
        return { id: `condition/${outer}/${base}/${id}`, subject };
      }),
    );
  });
}
