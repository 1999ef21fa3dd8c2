// Introspection, directives, mutations, subscriptions and custom scalars. Every id of a case with an operation has
// `operation` or `variables` in it, so that a generator of schema types can leave them all out.
import type { CaseTemplate, Role, Snippet } from '../../cases/case.js';
import { PLAIN } from '../../cases/common.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { COMMON_LEAVES } from '../../cases/leaves.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import { holding, type JsonObject, type Listing, listed, written } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { GRAPHQL_LEAVES, PETS } from './cases.js';

/** An operation whose result has one key, `value`. */
function selecting(id: string, snippet: Snippet, values: Listing): CaseTemplate {
  return { id, role: 'operation', subject: holding(listed(values)), snippet };
}

function introspection(): CaseTemplate[] {
  const source = 'type §Item {\n  label(size: Int): String!\n}\n\nenum §Color {\n  RED\n}';
  const asking = (id: string, field: string, answer: Json, wrong: Json, fragments = ''): CaseTemplate => {
    const operations = `query § {\n  value: ${field}\n}${fragments && `\n\n${fragments}`}`;
    const snippet = { source, query: '¶(color: §Color): §Item', operations };
    // Another case's selection could bring in a declaration that this one lacks.
    const template = selecting(`introspection/operation/${id}`, snippet, { accepts: [answer], misshapen: [wrong] });
    return { ...template, needsOwnDocument: true };
  };
  const item = '__type(name: "§Item")';
  const fields = (field: JsonObject): Json => ({ fields: [field] });
  return [
    asking('type-name', `${item} { name }`, { name: '§Item' }, { name: 7 }),
    asking(
      'field-kinds',
      `${item} { fields { type { kind } } }`,
      fields({ type: { kind: 'NON_NULL' } }),
      fields({ type: { kind: 'other' } }),
    ),
    asking(
      'arguments',
      `${item} { fields { args { name } } }`,
      fields({ args: [{ name: 'size' }] }),
      fields({ args: null }),
    ),
    asking(
      'enum-values',
      '__type(name: "§Color") { enumValues { isDeprecated } }',
      { enumValues: [{ isDeprecated: false }] },
      { enumValues: [null] },
    ),
    asking('fragment', `${item} { ...§Kind }`, { kind: 'OBJECT' }, { kind: 7 }, 'fragment §Kind on __Type { kind }'),
    asking('root', '__schema { queryType { name } }', { queryType: { name: 'Query' } }, { queryType: null }),
    asking('typename', '__typename', 'Query', 7),
    {
      id: 'introspection/operation/directive-locations',
      role: 'none',
      needsOwnDocument: true,
      snippet: { query: '¶: Boolean', operations: 'query § {\n  __schema { directives { locations } }\n}' },
    },
  ];
}

/** Each selects `count` with a directive, and may need fragments. */
const CARRIERS = {
  field: (directive: string) => [`count ${directive}`],
  inline: (directive: string) => [`... on §Cat ${directive} { count }`],
  'untyped-inline': (directive: string) => [`... ${directive} { count }`],
  'inline-in-inline': (directive: string) => [`... ${directive} { ... on §Cat { count } }`],
  'inner-inline': (directive: string) => [`... on §Pet { ... on §Cat ${directive} { count } }`],
  spread: (directive: string) => [`...§Count ${directive}`, 'fragment §Count on §Cat { count }'],
  'spread-of-inline': (directive: string) => [
    `...§Count ${directive}`,
    'fragment §Count on §Pet { ... on §Cat { count } }',
  ],
  'spread-of-spread': (directive: string) => [
    `...§Outer ${directive}`,
    'fragment §Outer on §Cat { ...§Count }',
    'fragment §Count on §Cat { count }',
  ],
  'field-in-spread': (directive: string) => ['...§Count', `fragment §Count on §Cat { count ${directive} }`],
} satisfies Record<string, (directive: string) => string[]>;

/** The directives, and whether the field is there in some run, and missing in some. */
const DIRECTIVES = {
  include: ['@include(if: $on)', true, true],
  skip: ['@skip(if: $on)', true, true],
  both: ['@include(if: $on) @skip(if: false)', true, true],
  'always-included': ['@include(if: true)', true, false],
  'always-skipped': ['@skip(if: true)', false, true],
  own: ['@¶(note: "a")', true, false],
} as const;

/** The field's type, and how it holds a cat. */
const PARENTS = {
  object: ['§Cat!', (cat: Json): Json => cat],
  list: ['[§Cat!]', (cat: Json): Json => [cat]],
  interface: ['§Pet!', (cat: Json): Json => cat],
  union: ['§Animal!', (cat: Json): Json => cat],
} as const;

function directives(): CaseTemplate[] {
  const choices = { carrier: keysOf(CARRIERS), directive: keysOf(DIRECTIVES), parent: keysOf(PARENTS) };
  return coveringPairs(choices).map(({ carrier, directive, parent }) => {
    const [text, canBeThere, canBeMissing] = DIRECTIVES[directive];
    const [type, wrap] = PARENTS[parent];
    const [selected, ...fragments] = CARRIERS[carrier](text);
    const selection = type.includes('Cat') ? `label ${selected}` : `... on §Cat { label ${selected} }`;
    const operation = `query §${text.includes('$') ? '($on: Boolean!)' : ''} {\n  value: ¶ { __typename ${selection} }\n}`;
    const declared = `\n\ndirective @¶(note: String) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT`;
    const cat = (fields: JsonObject): Json => wrap({ __typename: '§Cat', ...fields });
    return selecting(
      `directive/operation/${parent}/${carrier}/${directive}`,
      {
        source: PETS + (directive === 'own' ? declared : ''),
        query: `¶: ${type}`,
        operations: [operation, ...fragments].join('\n\n'),
      },
      {
        accepts: [
          ...(canBeThere ? [cat({ label: 'a', count: 1 })] : []),
          ...(canBeMissing ? [cat({ label: 'a' })] : []),
        ],
        misshapen: [
          cat({ count: 1 }),
          ...(canBeThere ? [cat({ label: 'a', count: true })] : []),
          ...(directive === 'own' ? [cat({ label: 'a' })] : []),
        ],
      },
    );
  });
}

/** Two selections of one object's field, which must be merged. */
function mergers(): CaseTemplate[] {
  const ways: Record<string, (selection: string, name: string) => string[]> = {
    direct: (selection) => [selection],
    inline: (selection) => [`... on §Cat { ${selection} }`],
    spread: (selection, name) => [`...${name}`, `fragment ${name} on §Cat { ${selection} }`],
    'through-interface': (selection, name) => [
      `...${name}`,
      `fragment ${name} on §Pet { ... on §Cat { ${selection} } }`,
    ],
  };
  return Object.entries(ways).flatMap(([firstId, first]) =>
    Object.entries(ways).map(([secondId, second]) => {
      const [left, ...leftFragments] = first('friend { label }', '§Left');
      const [right, ...rightFragments] = second('friend { other: label }', '§Right');
      const operations = [`query § {\n  value: ¶ { ${left} ${right} }\n}`, ...leftFragments, ...rightFragments];
      return selecting(
        `merged/operation/${firstId}/${secondId}`,
        { source: PETS, query: '¶: §Cat!', operations: operations.join('\n\n') },
        {
          accepts: [{ friend: { label: 'a', other: 'b' } }, { friend: null }],
          misshapen: [{ friend: { label: 'a' } }, { friend: { other: 'b' } }],
        },
      );
    }),
  );
}

function roots(): CaseTemplate[] {
  const leaves = Object.entries({ ...COMMON_LEAVES, ...GRAPHQL_LEAVES });
  const some = Object.fromEntries(leaves.filter(([id]) => /^(string\/(plain|id)|ref\/)/.test(id)));
  const results = crossed(POSITIONS, ['required', 'nullable', 'list', 'list/nullable', 'choice'], some);
  return (['mutation', 'subscription'] as const).flatMap((role) => [
    { ...PLAIN, id: `plain/${role}-operation`, role },
    ...results.map((template) => ({ ...template, id: `${role}/operation/${template.id}`, role })),
  ]);
}

/** What a custom scalar holds is the generator's choice, so only what is wrapped around it is judged. */
function scalars(): CaseTemplate[] {
  const text = '2024-02-29T12:30:00.123Z';
  const wrappings: Record<string, readonly [string, Listing]> = {
    required: ['§Time', { accepts: [text] }],
    list: ['[§Time!]', { accepts: [[text], []], misshapen: [null] }],
    'list-of-nullable': ['[§Time]', { accepts: [[text, null]], misshapen: [null] }],
    'list-of-lists': ['[[§Time!]!]', { accepts: [[[text]], [[]]], misshapen: [[null]] }],
  };
  const declares = 'scalar §Time @specifiedBy(url: "urn:ietf:rfc:3339")';
  const roles: Role[] = ['schema', 'input', 'operation', 'variables'];
  return roles.flatMap((role) =>
    Object.entries(wrappings).flatMap(([id, [type, values]]) => {
      // In an input one item may stand for a list, and a scalar of an unknown type may be anything.
      const means = listed(role === 'input' || role === 'variables' ? { accepts: values.accepts } : values);
      const leaf = written({ formats: ['graphql'], text: type, declares, means });
      return crossed(POSITIONS, ['required', 'nullable'], { [id]: leaf }).map((template) => ({
        ...template,
        id: `scalar/${role}/${template.id}`,
        role,
      }));
    }),
  );
}

/** Each kind of declaration that can be extended, beyond those of edition 1. */
function extensions(): CaseTemplate[] {
  const sources = {
    interface:
      'interface §Pet {\n  label: String!\n}\n\nextend interface §Pet {\n  count: Float!\n}\n\ntype § implements §Pet {\n  label: String!\n  count: Float!\n}',
    implements:
      'interface §Pet {\n  label: String!\n}\n\ntype § {\n  count: Float!\n}\n\nextend type § implements §Pet {\n  label: String!\n}',
    'before-its-type': 'extend type § {\n  count: Float!\n}\n\ntype § {\n  label: String!\n}',
    'empty-type': 'type §\n\nextend type § {\n  label: String!\n  count: Float!\n}',
    schema: 'directive @¶ on SCHEMA\n\nextend schema @¶\n\ntype § {\n  label: String!\n  count: Float!\n}',
  };
  const subject = listed({ accepts: [{ label: 'a', count: 1 }], misshapen: [{ label: 'a' }, { count: 1 }] });
  return Object.entries(sources).map(([id, source]) => ({
    id: `extension/${id}`,
    subject,
    snippet: { source, query: '¶: §' },
    needsOwnDocument: id === 'schema',
  }));
}

/** Those that a built-in case's operation spreads itself. None if a part of it is never selected, or deferred. */
export function fragmentsSpreadIn({ operations = '' }: Snippet): string[] {
  const own = operations
    .split(/^(?=query|mutation|subscription|fragment)/m)
    .filter((each) => !each.startsWith('fragment'));
  if (own.length !== 1 || /@skip\(if: true\)|@include\(if: false\)|@defer/.test(operations)) return [];
  return own.join().match(/(?<=\.\.\.)\w+/g) ?? [];
}

export function operationTemplates(): CaseTemplate[] {
  return [...introspection(), ...directives(), ...mergers(), ...roots(), ...scalars(), ...extensions()];
}
