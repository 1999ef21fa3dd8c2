// What a report needs to know of a schema.
import { escapeInvisible, indent } from '../../../base/diagnostics/wording.js';
import { isObject } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';

const WIDTH = 100;

/** JSON that breaks a line only where it would be too long. */
export function compact(value: Json, room: number = WIDTH): string {
  const text = JSON.stringify(value);
  if (text.length <= room || typeof value !== 'object' || value === null) return escapeInvisible(text);
  const entries = Object.entries(value).map(
    ([key, item]) => (Array.isArray(value) ? '' : `${JSON.stringify(key)}: `) + compact(item, room - 4),
  );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${indent(entries.join(',\n'))}\n${close}`;
}

/** Under these, keys are names and not keywords. */
const HOLDS_NAMES = new Set(['properties', 'definitions', '$defs', 'patternProperties']);
const HOLDS_DATA = new Set(['default', 'const', 'enum', 'examples', 'mapping', 'dependencies', 'dependentRequired']);
/** Nearly every case has these. */
const EVERYWHERE = new Set(['$schema', 'title', 'type', 'properties', 'required', 'definitions', '$defs']);

export function keywordsIn(schema: Json): string[] {
  if (Array.isArray(schema)) return schema.flatMap(keywordsIn);
  if (!isObject(schema)) return [];
  return Object.entries(schema).flatMap(([key, value]) => [
    ...(EVERYWHERE.has(key) ? [] : [key]),
    ...(HOLDS_DATA.has(key) ? [] : keywordsIn(HOLDS_NAMES.has(key) && isObject(value) ? Object.values(value) : value)),
  ]);
}
