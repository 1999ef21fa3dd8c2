// What cases can have in common: parts of their ids, and the constructs that they use.

import type { Json } from '../spec.js';
import type { Case } from './case.js';
import { everyShape, isObject, type Shape } from './shape.js';

/** Ids that end in some awkward text, up to its place. */
const TEXT_PLACE = /^(?:.*\/)?((?:text|collision|own-name)\/[^/]+|\w+-name|enum-value)\//;
/** Under these, keys are names and not keywords. */
const HOLDS_NAMES = new Set(['properties', 'definitions', '$defs', 'patternProperties']);
const HOLDS_DATA = new Set(['default', 'const', 'enum', 'examples', 'mapping', 'dependencies', 'dependentRequired']);
/** Nearly every case has these. */
const EVERYWHERE = new Set(['$schema', 'title', 'type', 'properties', 'required', 'definitions', '$defs']);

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

function keywordsIn(schema: Json): string[] {
  if (Array.isArray(schema)) return schema.flatMap(keywordsIn);
  if (!isObject(schema)) return [];
  return Object.entries(schema).flatMap(([key, value]) => [
    ...(EVERYWHERE.has(key) ? [] : [key]),
    ...(HOLDS_DATA.has(key) ? [] : keywordsIn(HOLDS_NAMES.has(key) && isObject(value) ? Object.values(value) : value)),
  ]);
}

function constructsOf({ part, model }: Case): string[] {
  const shapes = model ? everyShape(model.subject) : [];
  const cycle = shapes.some(({ kind }) => kind === 'ref') ? ['a cycle'] : [];
  const { schemas } = part;
  if (schemas) return [...cycle, ...keywordsIn('$schema' in schemas ? schemas : Object.values(schemas))];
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
  const runs = segments.flatMap((_, start) =>
    segments.slice(start).map((_, more) => segments.slice(start, start + more + 1).join('/')),
  );
  const features = [...new Set([...runs, ...constructsOf(each)])];
  known.set(each, features);
  return features;
}
