// Responses of each kind of status and content, with the answers that a server may give.
import type { CaseTemplate, ServedResponse } from '../../../cases/case.js';
import { coveringPairs, keysOf } from '../../../cases/covering.js';
import {
  allOf,
  holding,
  type JsonObject,
  list,
  map,
  named,
  nullable,
  number,
  object,
  oneOf,
  optional,
  ref,
  type Shape,
  SUBJECT,
  string,
} from '../../../shapes/shape.js';
import { valuesOf } from '../../../shapes/values.js';
import { JSON_SCHEMA_RULES } from '../../json-schema/rules.js';
import { STRING } from '../../json-schema/spelling.js';
import { type Dialect, writeSchemas } from '../../json-schema/writer.js';
import { DONE, type Operation, responseWith, templateOf } from '../operation.js';
import { isJsonType, MEDIA, otherThan, PAYLOADS, type Payload } from './payloads.js';

const TYPES = { ...MEDIA, 'json-charset': 'application/json; charset=utf-8', any: '*/*' };

/** As it is declared, and a status that it covers. */
const STATUSES = { '200': 200, '201': 201, '2XX': 202, '204': 204, '303': 303, '404': 404, '500': 500, default: 500 };

const HEADERS = { 'X-Total': { schema: { type: 'integer' }, required: true }, Link: { schema: STRING } };

interface Declared {
  readonly status: keyof typeof STATUSES;
  readonly headers: 'headers' | 'bare';
  readonly home: 'inline' | 'by-ref';
}

function servedWith(status: number, type: string, { values }: Payload): ServedResponse[] {
  const isText = type === MEDIA.text && typeof values[0] === 'string';
  if (status === 204) return [{ status }];
  // A redirect is followed before a client sees it.
  if (status === 303 || !(isText || isJsonType(type))) return [];
  return values
    .filter((value) => !isText || value !== '')
    .map((data) => ({
      status,
      type,
      body: isText ? String(data) : JSON.stringify(data),
      ...(status < 300 && { data }),
    }));
}

function answering(
  { status, headers, home }: Declared,
  content: JsonObject | undefined,
  served: readonly ServedResponse[],
): Operation {
  const response = { ...DONE, ...(headers === 'headers' && { headers: HEADERS }), ...(content && { content }) };
  // Documents often name a shared response after its status.
  const name = `${status}§`;
  return {
    calls: [[]],
    served: served.map((each) => (headers === 'headers' ? { ...each, headers: { 'x-total': '1' } } : each)),
    responses: {
      ...(STATUSES[status] >= 300 && { 204: DONE }),
      [status]: home === 'by-ref' ? { $ref: `#/components/responses/${name}` } : response,
    },
    ...(home === 'by-ref' && { components: { responses: { [name]: response } } }),
  };
}

const PLAINLY: Declared = { status: '200', headers: 'bare', home: 'inline' };
const DECLARED = { status: keysOf(STATUSES), headers: ['bare', 'headers'], home: ['inline', 'by-ref'] } as const;

function withContent(): CaseTemplate[] {
  const kinds = [...keysOf(PAYLOADS), 'no-schema'] as const;
  const combinations = [
    ...coveringPairs({ ...DECLARED, media: keysOf(TYPES), kind: kinds, types: ['one', 'two'] }),
    // More of those whose data is certain.
    ...coveringPairs({
      ...DECLARED,
      status: ['200', '201', '2XX'],
      media: ['json'],
      kind: keysOf(PAYLOADS),
      types: ['one'],
    }),
  ];
  const templates = combinations.map(({ media, kind, types, headers, home, status }) => {
    const payload: Payload | undefined = kind === 'no-schema' ? undefined : PAYLOADS[kind];
    const type = TYPES[media];
    const offered = types === 'two' ? [type, otherThan(type)] : [type];
    const content = Object.fromEntries(offered.map((each) => [each, payload ? { schema: payload.schema } : {}]));
    // Of two types, a client may ask for either.
    const served = payload && types === 'one' ? servedWith(STATUSES[status], type, payload) : [];
    return {
      id: `response/${status}/${home}/${headers}/${types}-media/${media}/${kind}`,
      ...templateOf({
        ...answering({ status, headers, home }, content as JsonObject, served),
        schemas: payload?.schemas,
      }),
    };
  });
  return [...new Map(templates.map((each) => [each.id, each])).values()];
}

function withoutContent(): CaseTemplate[] {
  return coveringPairs(DECLARED).map((declared) => {
    const status = STATUSES[declared.status];
    return {
      id: `response/${declared.status}/${declared.home}/${declared.headers}/empty`,
      ...templateOf(answering(declared, undefined, status === 303 ? [] : [{ status }])),
    };
  });
}

/** Two successes, which a client must tell apart by their status. */
function mixed(): CaseTemplate[] {
  const { object: one, list: many } = PAYLOADS;
  const seconds: Record<string, readonly [number, JsonObject, ServedResponse[]]> = {
    'no-content': [204, DONE, [{ status: 204 }]],
    empty: [202, DONE, [{ status: 202 }]],
    list: [201, responseWith(MEDIA.json, many.schema), servedWith(201, MEDIA.json, many)],
    text: [201, responseWith(MEDIA.text, PAYLOADS.string.schema), servedWith(201, MEDIA.text, PAYLOADS.string)],
  };
  return Object.entries(seconds).map(([id, [status, response, served]]) => ({
    id: `response/two-successes/${id}`,
    ...templateOf({
      calls: [[]],
      schemas: many.schemas,
      responses: { 200: responseWith(MEDIA.json, one.schema), [status]: response },
      served: [...servedWith(200, MEDIA.json, one), ...served],
    }),
  }));
}

const TIME = string({ format: 'date-time' }, '2024-02-29T12:30:00.123Z');
const EVENT = named('§Event', object({ at: TIME, label: string() }));

/** A client that converts or validates what it receives must find each time, and step around what is not there. */
const WITH_TIMES: Readonly<Record<string, Shape>> = {
  optional: object({ at: optional(TIME), event: optional(EVENT) }),
  nullable: object({ at: nullable(TIME), event: nullable(object({ at: TIME })) }),
  'null-body': nullable(object({ at: TIME })),
  items: object({ times: list(TIME), events: optional(list(list(EVENT))) }),
  values: object({ times: map(TIME), events: map(EVENT) }),
  'all-of': allOf(EVENT, object({ until: optional(TIME) })),
  'one-of': list(oneOf(EVENT, object({ count: number() }))),
  cycle: holding(named('§Node', object({ at: TIME, next: optional(ref('§Node')) }))),
  'awkward-keys': object({ 'created-at': TIME, "it's": optional(list(TIME)) }),
};

function withTimes(dialect: Dialect): CaseTemplate[] {
  return Object.entries(WITH_TIMES).map(([key, subject]) => {
    const id = `response/times/${key}`;
    const { [SUBJECT]: schema, ...schemas } = writeSchemas(dialect, subject, { id });
    const fitting = valuesOf({ subject, rules: JSON_SCHEMA_RULES }, 2).filter(({ isAccepted }) => isAccepted);
    const served = servedWith(200, MEDIA.json, { schema: {}, values: fitting.map(({ json }) => json) });
    const content = { [MEDIA.json]: { schema: schema as JsonObject } };
    return { id, ...templateOf({ ...answering(PLAINLY, content, served), schemas }) };
  });
}

/** The `response` adapter is tried on this. */
function plainest(): CaseTemplate {
  const { schema } = PAYLOADS.object;
  const served = servedWith(200, MEDIA.json, { schema, values: [{ label: 'a' }] });
  return { id: 'plain/response', ...templateOf(answering(PLAINLY, { [MEDIA.json]: { schema } }, served)) };
}

export function responses(dialect: Dialect): CaseTemplate[] {
  return [plainest(), ...withContent(), ...withoutContent(), ...mixed(), ...withTimes(dialect)];
}
