// For cases that are written out as JSON Schema.
import { type JsonObject, type Listing, listed, type Shape, written } from '../../shapes/shape.js';
import type { Format } from '../../spec.js';

export const OPENAPI: Format[] = ['openapi-3.0', 'openapi-3.1'];
export const LATEST: Format[] = ['json-schema-2020', 'openapi-3.1'];
export const SINCE_7: Format[] = ['json-schema-7', ...LATEST];
export const ALL: Format[] = ['openapi-3.0', ...SINCE_7];

export const STRING: JsonObject = { type: 'string' };
export const NUMBER: JsonObject = { type: 'number' };

export const having = (properties: JsonObject, ...required: string[]): JsonObject => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

export const among = (...values: string[]): JsonObject => ({ type: 'string', enum: values });

export const LABEL: JsonObject = having({ label: STRING }, 'label');

export function schema(formats: Format[], text: JsonObject, meaning: Shape | Listing, declares?: JsonObject): Shape {
  return written({ formats, text, declares, means: 'kind' in meaning ? meaning : listed(meaning) });
}
