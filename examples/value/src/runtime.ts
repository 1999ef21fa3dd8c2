// What generated values need at run time.

interface Comparable {
  equals(other: unknown): boolean;
  hashCode(): number;
}

const isComparable = (value: unknown): value is Comparable =>
  typeof (value as Comparable | undefined)?.equals === 'function' &&
  typeof (value as Comparable).hashCode === 'function';

const isPlain = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

const isUnordered = (value: unknown): value is Iterable<unknown> => value instanceof Set || value instanceof Map;

const isTypedArray = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value) && !(value instanceof DataView);

/**
 * A copy that its giver can no longer change. Dates, sets, maps and typed arrays cannot be frozen. Instances of other
 * classes, and of subclasses that a copy would not keep, stay as they are.
 */
export function snapshot<T>(value: T): T {
  // A Buffer's own `slice` shares its memory. This one copies, and keeps the class.
  if (isTypedArray(value)) return Uint8Array.prototype.slice.call(value) as T;
  const prototype: unknown = Object(value) === value && Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return Object.freeze((value as unknown[]).map(snapshot)) as T;
  if (prototype === Date.prototype) return new Date((value as Date).getTime()) as T;
  if (prototype === Set.prototype) return new Set(Array.from(value as Set<unknown>, snapshot)) as T;
  if (prototype === Map.prototype) return new Map(Array.from(value as Map<unknown, unknown>, snapshot)) as T;
  return isPlain(value)
    ? (Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snapshot(item)]))) as T)
    : value;
}

/** The parts by which a container is compared, or undefined for anything else. */
function partsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return ['array', ...value];
  if (isTypedArray(value)) return [value[Symbol.toStringTag], ...value];
  if (value instanceof Date) return ['date', value.getTime()];
  return isPlain(value)
    ? [
        'object',
        ...Object.entries(value)
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .flat(),
      ]
    : undefined;
}

export function same(first: unknown, second: unknown): boolean {
  if (isComparable(first)) return first.equals(second);
  if (isUnordered(first) && isUnordered(second)) {
    const others = [...second];
    const isTaken = (item: unknown): boolean => {
      const index = others.findIndex((other) => same(item, other));
      return index >= 0 && others.splice(index, 1).length > 0;
    };
    return first.constructor === second.constructor && [...first].every(isTaken) && others.length === 0;
  }
  const [left, right] = [partsOf(first), partsOf(second)];
  if (!left || !right) return Object.is(first, second);
  return left.length === right.length && left.every((part, index) => same(part, right[index]));
}

export function hash(value: unknown): number {
  if (isComparable(value)) return value.hashCode();
  if (isUnordered(value)) return [...value].reduce((sum: number, item) => (sum + hash(item)) | 0, 0);
  const codes =
    partsOf(value)?.map(hash) ??
    Array.from(Object(value) === value ? '' : String(value), (letter) => letter.charCodeAt(0));
  return codes.reduce((sum, each) => (Math.imul(sum, 31) + each) | 0, 1);
}

export function show(value: unknown): string {
  if (Array.isArray(value) || isUnordered(value)) return `[${Array.from(value, show).join(', ')}]`;
  if (isPlain(value))
    return `{${Object.entries(value)
      .map(([key, item]) => `${key}=${show(item)}`)
      .join(', ')}}`;
  return value instanceof Date ? String(value.toJSON()) : String(value);
}
