// What a user of generated code can see of a value, as plain data that means the same on both sides.
import { types } from 'node:util';
import { isRaisedByEngine } from '../../base/diagnostics/crash.js';
import { isRecord } from '../../base/diagnostics/misuse.js';
import { clip, show } from '../../base/diagnostics/wording.js';
import { decode } from '../../base/sources/encoding.js';
import { accessText } from '../../base/writer/text.js';
import { hookPathOf } from './probes/hooks.js';
import { EndlessLoop } from './probes/probes.js';
import type { Side } from './side.js';
import { isStandardSchema } from './standard-schema.js';
import { notesOf } from './validator-notes.js';

/** A primitive, or a label with named parts. */
export type Seen = string | number | bigint | boolean | null | undefined | Labelled;

export interface Labelled {
  readonly label: string;
  readonly parts: ReadonlyMap<string | number, Seen>;
}

/** A package's object may lead to all of that package's state, so it is looked into only this far. */
const DEEPEST_FOREIGN = 8;
const MOST_OBJECTS = 20_000;
const DEEPEST = 1000;
const MOST_ITEMS = 100_000;
const MOST_STREAMED = 10;
const PLACE_IN_CODE = /(?<=\.[cm]?[jt]sx?):\d+:\d+$/;
const ERROR_WORDS = new Set<string | number>(['message', 'name', 'stack']);

/** A named part that is `undefined` is taken as missing. */
export function labelled(label: string, parts: Iterable<readonly [string | number, Seen]> = []): Labelled {
  const kept = new Map<string | number, Seen>();
  for (const [key, part] of parts) if (part !== undefined || typeof key === 'number') kept.set(key, part);
  return { label, parts: kept };
}

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function classesOf(object: object): { name: string; prototype: object }[] {
  const classes = [];
  for (let prototype = Object.getPrototypeOf(object); prototype; prototype = Object.getPrototypeOf(prototype))
    classes.push({ name: String(prototype.constructor?.name), prototype });
  return classes;
}

/** How a call is seen whose loop has been stopped. */
export const endless = (): Labelled => labelled('does not end');

export class Observer {
  /** The functions that have been seen and have a name of their own, which is all that tells two apart. */
  readonly functions: string[] = [];
  /** Set once something has been too large to be seen in full. */
  isIncomplete = false;
  readonly #side: Side;
  readonly #namesFunctions: boolean;
  /** What streams, blobs and the like held when they were read. */
  readonly #contents = new Map<unknown, unknown>();
  readonly #ancestors = new Set<unknown>();
  #objects = 0;
  #foreignDepth = 0;

  /** With `namesFunctions`, the name of a function is part of what is seen of it. */
  constructor(side: Side, { namesFunctions = false } = {}) {
    this.#side = side;
    this.#namesFunctions = namesFunctions;
  }

  /** The name of an object's class. One that the fixture does not export may be renamed, so its base class is named. */
  classOf(value: unknown): string {
    if (typeof value !== 'object' || value === null) return typeof value;
    const { hiddenMembers, exportedNames } = this.#side;
    return classesOf(value).find(({ name }) => !hiddenMembers.has(name) || exportedNames.has(name))?.name ?? 'Object';
  }

  /** Reads what can only be waited for, in a value and in its direct parts. */
  async read(value: unknown, depth = 0): Promise<void> {
    if (typeof value !== 'object' || value === null) return;
    const tag = tagOf(value);
    if (tag === 'Blob' || tag === 'File') this.#contents.set(value, await (value as Blob).text());
    else if (tag === 'Response' && !(value as Response).bodyUsed && !(value as Response).body?.locked)
      this.#contents.set(value, await (value as Response).clone().text());
    else if (/Generator$/.test(tag)) {
      const items: unknown[] = [];
      this.#contents.set(value, items);
      for await (const item of value as AsyncIterable<unknown>) if (items.push(item) >= MOST_STREAMED) break;
    } else if (depth === 0 && isRecord(value)) {
      for (const part of Object.values(value)) await this.read(part, 1);
    }
  }

  /** `key` is the property that holds the value, if one does. */
  readonly see = (value: unknown, key?: unknown): Seen => {
    if (typeof value === 'symbol')
      return labelled(this.#side.isStrict && Symbol.keyFor(value) ? `Symbol.for(${value.description})` : String(value));
    if (typeof value === 'function') return this.#seeFunction(value, key);
    // A package may note where it was called from, as msw does.
    if (typeof value === 'string' && this.#foreignDepth > 0) return value.replace(PLACE_IN_CODE, '');
    if (typeof value !== 'object' || value === null) return value as Seen;
    if (this.#ancestors.has(value) || this.#foreignDepth > DEEPEST_FOREIGN) return labelled('…');
    if (++this.#objects > MOST_OBJECTS || this.#ancestors.size > DEEPEST) return this.#cut();
    const outerDepth = this.#foreignDepth;
    if (outerDepth > 0) this.#foreignDepth++;
    this.#ancestors.add(value);
    try {
      return this.#withFrozenness(value, this.#seeObject(value));
    } finally {
      this.#ancestors.delete(value);
      this.#foreignDepth = outerDepth;
    }
  };

  /** For a value whose getters may not be ready to be read. */
  seeSafely(value: unknown): Seen {
    try {
      return this.see(value);
    } catch {
      return labelled('…');
    }
  }

  /** Whether the small print of the fixture's own objects counts here, as it does in stored output. */
  get #seesDetails(): boolean {
    return this.#side.isStrict && this.#foreignDepth === 0;
  }

  #withFrozenness(object: object, seen: Seen): Seen {
    if (!this.#seesDetails || !Object.isFrozen(object)) return seen;
    const { label, parts } = seen as Labelled;
    return labelled(`frozen ${label}`.trim(), parts);
  }

  /** Spread over defaults, or listed by its keys, `{ a: undefined }` is not `{}`. */
  #seeProperty(value: unknown, key?: string): Seen {
    return value === undefined && this.#seesDetails ? labelled('undefined') : this.see(value, key);
  }

  #cut(): Seen {
    this.isIncomplete ||= this.#foreignDepth === 0;
    return labelled('…');
  }

  #seeFunction(value: { readonly name: unknown }, key: unknown): Seen {
    const path = hookPathOf(value);
    if (path !== undefined) return labelled(path);
    const name = value.name === key ? '' : String(value.name);
    if (name !== '' && this.#foreignDepth === 0) this.functions.push(name);
    return labelled(this.#namesFunctions && name !== '' ? `the function ${name}` : 'a function');
  }

  /** The words of an error, where they count. Those of the language's own errors name variables, and never do. */
  #wordsOf(error: unknown): [string, Seen][] {
    const { name, message, cause } = Object(error) as Error;
    if (!this.#side.isStrict || isRaisedByEngine(error)) return [];
    if (Object(error) !== error) return [['message', this.see(error)]];
    return Object.entries({ name, message, cause }).map(([key, text]) => [key, this.see(text)]);
  }

  /** The class and the fields of what was thrown. A library's error may repeat its words in its fields, so those are left out. */
  seeThrown(thrown: unknown): Labelled {
    if (thrown instanceof EndlessLoop) return endless();
    const name = this.classOf(thrown);
    const isOwn = this.#side.hiddenMembers.has(name);
    const isShown = Object(thrown) === thrown && (isOwn || name in globalThis);
    const { parts } = !isShown
      ? labelled('')
      : isOwn
        ? (this.see(thrown) as Labelled)
        : this.#fields('', thrown as object);
    return labelled(`throws ${name}`, [
      ...[...parts].filter(([key]) => !ERROR_WORDS.has(key)),
      ...this.#wordsOf(thrown),
    ]);
  }

  #list(label: string, items: Iterable<unknown>): Seen {
    const { length, size } = items as { length?: number; size?: number };
    if ((length ?? size ?? 0) > MOST_ITEMS)
      return labelled(`${label} of ${length ?? size} items`, [['items', this.#cut()]]);
    return labelled(label, Array.from(items, (item) => this.see(item)).entries());
  }

  #fields(label: string, fields: object): Labelled {
    return labelled(
      label,
      Object.entries(fields).map(([key, value]) => [key, this.see(value, key)]),
    );
  }

  /** An object that is no instance of a class, with what it inherits. */
  #seeData(object: object): Labelled {
    const prototype: object | null = Object.getPrototypeOf(object);
    const own = Object.entries(object).map(([key, value]): [string, Seen] => [key, this.#seeProperty(value, key)]);
    const isUsual = tagOf(object) === 'Module' || (prototype !== null && Object.hasOwn(prototype, 'hasOwnProperty'));
    return labelled('', isUsual ? own : [...own, ['[[Prototype]]', this.see(prototype)]]);
  }

  #seeObject(object: object): Seen {
    if (Array.isArray(object)) return this.#list('[]', object);
    if (isStandardSchema(object))
      return this.#fields('a validator', this.#side.isStrict ? { notes: notesOf(object) } : {});
    const prototype: object | null = Object.getPrototypeOf(object);
    const isInstance = prototype !== null && Object.hasOwn(prototype, 'constructor') && !isRecord(object);
    if (!isInstance && tagOf(object) === 'Object') return this.#seeData(object);
    const name = this.classOf(object);
    const builtIn = this.#seeBuiltIn(object, name);
    const own = classesOf(object).filter((each) => this.#side.hiddenMembers.has(each.name));
    if (builtIn && own.length === 0) return builtIn;
    // A socket or a stream is full of state that differs from one call to the next.
    if (own.length === 0 && 'emit' in object) return labelled(name);
    if (own.length === 0) this.#foreignDepth ||= 1;
    const getters = own.flatMap(({ prototype }) =>
      Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([key, { get }]) => (get ? key : [])),
    );
    const isPublic = (key: string): boolean => !own.some((each) => this.#side.hiddenMembers.get(each.name)?.has(key));
    const fields = [...Object.keys(object), ...getters].filter(isPublic).flatMap((key) => {
      const value = this.#get(object, key);
      // A method may as well be a field as on the prototype.
      return typeof value === 'function' && !hookPathOf(value) ? [] : [[key, this.#seeProperty(value)] as const];
    });
    return labelled(name === 'Object' ? '' : name, [...((builtIn as Labelled | undefined)?.parts ?? []), ...fields]);
  }

  #get(object: object, key: string): unknown {
    try {
      return Reflect.get(object, key);
    } catch (error) {
      return `throws ${this.classOf(error)}`;
    }
  }

  #seeBuiltIn(object: object, name: string): Seen {
    const tag = tagOf(object);
    if (types.isNativeError(object)) {
      const fields = this.#seesDetails && name in globalThis ? this.#fields('', object).parts : [];
      return labelled(name, [...fields, ...this.#wordsOf(object)]);
    }
    if (types.isDate(object)) return this.#list(name, [object.toJSON()]);
    if (types.isRegExp(object) || tag === 'URL') return this.#list(name, [String(object)]);
    if (types.isMap(object) || types.isSet(object) || types.isTypedArray(object)) return this.#list(name, object);
    if (types.isAnyArrayBuffer(object)) return this.#list(name, new Uint8Array(object));
    if (/^(Headers|URLSearchParams|FormData)$/.test(tag)) return this.#list(tag, object as Iterable<unknown>);
    const { url, method, headers, status, size, type } = object as Request & Response & Blob;
    if (tag === 'Request') return this.#fields(tag, { method, url: withSortedQuery(url), headers: headersOf(headers) });
    if (tag === 'Response')
      return this.#fields(tag, { status, headers: headersOf(headers), text: this.#contents.get(object) });
    if (tag === 'Blob' || tag === 'File') return this.#fields(tag, { size, type, text: this.#contents.get(object) });
    if (this.#contents.has(object)) return this.#list(tag, this.#contents.get(object) as unknown[]);
    return /^(Promise|Abort\w+|\w+Stream|Weak\w+|\w*Generator)$/.test(tag) ? labelled(tag) : undefined;
  }

  async seeRequest(request: Request): Promise<Seen> {
    const { method, url, credentials, cache, mode, redirect } = request;
    const isAborted = request.signal.aborted || undefined;
    const headers = headersOf(request.headers);
    const body = request.body ? await bodyOf(request, headers['content-type'] ?? '') : undefined;
    return labelled(
      '',
      Object.entries({
        method,
        url: withSortedQuery(url),
        headers,
        body,
        credentials,
        cache,
        mode,
        redirect,
        isAborted,
      }).map(([key, value]) => [key, this.see(value)]),
    );
  }
}

/** The order of different parameters means nothing to a server. */
function withSortedQuery(url: string): string {
  const nameOf = (pair: string): string => pair.split('=')[0] ?? '';
  const sorted = (query: string): string[] =>
    query.split('&').sort((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)));
  return url.replace(/(?<=^[^?#]*\?)[^#]*/, (query) => sorted(query).join('&'));
}

function headersOf(headers: Headers): Record<string, string> {
  return Object.fromEntries(Array.from(headers, ([name, value]) => [name, value.replace(/; boundary=.*/, '')]));
}

async function bodyOf(request: Request, type: string): Promise<unknown> {
  const text = decode(Buffer.from(await request.arrayBuffer()), 'the body', 'output');
  // If the code sets a content type of its own, the random boundary that Node has made is only in the body.
  const boundary = (/^--(-+formdata-undici-\w+)/.exec(text) ??
    /boundary=(.*)/.exec(request.headers.get('content-type') ?? ''))?.[1];
  if (boundary) return text.replaceAll(boundary, 'boundary');
  if (type.includes('urlencoded')) return withSortedQuery(`?${text}`).slice(1);
  try {
    return type.includes('json') ? { json: JSON.parse(text) } : text;
  } catch {
    return text;
  }
}

export function printSeen(seen: Seen, depth = 0): string {
  if (typeof seen !== 'object' || seen === null) return show(seen, 200);
  const { label, parts } = seen;
  const texts = Array.from(
    parts,
    ([key, part]) => `${typeof key === 'number' ? '' : `${key}: `}${depth > 3 ? '…' : printSeen(part, depth + 1)}`,
  );
  if (label === '[]') return clip(`[${texts.join(', ')}]`, 300);
  if (parts.size === 0) return label || '{}';
  return clip(`${label} { ${texts.join(', ')} }`.trim(), 300);
}

export interface SeenDifference {
  readonly path: string;
  readonly reference: Seen;
  readonly actual: Seen;
}

/** Much quicker than looking for the place of a difference. */
function isSameSeen(reference: Seen, actual: Seen): boolean {
  if (reference === actual || Object.is(reference, actual)) return true;
  if (typeof reference !== 'object' || typeof actual !== 'object' || !reference || !actual) return false;
  if (reference.label !== actual.label || reference.parts.size !== actual.parts.size) return false;
  for (const [key, part] of reference.parts)
    if (!actual.parts.has(key) || !isSameSeen(part, actual.parts.get(key))) return false;
  return true;
}

/** The first place at which two observations differ. Keys may come in any order, and 0 is the same as -0. */
export function firstDifference(
  reference: Seen,
  actual: Seen,
  path = '',
  isSkipped?: (path: string) => boolean,
): SeenDifference | undefined {
  if (isSameSeen(reference, actual) || isSkipped?.(path)) return undefined;
  const here = { path, reference, actual };
  if (typeof reference !== 'object' || typeof actual !== 'object' || !reference || !actual) return here;
  if (reference.label !== actual.label || (reference.label === '[]' && reference.parts.size !== actual.parts.size))
    return here;
  for (const key of new Set([...reference.parts.keys(), ...actual.parts.keys()])) {
    const wanted = reference.parts.get(key);
    const found = actual.parts.get(key);
    const difference =
      wanted === found
        ? undefined
        : firstDifference(wanted, found, path + (typeof key === 'number' ? `[${key}]` : accessText(key)), isSkipped);
    if (difference) return difference;
  }
  return undefined;
}
