// Two schemas under the same key in one document. A generator that names, hoists or caches by key mixes them up.
import type { CaseTemplate } from '../../../cases/case.js';
import { coveringPairs, keysOf } from '../../../cases/covering.js';
import {
  allOf,
  anyOf,
  BOOLEAN,
  enumOf,
  holding,
  list,
  map,
  named,
  nullable,
  number,
  object,
  type Shape,
  string,
  trying,
  withDefault,
} from '../../../shapes/shape.js';

/** Each is tried with a value of the other too. */
const TWINS = {
  enums: [trying(enumOf('red', 'green'), 'up'), trying(enumOf('up', 'down'), 'red')],
  'equal-enums': [enumOf('red', 'green'), enumOf('red', 'green')],
  objects: [trying(object({ label: string() }), { count: 1 }), trying(object({ count: number() }), { label: 'a' })],
  limits: [withDefault(number({ minimum: 1, maximum: 3 }), 2), withDefault(number({ minimum: 5, maximum: 9 }), 6)],
} satisfies Record<string, [Shape, Shape]>;

const FLAG = object({ flag: BOOLEAN });

/** What lies between a twin's object and its owner. A made-up name often forgets the owner there. */
const PLACES = {
  field: (inner) => inner,
  items: (inner) => list(inner),
  values: map,
  nullable,
  'all-of': (inner) => allOf(inner, FLAG),
  'any-of': (inner) => anyOf(inner, list(FLAG)),
} satisfies Record<string, (inner: Shape) => Shape>;

const OWNERS = {
  named: (first, second) => object({ first: named('§First', first), second: named('§Second', second) }),
  inline: (first, second) => object({ first, second }),
  members: (first, second) => anyOf(object({ data: first, label: string() }), object({ data: second, size: number() })),
} satisfies Record<string, (first: Shape, second: Shape) => Shape>;

export function twins(): CaseTemplate[] {
  const choices = { kind: keysOf(TWINS), place: keysOf(PLACES), owner: keysOf(OWNERS) };
  return coveringPairs(choices).map(({ kind, place, owner }) => {
    const [first, second] = TWINS[kind];
    const placed = (twin: Shape): Shape => PLACES[place](holding(twin));
    return { id: `twins/${owner}/${place}/${kind}`, subject: OWNERS[owner](placed(first), placed(second)) };
  });
}
