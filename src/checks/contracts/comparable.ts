import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { isRecord, misuse } from '../../base/diagnostics/misuse.js';
import { privateFieldsOf } from './private-fields.js';

/** A getter may make a new object each time, and so lead on for ever. */
const GETTER_DEPTH = 4;
const OPAQUE = /^(Blob|File|Request|Response|Promise|Weak\w+|\w+Stream)$/;
const USES_PRIVATE_FIELD = /\.#[$\p{ID_Continue}]|^\s*#[$\p{ID_Continue}]|__classPrivateField/mu;

type Entry = [key: PropertyKey, value: unknown];

/** The prototypes of an object's classes, up to the first that is built in. */
function ownPrototypes(object: object): object[] {
  const prototypes: object[] = [];
  for (let each = Object.getPrototypeOf(object); each; each = Object.getPrototypeOf(each)) {
    const { constructor: type } = each;
    const isGlobal = type === Buffer || Reflect.get(globalThis, type?.name) === type;
    if (isGlobal || /\{ \[native code\] \}$/.test(String(type))) break;
    prototypes.push(each);
  }
  return prototypes;
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return String(error);
  }
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

class Copier {
  readonly #ancestors: unknown[] = [];
  #getterDepth = 0;

  readonly copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const level = this.#ancestors.lastIndexOf(value);
    if (level >= 0) return ['cycle', this.#ancestors.length - level];
    this.#ancestors.push(value);
    try {
      return this.#copyObject(value);
    } finally {
      this.#ancestors.pop();
    }
  };

  #copyObject(object: object): unknown {
    const prototypes = ownPrototypes(object);
    const contents = this.#builtInContents(object, prototypes.length > 0);
    if (contents !== undefined && prototypes.length === 0 && !types.isNativeError(object)) return contents;
    const isList = Array.isArray(object) || ArrayBuffer.isView(object);
    const own = Reflect.ownKeys(object).flatMap((key): Entry[] => {
      const value = attempt(() => Reflect.get(object, key));
      const isHidden = !Object.prototype.propertyIsEnumerable.call(object, key);
      const isPassedOver = isHidden && (isRecord(object) || key === 'stack' || typeof value === 'function');
      return isPassedOver || (isList && /^(\d+|length)$/.test(String(key))) ? [] : [[key, this.copy(value)]];
    });
    const entries = [...own, ...this.#hiddenState(object, prototypes, own.length > 0 || contents !== undefined)];
    const properties = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    return prototypes.length === 0 && contents === undefined
      ? properties
      : [prototypes[0]?.constructor, contents, properties];
  }

  /** What a built-in object holds apart from its properties, or undefined for any other. */
  #builtInContents(object: object, isOfOwnClass: boolean): unknown {
    const { copy } = this;
    if (Array.isArray(object)) return ['Array', ...Array.from(object, copy)];
    if (types.isMap(object)) return new Map(Array.from(object, ([key, item]) => [copy(key), copy(item)]));
    if (types.isSet(object)) return new Set(Array.from(object, copy));
    if (types.isDate(object)) return ['Date', object.getTime()];
    if (types.isRegExp(object)) return ['RegExp', object.source, object.flags];
    if (types.isNativeError(object)) return ['Error', object.name];
    if (types.isBoxedPrimitive(object)) return ['boxed', object.valueOf()];
    if (types.isAnyArrayBuffer(object)) return ['ArrayBuffer', Uint8Array.from(new Uint8Array(object))];
    const tag = tagOf(object);
    if (ArrayBuffer.isView(object))
      return [tag, Uint8Array.from(new Uint8Array(object.buffer, object.byteOffset, object.byteLength))];
    if (/^(URLSearchParams|Headers|FormData)$/.test(tag) && Symbol.iterator in object)
      return [tag, ...Array.from(object as Iterable<unknown>, copy)];
    if (tag === 'URL' && 'href' in object) return [tag, object.href];
    const isOpaque = OPAQUE.test(tag) && (!isOfOwnClass || object instanceof Reflect.get(globalThis, tag));
    if (isOpaque && this.#getterDepth > 0) return [tag];
    if (isOpaque) throw misuse(`A ${tag} cannot be compared. Give roundTripLaws \`equals\`.`);
    return isOfOwnClass || tag === 'Object' ? undefined : [tag, attempt(() => String(object))];
  }

  /** What an instance keeps in `#private` fields, or shows only through getters and conversions. */
  #hiddenState(object: object, prototypes: readonly object[], showsAnything: boolean): Entry[] {
    const descriptors = prototypes.flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each)));
    const getters = descriptors.flatMap(([name, { get }]) => (get ? [name] : []));
    const hasPrivateFields = prototypes.some((each) => USES_PRIVATE_FIELD.test(String(each.constructor)));
    // With no getter or public field, we cannot tell which private fields are the value and which are caches.
    if (hasPrivateFields && getters.length === 0 && !showsAnything)
      throw misuse(
        `${object.constructor.name} has only private fields, which cannot be compared. Give roundTripLaws \`equals\`.`,
      );
    // These come first, because a getter may fill a cache.
    const fields = (hasPrivateFields ? privateFieldsOf(object) : [])
      .filter(([name, value]) => !getters.includes(name.slice(1)) && typeof value !== 'function')
      .map(([name, value]): Entry => [name, this.copy(value)]);
    if (this.#getterDepth >= GETTER_DEPTH) return fields;
    const conversions = showsAnything ? [] : descriptors.filter(([name]) => /^(toJSON|toString|valueOf)$/.test(name));
    this.#getterDepth++;
    const shown = [
      ...getters.map((name): Entry => [name, this.copy(attempt(() => Reflect.get(object, name)))]),
      ...conversions.map(([name, { value }]): Entry => [`${name}()`, this.copy(attempt(() => value.call(object)))]),
    ];
    this.#getterDepth--;
    return [...fields, ...shown];
  }
}

/**
 * A copy for `isDeepStrictEqual`, which has all that can be learnt of a value: its class, what a built-in base class
 * holds, and its private state. It is of this realm, and a property that is `undefined` is missing.
 */
export function comparable(value: unknown): unknown {
  return new Copier().copy(value);
}
