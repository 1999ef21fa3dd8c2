// The schemas to which keywords are added.
import {
  ANY,
  allOf,
  anyOf,
  BOOLEAN,
  enumOf,
  integer,
  type JsonObject,
  list,
  map,
  named,
  noted,
  number,
  object,
  oneOf,
  optional,
  type Shape,
  string,
} from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';

export interface Base {
  readonly kind: 'string' | 'number' | 'boolean' | 'array' | 'object' | 'other';
  readonly shape: Shape;
  /** The first fits whichever keywords are added. The others lie on both sides of each limit. */
  readonly samples: readonly [Json, Json, ...Json[]];
  /** For `not`, `if` and the combinators. The first sample meets the first and not the second. */
  readonly conditions?: readonly [JsonObject, JsonObject, JsonObject];
}

const ITEM = named('§Item', object({ label: string() }));
const OTHER = named('§Other', object({ count: number() }));
const NUMBERS = [4, 6, 1, 2, 3, 8, 9, 10] as const;

/** The second example is no shorter than the first. */
function text(format: string | undefined, first: string, second: string, ...more: string[]): Base {
  return {
    kind: 'string',
    shape: format ? string({ format }, first, second) : string(),
    samples: [first, second, first.slice(0, -1), `${second}x`, `z${first.slice(1)}`, ...more],
  };
}

const whole = (shape: Shape): Base => ({ kind: 'number', shape, samples: NUMBERS });
const fractional = (shape: Shape): Base => ({ kind: 'number', shape, samples: [...NUMBERS, 1.75, 2.5, 8.25] });
const other = (shape: Shape, ...samples: Base['samples']): Base => ({ kind: 'other', shape, samples });

function listOf(item: Shape, [a, b, c, d]: readonly [Json, Json, Json, Json]): Base {
  const samples = [[a, b], [b, a, c], [a], [a, a], [c, b], [a, a, a], [a, b, c, d]] as const;
  return { kind: 'array', shape: list(item), samples };
}

/** These get every two keywords that suit them. */
export const PLAIN_BASES: Readonly<Record<string, Base>> = {
  string: {
    ...text(undefined, 'abc', 'abcd', 'bcde', 'abce'),
    conditions: [{ pattern: '^a' }, { minLength: 4 }, { pattern: 'e$' }],
  },
  integer: { ...whole(integer()), conditions: [{ multipleOf: 2 }, { minimum: 5 }, { multipleOf: 3 }] },
  boolean: { kind: 'boolean', shape: BOOLEAN, samples: [false, true] },
  array: {
    ...listOf(string(), ['a', 'b', 'c', 'd']),
    conditions: [{ uniqueItems: true }, { minItems: 3 }, { maxItems: 3 }],
  },
  object: {
    kind: 'object',
    shape: object({ a: optional(string()), b: optional(number()), c: optional(BOOLEAN) }),
    samples: [
      { a: 'x', b: 1 },
      { a: 'y', b: 2, c: true },
      { a: 'x', c: true },
      { b: 1, c: true },
      { a: 'x', other: 'z' },
      { a: 'x', b: 1, other: 'z' },
    ],
    conditions: [{ required: ['a'] }, { required: ['c'] }, { required: ['b'] }],
  },
};

/** These get one keyword at a time. */
export const OTHER_BASES: Readonly<Record<string, Base>> = {
  date: text('date', '2024-02-29', '1999-12-31'),
  'date-time': text('date-time', '2024-02-29T12:30:00.123Z', '1999-12-31T23:59:59.999Z'),
  email: text('email', 'ada@example.com', 'grace@example.com'),
  uuid: text('uuid', '3e4666bf-d5e5-4aa7-b8ce-cefe41c7568a', '9b2f1c04-7a3e-4d58-9c61-0e5d8f2a4b73'),
  uri: text('uri', 'https://example.com/a', 'ftp://example.com/a/b/c'),
  byte: text('byte', 'aGk=', 'Ynll'),
  'own-format': text('postal-code', 'AB1 2CD', 'EF34 5GH'),
  number: fractional(number()),
  int32: whole(integer({ format: 'int32' })),
  int64: whole(integer({ format: 'int64' })),
  float: fractional(number({ format: 'float' })),
  double: fractional(number({ format: 'double' })),
  decimal: fractional(number({ format: 'decimal' })),
  'list-of-refs': listOf(ITEM, [{ label: 'a' }, { label: 'b' }, { label: 'c' }, { label: 'd' }]),
  'list-of-enums': listOf(enumOf('a', 'b', 'c', 'd'), ['a', 'b', 'c', 'd']),
  map: other(map(integer()), { a: 1 }, {}),
  'no-properties': other(noted(object({}), { keywords: { properties: {} } }), {}, { a: 1 }),
  untyped: other(ANY, 'a', 1),
  'all-of-one': other(allOf(ITEM), { label: 'a' }, { label: 'b' }),
  'all-of-two': other(allOf(ITEM, OTHER), { label: 'a', count: 1 }, { label: 'b', count: 2 }),
  'one-of-two': other(oneOf(ITEM, OTHER), { label: 'a' }, { count: 1 }),
  'any-of-two': other(anyOf(string(), integer()), 'a', 1),
};

export const BASES: Readonly<Record<string, Base>> = { ...PLAIN_BASES, ...OTHER_BASES };
