// Combinators with one member and with two, whose members differ in nullability, keys and limits.
import type { CaseTemplate } from '../../../cases/case.js';
import { keysOf, pairsOf } from '../../../cases/covering.js';
import {
  allOf,
  anyOf,
  BOOLEAN,
  enumOf,
  holding,
  integer,
  list,
  map,
  named,
  nullable,
  number,
  object,
  oneOf,
  optional,
  type Shape,
  string,
  trying,
} from '../../../shapes/shape.js';
import { valuesOf } from '../../../shapes/values.js';
import { JSON_SCHEMA_RULES } from '../rules.js';

const COMBINATORS = { 'all-of': allOf, 'any-of': anyOf, 'one-of': oneOf };

type Members = Readonly<Record<string, Shape>>;

const OBJECTS: Members = {
  object: object({ label: string() }),
  'nullable-object': nullable(object({ count: number() })),
  'optional-key': object({ label: optional(string()), flag: optional(BOOLEAN) }),
  'limited-key': object({ label: string({ maxLength: 4 }) }),
  'nullable-key': object({ label: nullable(string()), size: integer() }),
  closed: trying(object({ label: string() }, false), { label: 'text', other: 1 }),
  map: map(string()),
  inherited: allOf(named('§Parent', object({ note: optional(string()) })), object({ hint: string() })),
};

const SCALARS: Members = {
  string: string({ minLength: 3 }),
  'nullable-string': nullable(string({ maxLength: 4 })),
  enum: enumOf('red', 'green'),
  'nullable-enum': nullable(enumOf('red', 'blue')),
  integer: integer({ minimum: 2 }),
  'nullable-number': nullable(number({ maximum: 8 })),
  list: list(string(), { maxItems: 2 }),
};

/** Which of two members stand behind a reference, and where the combinator stands. They take turns. */
const LAYOUTS: readonly ((combine: typeof allOf, first: Shape, second: Shape) => Shape)[] = [
  (combine, first, second) => combine(first, second),
  (combine, first, second) => holding(combine(named('§First', first), named('§Second', second))),
  (combine, first, second) => combine(named('§Second', second), first),
  (combine, first, second) => holding(list(combine(named('§First', first), second))),
  (combine, first, second) => holding(combine(second, first)),
];

function canBeMet(subject: Shape): boolean {
  return valuesOf({ subject, rules: JSON_SCHEMA_RULES }).some(({ isAccepted, json }) => isAccepted && json !== null);
}

function ofOne(id: keyof typeof COMBINATORS): CaseTemplate[] {
  return Object.entries({ ...OBJECTS, ...SCALARS }).map(([key, member], index) => ({
    id: `members/${id}/one/${key}`,
    subject: holding(COMBINATORS[id](index % 2 ? named('§First', member) : member)),
  }));
}

function ofTwo(id: keyof typeof COMBINATORS, turn: number): CaseTemplate[] {
  const combine = COMBINATORS[id];
  const pairs = [OBJECTS, SCALARS].flatMap((members) => pairsOf(Object.entries(members)));
  return pairs
    .filter(([[, first], [, second]]) => canBeMet(combine(first, second)))
    .map(([[firstId, first], [secondId, second]], index) => ({
      id: `members/${id}/${firstId}/${secondId}`,
      subject: LAYOUTS[(index + turn) % LAYOUTS.length]?.(combine, first, second),
    }));
}

export function combinedMembers(): CaseTemplate[] {
  return keysOf(COMBINATORS).flatMap((id, turn) => [...ofOne(id), ...ofTwo(id, turn)]);
}
