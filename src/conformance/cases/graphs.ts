// Types that lead back to themselves, and the order of declarations.

import {
  allOf,
  anyOf,
  BOOLEAN,
  enumOf,
  list,
  map,
  NULL,
  named,
  nullable,
  number,
  object,
  oneOf,
  optional,
  ref,
  type Shape,
  SUBJECT,
  string,
  tagged,
  tuple,
} from '../shapes/shape.js';
import type { CaseTemplate } from './case.js';
import type { Positions } from './positions.js';

/** Each lets a value end. */
const LINKS: Positions = {
  optional,
  nullable,
  list: (next) => list(next),
  map,
  union: (next) => anyOf(string(), next),
  'one-of': (next) => oneOf(string(), next),
  'optional-list': (next) => optional(list(next)),
  'nullable-list': (next) => nullable(list(nullable(next))),
  'list-of-union': (next) => list(anyOf(string(), next)),
  intersection: (next) => optional(allOf(next, object({ flag: BOOLEAN }))),
  nested: (next) => object({ value: optional(next) }),
  slot: (next) => optional(tuple([string(), next])),
};

const SELF = ref(SUBJECT);
const node = (next: Shape): Shape => object({ label: string(), next });

const OTHERS: Readonly<Record<string, Shape>> = {
  'json-value': anyOf(string(), number(), NULL, list(SELF), map(SELF)),
  'list-of-itself': list(SELF),
  'map-of-itself': map(SELF),
  'two-links': object({ label: string(), next: optional(SELF), items: list(SELF) }),
  'below-the-subject': object({ value: named('§Node', node(optional(ref('§Node')))) }),
  'through-alias': node(named('§Children', list(SELF))),
  'union-of-nodes': anyOf(named('§Leaf', object({ label: string() })), named('§Branch', object({ items: list(SELF) }))),
  'union-in-field': object({
    value: anyOf(named('§Leaf', object({ label: string() })), named('§Branch', object({ next: SELF }))),
  }),
  tagged: tagged('kind', {
    '§Leaf': ['leaf', { label: string() }],
    '§Branch': ['branch', { left: SELF, items: list(SELF) }],
  }),
  'base-holds-child': allOf(named('§Base', object({ next: optional(SELF) })), object({ label: string() })),
  'child-of-cycle': allOf(named('§Base', node(optional(ref('§Base')))), object({ flag: BOOLEAN })),
  'with-enum': object({ color: named('§Color', enumOf('red', 'green')), next: optional(SELF) }),
  'with-limits': object({ label: string({ minLength: 2 }), items: list(SELF, { maxItems: 2 }) }),
  chain: node(named('§Zebra', node(named('§Ant', object({ label: string() }))))),
  diamond: object({
    left: named('§Left', node(named('§Bottom', object({ label: string() })))),
    right: named('§Right', node(ref('§Bottom'))),
  }),
};

function inBothOrders(id: string, subject: Shape): CaseTemplate[] {
  return [
    { id: `${id}/subject-last`, subject },
    { id: `${id}/subject-first`, subject, isSubjectFirst: true },
  ];
}

export function graphs(): CaseTemplate[] {
  return [
    ...Object.entries(LINKS).flatMap(([id, link]) => [
      { id: `cycle/self/${id}`, subject: node(link(SELF)) },
      ...inBothOrders(`cycle/two/${id}`, node(link(named('§Second', node(link(SELF)))))),
      { id: `cycle/three/${id}`, subject: node(named('§Second', node(link(named('§Third', node(SELF)))))) },
    ]),
    ...Object.entries(OTHERS).flatMap(([id, subject]) => inBothOrders(`graph/${id}`, subject)),
  ];
}
