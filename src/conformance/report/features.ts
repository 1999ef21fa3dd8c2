// What cases can have in common: parts of their ids, and the constructs that they use.

import type { Case } from '../cases/case.js';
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
