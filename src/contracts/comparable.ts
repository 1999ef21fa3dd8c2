import { types } from 'node:util';
import { isRecord, misuse } from '../diagnostics/misuse.js';

/** A getter may make a new object each time, and so lead on for ever. */
const GETTER_DEPTH = 4;

/** The getters of an instance's classes, or undefined if none of those has a `#private` field. */
function gettersOfPrivateState(instance: object): string[] | undefined {
  const prototypes: object[] = [];
  for (
    let each = Object.getPrototypeOf(instance);
    each && Object.getPrototypeOf(each);
    each = Object.getPrototypeOf(each)
  )
    prototypes.push(each);
  if (!prototypes.some((each) => /\.#[$\p{ID_Continue}]|__classPrivateField/u.test(String(each.constructor))))
    return undefined;
  const descriptors = prototypes.flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each)));
  return descriptors.flatMap(([name, { get }]) => (get ? [name] : []));
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return String(error);
  }
}

/**
 * A copy for deep comparison. It is of this realm, a property that is `undefined` is missing, no object lacks a
 * prototype, and what getters show of private fields is in properties.
 */
export function comparable(value: unknown, depth = 0): unknown {
  const inner = (item: unknown): unknown => comparable(item, depth);
  if (Array.isArray(value)) return Array.from(value, inner);
  if (types.isMap(value)) return new Map(Array.from(value, ([key, item]) => [inner(key), inner(item)]));
  if (types.isSet(value)) return new Set(Array.from(value, inner));
  if (types.isDate(value)) return new Date(value.getTime());
  if (types.isRegExp(value)) return new RegExp(value);
  if (types.isUint8Array(value)) return Uint8Array.from(value);
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  // Node's deep comparison sees nothing of what these hold.
  if (/^(URLSearchParams|Headers)$/.test(tag)) return [tag, ...(value as Iterable<unknown>)];
  if (/^(Blob|File|Request|Response|Promise|Weak\w+|\w+Stream)$/.test(tag))
    throw misuse(`A ${tag} cannot be compared. Give roundTripLaws \`equals\`.`);
  if (tag !== 'Object') return value;

  const object = value as Record<string, unknown>;
  const entries = Object.entries(object).map(([key, item]) => [key, inner(item)]);
  const getters = gettersOfPrivateState(object);
  if (getters?.length === 0 && entries.length === 0)
    throw misuse(
      `${object.constructor.name} has only private fields, which cannot be compared. Give roundTripLaws \`equals\`.`,
    );
  for (const name of depth < GETTER_DEPTH ? (getters ?? []) : [])
    entries.push([
      name,
      comparable(
        attempt(() => object[name]),
        depth + 1,
      ),
    ]);
  const copy = Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  return isRecord(value) ? copy : Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
}
