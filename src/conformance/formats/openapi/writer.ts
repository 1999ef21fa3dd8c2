import type { Snippet } from '../../cases/case.js';
import { type JsonObject, SUBJECT } from '../../shapes/shape.js';
import type { Writer } from '../format.js';
import { compact, keywordsIn } from '../json-schema/describe.js';
import { type Dialect, jsonFile, writeSchemas } from '../json-schema/writer.js';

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

function componentsOf(snippets: readonly Snippet[]): JsonObject {
  const kinds = new Set(snippets.flatMap((snippet) => Object.keys(snippet.components ?? {})));
  return {
    schemas: merged(snippets.map((snippet) => snippet.schemas)),
    ...Object.fromEntries(
      [...kinds].map((kind) => [kind, merged(snippets.map((snippet) => snippet.components?.[kind]))]),
    ),
  };
}

export function openApiWriter(format: Dialect, openapi: string): Writer {
  return {
    write: (subject, template) => ({ schemas: writeSchemas(format, subject, template), paths: answering(SUBJECT) }),
    writeUsersCase: ({ schema }, name) => ({ schemas: { [name]: schema as JsonObject }, paths: answering(name) }),
    document: (snippets) => ({
      'api.json': jsonFile({
        openapi,
        info: { title: 'Conformance', version: '1.0.0' },
        servers: [{ url: SERVER }],
        ...merged(snippets.map((snippet) => snippet.root)),
        paths: merged(snippets.map((snippet) => snippet.paths)),
        components: componentsOf(snippets),
      }),
    }),
    show({ root, paths, schemas, components }, role) {
      // The operation that only answers with the subject is the same in every case.
      const shown = { ...root, ...(role !== 'schema' && paths), ...schemas, ...components };
      return Object.entries(shown)
        .map(([key, value]) => `${key}: ${compact(value)}`)
        .join('\n');
    },
    keywordsIn: ({ schemas = {} }) => keywordsIn(Object.values(schemas)),
  };
}
