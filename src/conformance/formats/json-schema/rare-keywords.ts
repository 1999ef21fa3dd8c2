// Keywords whose meaning depends on their neighbours or on the rest of the document, so that they cannot be crossed.
// biome-ignore-all lint/suspicious/noThenProperty: it is JSON Schema's keyword
import type { Leaves } from '../../cases/leaves.js';
import {
  anyOf,
  BOOLEAN,
  enumOf,
  holding,
  integer,
  type JsonObject,
  type Listing,
  type ListLimits,
  list,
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
import type { Format, Json } from '../../spec.js';
import { ALL, among, having, LABEL, LATEST, NUMBER, SINCE_7, STRING, schema } from './spelling.js';
import type { Dialect } from './writer.js';

const JSON_SCHEMA: Format[] = ['json-schema-7', 'json-schema-2020'];
const ITEM = object({ label: string() });
const COUNT = having({ count: NUMBER }, 'count');
const to = (name: string): JsonObject => ({ $ref: `#/${name}` });
const inField = (value: JsonObject): JsonObject => having({ value }, 'value');
const A_LABEL: Listing = { accepts: [{ value: { label: 'a' } }], refuses: [{ value: { label: 7 } }, { value: {} }] };

const IDENTIFIERS: Leaves = {
  'id/urn': schema(JSON_SCHEMA, inField({ $ref: 'urn:example:¶' }), A_LABEL, {
    '§Item': { $id: 'urn:example:¶', ...LABEL },
  }),
  'id/relative': schema(JSON_SCHEMA, inField({ $ref: '¶.json' }), A_LABEL, { '§Item': { $id: '¶.json', ...LABEL } }),
  'id/fragment': schema(['json-schema-7'], inField({ $ref: '#item' }), A_LABEL, {
    '§Item': { $id: '#item', ...LABEL },
  }),
  'id/unused': schema(SINCE_7, inField({ $id: 'urn:example:¶', ...LABEL }), holding(ITEM)),
  'id/new-base': schema(['json-schema-2020'], inField(to('§Item')), A_LABEL, {
    '§Item': { $id: '¶.json', ...having({ label: { $ref: '#/$defs/Text' } }, 'label'), $defs: { Text: STRING } },
    Text: NUMBER,
  }),
  'dynamic-ref/cycle': schema(
    ['json-schema-2020'],
    inField(to('§Node')),
    { accepts: [{ value: { label: 'a', next: { label: 'b' } } }], refuses: [{ value: { label: 'a', next: {} } }] },
    { '§Node': { $dynamicAnchor: 'node', ...having({ label: STRING, next: { $dynamicRef: '#node' } }, 'label') } },
  ),
  'dynamic-ref/extended': schema(
    ['json-schema-2020'],
    inField({ $ref: '¶-counted.json' }),
    { accepts: [{ value: { count: 1, next: { count: 2 } } }], refuses: [{ value: { count: 1, next: {} } }] },
    {
      '§Node': { $id: '¶.json', $dynamicAnchor: 'node', ...having({ next: { $dynamicRef: '#node' } }) },
      '§Counted': { $id: '¶-counted.json', $dynamicAnchor: 'node', $ref: '¶.json', ...COUNT },
    },
  ),
};

/** References to the inside of another schema. */
const POINTERS: Leaves = Object.fromEntries(
  Object.entries<readonly [Format[], string, JsonObject]>({
    'two-deep': [ALL, 'properties/a/properties/b', having({ a: having({ b: LABEL }) })],
    'key-like-keyword': [ALL, 'properties/properties', having({ properties: LABEL })],
    'escaped-key': [ALL, 'properties/a~1b~0c', having({ 'a/b~c': LABEL })],
    'encoded-key': [ALL, 'properties/a%20b', having({ 'a b': LABEL })],
    values: [ALL, 'additionalProperties', { type: 'object', additionalProperties: LABEL }],
    'union-member': [ALL, 'oneOf/1', { oneOf: [STRING, LABEL] }],
    'own-definitions': [LATEST, '$defs/Inner', { ...COUNT, $defs: { Inner: LABEL } }],
  }).map(([id, [formats, pointer, outer]]) => [
    `pointer/${id}`,
    schema(formats, inField(to(`§Outer/${pointer}`)), holding(ITEM), { '§Outer': outer }),
  ]),
);

const LABELLED = { label: 'a' };
const BOTH = { label: 'a', count: 1 };
const closed = (text: JsonObject, accepts: Json[], ...refuses: Json[]): Shape =>
  schema(
    LATEST,
    { ...text, unevaluatedProperties: false },
    { accepts, refuses: [{ ...BOTH, x: 1 }, ...refuses] },
    {
      '§Item': LABEL,
    },
  );

const NEIGHBOURS: Leaves = {
  'unevaluated/ref': closed({ ...to('§Item'), ...COUNT }, [BOTH], LABELLED),
  'unevaluated/all-of': closed({ allOf: [to('§Item'), COUNT] }, [BOTH], LABELLED),
  'unevaluated/any-of': closed({ anyOf: [to('§Item'), COUNT] }, [BOTH, LABELLED], { label: 'a', count: 'b' }),
  'unevaluated/one-of': closed({ oneOf: [to('§Item'), COUNT] }, [LABELLED, { count: 1 }], BOTH),
  'unevaluated/patterns': closed({ ...LABEL, patternProperties: { '^c': NUMBER } }, [BOTH, LABELLED]),
  'unevaluated/typed': schema(
    LATEST,
    { ...LABEL, unevaluatedProperties: NUMBER },
    { accepts: [BOTH], refuses: [{ label: 'a', count: true }], misshapen: [{ label: true }] },
  ),
  'unevaluated/no-items': schema(
    LATEST,
    { type: 'array', prefixItems: [STRING], unevaluatedItems: false },
    { accepts: [['a'], []], refuses: [['a', 'b']], misshapen: [[1]] },
  ),
  'unevaluated/typed-items': schema(
    LATEST,
    { type: 'array', prefixItems: [STRING], unevaluatedItems: NUMBER },
    { accepts: [['a'], ['a', 1]], refuses: [['a', true]] },
  ),
  'patterns/two': schema(
    SINCE_7,
    { type: 'object', patternProperties: { '^a': STRING, '^b.*/': NUMBER } },
    { accepts: [{ a: 'x', 'b/': 1 }, {}], refuses: [{ a: 1 }, { 'b/': 'x' }] },
  ),
  ...Object.fromEntries(
    Object.entries({ closed: false, 'typed-others': { type: 'boolean' } }).map(([id, additionalProperties]) => [
      `patterns/${id}`,
      schema(
        SINCE_7,
        { ...LABEL, patternProperties: { '^c': NUMBER }, additionalProperties },
        {
          accepts: [BOTH, LABELLED],
          refuses: [
            { label: 'a', count: 'b' },
            { label: 'a', x: 1 },
          ],
        },
      ),
    ]),
  ),
  'if/on-tag': schema(
    SINCE_7,
    {
      ...having({ kind: among('a', 'b') }, 'kind'),
      if: having({ kind: { const: 'a' } }),
      then: to('§Item'),
      else: COUNT,
    },
    {
      accepts: [
        { kind: 'a', label: 'a' },
        { kind: 'b', count: 1 },
      ],
      refuses: [{ kind: 'a', count: 1 }, { kind: 'b' }],
    },
    { '§Item': LABEL },
  ),
  'if/only-else': schema(SINCE_7, { if: STRING, else: NUMBER }, { accepts: ['a', 1], refuses: [true] }),
  'if/untyped': schema(
    SINCE_7,
    { if: STRING, then: { ...STRING, minLength: 2 }, else: NUMBER },
    { accepts: ['ab', 1], refuses: ['a', true] },
  ),
  'patterns/alone': schema(
    SINCE_7,
    { type: 'object', patternProperties: { '^a': NUMBER } },
    { accepts: [{ a: 1 }, { b: 1 }], refuses: [{ a: 'x' }] },
  ),
  ...Object.fromEntries(
    ['allOf', 'anyOf', 'oneOf'].map((keyword) => [
      `untyped/member-of/${keyword}`,
      schema(
        ALL,
        { ...LABEL, [keyword]: [{ properties: { count: NUMBER }, required: ['count'] }] },
        { accepts: [BOTH], refuses: [LABELLED, { label: 'a', count: 'b' }, { count: 1 }] },
      ),
    ]),
  ),
  'type-list/beside-members': schema(
    SINCE_7,
    { type: ['string', 'number', 'null'], oneOf: [{ ...STRING, minLength: 2 }, NUMBER] },
    { accepts: ['ab', 1], refuses: ['a', null, true] },
  ),
  'number/multiple-of-one': number({ multipleOf: 1 }),
  'string/content-schema': schema(
    LATEST,
    { ...STRING, contentMediaType: 'application/json', contentSchema: LABEL },
    { accepts: ['{"label":"a"}'], misshapen: [7] },
  ),
  'if/alone': schema(SINCE_7, { ...STRING, if: { minLength: 2 } }, string()),
  'not/type': schema(ALL, { not: STRING }, { accepts: [1, {}], refuses: ['a'] }),
  'not/ref': schema(
    ALL,
    { ...COUNT, not: to('§Item') },
    { accepts: [{ count: 1 }], refuses: [BOTH] },
    { '§Item': LABEL },
  ),
  'not/anything': schema(ALL, having({ label: { not: {} } }), { accepts: [{}], refuses: [LABELLED] }),
  'items/false': schema(SINCE_7, { type: 'array', items: false }, { accepts: [[]], refuses: [[1]] }),
  'members/true': schema(SINCE_7, { allOf: [true, LABEL] }, ITEM),
  'members/false': schema(SINCE_7, { anyOf: [false, LABEL] }, ITEM),
  'untyped/no-properties': schema(ALL, { properties: {} }, { accepts: [{}] }),
  'untyped/values': schema(ALL, { additionalProperties: NUMBER }, { accepts: [{ a: 1 }], refuses: [{ a: 'x' }] }),
  'number/integer-format': schema(ALL, { ...NUMBER, format: 'int32' }, { accepts: [7], misshapen: ['text'] }),
  'string/binary': schema(ALL, having({ label: STRING, file: to('§File') }, 'label'), ITEM, {
    '§File': { ...STRING, format: 'binary' },
  }),
  'string/content': schema(
    SINCE_7,
    { ...STRING, contentMediaType: 'application/json', contentEncoding: 'base64' },
    { accepts: ['e30='], refuses: [7] },
  ),
};

const TYPES: Readonly<Record<string, readonly [JsonObject, Shape]>> = {
  integer: [{ minimum: 2 }, integer({ minimum: 2 })],
  boolean: [{}, BOOLEAN],
  array: [{ items: among('red', 'green') }, list(enumOf('red', 'green'))],
  object: [{ additionalProperties: STRING }, map(string())],
};

/** `type` as a list, with the keywords of one of its types. */
const TYPE_LISTS: Leaves = Object.fromEntries(
  Object.entries(TYPES).flatMap(([type, [keywords, shape]]) => [
    [`type-list/only/${type}`, schema(SINCE_7, { type: [type], ...keywords }, shape)],
    [`type-list/after-null/${type}`, schema(SINCE_7, { type: ['null', type], ...keywords }, nullable(shape))],
    [
      `type-list/of-three/${type}`,
      schema(SINCE_7, { type: [type, 'string', 'null'], ...keywords }, anyOf(shape, string(), NULL)),
    ],
  ]),
);

/** Where `required` can stand apart from its property, crossed with where that property can come from. */
function requiredApart(): Leaves {
  const fields = having({ label: STRING, count: NUMBER });
  const parents = {
    parent: fields,
    grandparent: { allOf: [to('§Root'), having({ flag: { type: 'boolean' } })] },
    alias: { allOf: [to('§Root')] },
    open: { allOf: [to('§Root')], additionalProperties: true },
    union: { allOf: [to('§Root')], anyOf: [having({ flag: { type: 'boolean' } }), having({ hint: STRING })] },
  };
  const children = {
    beside: { type: 'object', allOf: [to('§Parent'), having({ note: STRING })], required: ['label'] },
    'first-member': { allOf: [{ required: ['label'] }, to('§Parent')] },
    'with-own': { allOf: [to('§Parent'), having({ note: STRING }, 'label')] },
  };
  const values: Listing = { accepts: [LABELLED, BOTH], refuses: [{}, { count: 1 }], misshapen: [{ label: 7 }] };
  return Object.fromEntries(
    Object.entries(parents).flatMap(([from, parent]) =>
      Object.entries(children).map(([where, child]) => [
        `required/${where}/${from}`,
        schema(ALL, child, values, { ...(parent !== fields && { '§Root': fields }), '§Parent': parent }),
      ]),
    ),
  );
}

/** Whether OpenAPI 3.0's `nullable` has an effect beside a combinator depends on the patch version, so null is not tried. */
const NULLABLE_COMBINATORS: Leaves = Object.fromEntries(
  ['allOf', 'anyOf', 'oneOf'].flatMap((keyword) =>
    [[to('§Item')], [to('§Item'), COUNT]].map((members) => [
      `nullable/${keyword}/of-${members.length}`,
      schema(
        ['openapi-3.0'],
        { nullable: true, [keyword]: members },
        { accepts: [keyword === 'allOf' && members.length > 1 ? BOTH : LABELLED], misshapen: [{ label: 7 }, 'text'] },
        { '§Item': LABEL },
      ),
    ]),
  ),
);

/** The usual extensions that name an enum's members. None changes its values. */
function enumNames(dialect: Dialect): Leaves {
  const enums = { strings: enumOf('a', 'b'), integers: enumOf(-1, 0), nullable: nullable(enumOf('a', 'b')) };
  const names = { plain: ['First', 'Second'], awkward: ['1st one', "it's"] };
  // OpenAPI 3.0 allows only extensions that start with `x-`.
  const keys = ['x-enum-varnames', 'x-enumNames', ...(dialect === 'openapi-3.0' ? [] : ['tsEnumNames'])];
  const extensions = keys.flatMap((extension) =>
    Object.entries(names).map(([id, given]) => [`${extension}/${id}`, { [extension]: given }] as const),
  );
  const described = ['x-enum-descriptions', 'x-enumDescriptions'].map((key) => [key, { [key]: ['', 'a\nb'] }] as const);
  return Object.fromEntries(
    [...extensions, ...described].flatMap(([id, keywords], turn) =>
      Object.entries(enums).map(([kind, shape], index) => {
        // Null is a member too, and needs an entry.
        const entries = Object.entries(keywords).map(([key, given]) => [
          key,
          kind === 'nullable' ? [...given, 'None'] : given,
        ]);
        const leaf = noted(shape, { keywords: Object.fromEntries(entries) });
        return [`enum-names/${id}/${kind}`, holding((turn + index) % 2 ? list(leaf) : named('§Choice', leaf))];
      }),
    ),
  );
}

/** The first items, crossed with what may follow them and with limits on the length. */
function tuples(dialect: Dialect): Leaves {
  const [first, others] = dialect === 'json-schema-7' ? ['items', 'additionalItems'] : ['prefixItems', 'items'];
  const rests = { open: {}, closed: { [others]: false }, typed: { [others]: NUMBER } };
  const limits: Record<string, ListLimits> = {
    unlimited: {},
    'min-below': { minItems: 1 },
    'min-above': { minItems: 3 },
    'max-below': { maxItems: 1 },
    'max-above': { minItems: 2, maxItems: 3 },
  };
  const values = [[], ['a'], ['a', 1], ['a', 1, 2], ['a', 1, 2, 3]];
  const entries = Object.entries(rests).flatMap(([restId, rest]) =>
    Object.entries(limits).flatMap(([id, limit]): [string, Shape][] => {
      const { minItems = 0, maxItems = Infinity } = limit;
      const most = Math.min(maxItems, restId === 'closed' ? 2 : Infinity);
      const accepts = values.filter(({ length }) => length >= minItems && length <= most);
      const refuses = [...values.filter((value) => !accepts.includes(value)), [1, 1, 2].slice(0, most)];
      const text = { type: 'array', [first]: [STRING, NUMBER], ...rest, ...limit };
      return accepts.length > 0 ? [[`tuple/${restId}/${id}`, schema(SINCE_7, text, { accepts, refuses })]] : [];
    }),
  );
  return Object.fromEntries(entries);
}

/** Two names that collide, and a third that a generator may make up to tell them apart. */
const NUMBERED_NAMES: Leaves = Object.fromEntries(
  ['1', '2', '_2'].map((ending) => [
    `names/numbered/${ending}`,
    object({
      first: named('§_Item', ITEM),
      second: named('§Item', object({ count: number() })),
      third: named(`§Item${ending}`, object({ flag: BOOLEAN })),
    }),
  ]),
);

/** Limits so large that writing out each allowed length is not an option, and others at an edge. */
const EXTREMES: Leaves = {
  'limit/long-list': list(string(), { minItems: 1, maxItems: 40 }),
  'limit/lists-in-lists': noted(list(noted(list(number()), { keywords: { maxItems: 500 } })), {
    keywords: { maxItems: 500 },
  }),
  'limit/equal-bounds': integer({ minimum: 3, maximum: 3 }),
  'limit/same-shape-twice': object({ first: named('§First', ITEM), second: optional(named('§Second', ITEM)) }),
};

export function rareKeywords(dialect: Dialect): Leaves {
  const leaves = {
    ...IDENTIFIERS,
    ...POINTERS,
    ...NEIGHBOURS,
    ...TYPE_LISTS,
    ...requiredApart(),
    ...NULLABLE_COMBINATORS,
    ...enumNames(dialect),
    ...tuples(dialect),
    ...NUMBERED_NAMES,
    ...EXTREMES,
  };
  return Object.fromEntries(Object.entries(leaves).map(([id, leaf]) => [`rare/${id}`, leaf]));
}
