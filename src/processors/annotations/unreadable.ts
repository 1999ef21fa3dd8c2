// Someone else's decorator may be given anything. What cannot be read stays in its arguments, and fails when it is read.
import { isRecord } from '../../base/diagnostics/misuse.js';

/** The key under which an object holds why it may have more properties than are known. */
export const REST: unique symbol = Symbol('rest');

/** Stands where a value cannot be read. */
export abstract class Unreadable extends Error {}

export type PartlyRead = Record<string, unknown> & { [REST]?: Unreadable };

/** `{ ...first, ...second }`. If `second` has unknown properties, they may replace any of `first`. */
export function merged(first: PartlyRead, second: PartlyRead): PartlyRead {
  const rest = second[REST];
  return { ...(rest ? Object.fromEntries(Object.keys(first).map((key) => [key, rest])) : first), ...second };
}

/** What `await`, `JSON.stringify` and test runners ask of any object. */
const ASKED_OF_ALL = new Set(['then', 'toJSON']);

/** A value as processors get it: to read an unreadable part of it throws what `errorFor` makes of that. */
export function guarded(value: unknown, errorFor: (part: Unreadable) => Error): unknown {
  if (value instanceof Unreadable) throw errorFor(value);
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const result: object = Array.isArray(value) ? [] : {};
  for (const [key, item] of Object.entries(value)) {
    const access =
      item instanceof Unreadable
        ? { get: () => guarded(item, errorFor) }
        : { value: guarded(item, errorFor), writable: true };
    Object.defineProperty(result, key, { ...access, enumerable: true, configurable: true });
  }
  const rest = (value as PartlyRead)[REST];
  if (!rest) return result;
  const refuse = (): never => {
    throw errorFor(rest);
  };
  const isKnown = (key: string | symbol): boolean => typeof key === 'symbol' || key in result || ASKED_OF_ALL.has(key);
  return new Proxy(result, {
    get: (target, key) => (isKnown(key) ? Reflect.get(target, key) : refuse()),
    has: (target, key) => (isKnown(key) ? key in target : refuse()),
    ownKeys: refuse,
  });
}
