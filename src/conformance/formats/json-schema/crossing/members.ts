// Combinators with one member and with two, whose members differ in nullability, keys and limits.
import type { CaseTemplate } from '../../../cases/case.js';
import { keysOf, pairsOf } from '../../../cases/covering.js';
import {
  ANY,
  allOf,
  anyOf,
  BOOLEAN,
  constant,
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

/** Members with one value or with no keys, which a generator may take for nothing and drop. */
const THIN: Members = {
  'only-null': enumOf(null),
  'empty-string': enumOf(''),
  zero: constant(0),
  false: constant(false),
  'free-object': object({}),
};

function thinMembers(): CaseTemplate[] {
  const other = named('§First', enumOf('red', 'green'));
  return Object.entries(THIN).flatMap(([id, member]) => [
    { id: `members/any-of/thin/${id}`, subject: holding(anyOf(member, other)) },
    { id: `members/one-of/thin/${id}`, subject: holding(oneOf(other, named('§Second', member))) },
  ]);
}

const LOOSE = { label: optional(nullable(string())), count: optional(number()) };

/** What a field's declaration can be wrapped in, two references away. */
const ANCESTORS: Members = {
  plain: object(LOOSE),
  open: object(LOOSE, ANY),
  nullable: nullable(object(LOOSE)),
  'with-union': allOf(object(LOOSE), oneOf(object({ size: integer() }), object({ hint: string() }))),
};

/** How a descendant declares that field again. */
const NARROWED: Members = {
  required: object({ label: nullable(string()) }),
  'not-null': object({ label: optional(string()) }),
  enum: object({ label: enumOf('text', 'red') }),
};

function inheritedMembers(): CaseTemplate[] {
  return Object.entries(ANCESTORS).flatMap(([from, ancestor], row) =>
    Object.entries(NARROWED).map(([how, own], column) => {
      const between = (row + column) % 2 ? [] : [object({ flag: BOOLEAN })];
      const parent = named('§Parent', allOf(named('§Root', ancestor), ...between));
      return { id: `members/all-of/narrowing/${from}/${how}`, subject: allOf(parent, own) };
    }),
  );
}

export function combinedMembers(): CaseTemplate[] {
  const crossed = keysOf(COMBINATORS).flatMap((id, turn) => [...ofOne(id), ...ofTwo(id, turn)]);
  return [...crossed, ...thinMembers(), ...inheritedMembers()];
}
