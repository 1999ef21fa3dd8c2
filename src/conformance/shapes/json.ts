import { accessText } from '../../base/writer/text.js';
import type { Json } from '../spec.js';
import { isObject, type JsonObject } from './shape.js';

/** JSON text that is the same for equal values, in whatever order their keys are. */
export function canonical(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key] as Json)}`).join()}}`;
}

export function isSame(first: Json, second: Json): boolean {
  return canonical(first) === canonical(second);
}

/** What would arrive if a value were sent as JSON. Undefined for one that cannot be. */
export function asJson(value: unknown): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return undefined;
  }
}

/** Never what an object inherits, such as `constructor`. */
export function own<T = Json>(object: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

export function without(object: JsonObject, key: string): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([each]) => each !== key));
}

/** A path such as `.items[0]`, one step longer. */
export function below(path: string, key: string | number): string {
  return path + (typeof key === 'number' ? `[${key}]` : accessText(key));
}
