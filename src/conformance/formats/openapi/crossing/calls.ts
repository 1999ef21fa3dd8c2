// Parameters and bodies as real documents write them. A client is called only where one request is right.
import type { CaseTemplate } from '../../../cases/case.js';
import { coveringPairs, keysOf } from '../../../cases/covering.js';
import { slug } from '../../../cases/naming.js';
import { isObject, type JsonObject } from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';
import { among, having, NUMBER, STRING } from '../../json-schema/spelling.js';
import type { Dialect } from '../../json-schema/writer.js';
import { NO_CONTENT, type Operation, type Parameter, responseWith, templateOf } from '../operation.js';
import { ITEM, isJsonType, MEDIA, otherThan, PAYLOADS, type Payload } from './payloads.js';

type Entry = readonly [id: string, operation: Operation];

const STRINGS = { type: 'array', items: STRING };

const PARAMETERS = {
  string: { schema: STRING, values: ['blue'] },
  integer: { schema: { type: 'integer', format: 'int32', minimum: 0 }, values: [7, 0] },
  number: { schema: NUMBER, values: [-1.5, 0] },
  boolean: { schema: { type: 'boolean' }, values: [true, false] },
  'with-default': { schema: { type: 'integer', default: 5 }, values: [5, 0] },
  'enum-ref': { schema: ITEM, schemas: { '§Item': among('dark-red', 'green') }, values: ['dark-red'] },
  'enum-list': { schema: { type: 'array', items: among('a', 'b'), uniqueItems: true }, values: [['b', 'a']] },
} satisfies Record<string, Payload>;

function parameters(): Entry[] {
  const combinations = coveringPairs({
    kind: keysOf(PARAMETERS),
    location: ['path', 'query', 'header'],
    home: ['operation', 'path-item', 'components'],
    method: ['get', 'post', 'put', 'patch', 'delete'],
    note: ['plain', 'required', 'deprecated'],
  });
  return combinations.map(({ kind, location, home, method, note }) => {
    const { schema, schemas, values }: Payload = PARAMETERS[kind];
    const parameter = { name: 'page-size', in: location, schema, ...(note !== 'plain' && { [note]: true }) };
    const calls = values.map((value) => [value]);
    return [
      `parameter/${method}/${home}/${note}/${location}/${kind}`,
      { method, parameters: [parameter], schemas, calls, ...(home !== 'operation' && { home }) },
    ];
  });
}

const FORMS = { form: 'application/x-www-form-urlencoded', multipart: 'multipart/form-data' };
const BODY_MEDIA = { ...MEDIA, ...FORMS };
/** OpenAPI gives no meaning to the body of any other method. */
const WITH_BODY = ['post', 'put', 'patch'] as const;

/** The values for which OpenAPI says what is sent. */
function sendable(type: string, { values }: Payload): readonly Json[] {
  if (isJsonType(type)) return values;
  if (type === MEDIA.text) return typeof values[0] === 'string' ? values.slice(0, 1) : [];
  return Object.values(FORMS).includes(type) ? values.slice(0, 1) : [];
}

function bodies(): Entry[] {
  const common = { kind: keysOf(PAYLOADS), need: ['required', 'optional'], home: ['inline', 'by-ref'] } as const;
  const combinations = [
    ...coveringPairs({ ...common, method: WITH_BODY, media: ['json', 'json-suffix'], types: ['one'] }),
    ...coveringPairs({
      ...common,
      kind: ['object', 'ref', 'all-of'],
      method: WITH_BODY,
      media: keysOf(FORMS),
      types: ['one'],
    }),
    ...coveringPairs({
      ...common,
      method: [...WITH_BODY, 'delete', 'get'],
      media: keysOf(BODY_MEDIA),
      types: ['one', 'two'],
    }),
  ];
  const entries = combinations.map(({ kind: asked, need, home, method, media, types }): Entry => {
    // Only an object has a form's fields.
    const kind = media in FORMS && !isObject(PAYLOADS[asked].values[0]) ? 'object' : asked;
    const payload: Payload = PAYLOADS[kind];
    const type = BODY_MEDIA[media];
    const body = {
      type,
      schema: payload.schema,
      required: need === 'required',
      isInComponents: home === 'by-ref',
      otherTypes: types === 'two' ? [otherThan(type)] : [],
    };
    const isDefined = types === 'one' && WITH_BODY.some((each) => each === method);
    const calls = isDefined ? sendable(type, payload).map((value) => [value]) : [];
    const id = `body/${method}/${home}/${need}/${types}-media/${media}/${kind}`;
    return [id, { method, body, schemas: payload.schemas, calls }];
  });
  return [...new Map(entries)];
}

/** A form is written field by field, with other code for each kind of schema. */
function formFields(dialect: Dialect): Entry[] {
  const orNull = dialect === 'openapi-3.0' ? { ...STRINGS, nullable: true } : { ...STRINGS, type: ['array', 'null'] };
  const { schemas } = PARAMETERS['enum-ref'];
  const fields = {
    'enum-ref': PARAMETERS['enum-ref'],
    'list-of-refs': { schema: { type: 'array', items: ITEM }, schemas, values: [['green', 'dark-red']] },
    'wrapped-ref': { schema: { allOf: [ITEM] }, schemas, values: ['green'] },
    'nullable-list': { schema: orNull, values: [['a', 'b']] },
    union: { schema: { anyOf: [STRING, NUMBER] }, values: ['a', 0] },
  } satisfies Record<string, Payload>;
  const choices = {
    kind: keysOf(fields),
    media: keysOf(FORMS),
    home: ['inline', 'ref'],
    need: ['required', 'optional'],
  };
  return coveringPairs(choices).map(({ kind, media, home, need }) => {
    const field: Payload = fields[kind];
    const form = having({ label: STRING, value: field.schema }, 'label', ...(need === 'required' ? ['value'] : []));
    const sent = field.values.map((value) => [{ label: 'a', value }]);
    const operation = {
      body: { type: FORMS[media], schema: home === 'ref' ? { $ref: '#/components/schemas/§Form' } : form },
      schemas: { ...field.schemas, ...(home === 'ref' && { '§Form': form }) },
      calls: need === 'required' ? sent : [...sent, [{ label: 'a' }]],
    };
    return [`field/${media}/${home}/${need}/${kind}`, operation];
  });
}

const inQuery = (name: string, schema: JsonObject = STRING): Parameter => ({ name, in: 'query', schema });

/** Parameters that meet a body, or each other. */
function meetings(): Entry[] {
  const body = { type: MEDIA.json, schema: having({ id: STRING }) };
  const sharing = (['path', 'query', 'header'] as const).flatMap((location) =>
    ['id', 'body', 'data'].map((name): Entry => {
      const parameter = { name, in: location, schema: STRING };
      return [`beside-body/${location}/${name}`, { parameters: [parameter], body, calls: [['a', { id: 'b' }]] }];
    }),
  );
  const joined = { ...inQuery('color', STRINGS), explode: false };
  const files = { type: 'string', format: 'binary' };
  return [
    ...sharing,
    ['overridden/style', { overridden: [inQuery('color', STRINGS)], parameters: [joined], calls: [[['a', 'b']]] }],
    ['overridden/type', { overridden: [inQuery('color')], parameters: [inQuery('color', NUMBER)], calls: [[0], []] }],
    ['query/may-be-empty', { parameters: [{ ...inQuery('color'), allowEmptyValue: true }], calls: [['a']] }],
    ['method/trace', { method: 'trace', calls: [] }],
    ...['image/png', MEDIA.csv, '*/*'].map(
      (type): Entry => [
        `file/${type.replace('*/*', 'any/any')}`,
        { method: 'put', body: { type, schema: files }, calls: [] },
      ],
    ),
  ];
}

/** Text and names that end up in a client's code. */
function names(): Entry[] {
  const limited = (location: Parameter['in']): Parameter => ({
    name: 'id',
    in: location,
    schema: { ...STRING, pattern: '^a', maxLength: 9 },
  });
  const like = { $ref: '#/components/schemas/§' };
  return [
    ...['a.b', 'a_b', 'A-B', '1st'].map((name): Entry => {
      const parameters: Parameter[] = [{ name, in: 'path', schema: STRING }, inQuery('color')];
      return [`name/in-path/${slug(name)}`, { parameters, calls: [['a', 'blue']] }];
    }),
    ...['a`b', 'a"b', 'a\\', 'a*/b'].map(
      (text): Entry => [`name/of-path/${slug(text)}`, { route: `/${text}`, calls: [] }],
    ),
    [
      'name/with-limits-twice',
      { parameters: [limited('path'), limited('query'), limited('header')], calls: [['a1', 'a2', 'a3']] },
    ],
    [
      'name/body-like-operation',
      {
        body: { type: MEDIA.json, schema: like },
        schemas: { '§': having({ label: STRING }) },
        calls: [[{ label: 'a' }]],
      },
    ],
  ];
}

/** A required field that is `readOnly` is only received, and one that is `writeOnly` is only sent. */
function directions(): Entry[] {
  const fields = { label: STRING, id: { ...STRING, readOnly: true }, secret: { ...STRING, writeOnly: true } };
  const account = having(fields, 'label', 'id', 'secret');
  const places: Record<string, readonly [JsonObject, (value: JsonObject) => Json]> = {
    inline: [account, (value) => value],
    ref: [ITEM, (value) => value],
    field: [having({ owner: ITEM }, 'owner'), (owner) => ({ owner })],
    items: [{ type: 'array', items: ITEM }, (value) => [value]],
    values: [{ type: 'object', additionalProperties: ITEM }, (key) => ({ key })],
    'all-of': [{ allOf: [ITEM, having({ note: STRING })] }, (value) => value],
    'one-of': [{ oneOf: [ITEM, STRING] }, (value) => value],
  };
  return Object.entries(places).map(([id, [schema, wrap]]) => {
    const data = wrap({ label: 'a', id: 'b' });
    const operation = {
      body: { type: MEDIA.json, schema },
      schemas: { '§Item': account },
      responses: { 200: responseWith(MEDIA.json, schema) },
      calls: [[wrap({ label: 'a', secret: 'c' })]],
      served: [{ status: 200, type: MEDIA.json, body: JSON.stringify(data), data }],
    };
    return [`direction/${id}`, operation];
  });
}

const SHARED_PATH_ITEM: CaseTemplate = {
  id: 'call/path-item/by-ref',
  role: 'none',
  snippet: {
    paths: { '/¶': { $ref: '#/components/pathItems/§' } },
    components: { pathItems: { '§': { get: { operationId: '¶', responses: NO_CONTENT } } } },
  },
};

export function crossedCalls(dialect: Dialect): CaseTemplate[] {
  const entries = [...parameters(), ...bodies(), ...formFields(dialect), ...meetings(), ...names(), ...directions()];
  return [
    ...entries.map(([id, operation]) => ({ id: `call/${id}`, ...templateOf(operation) })),
    ...(dialect === 'openapi-3.1' ? [SHARED_PATH_ITEM] : []),
  ];
}
