// The parts of an OpenAPI document around its schemas. Their output must compile and load.

import type { CaseTemplate, Snippet } from '../../cases/case.js';
import { COMMON_LEAVES, type Leaves } from '../../cases/leaves.js';
import { slug } from '../../cases/naming.js';
import {
  anyOf,
  holding,
  type JsonObject,
  list,
  named,
  nullable,
  type Shape,
  SUBJECT,
  string,
  withDefault,
} from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { type Dialect, writeSchemas } from '../json-schema/writer.js';

const STRING = { type: 'string' };
const COLOR = { type: 'string', enum: ['red', 'green'] };
const NOTE = { type: 'object', required: ['label'], properties: { label: STRING, color: COLOR } };
const BINARY = { type: 'string', format: 'binary' };
const DONE = { description: 'Done' };
const ITEM = { $ref: '#/components/schemas/§Item' };
const TEXT = "it's `a` */ b\\\nc";

const json = (schema: Json): JsonObject => ({ content: { 'application/json': { schema } } });
const answer = (schema: Json): JsonObject => ({ ...DONE, ...json(schema) });
const query = (name: string, schema: Json, more: JsonObject = {}): JsonObject => ({
  name,
  in: 'query',
  schema,
  ...more,
});

function posting(operation: JsonObject, more: Snippet = {}): Snippet {
  const post = { operationId: '¶', responses: { 204: DONE }, ...operation };
  return { schemas: { '§Item': NOTE }, paths: { '/¶': { post } }, ...more };
}

const answering = (responses: JsonObject, more?: Snippet): Snippet => posting({ responses }, more);
const taking = (...parameters: Json[]): Snippet => posting({ parameters });
const sending = (type: string, schema: Json): Snippet => posting({ requestBody: { content: { [type]: { schema } } } });

const SNIPPETS: Readonly<Record<string, Snippet>> = {
  'response/inline': answering({ 200: answer(NOTE) }),
  'response/enum': answering({ 200: answer(COLOR) }),
  'response/list-of-inline': answering({ 200: answer({ type: 'array', items: NOTE }) }),
  'response/list-of-refs': answering({ 200: answer({ type: 'array', items: ITEM, minItems: 1 }) }),
  'response/union': answering({ 200: answer({ oneOf: [ITEM, STRING] }) }),
  'response/map': answering({ 200: answer({ type: 'object', additionalProperties: ITEM }) }),
  'response/several': answering({ 200: answer(ITEM), 201: answer(NOTE), 204: DONE, 404: answer(STRING) }),
  'response/ranges': answering({ '2XX': answer(ITEM), '4XX': answer(NOTE), 404: DONE }),
  'response/only-default': answering({ default: answer(ITEM) }),
  'response/with-default': answering({ 200: answer(ITEM), default: answer(NOTE) }),
  'response/only-errors': answering({ 400: answer(ITEM) }),
  'response/redirect': answering({ 302: { ...DONE, headers: { Location: { schema: STRING } } } }),
  'response/no-schema': answering({ 200: { ...DONE, content: { 'application/json': {} } } }),
  'response/binary': answering({ 200: { ...DONE, content: { 'application/octet-stream': { schema: BINARY } } } }),
  'response/any-type': answering({ 200: { ...DONE, content: { '*/*': { schema: ITEM } } } }),
  'response/two-types': answering({
    200: {
      ...DONE,
      content: { 'application/json; charset=utf-8': { schema: NOTE }, 'text/plain': { schema: STRING } },
    },
  }),
  'response/in-components': answering(
    { 200: { $ref: '#/components/responses/§Item' } },
    { components: { responses: { '§Item': answer(ITEM) } } },
  ),
  'body/in-components': posting(
    { requestBody: { $ref: '#/components/requestBodies/§Item' } },
    { components: { requestBodies: { '§Item': json(ITEM) } } },
  ),
  'body/binary': sending('application/octet-stream', BINARY),
  'body/files': sending('multipart/form-data', {
    type: 'object',
    properties: { file: BINARY, 'more-files': { type: 'array', items: BINARY }, note: ITEM },
  }),
  'body/form-ref': sending('application/x-www-form-urlencoded', ITEM),
  'body/multipart-all-of': sending('multipart/form-data', {
    allOf: [ITEM, { type: 'object', properties: { file: BINARY } }],
  }),
  'body/multipart-one-of': sending('multipart/form-data', {
    oneOf: [ITEM, { type: 'object', properties: { file: BINARY } }],
  }),
  'body/two-types': posting({
    requestBody: { content: { 'application/json': { schema: NOTE }, 'multipart/form-data': { schema: NOTE } } },
  }),
  'body/optional-before-required': posting({
    requestBody: json(ITEM),
    parameters: [query('color', STRING, { required: true })],
  }),
  'parameter/cookie': taking({ name: 'session-id', in: 'cookie', schema: STRING }),
  'parameter/content': taking({ name: 'filter', in: 'query', ...json(NOTE) }),
  'parameter/ref-to-schema': taking(query('filter', ITEM)),
  'parameter/defaults': taking(
    query('a', { ...COLOR, default: 'red' }),
    query('b', { type: 'array', items: COLOR, default: ['red'] }),
    query('c', { type: 'integer', minimum: 0, default: 0 }),
  ),
  'parameter/same-name': taking(query('color', COLOR), {
    name: 'color',
    in: 'header',
    schema: { ...COLOR, enum: ['blue'] },
  }),
  'parameter/overridden': {
    paths: {
      '/¶': {
        parameters: [query('color', STRING)],
        get: { operationId: '¶', parameters: [query('color', COLOR)], responses: { 204: DONE } },
      },
    },
  },
  'parameter/path-default': {
    paths: {
      '/¶/{a}/{b}': {
        get: {
          operationId: '¶',
          parameters: [
            query('a', { ...STRING, default: "it's" }, { in: 'path', required: true }),
            query('b', COLOR, { in: 'path', required: true }),
          ],
          responses: { 204: DONE },
        },
      },
    },
  },
  'text/summary': posting({ summary: TEXT }),
  'text/description': posting({ description: TEXT }),
  'text/parameter': taking(query('color', STRING, { description: TEXT, example: TEXT })),
  'text/response': answering({ 200: { ...answer(ITEM), description: TEXT } }),
  'tags/two': posting({ tags: ['§ one', '§/two'] }),
  'tags/like-schema': posting({ tags: ['§Item'], responses: { 200: answer(ITEM) } }),
  'other/deprecated': posting({ deprecated: true, parameters: [query('color', STRING, { deprecated: true })] }),
  'other/no-id': {
    paths: Object.fromEntries(
      ['/¶', '/¶/a-b', '/¶/a.c'].map((route) => [
        route,
        { get: { responses: { 200: answer(NOTE) } }, put: { responses: { 204: DONE } } },
      ]),
    ),
  },
  'other/path-item-notes': {
    paths: {
      '/¶': { summary: 'Notes', 'x-owner': { get: 'nobody' }, get: { operationId: '¶', responses: { 204: DONE } } },
    },
  },
  'other/callback': posting({
    callbacks: { done: { '{$request.query.url}': { post: { requestBody: json(ITEM), responses: { 204: DONE } } } } },
  }),
  'other/security': posting(
    { security: [{ '¶-key': [] }, { '¶-token': [] }, {}] },
    {
      components: {
        securitySchemes: {
          '¶-key': { type: 'apiKey', in: 'header', name: 'X-Key' },
          '¶-token': { type: 'http', scheme: 'bearer' },
        },
      },
    },
  ),
};

/** Where a schema can stand in an operation. Generators have other code for these than for a named schema. */
const HOMES: Readonly<Record<string, (schema: Json) => JsonObject>> = {
  query: (schema) => ({ parameters: [query('value', schema)] }),
  header: (schema) => ({ parameters: [query('X-Value', schema, { in: 'header', required: true })] }),
  body: (schema) => ({ requestBody: json(schema) }),
  form: (schema) => ({
    requestBody: { content: { 'multipart/form-data': { schema: { type: 'object', properties: { value: schema } } } } },
  }),
  response: (schema) => ({ responses: { 200: answer(schema) } }),
};

const INLINE_LEAVES: Leaves = {
  ...COMMON_LEAVES,
  'nullable/enum': nullable(COMMON_LEAVES['enum/strings'] as Shape),
  'list/enum': list(COMMON_LEAVES['enum/strings'] as Shape),
  'list/ref': list(COMMON_LEAVES['ref/enum'] as Shape),
  'union/ref': anyOf(COMMON_LEAVES['ref/enum'] as Shape, list(string())),
  'default/enum-ref': withDefault(COMMON_LEAVES['ref/enum'] as Shape, 'red'),
  'default/list': withDefault(list(string()), ["it's"]),
  // A generator may make a name safe where it is declared, and forget to where an operation uses it.
  ...Object.fromEntries(
    ['§_item', '§-item', '§.item'].map((name) => [`name/${slug(name)}`, named(name, holding(string()))]),
  ),
};

function inline(format: Dialect): CaseTemplate[] {
  return Object.entries(HOMES).flatMap(([home, place]) =>
    Object.entries(INLINE_LEAVES).map(([leaf, shape]): CaseTemplate => {
      const id = `inline/${home}/${leaf}`;
      const { [SUBJECT]: schema, ...schemas } = writeSchemas(format, shape, { id });
      return { id, role: 'none', snippet: posting(place(schema as Json), { schemas }) };
    }),
  );
}

/** A schema with the name that a generator may make up for a part of an operation. */
function madeUpNames(): CaseTemplate[] {
  return ['', 'Response', 'Request', 'Body', 'Params', 'Data', 'Error', 'Result', '200'].map((ending) => {
    const responses = {
      200: answer({ type: 'array', items: { $ref: `#/components/schemas/§${ending}` } }),
      404: answer(NOTE),
    };
    const operation = { parameters: [query('color', COLOR)], requestBody: json(NOTE), responses };
    return {
      id: `collision/operation-and-type/Subject${ending}`,
      role: 'none',
      snippet: posting(operation, { schemas: { [`§${ending}`]: NOTE } }),
    };
  });
}

export function operations(format: Dialect): CaseTemplate[] {
  const written = Object.entries(SNIPPETS).map(
    ([id, snippet]): CaseTemplate => ({ id: `operation/${id}`, role: 'none', snippet }),
  );
  return [...written, ...inline(format), ...madeUpNames()];
}
