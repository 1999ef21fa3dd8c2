// The values that only edition 2's cases have.
import { expect, it } from 'vitest';
import { JSON_SCHEMA_RULES } from '../../src/conformance/formats/json-schema/rules.js';
import { anyOf, number, object, optional, string } from '../../src/conformance/shapes/shape.js';
import { valuesOf } from '../../src/conformance/shapes/values.js';

it.each([
  ['every optional field', object({ a: optional(string()), b: optional(number()) }), { a: 'text', b: 7 }, true],
  ['none of two required fields', object({ a: string(), b: number() }), {}, false],
  ["a list of a union's member", anyOf(string(), number()), ['text'], false],
  ['a type that no member is near', anyOf(string(), number()), true, false],
])('tries %s from edition 2 on', (_, subject, json, isAccepted) => {
  const inEdition = (edition) => valuesOf({ subject, rules: JSON_SCHEMA_RULES }, edition);
  expect(inEdition(2)).toContainEqual(expect.objectContaining({ json, isAccepted }));
  expect(inEdition(1).map((value) => value.json)).not.toContainEqual(json);
});
