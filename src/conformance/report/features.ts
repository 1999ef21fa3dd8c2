// What cases can have in common: parts of their ids, and the constructs that they use.

import { safeIdentifier } from '../../base/writer/names.js';
import type { Case } from '../cases/case.js';
import { familyOf, OWN_NAMES } from '../ids.js';
import { everyShape, type Shape } from '../shapes/shape.js';

/** Ids that end in some awkward text, up to its place. */
const TEXT_PLACE = /^(?:.*\/)?((?:text|collision|own-name)\/[^/]+|\w+-name|enum-value)\//;
const CONSTRUCTS: Partial<Record<Shape['kind'], string>> = {
  named: 'a named type',
  ref: 'a cycle',
  list: 'a list',
  tuple: 'a tuple',
  enum: 'an enum',
  nullable: 'null',
  anyOf: 'a union',
  oneOf: 'a union',
  allOf: 'an intersection',
};

function constructsOf({ keywords, model }: Case): string[] {
  const shapes = model ? everyShape(model.subject) : [];
  const cycle = shapes.some(({ kind }) => kind === 'ref') ? ['a cycle'] : [];
  if (keywords) return [...cycle, ...keywords];
  return shapes
    .flatMap((shape) => [
      ...(shape.kind === 'object' && shape.rest ? ['a map'] : []),
      ...(shape.default === undefined ? [] : ['a default']),
      CONSTRUCTS[shape.kind] ?? [],
    ])
    .flat();
}

/** For a case with awkward text, where that stands. */
export function placeOf({ id }: Case): string | undefined {
  return TEXT_PLACE.exec(id)?.[1];
}

/** Besides those in a place of text, cases about names that a generator makes up, and about text in an operation. */
const AWKWARD = /^(collision|own-name)\/|(^|\/)(name|tags)\/|^operation\/text\/|names-collide$/;

/** Whether a case is about an awkward name or text, and not about a construct. */
export function isAwkward(each: Case): boolean {
  return !each.isUsers && (placeOf(each) !== undefined || AWKWARD.test(each.id));
}

const UTILITY_TYPES = ['Record', 'Partial', 'Omit', 'Required'];

/** Whether a case takes a name that the output needs for something else: one of its own, or a global's. */
export function takesUsedName(each: Case): boolean {
  const family = familyOf(each.id);
  const name = leafOf(each);
  const isGlobal = /^[A-Z]/.test(name) && (name in globalThis || UTILITY_TYPES.includes(name));
  return family === OWN_NAMES || (family === 'type-name' && isGlobal);
}

/** Generators mishandle each of these kinds of awkward text as a whole, wherever it stands. */
export function kindOfText(each: Case): string | undefined {
  const text = leafOf(each);
  if (text in Object.prototype) return 'a member of every object';
  if (text.includes('star-slash')) return 'the end of a comment';
  const isReserved = /^[a-z]\w*$/.test(text) && safeIdentifier(text) !== text;
  return isReserved ? 'a reserved word' : undefined;
}

/** The end of an id: a leaf, or some awkward text. */
export function leafOf(each: Case): string {
  return each.id
    .replace(/\/subject-(first|last)$/, '')
    .split('/')
    .slice(placeOf(each) ? -1 : -2)
    .join('/');
}

const known = new WeakMap<Case, string[]>();

export function featuresOf(each: Case): string[] {
  const found = known.get(each);
  if (found) return found;
  const segments = (placeOf(each) ?? each.id).split('/');
  // Every stretch of the id: `a/b` has `a`, `a/b` and `b`.
  const runs = segments.flatMap((_, start) =>
    segments.slice(start).map((_, more) => segments.slice(start, start + more + 1).join('/')),
  );
  const features = [...new Set([...runs, ...constructsOf(each)])];
  known.set(each, features);
  return features;
}
