import { isRecord } from '../base/diagnostics/misuse.js';
import type { Json } from './spec.js';

export function isJson(value: unknown): value is Json {
  if (Array.isArray(value)) return Array.from(value).every(isJson);
  if (isRecord(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
