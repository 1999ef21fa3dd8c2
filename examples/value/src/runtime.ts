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

/** A copy that its giver can no longer change. Instances of other classes are kept as they are. */
export function snapshot<T>(value: T): T {
  if (Array.isArray(value)) return Object.freeze(value.map(snapshot)) as T;
  if (value instanceof Date) return new Date(value.getTime()) as T;
  return isPlain(value)
    ? (Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snapshot(item)]))) as T)
    : value;
}

/** The parts by which a container is compared, or undefined for anything else. */
function partsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return ['array', ...value];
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
  const [left, right] = [partsOf(first), partsOf(second)];
  if (!left || !right) return Object.is(first, second);
  return left.length === right.length && left.every((part, index) => same(part, right[index]));
}

export function hash(value: unknown): number {
  if (isComparable(value)) return value.hashCode();
  const codes =
    partsOf(value)?.map(hash) ??
    Array.from(Object(value) === value ? '' : String(value), (letter) => letter.charCodeAt(0));
  return codes.reduce((sum, each) => (Math.imul(sum, 31) + each) | 0, 1);
}

export function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (isPlain(value))
    return `{${Object.entries(value)
      .map(([key, item]) => `${key}=${show(item)}`)
      .join(', ')}}`;
  return value instanceof Date ? String(value.toJSON()) : String(value);
}
