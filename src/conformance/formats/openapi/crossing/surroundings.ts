// What a document has around its operations. Their output must compile and load.
import type { CaseTemplate, Snippet } from '../../../cases/case.js';
import type { JsonObject } from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';
import { among, having, LABEL, STRING } from '../../json-schema/spelling.js';
import type { Dialect } from '../../json-schema/writer.js';
import { DONE, NO_CONTENT } from '../operation.js';
import { ITEM, MEDIA } from './payloads.js';

type Snippets = Readonly<Record<string, Snippet>>;

/** It ends each kind of string and comment. */
const TEXT = 'it\'s "a" `b` $'.concat('{c} */ d\\\ne');
const DOCS = { url: 'https://conformance.invalid/*/docs', description: TEXT };
const SERVER = 'https://conformance.invalid';

const holding = (schema: Json, type = MEDIA.json): JsonObject => ({ content: { [type]: { schema } } });
const answer = (more: JsonObject): JsonObject => ({ responses: { 200: { ...DONE, ...more } } });
const to = (kind: string): JsonObject => ({ $ref: `#/components/${kind}/§Item` });

function posting(operation: JsonObject, more: Snippet = {}): Snippet {
  const post = { operationId: '¶', ...answer(holding(ITEM)), ...operation };
  return { schemas: { '§Item': LABEL }, paths: { '/¶': { post } }, ...more };
}

const secured = (scheme: JsonObject, scopes: string[] = []): Snippet =>
  posting({ security: [{ '¶-key': scopes }] }, { components: { securitySchemes: { '¶-key': scheme } } });

const TEXTS: Snippets = {
  info: posting({}, { root: { info: { title: TEXT, version: TEXT, description: TEXT, license: { name: TEXT } } } }),
  server: posting({}, { root: { servers: [{ url: `${SERVER}/it's/*/`, description: TEXT }] } }),
  tag: posting({ tags: ['§'] }, { root: { tags: [{ name: '§', description: TEXT }] } }),
  'external-docs': posting({ externalDocs: DOCS }, { root: { externalDocs: DOCS } }),
  body: posting({ requestBody: { description: TEXT, ...holding(ITEM) } }),
  header: posting(answer({ headers: { 'X-Note': { description: TEXT, schema: STRING } } })),
  'media-type': posting({ requestBody: holding(ITEM, `${MEDIA.json}; profile="it's"`) }),
  default: posting({
    parameters: ['query', 'header'].map((place) => ({ name: place, in: place, schema: { ...STRING, default: TEXT } })),
  }),
  security: secured({ type: 'apiKey', in: 'query', name: "it's", description: TEXT }),
};

const SECURITY: Snippets = {
  'key-in-cookie': secured({ type: 'apiKey', in: 'cookie', name: 'session-id' }),
  basic: secured({ type: 'http', scheme: 'basic' }),
  scopes: secured({ type: 'oauth2', flows: { password: { tokenUrl: SERVER, scopes: { 'read:all': '' } } } }, [
    'read:all',
  ]),
};

const STREAMS: Snippets = {
  events: posting(answer(holding(ITEM, 'text/event-stream'))),
  lines: posting(answer(holding(ITEM, 'application/x-ndjson'))),
};

/** Each kind of component has names of its own, so one may be a schema's too. */
const NAMESAKES: Snippets = {
  parameter: posting(
    { parameters: [to('parameters')] },
    { components: { parameters: { '§Item': { name: 'color', in: 'query', schema: among('red') } } } },
  ),
  header: posting(answer({ ...holding(ITEM), headers: { 'X-Color': to('headers') } }), {
    components: { headers: { '§Item': { schema: among('red') } } },
  }),
  body: posting(
    { requestBody: to('requestBodies') },
    { components: { requestBodies: { '§Item': holding(having({ item: ITEM })) } } },
  ),
};

/** Two operations of one path, whose parts have the same keys and differ. */
function siblings(hasIds: boolean): Snippet {
  const operation = (name: string, schema: JsonObject): JsonObject => ({
    ...(hasIds && { operationId: `¶${name}` }),
    parameters: [{ name: 'state', in: 'query', schema }],
    requestBody: holding(having({ state: schema })),
    ...answer(holding({ type: 'array', items: having({ state: schema }) })),
  });
  const parameters = [{ name: 'id', in: 'path', required: true, schema: { ...among('a', 'b'), default: 'a' } }];
  const item = { parameters, put: operation('Put', among('on')), patch: operation('Patch', among('up', 'down')) };
  return { paths: { '/¶/{id}': item } };
}

const OTHERS: Snippets = {
  'siblings/with-ids': siblings(true),
  'siblings/without-ids': siblings(false),
  'extension/among-responses': posting({ responses: { ...NO_CONTENT, 'x-note': 'a' } }),
  'server/variables': posting(
    {},
    { root: { servers: [{ url: `${SERVER}/{api-version}`, variables: { 'api-version': { default: 'v1' } } }] } },
  ),
};

const WEBHOOK = posting(
  {},
  { root: { webhooks: { '¶-sent': { post: { requestBody: holding(ITEM), responses: NO_CONTENT } } } } },
);

export function surroundings(dialect: Dialect): CaseTemplate[] {
  const groups = {
    'text/': TEXTS,
    'security/': SECURITY,
    'stream/': STREAMS,
    'namesake/': NAMESAKES,
    '': { ...OTHERS, ...(dialect === 'openapi-3.1' && { webhook: WEBHOOK }) },
  };
  return Object.entries(groups).flatMap(([group, snippets]) =>
    Object.entries<Snippet>(snippets).map(
      ([id, snippet]): CaseTemplate => ({
        id: `around/${group}${id}`,
        role: 'none',
        snippet,
        needsOwnDocument: snippet.root !== undefined,
      }),
    ),
  );
}
