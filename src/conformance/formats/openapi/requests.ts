// OpenAPI operations with calls of their client, and the requests that those must make.

import type { CaseTemplate, TemplateBody } from '../../cases/case.js';
import type { JsonObject } from '../../shapes/shape.js';
import type { Format, Json } from '../../spec.js';
import { type Location, NO_CONTENT, type Operation, type Parameter, templateOf } from './operation.js';
import type { Style } from './styles.js';

const STRING = { type: 'string' };
const STRINGS = { type: 'array', items: STRING };
const COLOR = { type: 'object', properties: { R: { type: 'integer' }, G: { type: 'integer' } } };
const ALIAS = { $ref: '#/components/schemas/§Alias' };
const FORM = 'application/x-www-form-urlencoded';

/** An operation with one parameter, and a call for each value. */
function taking(
  location: Location,
  schema: JsonObject,
  values: (Json | undefined)[],
  more: Partial<Parameter> = {},
): Operation {
  const name = location === 'header' ? 'X-Color' : 'color';
  return { parameters: [{ name, in: location, schema, ...more }], calls: values.map((value) => [value]) };
}

function sending(
  type: string,
  schema: Json,
  values: (Json | undefined)[],
  more: Partial<Operation['body']> = {},
): Operation {
  return { body: { type, schema, ...more }, calls: values.map((value) => [value]) };
}

const having = (properties: JsonObject): JsonObject => ({ type: 'object', properties });

const KINDS: Readonly<Record<string, [JsonObject, Json[]]>> = {
  string: [STRING, ['blue']],
  list: [STRINGS, [['blue', 'black'], ['blue']]],
  object: [COLOR, [{ R: 100, G: 200 }]],
};

/** With the kinds of value that OpenAPI defines each for, when not exploded and when exploded. */
const STYLES: readonly [Location, Style, string[], string[]][] = [
  ...(['simple', 'label', 'matrix'] as const).map((style): (typeof STYLES)[number] => [
    'path',
    style,
    Object.keys(KINDS),
    Object.keys(KINDS),
  ]),
  ['query', 'form', Object.keys(KINDS), Object.keys(KINDS)],
  ['query', 'spaceDelimited', ['list', 'object'], []],
  ['query', 'pipeDelimited', ['list', 'object'], []],
  ['query', 'deepObject', [], ['object']],
  ['header', 'simple', Object.keys(KINDS), Object.keys(KINDS)],
];

const RESERVED = {
  slash: 'a/b',
  question: 'a?b',
  hash: 'a#b',
  percent: '%41',
  space: 'a b',
  plus: 'a+b',
  amp: 'a&b=c',
  dollar: "$&$'",
  braces: '{color}',
  unicode: 'größe😀',
};

function styled(): [string, Operation][] {
  return STYLES.flatMap(([location, style, ...kinds]) =>
    [false, true].flatMap((explode) =>
      (kinds[Number(explode)] ?? []).map((kind): [string, Operation] => [
        `${location}/${style}/${explode ? 'exploded' : 'joined'}/${kind}`,
        taking(location, ...(KINDS[kind] as [JsonObject, Json[]]), { style, explode }),
      ]),
    ),
  );
}

function byLocation(location: Location): [string, Operation][] {
  const operations: Record<string, Operation> = {
    ...Object.fromEntries(
      Object.entries(KINDS).map(([kind, given]) => [`unstyled/${kind}`, taking(location, ...given)]),
    ),
    integer: taking(location, { type: 'integer' }, [7, 0, -3]),
    boolean: taking(location, { type: 'boolean' }, [true, false]),
    enum: taking(location, { type: 'string', enum: ['dark-red', 'green'] }, ['dark-red']),
    'integer-list': taking(location, { type: 'array', items: { type: 'integer' } }, [[0, 1]]),
    'in-path-item': { ...taking(location, STRING, ['blue']), home: 'path-item' },
    'in-components': { ...taking(location, STRINGS, [['blue', 'black']]), home: 'components' },
    'list-by-ref': { ...taking(location, ALIAS, [['blue', 'black']]), schemas: { '§Alias': STRINGS } },
    'object-by-ref': { ...taking(location, ALIAS, [{ R: 100, G: 200 }]), schemas: { '§Alias': COLOR } },
    'list-in-all-of': { ...taking(location, { allOf: [ALIAS] }, [['blue', 'black']]), schemas: { '§Alias': STRINGS } },
    ...(location !== 'path' && {
      absent: taking(location, STRING, [undefined]),
      'absent-list': taking(location, STRINGS, [undefined]),
      required: taking(location, STRING, ['blue'], { required: true }),
    }),
    ...(location !== 'header' && {
      ...Object.fromEntries(
        Object.entries(RESERVED).map(([id, text]) => [`reserved/${id}`, taking(location, STRING, [text])]),
      ),
      'reserved/in-list': taking(location, STRINGS, [['a/b', 'c&d#e']]),
      'reserved/in-object': taking(location, having({ R: STRING }), [{ R: 'a/b&c#d' }]),
      'reserved/comma-in-list': { ...taking(location, STRINGS, [['a,b', 'c']], { explode: false }), delimiter: ',' },
    }),
  };
  return Object.entries(operations).map(([id, operation]) => [`${location}/${id}`, operation]);
}

const inPath = (name: string): Parameter => ({ name, in: 'path', schema: STRING });
const inQuery = (name: string): Parameter => ({ name, in: 'query', schema: STRING });

function others(format: Format): Record<string, Operation> {
  const orNull = (schema: JsonObject): JsonObject =>
    format === 'openapi-3.0' ? { ...schema, nullable: true } : { anyOf: [schema, { type: 'null' }] };
  const json = (schema: Json, ...values: Json[]): Operation => sending('application/json', schema, values);
  const note = having({ label: STRING });
  return {
    'path/two': { parameters: [inPath('id'), inPath('idTwo')], calls: [['a', 'b']] },
    'path/in-one-segment': {
      parameters: [inPath('name'), inPath('ending')],
      route: '/{name}.{ending}',
      calls: [['a', 'b']],
    },
    'path/before-colon': { parameters: [inPath('id')], route: '/{id}:cancel', calls: [['a']] },
    'path/used-twice': { parameters: [inPath('id')], route: '/{id}/copy/{id}', calls: [['a']] },
    'path/trailing-slash': { parameters: [inPath('id')], route: '/{id}/', calls: [['a']] },
    'path/value-like-parameter': { parameters: [inPath('first'), inPath('second')], calls: [['{second}', 'b']] },
    'path/punctuation': { route: "/it's/$count/a.b", calls: [[]] },
    'query/empty-string': taking('query', STRING, ['']),
    'query/empty-list': taking('query', STRINGS, [[]]),
    'query/empty-joined-list': taking('query', STRINGS, [[]], { explode: false }),
    'query/null': taking('query', orNull(STRING), [null, 'blue']),
    'query/nullable-list': taking('query', orNull(STRINGS), [['blue', 'black']]),
    'query/item-or-list': taking('query', { oneOf: [STRING, STRINGS] }, ['blue', ['blue', 'black']]),
    'query/map': taking('query', { type: 'object', additionalProperties: STRING }, [{ a: 'b', c: 'd' }]),
    'query/deep-reserved': taking('query', having({ R: STRING }), [{ R: 'a&b' }], {
      style: 'deepObject',
      explode: true,
    }),
    'query/some-absent': {
      parameters: ['a', 'b', 'c'].map(inQuery),
      calls: [
        ['1', undefined, '3'],
        [undefined, '2'],
      ],
    },
    'query/mixed-styles': {
      parameters: [
        { ...inQuery('a'), schema: STRINGS },
        { ...inQuery('b'), schema: STRINGS, explode: false },
        inQuery('c'),
      ],
      calls: [[['1', '2'], ['3', '4'], '5']],
    },
    'query/same-name-in-path': { parameters: [inPath('id'), inQuery('id')], calls: [['a', 'b']] },
    'header/punctuation': taking('header', STRING, ['a/b=c']),
    'header/with-body': {
      ...json(note),
      parameters: [{ name: 'X-Color', in: 'header', schema: STRING }],
      calls: [['blue', { label: 'a' }]],
    },
    'body/json/object': json(
      having({ label: STRING, 'a-b': orNull(STRING), items: STRINGS }),
      { label: '"é"\n', 'a-b': null, items: [] },
      {},
    ),
    'header/with-form': {
      ...sending('multipart/form-data', note, []),
      parameters: [{ name: 'X-Color', in: 'header', schema: STRING }],
      calls: [['blue', { label: 'a' }]],
    },
    'body/json/by-ref': { ...json(ALIAS, { label: 'a' }), schemas: { '§Alias': note } },
    'body/form/by-ref': { ...sending(FORM, ALIAS, [{ label: 'a' }]), schemas: { '§Alias': note } },
    'body/form/all-of': {
      ...sending(FORM, { allOf: [ALIAS, having({ a: STRING })] }, [{ label: 'a', a: 'b' }]),
      schemas: { '§Alias': note },
    },
    'body/multipart/falsy': sending('multipart/form-data', having({ a: STRING, b: { type: 'boolean' } }), [
      { a: '', b: false },
    ]),
    'body/multipart/integer-list': sending(
      'multipart/form-data',
      having({ a: { type: 'array', items: { type: 'integer' } } }),
      [{ a: [0, 1] }],
    ),
    'body/json/list': json(STRINGS, ['a'], []),
    'body/json/string': json(STRING, 'text'),
    'body/json/empty-string': json(STRING, ''),
    'body/json/number': json({ type: 'number' }, 1.5, 0),
    'body/json/boolean': json({ type: 'boolean' }, true, false),
    'body/json/null': json(orNull(note), null),
    'body/json/absent': sending('application/json', note, [undefined, { label: 'a' }], { required: false }),
    'body/json/suffix': sending('application/merge-patch+json', note, [{ label: 'a' }]),
    'body/text': sending('text/plain', STRING, ['say "hi"']),
    'body/form/scalars': sending(FORM, having({ a: STRING, b: { type: 'integer' }, c: { type: 'boolean' } }), [
      { a: 'x', b: 7, c: true },
      { a: '', b: 0, c: false },
    ]),
    'body/form/absent': sending(FORM, having({ a: STRING, b: STRING }), [{ a: 'x' }]),
    'body/form/reserved': sending(FORM, having({ 'a-b': STRING }), [{ 'a-b': 'x&y=z+%41 é' }]),
    'body/form/list': sending(FORM, having({ a: STRINGS }), [{ a: ['x', 'y'] }]),
    'body/form/joined-list': sending(FORM, having({ a: STRINGS }), [{ a: ['x', 'y'] }], {
      encoding: { a: { style: 'form', explode: false } },
    }),
    'body/form/deep-object': sending(FORM, having({ a: COLOR }), [{ a: { R: 1 } }], {
      encoding: { a: { style: 'deepObject', explode: true } },
    }),
    'body/multipart/scalars': sending(
      'multipart/form-data',
      having({ a: STRING, 'b-c': { type: 'integer' }, d: STRING }),
      [{ a: 'x', 'b-c': 0 }],
    ),
    'body/multipart/list': sending('multipart/form-data', having({ a: STRINGS }), [{ a: ['x', 'y'] }]),
    ...Object.fromEntries(
      ['put', 'patch'].map((method) => [`method/${method}`, { ...json(note, { label: 'a' }), method }]),
    ),
    ...Object.fromEntries(
      ['post', 'delete', 'head', 'options'].map((method) => [`method/${method}`, { method, calls: [[]] }]),
    ),
  };
}

/** It has each kind of argument, so that an adapter which loses one fails here. */
export const PLAIN_REQUEST: CaseTemplate = {
  id: 'plain/request',
  ...templateOf({
    parameters: [inPath('id'), inQuery('color'), { name: 'size', in: 'header', schema: STRING }],
    body: { type: 'application/json', schema: having({ label: STRING }) },
    calls: [['a', 'blue', 'big', { label: 'text' }]],
  }),
};

export function requests(format: Format): CaseTemplate[] {
  const all = [
    ...styled(),
    ...(['path', 'query', 'header'] as const).flatMap(byLocation),
    ...Object.entries(others(format)),
  ];
  return all.map(([id, operation]) => ({ id: `request/${id}`, ...templateOf(operation) }));
}

export function awkwardParameters(location: Location, names: readonly string[]): TemplateBody {
  const values = names.map((_, index) => `v${index}`);
  const parameters = names.map((name) => ({ name, in: location, schema: STRING }));
  return templateOf({ parameters, calls: location === 'path' ? [values] : [values, []] });
}

export function awkwardFormField(name: string): TemplateBody {
  return templateOf(sending(FORM, having({ [name]: STRING }), [{ [name]: 'v' }]));
}

/** These are not called, because no adapter can know what a generator makes of such a name. */
export function awkwardOperation(names: readonly string[]): TemplateBody {
  const item = (operationId: string): JsonObject => ({
    get: { operationId, parameters: [{ ...inQuery('color') }], responses: NO_CONTENT },
  });
  const paths = Object.fromEntries(names.map((name, index) => [`/¶/${index}`, item(name)]));
  return { role: 'none', snippet: { paths }, globalNames: names.filter((name) => !name.includes('¶')) };
}
