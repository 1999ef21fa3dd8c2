import { isDeepStrictEqual, types } from 'node:util';
import { badOutput, isRecord } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';

/** A copy of the data in a value. Functions and instances of the user's classes are shared. */
function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value);
  if (types.isSet(value)) return new Set(value);
  if (types.isMap(value)) return new Map(value);
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const key of Reflect.ownKeys(value).filter((each) => Object.prototype.propertyIsEnumerable.call(value, each))) {
    const item = copyOf(Reflect.get(value, key), copies);
    Object.defineProperty(copy, key, { value: item, enumerable: true, writable: true, configurable: true });
  }
  return copy;
}

/** Gives generators copies of their input, so that nothing they do to it reaches another fixture. */
export class InputGuard {
  readonly #open: (() => void)[] = [];

  copy<T extends Readonly<Record<string, unknown>>>(label: string, what: string, value: T): T {
    const [copy, original] = [copyOf(value) as T, copyOf(value) as T];
    this.#open.push(() => {
      const keys = new Set([...Object.keys(original), ...Object.keys(copy)]);
      const changed = [...keys].find((key) => !isDeepStrictEqual(copy[key], original[key]));
      if (changed !== undefined) {
        throw badOutput(
          `${label} changed its input: ${what}[${show(changed)}]. It must work on a copy, and return its files.`,
        );
      }
    });
    return copy;
  }

  /** Throws if any of the copies has been changed. */
  checkUnchanged(): void {
    for (const check of this.#open.splice(0)) check();
  }
}
