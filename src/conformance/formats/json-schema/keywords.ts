// Leaves that only JSON Schema and OpenAPI can express.

import type { Leaves } from '../../cases/leaves.js';
import {
  ANY,
  allOf,
  anyOf,
  BOOLEAN,
  constant,
  enumOf,
  integer,
  type JsonObject,
  list,
  listed,
  map,
  NULL,
  named,
  noted,
  nullable,
  number,
  object,
  optional,
  type Shape,
  string,
} from '../../shapes/shape.js';
import { ALL, among, having, LABEL, LATEST, NUMBER, OPENAPI, SINCE_7, STRING, schema } from './spelling.js';

const AB = having({ a: STRING, b: STRING });
const ITEM = object({ label: string() });
const OTHER = object({ count: number() });

/** A union with a discriminator, whose members have these schemas for the field `kind`. */
function discriminated(
  cat: JsonObject,
  dog: JsonObject,
  mapping: JsonObject | undefined,
  kinds: [Shape, Shape],
): Shape {
  const oneOf = [{ $ref: '#/§Cat' }, { $ref: '#/§Dog' }];
  const declares = {
    '§Cat': having({ kind: cat, label: STRING }, 'kind', 'label'),
    '§Dog': having({ kind: dog, count: NUMBER }, 'kind', 'count'),
  };
  const means = anyOf(object({ kind: kinds[0], label: string() }), object({ kind: kinds[1], count: number() }));
  return schema(
    OPENAPI,
    { oneOf, discriminator: { propertyName: 'kind', ...(mapping && { mapping }) } },
    means,
    declares,
  );
}

const only = (value: string): Shape => listed({ accepts: [value] });
const PETS = { cat: '#/§Cat', dog: '#/§Dog' };

export const KEYWORD_LEAVES: Leaves = {
  'keyword/type-list': schema(SINCE_7, { type: ['string', 'number'] }, anyOf(string(), number())),
  'keyword/type-list-of-one': schema(SINCE_7, { type: ['string'] }, string()),
  'keyword/type-list-with-limits': schema(
    SINCE_7,
    { type: ['string', 'integer', 'null'], minLength: 2, minimum: 5 },
    anyOf(string({ minLength: 2 }), integer({ minimum: 5 }), NULL),
  ),
  'keyword/type-list-with-items': schema(
    SINCE_7,
    { type: ['array', 'string'], items: NUMBER },
    anyOf(list(number()), string()),
  ),
  'keyword/null-first': schema(
    SINCE_7,
    { type: ['null', 'object'], properties: { label: STRING }, required: ['label'] },
    nullable(ITEM),
  ),
  'keyword/null-not-in-enum': schema(
    SINCE_7,
    { type: ['string', 'null'], enum: ['red'] },
    { accepts: ['red'], refuses: [null], misshapen: ['other'] },
  ),
  'keyword/enum-without-type': schema(ALL, { enum: ['red', 'green'] }, enumOf('red', 'green')),
  'keyword/const-without-type': schema(SINCE_7, { const: 'fixed' }, constant('fixed')),
  'keyword/enum-with-limit': schema(
    ALL,
    { type: 'string', enum: ['red', 'green'], minLength: 3, maxLength: 5 },
    enumOf('red', 'green'),
  ),
  'keyword/enum-with-format': schema(ALL, { type: 'integer', format: 'int64', enum: [1, 2] }, enumOf(1, 2)),
  'keyword/properties-without-type': schema(
    ALL,
    { properties: { label: STRING }, required: ['label'] },
    { accepts: [{ label: 'a' }], refuses: [{}, { label: 7 }] },
  ),
  'keyword/items-without-type': schema(SINCE_7, { items: STRING }, { accepts: [['a']], refuses: [[7]] }),
  'keyword/array-without-items': schema(SINCE_7, { type: 'array' }, list(ANY)),
  'keyword/required-without-property': schema(
    ALL,
    { type: 'object', required: ['label'] },
    { accepts: [{ label: 1 }], refuses: [{}] },
  ),
  'keyword/empty-properties': schema(
    ALL,
    { type: 'object', properties: {}, additionalProperties: NUMBER },
    map(number()),
  ),
  'keyword/others-empty-schema': schema(ALL, { ...LABEL, additionalProperties: {} }, object({ label: string() }, ANY)),
  'keyword/true-schema': schema(SINCE_7, having({ label: true }, 'label'), {
    accepts: [{ label: 1 }, { label: null }],
    refuses: [{}],
  }),
  'keyword/false-schema': schema(SINCE_7, having({ label: false }), { accepts: [{}], refuses: [{ label: 1 }] }),
  'keyword/min-properties': schema(
    ALL,
    { ...AB, minProperties: 1, maxProperties: 1 },
    { accepts: [{ a: 'x' }], refuses: [{}, { a: 'x', b: 'x' }] },
  ),
  'keyword/pattern-properties': schema(
    SINCE_7,
    { type: 'object', patternProperties: { '^x/': NUMBER }, additionalProperties: false },
    { accepts: [{ 'x/a': 1 }, {}], refuses: [{ a: 1 }, { 'x/a': 'text' }] },
  ),
  'keyword/pattern-and-properties': schema(
    SINCE_7,
    { ...LABEL, patternProperties: { '^x-': STRING } },
    { accepts: [{ label: 'a', 'x-a': 'b' }], refuses: [{ label: 'a', 'x-a': 1 }], misshapen: [{ label: 1 }] },
  ),
  'keyword/property-names': schema(
    SINCE_7,
    { type: 'object', propertyNames: { pattern: '^a' }, additionalProperties: NUMBER },
    { accepts: [{ ab: 1 }], refuses: [{ b: 1 }], misshapen: [{ ab: 'text' }] },
  ),
  'keyword/property-names-enum': schema(
    SINCE_7,
    { type: 'object', propertyNames: among('a', 'b'), additionalProperties: NUMBER },
    { accepts: [{ a: 1 }, {}], refuses: [{ c: 1 }] },
  ),
  'keyword/dependencies': schema(
    ['json-schema-7'],
    { ...AB, dependencies: { a: ['b'] } },
    { accepts: [{ a: 'x', b: 'x' }, {}], refuses: [{ a: 'x' }] },
  ),
  'keyword/dependent-required': schema(
    LATEST,
    { ...AB, dependentRequired: { a: ['b'] } },
    { accepts: [{ a: 'x', b: 'x' }, {}], refuses: [{ a: 'x' }] },
  ),
  'keyword/unevaluated-properties': schema(
    LATEST,
    { allOf: [LABEL], unevaluatedProperties: false },
    { accepts: [{ label: 'a' }], refuses: [{ label: 'a', b: 1 }] },
  ),
  'keyword/contains': schema(
    SINCE_7,
    { type: 'array', items: NUMBER, contains: { const: 1 } },
    { accepts: [[2, 1]], refuses: [[2], []] },
  ),
  'keyword/short-tuple': schema(
    LATEST,
    { type: 'array', prefixItems: [STRING, NUMBER], items: false },
    { accepts: [['a', 1], ['a'], []], refuses: [['a', 1, 1]], misshapen: [[1]] },
  ),
  'keyword/open-tuple': schema(
    LATEST,
    { type: 'array', prefixItems: [STRING], minItems: 1 },
    { accepts: [['a'], ['a', 1]], misshapen: [[1]] },
  ),
  'keyword/short-items': schema(
    ['json-schema-7'],
    { type: 'array', items: [STRING, NUMBER], additionalItems: false },
    { accepts: [['a', 1], ['a'], []], refuses: [['a', 1, 1]], misshapen: [[1]] },
  ),
  'keyword/not': schema(
    ALL,
    { type: 'string', not: { enum: ['no'] } },
    { accepts: ['yes'], refuses: ['no'], misshapen: [7] },
  ),
  'keyword/if-then-else': schema(
    SINCE_7,
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    { ...AB, if: { required: ['a'] }, then: { required: ['b'] }, else: { maxProperties: 0 } },
    { accepts: [{ a: 'x', b: 'x' }, {}], refuses: [{ a: 'x' }, { b: 'x' }], misshapen: [{ a: 1, b: 'x' }] },
  ),
  'keyword/both-minimums': schema(SINCE_7, { type: 'number', minimum: 5, exclusiveMinimum: 0 }, number({ minimum: 5 })),
  'keyword/exclusive-false': schema(
    ['openapi-3.0'],
    { type: 'number', minimum: 5, exclusiveMinimum: false },
    number({ minimum: 5 }),
  ),
  'keyword/nullable-false': schema(['openapi-3.0'], { type: 'string', nullable: false }, string()),
  'keyword/nullable-all-of': schema(
    ['openapi-3.0'],
    { type: 'object', nullable: true, allOf: [{ $ref: '#/§Item' }] },
    { accepts: [{ label: 'a' }], misshapen: [{ label: 7 }, {}] },
    { '§Item': LABEL },
  ),
  'keyword/any-of-required': schema(
    ALL,
    { ...AB, anyOf: [{ required: ['a'] }, { required: ['b'] }] },
    { accepts: [{ a: 'x' }, { b: 'x' }], refuses: [{}], misshapen: [{ a: 1 }] },
  ),
  'keyword/all-of-required': schema(
    ALL,
    { allOf: [{ $ref: '#/§Item' }, { required: ['a'] }] },
    { accepts: [{ a: 'x' }], refuses: [{}], misshapen: [{ a: 1 }] },
    { '§Item': AB },
  ),
  'keyword/required-beside-all-of': schema(
    ALL,
    { allOf: [{ $ref: '#/§Item' }], required: ['a'] },
    { accepts: [{ a: 'x' }], refuses: [{}], misshapen: [{ a: 1 }] },
    { '§Item': AB },
  ),
  'keyword/properties-beside-all-of': schema(
    ALL,
    { ...having({ count: NUMBER }, 'count'), allOf: [{ $ref: '#/§Item' }] },
    allOf(ITEM, OTHER),
    { '§Item': LABEL },
  ),
  'keyword/properties-beside-one-of': schema(
    ALL,
    { ...having({ flag: { type: 'boolean' } }, 'flag'), oneOf: [LABEL, having({ count: NUMBER }, 'count')] },
    allOf(object({ flag: BOOLEAN }), anyOf(ITEM, OTHER)),
  ),
  'keyword/one-of-beside-all-of': schema(
    ALL,
    { allOf: [having({ flag: { type: 'boolean' } }, 'flag')], oneOf: [LABEL, having({ count: NUMBER }, 'count')] },
    allOf(object({ flag: BOOLEAN }), anyOf(ITEM, OTHER)),
  ),
  'keyword/type-beside-any-of': schema(
    ALL,
    { type: 'string', anyOf: [{ maxLength: 1 }, { minLength: 3 }] },
    anyOf(string({ maxLength: 1 }, 'a'), string({ minLength: 3 })),
  ),
  'keyword/limit-beside-any-of': schema(
    SINCE_7,
    { anyOf: [STRING, { type: 'null' }], maxLength: 4 },
    nullable(string({ maxLength: 4 })),
  ),
  'keyword/limit-beside-ref': schema(LATEST, { $ref: '#/§Code', maxLength: 4 }, string({ maxLength: 4 }), {
    '§Code': STRING,
  }),
  'keyword/all-of-with-note': schema(
    ALL,
    { allOf: [{ $ref: '#/§Color' }, { description: 'A color' }] },
    enumOf('red', 'green'),
    { '§Color': among('red', 'green') },
  ),
  'keyword/ref-to-property': schema(
    ALL,
    having({ value: { $ref: '#/§Item/properties/label' } }, 'value'),
    object({ value: string() }),
    { '§Item': LABEL },
  ),
  'keyword/ref-to-items': schema(ALL, having({ value: { $ref: '#/§Items/items' } }, 'value'), object({ value: ITEM }), {
    '§Items': { type: 'array', items: LABEL },
  }),
  'keyword/ref-to-anchor': schema(
    ['json-schema-2020'],
    having({ value: { $ref: '#item' } }, 'value'),
    object({ value: ITEM }),
    { '§Item': { ...LABEL, $anchor: 'item' } },
  ),
  'keyword/ref-to-member': schema(
    ALL,
    having({ value: { $ref: '#/§Item/allOf/0' } }, 'value'),
    object({ value: ITEM }),
    { '§Item': { allOf: [LABEL, AB] } },
  ),
  'keyword/items-true': schema(SINCE_7, { type: 'array', items: true }, list(ANY)),
  'keyword/empty-required': schema(
    SINCE_7,
    { ...AB, required: [] },
    object({ a: optional(string()), b: optional(string()) }),
  ),
  'keyword/only-null-member': schema(SINCE_7, { anyOf: [{ type: 'null' }] }, NULL),
  'keyword/null-member-first': schema(SINCE_7, { oneOf: [{ type: 'null' }, { $ref: '#/§Item' }] }, nullable(ITEM), {
    '§Item': LABEL,
  }),
  'keyword/described-constants': schema(
    SINCE_7,
    {
      type: 'string',
      oneOf: [
        { const: 'red', title: 'Red' },
        { const: 'green', description: 'Green' },
      ],
    },
    enumOf('red', 'green'),
  ),
  'keyword/enum-names': schema(
    ALL,
    { type: 'integer', enum: [0, 1], 'x-enum-varnames': ['Off', 'On'], 'x-enum-descriptions': ['a */', "it's"] },
    enumOf(0, 1),
  ),
  'keyword/example-like-schema': noted(ITEM, { keywords: { example: { label: '*/', type: 'number', items: [null] } } }),
  // Whether `nullable` has an effect without `type` depends on the patch version, so null is left open.
  'keyword/nullable-enum-ref': schema(
    ['openapi-3.0'],
    { type: 'string', nullable: true, allOf: [{ $ref: '#/§Color' }] },
    { accepts: ['red'], misshapen: ['other', 7] },
    { '§Color': among('red', 'green') },
  ),
  'keyword/nullable-enum-without-null': schema(
    ['openapi-3.0'],
    { ...among('red', 'green'), nullable: true },
    { accepts: ['red'], misshapen: ['other', 7] },
  ),
  'keyword/required-in-later-member': schema(
    ALL,
    { allOf: [AB, { type: 'object', required: ['b'] }] },
    { accepts: [{ b: 'x' }], refuses: [{ a: 'x' }], misshapen: [{ b: 1 }] },
  ),
  'keyword/read-only-cycle': schema(ALL, having({ value: { $ref: '#/§Node' } }, 'value'), object({ value: ITEM }), {
    '§Node': having(
      { label: STRING, id: { ...STRING, readOnly: true }, items: { type: 'array', items: { $ref: '#/§Node' } } },
      'label',
    ),
  }),
  'keyword/only-read-only': schema(ALL, having({ id: { ...STRING, readOnly: true } }), {
    accepts: [{}],
    refuses: ['text'],
  }),
  'keyword/same-titles': object({
    first: noted(ITEM, { keywords: { title: '§Twin' } }),
    second: noted(OTHER, { keywords: { title: '§Twin' } }),
  }),
  'keyword/deprecated': object({ label: noted(string(), { keywords: { deprecated: true } }) }),
  'keyword/described-ref': object({ value: noted(named('§Item', ITEM), { description: 'An item' }) }),
  'keyword/extension': noted(ITEM, { keywords: { 'x-note': { type: 'number', enum: [1] } } }),
  // Where such a field may appear depends on the direction, so only its absence is certain.
  'keyword/read-only': schema(
    ALL,
    having({ label: STRING, id: { ...STRING, readOnly: true }, secret: { ...STRING, writeOnly: true } }, 'label'),
    ITEM,
  ),
  'keyword/read-only-ref': schema(
    ALL,
    having({ items: { type: 'array', items: { $ref: '#/§Item' } } }),
    object({ items: optional(list(ITEM)) }),
    { '§Item': having({ label: STRING, id: { ...STRING, readOnly: true } }, 'label') },
  ),
  'keyword/required-with-default': schema(ALL, having({ label: { ...STRING, default: 'a' } }, 'label'), {
    accepts: [{ label: 'b' }],
    misshapen: [{ label: 7 }],
  }),

  'discriminator/implicit': discriminated(STRING, STRING, undefined, [only('§Cat'), only('§Dog')]),
  'discriminator/plain-strings': discriminated(STRING, STRING, PETS, [only('cat'), only('dog')]),
  'discriminator/single-enums': discriminated(among('cat'), among('dog'), PETS, [enumOf('cat'), enumOf('dog')]),
  'discriminator/bare-names': discriminated(STRING, STRING, { cat: '§Cat', dog: '§Dog' }, [only('cat'), only('dog')]),
  'discriminator/numeric-strings': discriminated(among('1'), among('2'), { 1: '#/§Cat', 2: '#/§Dog' }, [
    enumOf('1'),
    enumOf('2'),
  ]),
  'discriminator/any-of': schema(
    OPENAPI,
    { anyOf: [{ $ref: '#/§Cat' }, { $ref: '#/§Dog' }], discriminator: { propertyName: 'kind', mapping: PETS } },
    anyOf(object({ kind: constant('cat'), label: string() }), object({ kind: constant('dog') })),
    {
      '§Cat': having({ kind: among('cat'), label: STRING }, 'kind', 'label'),
      '§Dog': having({ kind: among('dog') }, 'kind'),
    },
  ),
  'discriminator/shared-enum': discriminated(among('cat', 'dog'), among('cat', 'dog'), PETS, [
    only('cat'),
    only('dog'),
  ]),
  'discriminator/two-values': discriminated(among('cat', 'kitten'), among('dog'), { ...PETS, kitten: '#/§Cat' }, [
    enumOf('cat', 'kitten'),
    enumOf('dog'),
  ]),
  'discriminator/with-default': schema(
    ['openapi-3.1'],
    { oneOf: [{ $ref: '#/§Cat' }, { $ref: '#/§Dog' }], discriminator: { propertyName: 'kind', mapping: PETS } },
    { accepts: [{ kind: 'cat' }, { kind: 'dog' }], misshapen: [{ kind: 'other' }] },
    {
      '§Cat': having({ kind: { ...STRING, const: 'cat', default: 'cat' } }),
      '§Dog': having({ kind: { ...STRING, const: 'dog', default: 'dog' } }),
    },
  ),
  'discriminator/in-parent': schema(
    OPENAPI,
    having({ pet: { $ref: '#/§Cat' } }, 'pet'),
    object({ pet: object({ kind: only('cat'), label: string() }) }),
    {
      '§Pet': {
        ...having({ kind: STRING }, 'kind'),
        discriminator: { propertyName: 'kind', mapping: { cat: '#/§Cat' } },
      },
      '§Cat': { allOf: [{ $ref: '#/§Pet' }, LABEL] },
    },
  ),
  'discriminator/inherited-members': schema(
    OPENAPI,
    { oneOf: [{ $ref: '#/§Cat' }, { $ref: '#/§Dog' }], discriminator: { propertyName: 'kind', mapping: PETS } },
    object({ kind: enumOf('cat', 'dog'), label: string() }),
    {
      '§Pet': LABEL,
      '§Cat': { allOf: [{ $ref: '#/§Pet' }, having({ kind: among('cat') }, 'kind')] },
      '§Dog': { allOf: [{ $ref: '#/§Pet' }, having({ kind: among('dog') }, 'kind')] },
    },
  ),
  'discriminator/nested': schema(
    OPENAPI,
    { oneOf: [{ $ref: '#/§Cat' }, { $ref: '#/§Dog' }], discriminator: { propertyName: 'kind', mapping: PETS } },
    anyOf(object({ kind: constant('cat'), size: enumOf('big', 'small') }), object({ kind: constant('dog') })),
    {
      '§Big': having({ kind: among('cat'), size: among('big') }, 'kind', 'size'),
      '§Small': having({ kind: among('cat'), size: among('small') }, 'kind', 'size'),
      '§Cat': {
        oneOf: [{ $ref: '#/§Big' }, { $ref: '#/§Small' }],
        discriminator: { propertyName: 'size', mapping: { big: '#/§Big', small: '#/§Small' } },
      },
      '§Dog': having({ kind: among('dog') }, 'kind'),
    },
  ),
  'default/at-root': noted(enumOf('red', 'green'), { default: 'red' }),
};
