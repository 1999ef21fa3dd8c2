// What a body or a response can hold, and in which media types.
import type { JsonObject } from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';
import { having, NUMBER, STRING } from '../../json-schema/spelling.js';

export interface Payload {
  readonly schema: JsonObject;
  readonly schemas?: JsonObject;
  /** The last is empty or falsy. */
  readonly values: readonly Json[];
}

export const ITEM: JsonObject = { $ref: '#/components/schemas/§Item' };
const NOTE = having({ label: STRING });
const schemas = { '§Item': NOTE };

export const PAYLOADS: Readonly<
  Record<'object' | 'ref' | 'list' | 'string' | 'number' | 'boolean' | 'all-of', Payload>
> = {
  object: { schema: NOTE, values: [{ label: 'größe' }, {}] },
  ref: { schema: ITEM, schemas, values: [{ label: 'a' }, {}] },
  list: { schema: { type: 'array', items: ITEM }, schemas, values: [[{ label: 'a' }], []] },
  string: { schema: STRING, values: ['text', '7', ''] },
  number: { schema: NUMBER, values: [1.5, 0] },
  boolean: { schema: { type: 'boolean' }, values: [true, false] },
  'all-of': { schema: { allOf: [ITEM, having({ note: STRING })] }, schemas, values: [{ label: 'a', note: 'b' }, {}] },
};

export const MEDIA = {
  json: 'application/json',
  'json-suffix': 'application/vnd.example.v1+json',
  text: 'text/plain',
  xml: 'application/xml',
  bytes: 'application/octet-stream',
  csv: 'text/csv',
};

export const isJsonType = (type: string): boolean => /json(;|$)/.test(type);

/** A second media type for an operation that offers two. */
export const otherThan = (type: string): string => (type === MEDIA.json ? MEDIA.xml : MEDIA.json);
