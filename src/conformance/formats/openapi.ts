import type { Part } from '../model/case.js';
import { type JsonObject, SUBJECT } from '../model/shape.js';
import type { Format } from '../spec.js';
import type { Writer } from './format.js';
import { jsonFile, writeSchemas } from './json-schema.js';

/** No such host can exist, so a client that goes around `fetch` reaches nobody. */
const SERVER = 'https://conformance.invalid';

/** Some generators write only what an operation uses, so each subject is the answer of one. */
function answering(name: string): JsonObject {
  const content = { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } };
  return { [`/${name}`]: { get: { operationId: `read${name}`, responses: { 200: { description: 'OK', content } } } } };
}

function merged(objects: readonly (JsonObject | undefined)[]): JsonObject {
  return Object.fromEntries(objects.flatMap((each) => Object.entries(each ?? {})));
}

function componentsOf(parts: readonly Part[]): JsonObject {
  const kinds = new Set(parts.flatMap((part) => Object.keys(part.components ?? {})));
  return {
    schemas: merged(parts.map((part) => part.schemas)),
    ...Object.fromEntries([...kinds].map((kind) => [kind, merged(parts.map((part) => part.components?.[kind]))])),
  };
}

export function openApiWriter(format: Format, openapi: string): Writer {
  return {
    holdsMany: true,
    languageOf: () => 'json',
    write: (subject, draft) => ({ schemas: writeSchemas(format, subject, draft), paths: answering(SUBJECT) }),
    adopt: ({ schema }, name) => ({ schemas: { [name]: schema as JsonObject }, paths: answering(name) }),
    document: (parts) => ({
      'api.json': jsonFile({
        openapi,
        info: { title: 'Conformance', version: '1.0.0' },
        servers: [{ url: SERVER }],
        paths: merged(parts.map((part) => part.paths)),
        components: componentsOf(parts),
      }),
    }),
  };
}
