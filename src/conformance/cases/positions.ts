// Where a leaf can stand, and the cases that come of crossing the two.

import {
  allOf,
  anyOf,
  BOOLEAN,
  holding,
  list,
  map,
  named,
  nullable,
  object,
  oneOf,
  optional,
  type Shape,
  string,
  tagged,
  tuple,
} from '../shapes/shape.js';
import type { CaseTemplate } from './case.js';
import type { Leaves } from './leaves.js';

/** Each takes a field's shape and gives another. */
export type Positions = Readonly<Record<string, (inner: Shape) => Shape>>;

const FLAG = object({ flag: BOOLEAN });

export const POSITIONS = {
  required: (inner) => inner,
  optional,
  nullable,
  list: (inner) => list(inner),
  map,
  union: (inner) => anyOf(inner, FLAG),
  'one-of': (inner) => oneOf(inner, FLAG),
  choice: (inner) => anyOf(named('§Either', holding(inner)), named('§Or', FLAG)),
  tagged: (inner) =>
    tagged('kind', { '§First': ['first', { value: inner }], '§Second': ['second', { flag: BOOLEAN }] }),
  intersection: (inner) => allOf(named('§Base', holding(inner)), FLAG),
  wrapped: (inner) => allOf(inner),
  alias: (inner) => named('§Alias', inner),
  nested: (inner) => holding(holding(inner)),
  slot: (inner) => tuple([string(), inner]),
} satisfies Positions;

/** The outer position comes first. */
const PAIRS = [
  ...['optional/nullable', 'optional/list', 'optional/map', 'optional/union', 'optional/alias'],
  ...['nullable/list', 'nullable/map', 'nullable/union', 'nullable/intersection', 'nullable/alias'],
  ...['list/nullable', 'list/list', 'list/map', 'list/union', 'list/intersection', 'list/choice'],
  ...['map/nullable', 'map/list', 'map/map', 'map/union'],
  ...['union/list', 'union/map', 'alias/nullable', 'alias/list', 'alias/union'],
  ...['tagged/optional', 'intersection/optional', 'intersection/nullable', 'nested/optional', 'choice/list'],
];
const PAIRED_LEAVES = ['string/plain', 'enum/strings', 'ref/object'];

/** Each leaf in each of those positions. A position's id may be a pair. */
export function crossed(positions: Positions, ids: readonly string[], leaves: Leaves): CaseTemplate[] {
  return ids.flatMap((id) =>
    Object.entries(leaves).map(([leaf, shape]) => ({
      id: `${id}/${leaf}`,
      subject: holding(id.split('/').reduceRight((inner, key) => (positions[key] as typeof optional)(inner), shape)),
    })),
  );
}

export function alone(leaves: Leaves): CaseTemplate[] {
  return Object.entries(leaves).map(([id, subject]) => ({ id, subject }));
}

/** `common` leaves go into every position, and the others into the two in which most faults lie. */
export function inPositions(positions: Positions, common: Leaves, others: Leaves): CaseTemplate[] {
  const paired = Object.fromEntries(Object.entries(common).filter(([id]) => PAIRED_LEAVES.includes(id)));
  return [
    ...alone({ ...common, ...others }),
    ...crossed(positions, Object.keys(positions), common),
    ...crossed(positions, ['optional', 'nullable'], others),
    ...crossed(positions, PAIRS, paired),
  ];
}
