import type { Format } from '../spec.js';
import type { Writer } from './format.js';
import { graphQlWriter } from './graphql.js';
import { jsonSchemaWriter } from './json-schema.js';
import { openApiWriter } from './openapi.js';
import { protobufWriter } from './protobuf.js';
import { typeScriptWriter } from './typescript.js';

export const WRITERS: Readonly<Record<Format, Writer>> = {
  'json-schema-7': jsonSchemaWriter('json-schema-7', 'http://json-schema.org/draft-07/schema#'),
  'json-schema-2020': jsonSchemaWriter('json-schema-2020', 'https://json-schema.org/draft/2020-12/schema'),
  'openapi-3.0': openApiWriter('openapi-3.0', '3.0.3'),
  'openapi-3.1': openApiWriter('openapi-3.1', '3.1.0'),
  graphql: graphQlWriter,
  protobuf: protobufWriter,
  typescript: typeScriptWriter,
};
