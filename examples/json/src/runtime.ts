// The checks that generated code is put together from. Each gets the path of its value, for its error.

export class JsonError extends Error {
  override name = 'JsonError';
  readonly path: string;

  constructor(path: string, wanted: string, actual: unknown) {
    const found = Array.isArray(actual)
      ? 'an array'
      : Object(actual) === actual
        ? 'an object'
        : typeof actual === 'string'
          ? JSON.stringify(actual)
          : String(actual);
    super(`${path} must be ${wanted}, but it is ${actual === undefined ? 'missing' : found}`);
    this.path = path;
  }
}

export type Read<T> = (json: unknown, path: string) => T;

function checked<T>(wanted: string, test: (json: unknown) => boolean): Read<T> {
  return (json, path) => {
    if (!test(json)) throw new JsonError(path, wanted, json);
    return json as T;
  };
}

export const readString: Read<string> = checked('a string', (json) => typeof json === 'string');
export const readNumber: Read<number> = checked('a number', Number.isFinite);
export const readBoolean: Read<boolean> = checked('true or false', (json) => typeof json === 'boolean');

/** `Date` alone would take other formats, and the 30th of February. */
function isTimestamp(text: string): boolean {
  const day = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && Boolean(new Date(day).toJSON()?.startsWith(day));
}

const readDigits = checked<string>(
  'a whole number in a string',
  (json) => typeof json === 'string' && /^-?\d+$/.test(json),
);
const readTimestamp = checked<string>('a date in ISO format', (json) => typeof json === 'string' && isTimestamp(json));
const readList = checked<unknown[]>('an array', Array.isArray);
const readEntries = checked<Record<string, unknown>>(
  'an object',
  (json) => typeof json === 'object' && json !== null && !Array.isArray(json),
);

export const readBigint: Read<bigint> = (json, path) => BigInt(readDigits(json, path));
export const readDate: Read<Date> = (json, path) => new Date(readTimestamp(json, path));

export function readOneOf<T>(options: readonly unknown[]): Read<T> {
  return checked(`one of ${options.map((option) => JSON.stringify(option)).join(', ')}`, (json) =>
    options.includes(json),
  );
}

export function readNullable<T>(read: Read<T>): Read<T | null> {
  return (json, path) => (json === null ? null : read(json, path));
}

export function readArray<T>(read: Read<T>): Read<T[]> {
  return (json, path) => Array.from(readList(json, path), (item, index) => read(item, `${path}[${index}]`));
}

const pathTo = (path: string, key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;

export function readRecord<T>(read: Read<T>): Read<Record<string, T>> {
  return (json, path) =>
    Object.fromEntries(
      Object.entries(readEntries(json, path)).map(([key, item]) => [key, read(item, pathTo(path, key))]),
    );
}

/** Leaves out what all objects inherit, or each would seem to have a `toString`. */
export function has(json: object, key: string): boolean {
  return (Object.hasOwn(json, key) || !(key in Object.prototype)) && Reflect.get(json, key) !== undefined;
}

export interface Fields {
  has(key: string): boolean;
  read<T>(key: string, read: Read<T>): T;
}

export function readObject<T>(assemble: (fields: Fields) => T): Read<T> {
  return (json, path) => {
    const entries = readEntries(json, path);
    return assemble({
      has: (key) => has(entries, key),
      read: (key, read) => read(has(entries, key) ? entries[key] : undefined, pathTo(path, key)),
    });
  };
}

export function writeRecord<T>(record: Readonly<Record<string, T>>, write: (item: T) => unknown): unknown {
  return Object.fromEntries(Object.entries(record).map(([key, item]) => [key, write(item)]));
}

export function writeNumber(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`JSON has no form for ${value}`);
  return value;
}
