// The codecs that generated code is put together from. Each gets the path of its value, for its error.

function describe(actual: unknown): string {
  if (actual === undefined) return 'missing';
  if (Array.isArray(actual)) return 'an array';
  if (Object(actual) === actual) return 'an object';
  return typeof actual === 'string' ? JSON.stringify(actual) : String(actual);
}

export class JsonError extends Error {
  override name = 'JsonError';
  readonly path: string;

  constructor(path: string, wanted: string, actual: unknown) {
    super(`${path} must be ${wanted}, but it is ${describe(actual)}`);
    this.path = path;
  }
}

export interface Codec {
  /** Such as "a string". */
  readonly wanted: string;
  /** Whether, of the members of a union, this is the one for some JSON. */
  reads(json: unknown): boolean;
  /** Whether it is the one for a value. */
  writes(value: unknown): boolean;
  read(json: unknown, path: string): unknown;
  write(value: unknown): unknown;
}

/** What is generated for a type. */
export interface JsonOf<T> {
  readonly codec: Codec;
  toJson(value: T): unknown;
  /** Throws an error with the path of the first value that does not fit. */
  fromJson(json: unknown, path?: string): T;
}

/** The codec is made on first use, because types may refer to each other. */
export function define<T>(make: () => Codec): JsonOf<T> {
  let codec: Codec | undefined;
  const made = (): Codec => (codec ??= make());
  return {
    get codec() {
      return made();
    },
    toJson: (value) => made().write(value),
    fromJson: (json, path = '$') => made().read(json, path) as T,
  };
}

export function use(other: { readonly codec: Codec }): Codec {
  return {
    get wanted() {
      return other.codec.wanted;
    },
    reads: (json) => other.codec.reads(json),
    writes: (value) => other.codec.writes(value),
    read: (json, path) => other.codec.read(json, path),
    write: (value) => other.codec.write(value),
  };
}

function fail(path: string, wanted: string, actual: unknown): never {
  throw new JsonError(path, wanted, actual);
}

function noForm(value: unknown, wanted: string): never {
  throw new RangeError(`JSON has no form for ${describe(value)} as ${wanted}`);
}

/** For values that are their own JSON. */
function plain(wanted: string, test: (value: unknown) => boolean): Codec {
  return {
    wanted,
    reads: test,
    writes: test,
    read: (json, path) => (test(json) ? json : fail(path, wanted, json)),
    write: (value) => (test(value) ? value : noForm(value, wanted)),
  };
}

const isString = (value: unknown): value is string => typeof value === 'string';
const listed = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(', ');

export const string = plain('a string', isString);
export const number = plain('a number', Number.isFinite);
export const boolean = plain('true or false', (value) => typeof value === 'boolean');
export const anything = plain('any JSON', (value) => value !== undefined);
export const nothing = plain('missing', () => false);

export function oneOf(options: readonly unknown[]): Codec {
  return plain(options.length === 1 ? listed(options) : `one of ${listed(options)}`, (value) =>
    options.includes(value),
  );
}

export function flags(options: readonly number[]): Codec {
  const all = options.reduce((sum, each) => sum | each, 0);
  return plain(`a combination of ${listed(options)}`, (value) => typeof value === 'number' && (value & all) === value);
}

export function template(form: string, pattern: RegExp): Codec {
  return plain(`a string of the form ${form}`, (value) => isString(value) && pattern.test(value));
}

/** For values that JSON holds in a string. `parse` gives undefined for a string that is none. */
function inString<T>(
  wanted: string,
  writes: (value: unknown) => boolean,
  parse: (text: string) => T | undefined,
  print: (value: T) => string,
): Codec {
  return {
    wanted,
    reads: isString,
    writes,
    read: (json, path) => (isString(json) ? parse(json) : undefined) ?? fail(path, wanted, json),
    write: (value) => print(value as T),
  };
}

/** `Date` alone would take other formats, and the 30th of February. */
function isTimestamp(text: string): boolean {
  const day = /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(text)?.[1];
  return day !== undefined && !Number.isNaN(Date.parse(text)) && Boolean(new Date(day).toJSON()?.startsWith(day));
}

export const bigint = inString(
  'a whole number in a string',
  (value) => typeof value === 'bigint',
  (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined),
  String,
);

export const date = inString(
  'a date in ISO format',
  (value) => value instanceof Date,
  (text) => (isTimestamp(text) ? new Date(text) : undefined),
  (value) => value.toISOString(),
);

/** `first` are the leading items, of which `required` must be there. `last` follow those of `rest`. */
export function tuple(first: readonly Codec[], required: number, rest?: Codec, last: readonly Codec[] = []): Codec {
  const [least, most] = [required + last.length, rest ? Infinity : first.length];
  const count = rest ? `at least ${least}` : least === most ? least : `${least} to ${most}`;
  const wanted = rest && least === 0 ? 'an array' : `an array of ${count} items`;
  const at = (index: number, length: number): Codec =>
    last[index - length + last.length] ?? first[index] ?? rest ?? nothing;
  return {
    wanted,
    reads: Array.isArray,
    writes: Array.isArray,
    read(json, path) {
      if (!Array.isArray(json) || json.length < least || json.length > most) return fail(path, wanted, json);
      return Array.from(json, (item, index) => at(index, json.length).read(item, `${path}[${index}]`));
    },
    write(value) {
      const items = [...(value as unknown[])];
      while (!rest && items.length > least && items.at(-1) === undefined) items.pop();
      return items.map((item, index) => at(index, items.length).write(item));
    },
  };
}

export const array = (item: Codec): Codec => tuple([], 0, item);

type Entries = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Entries =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

const pathTo = (path: string, key: string): string =>
  /^[a-z_$][\w$]*$/i.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;

/** Leaves out what all objects inherit, or each would seem to have a `toString`. */
const fieldOf = (entries: Entries, key: string): unknown =>
  Object.hasOwn(entries, key) || !(key in Object.prototype) ? entries[key] : undefined;

type Field = Codec | { readonly optional: Codec };

export const optional = (codec: Codec): Field => ({ optional: codec });

/** `others` is for the keys of an index signature. Any other key is dropped. */
export function object(
  fields: Readonly<Record<string, Field>>,
  others: { readonly string?: Codec; readonly number?: Codec } = {},
): Codec {
  const convert = (entries: Entries, change: (codec: Codec, item: unknown, key: string) => unknown): Entries => {
    const own = Object.entries(fields).flatMap(([key, field]) => {
      const item = fieldOf(entries, key);
      if (!('optional' in field)) return [[key, change(field, item, key)]];
      return item === undefined ? [] : [[key, change(field.optional, item, key)]];
    });
    const indexed = Object.entries(entries).flatMap(([key, item]) => {
      const codec = (String(Number(key)) === key && others.number) || others.string;
      return codec && !Object.hasOwn(fields, key) ? [[key, change(codec, item, key)]] : [];
    });
    return Object.fromEntries([...own, ...indexed]);
  };
  return {
    wanted: 'an object',
    reads: isObject,
    writes: isObject,
    read: (json, path) =>
      isObject(json)
        ? convert(json, (codec, item, key) => codec.read(item, pathTo(path, key)))
        : fail(path, 'an object', json),
    write: (value) => convert(value as Entries, (codec, item) => codec.write(item)),
  };
}

/** Objects that differ in the value of one key. */
export function tagged(key: string, cases: readonly (readonly [tags: readonly unknown[], Codec])[]): Codec {
  const wanted = `one of ${listed(cases.flatMap(([tags]) => tags))}`;
  const caseOf = (entries: Entries): Codec | undefined =>
    cases.find(([tags]) => tags.includes(fieldOf(entries, key)))?.[1];
  return {
    ...object({}),
    read(json, path) {
      if (!isObject(json)) return fail(path, 'an object', json);
      return (caseOf(json) ?? fail(pathTo(path, key), wanted, fieldOf(json, key))).read(json, path);
    },
    write: (value) => (caseOf(value as Entries) ?? noForm((value as Entries)[key], wanted)).write(value),
  };
}

/** Members whose JSON does not overlap. */
export function union(members: readonly Codec[]): Codec {
  const wanted = (): string => members.map((member) => member.wanted).join(' or ');
  return {
    get wanted() {
      return wanted();
    },
    reads: (json) => members.some((member) => member.reads(json)),
    writes: (value) => members.some((member) => member.writes(value)),
    read: (json, path) => (members.find((member) => member.reads(json)) ?? fail(path, wanted(), json)).read(json, path),
    write: (value) => (members.find((member) => member.writes(value)) ?? noForm(value, wanted())).write(value),
  };
}
