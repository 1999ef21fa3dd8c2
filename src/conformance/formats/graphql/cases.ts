// What only GraphQL can express: its scalars, interfaces, and operations with fragments and directives.

import type { CaseTemplate, Role } from '../../cases/case.js';
import { commonTemplates, PLAIN } from '../../cases/common.js';
import type { Leaves } from '../../cases/leaves.js';
import type { TextCases } from '../../cases/text.js';
import { commonPlaces, PLAIN_OBJECTS, SOME_STRINGS } from '../../cases/text-places.js';
import {
  anyOf,
  BOOLEAN,
  constant,
  enumOf,
  holding,
  type Listing,
  list,
  listed,
  noted,
  nullable,
  number,
  object,
  optional,
  type Shape,
  string,
  written,
} from '../../shapes/shape.js';

const type = (text: string, means: Shape, declares = ''): Shape =>
  written({ formats: ['graphql'], text, means, declares });

export const GRAPHQL_LEAVES: Leaves = {
  'number/float': number(),
  'string/id': type('ID', listed({ accepts: ['a1', '7'], misshapen: [true, null] })),
  'enum/deprecated': type(
    '§Color',
    enumOf('RED', 'GREEN'),
    'enum §Color {\n  "Warm */"\n  RED\n  GREEN @deprecated(reason: "Use `RED` */")\n}',
  ),
  'enum/extended': type(
    '§Color',
    enumOf('RED', 'GREEN'),
    'enum §Color {\n  RED\n}\n\nextend enum §Color {\n  GREEN\n}',
  ),
};

const ITEM = object({ label: string() });
export const PETS = `interface §Pet {
  label: String!
}

type §Cat implements §Pet {
  label: String!
  count: Float!
  friend: §Pet
}

type §Dog implements §Pet {
  label: String!
  flag: Boolean!
}

union §Animal = §Cat | §Dog`;

function schema(id: string, source: string, subject?: Shape, role: Role = 'schema'): CaseTemplate {
  const query = role === 'input' ? '¶(input: §): Boolean' : '¶: §';
  return { id, role: subject ? role : 'none', subject, snippet: { source, query } };
}

/** A query of one field of that type, whose result has that shape. */
function query(id: string, of: string, selection: string, value: Shape, fragments = '', variables = ''): CaseTemplate {
  const operations = `query §${variables} {\n  value: ¶ { ${selection} }\n}${fragments && `\n\n${fragments}`}`;
  return {
    id: `selection/${id}`,
    role: 'operation',
    subject: holding(value),
    snippet: { source: PETS, query: `¶: ${of}`, operations },
  };
}

/** One whose output must compile and load. It is apart, because a document has each root only once. */
function document(id: string, source: string, operations: string): CaseTemplate {
  return {
    id: `document/${id}`,
    role: 'none',
    needsOwnDocument: true,
    snippet: { source, query: '¶: §Cat', operations },
  };
}

/** A query whose one variable is of the input type `§Filter`. */
function variables(id: string, source: string, values: Listing): CaseTemplate {
  const operations = 'query §($value: §Filter!) {\n  ¶(value: $value)\n}';
  return {
    id: `variables/${id}`,
    role: 'variables',
    subject: holding(listed(values)),
    snippet: { source, query: '¶(value: §Filter!): Boolean', operations },
  };
}

const IF = '($on: Boolean!)';
const CAT = object({ label: string(), count: number() });
/** A directive may leave it out, but does not make it null. */
const maybe = (present: Record<string, string | number>): Shape => {
  const [key] = Object.keys(present) as [string];
  return listed({
    accepts: [{ label: 'a', ...present }, { label: 'a' }],
    misshapen: [{ label: 'a', [key]: true }, present],
  });
};
const named = (name: string, fields: Record<string, Shape> = {}): Shape =>
  object({ __typename: constant(name), ...fields });
const EITHER = anyOf(named('§Cat', { count: number() }), named('§Dog', { flag: BOOLEAN }));

const GRAPHQL_TEMPLATES: CaseTemplate[] = [
  schema(
    'schema/interface',
    'interface §Pet {\n  label: String!\n}\n\ntype § implements §Pet {\n  label: String!\n}',
    ITEM,
  ),
  schema(
    'schema/narrowed-field',
    'interface §Pet {\n  label: String\n}\n\ntype § implements §Pet {\n  label: String!\n}',
    ITEM,
  ),
  schema(
    'schema/two-interfaces',
    'interface §Node {\n  label: String!\n}\n\ninterface §Pet implements §Node {\n  label: String!\n  count: Float!\n}\n\ntype § implements §Pet & §Node {\n  label: String!\n  count: Float!\n}',
    CAT,
  ),
  schema(
    'schema/interface-field',
    `${PETS}\n\ntype § {\n  value: [§Pet!]!\n}`,
    holding(list(listed({ accepts: [{ label: 'a', flag: true }], misshapen: [{ label: 7, flag: true }, null] }))),
  ),
  schema('schema/unimplemented-interface', 'interface §Pet {\n  label: String!\n}\n\ntype § {\n  value: §Pet\n}'),
  schema('schema/extended', 'type § {\n  label: String!\n}\n\nextend type § {\n  count: Float!\n}', CAT),
  schema(
    'schema/arguments',
    'enum §Color {\n  RED\n}\n\ntype § {\n  label(class: Int = 0, colors: [§Color!]! = [RED], note: String = "it\'s */"): String!\n}',
    ITEM,
  ),
  schema('schema/arguments-collide', 'type § {\n  userId(a: Int): String\n  user_id(b: Int): String\n}'),
  schema('schema/custom-scalar', 'scalar §Date\n\ntype § {\n  value: §Date!\n  items: [§Date]\n}'),
  schema(
    'schema/directive',
    'directive @¶(note: String = "a") repeatable on OBJECT | FIELD_DEFINITION\n\ntype § @¶ {\n  label: String! @¶ @¶(note: "b")\n}',
    ITEM,
  ),
  schema('schema/block-description', '"""\nFirst */\n\n  \\""" `second`\n"""\ntype § {\n  label: String!\n}', ITEM),
  schema('input/extended', 'input § {\n  label: String!\n}\n\nextend input § {\n  count: Float!\n}', CAT, 'input'),
  schema(
    'input/deprecated',
    'input § {\n  label: String @deprecated\n}',
    object({ label: optional(string()) }),
    'input',
  ),
  schema(
    'input/one-of',
    'input § @oneOf {\n  label: String\n  count: Float\n}',
    listed({
      accepts: [{ label: 'a' }, { count: 1 }],
      refuses: [{}, { label: 'a', count: 1 }, { label: null }],
      misshapen: [{ label: 7 }],
    }),
    'input',
  ),

  ...['mutation', 'subscription'].map((kind) => {
    const root = kind.replace(/^./, (first) => first.toUpperCase());
    return document(
      kind,
      `${PETS}\n\ntype ${root} {\n  ¶(label: String!): §Cat\n}`,
      `${kind} §($label: String!) {\n  ¶(label: $label) { label }\n}`,
    );
  }),
  document('anonymous', PETS, '{\n  ¶ { label }\n}'),
  document(
    'renamed-root',
    `${PETS}\n\nschema {\n  query: §Root\n}\n\ntype §Root {\n  ¶: §Cat\n  root: §Root\n}`,
    'query § {\n  root { ¶ { label } }\n}',
  ),
  document(
    'fragment-on-root',
    PETS,
    'query § {\n  __typename\n  ...§Root\n}\n\nfragment §Root on Query { ¶ { label } }',
  ),
  document('fragment-like-operation', PETS, 'query § {\n  ¶ { ...§ }\n}\n\nfragment § on §Cat { label }'),
  document(
    'type-like-operation',
    `${PETS}\n\nenum §Query {\n  RED\n}\n\nextend type §Cat {\n  color: §Query\n}`,
    'query § {\n  ¶ { color }\n}',
  ),
  document('names-collide', PETS, 'query ¶_cat {\n  ¶ { label }\n}\n\nquery §Cat {\n  ¶ { count }\n}'),
  variables('cycle', 'input §Filter {\n  label: String\n  and: [§Filter!]\n}', {
    accepts: [{ and: [{ label: 'a' }] }, {}],
    misshapen: [{ and: [{ label: 7 }] }],
  }),
  variables(
    'enum-two-down',
    'enum §Color {\n  RED\n}\n\ninput §Inner {\n  color: §Color!\n}\n\ninput §Filter {\n  items: [§Inner!]!\n}',
    {
      accepts: [{ items: [{ color: 'RED' }] }],
      misshapen: [{ items: [{ color: 'red' }] }],
    },
  ),
  variables('one-of', 'input §Filter @oneOf {\n  label: String\n  count: Float\n}', {
    accepts: [{ label: 'a' }],
    refuses: [{}],
    misshapen: [{ label: 7 }],
  }),

  query(
    'list-of-lists',
    '[[§Animal!]]!',
    '...§Parts',
    list(nullable(list(EITHER))),
    'fragment §Parts on §Animal { __typename ... on §Cat { count } ... on §Dog { flag } }',
  ),
  query(
    'interface-and-members',
    '§Pet!',
    '__typename label ... on §Cat { count }',
    anyOf(named('§Cat', { label: string(), count: number() }), named('§Dog', { label: string() })),
  ),
  query(
    'member-twice',
    '§Animal!',
    '__typename ... on §Cat { count } ... on §Cat { label }',
    anyOf(named('§Cat', { label: string(), count: number() }), named('§Dog')),
  ),
  query(
    'member-through-interface',
    '§Animal!',
    '__typename ... on §Pet { ... on §Cat { count } ... on §Dog { flag } }',
    EITHER,
  ),
  query(
    'include-object',
    '§Cat!',
    'label friend @include(if: $on) { label }',
    listed({
      accepts: [{ label: 'a', friend: { label: 'b' } }, { label: 'a' }],
      misshapen: [{ label: 'a', friend: { label: 7 } }],
    }),
    '',
    IF,
  ),
  query(
    'aliases',
    '§Cat!',
    'first: label second: label label: count',
    object({ first: string(), second: string(), label: number() }),
  ),
  query('awkward-aliases', '§Cat!', 'class: label _: label', object({ class: string(), _: string() })),
  query('repeated-field', '§Cat!', 'label label count', CAT),
  query(
    'merged-fields',
    '§Cat!',
    'friend { label } friend { other: label }',
    object({ friend: nullable(object({ label: string(), other: string() })) }),
  ),
  query('typename', '§Cat!', '__typename', named('§Cat')),
  query('aliased-typename', '§Animal!', 'kind: __typename', object({ kind: enumOf('§Cat', '§Dog') })),
  query('interface', '§Pet!', 'label', ITEM),
  query('interface-members', '[§Pet!]!', '__typename ... on §Cat { count } ... on §Dog { flag }', list(EITHER)),
  query(
    'unselected-member',
    '§Animal!',
    '__typename ... on §Cat { count }',
    anyOf(named('§Cat', { count: number() }), named('§Dog')),
  ),
  query('interface-in-union', '§Animal!', '... on §Pet { label }', ITEM),
  query('union-in-object', '§Cat!', '... on §Animal { ... on §Cat { count } ... on §Dog { flag } } label', CAT),
  query('untyped-inline', '§Cat!', 'label ... { count }', CAT),
  query('fragment', '§Cat!', '...§Label count', CAT, 'fragment §Label on §Cat { label }'),
  query('fragment-on-interface', '§Cat!', '...§Label count', CAT, 'fragment §Label on §Pet { label }'),
  query(
    'fragment-in-fragment',
    '§Cat!',
    '...§Outer',
    CAT,
    'fragment §Outer on §Cat { ...§Label count }\n\nfragment §Label on §Pet { label }',
  ),
  query(
    'fragment-twice',
    '§Cat!',
    '...§Label ...§Outer',
    CAT,
    'fragment §Label on §Cat { label }\n\nfragment §Outer on §Cat { ...§Label count }',
  ),
  query(
    'fragment-on-union',
    '§Animal!',
    '...§Parts',
    EITHER,
    'fragment §Parts on §Animal { __typename ... on §Cat { count } ... on §Dog { flag } }',
  ),
  query(
    'fragment-that-cannot-match',
    '§Dog!',
    '...§Parts',
    ITEM,
    'fragment §Parts on §Pet { label ... on §Cat { count } }',
  ),
  query(
    'fragments-merge-below',
    '§Cat!',
    '...§Left ...§Right',
    object({
      friend: nullable(anyOf(named('§Cat', { label: string(), count: number() }), named('§Dog', { label: string() }))),
    }),
    'fragment §Left on §Cat { friend { __typename label } }\n\nfragment §Right on §Cat { friend { ... on §Cat { count } } }',
  ),
  query(
    'fragment-names-collide',
    '§Cat!',
    '...§_part ...§Part',
    CAT,
    'fragment §_part on §Cat { label }\n\nfragment §Part on §Cat { count }',
  ),
  query('include', '§Cat!', 'label count @include(if: $on)', maybe({ count: 1 }), '', IF),
  query('skip', '§Cat!', 'label count @skip(if: $on)', maybe({ count: 1 }), '', IF),
  query('include-alias', '§Cat!', 'label total: count @include(if: $on)', maybe({ total: 1 }), '', IF),
  query('include-inline', '§Cat!', 'label ... on §Cat @include(if: $on) { count }', maybe({ count: 1 }), '', IF),
  query('include-untyped-inline', '§Cat!', 'label ... @skip(if: $on) { count }', maybe({ count: 1 }), '', IF),
  query(
    'include-fragment',
    '§Cat!',
    'label ...§Count @include(if: $on)',
    maybe({ count: 1 }),
    'fragment §Count on §Cat { count }',
    IF,
  ),
  query(
    'include-fragment-in-inline',
    '§Cat!',
    'label ... @include(if: $on) { ...§Count }',
    maybe({ count: 1 }),
    'fragment §Count on §Cat { count }',
    IF,
  ),
  query('include-and-plain', '§Cat!', 'label count count @include(if: $on)', CAT, '', IF),
  ...Object.entries({
    quotes: '"it\'s \\"a\\""',
    template: '"`a` $'.concat('{b}"'),
    backslash: '"C:\\\\users\\n"',
    block: '"""a */ \\u"""',
  }).map(
    ([id, text]): CaseTemplate => ({
      id: `selection/argument-with-${id}`,
      role: 'operation',
      subject: holding(string()),
      snippet: { query: '¶(note: String): String!', operations: `query § {\n  value: ¶(note: ${text})\n}` },
    }),
  ),
];

const SYNTAX = { ...PLAIN_OBJECTS, hasMaps: false };

export const GRAPHQL_TEXT: TextCases = {
  syntax: SYNTAX,
  places: {
    ...commonPlaces(SYNTAX),
    deprecation: {
      texts: SOME_STRINGS,
      template: (reason) => ({
        subject: holding(noted(string(), { suffix: `@deprecated(reason: ${JSON.stringify(reason)})` })),
      }),
    },
  },
};

/** The common cases are tried as result types, and many of them again as each other kind of subject. */
export function graphQlTemplates(): CaseTemplate[] {
  const results = commonTemplates(GRAPHQL_TEXT, GRAPHQL_LEAVES);
  const againAs = (role: Role, isWanted: (id: string) => boolean): CaseTemplate[] =>
    results.filter(({ id }) => isWanted(id)).map((template) => ({ ...template, id: `${role}/${template.id}`, role }));
  const isStructure = (id: string): boolean => !/^(\w+-name|enum-value|collision|text)\//.test(id);
  return [
    PLAIN,
    ...(['input', 'operation', 'variables'] as const).map((role) => ({ ...PLAIN, id: `plain/${role}`, role })),
    ...results,
    ...againAs('input', (id) => !/^(type-name|enum-value|collision\/(type|enum)|text\/deprecation)\//.test(id)),
    ...againAs('operation', (id) => isStructure(id) || id.startsWith('field-name/required')),
    ...againAs('variables', (id) => /^(required|optional|list|nullable\/list|default|field-name\/required)\//.test(id)),
    ...GRAPHQL_TEMPLATES,
  ];
}
