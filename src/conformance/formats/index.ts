import { GRAPHQL } from './graphql/index.js';
import { JSON_SCHEMA_7, JSON_SCHEMA_2020 } from './json-schema/index.js';
import { OPENAPI_3_0, OPENAPI_3_1 } from './openapi/index.js';
import { PROTOBUF } from './protobuf/index.js';
import { TYPESCRIPT } from './typescript/index.js';

/** The one list of formats. The public type `Format`, the check of a spec and the command's help come from it. */
export const FORMATS = {
  'json-schema-7': JSON_SCHEMA_7,
  'json-schema-2020': JSON_SCHEMA_2020,
  'openapi-3.0': OPENAPI_3_0,
  'openapi-3.1': OPENAPI_3_1,
  graphql: GRAPHQL,
  protobuf: PROTOBUF,
  typescript: TYPESCRIPT,
};
