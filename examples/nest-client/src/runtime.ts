// What generated clients need at run time. It runs wherever there is a `fetch`.

export interface Connection {
  /** With the application's global prefix, if it has one. */
  readonly baseUrl: string;
  /** Sent with each request. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** What a value is after JSON: a `Date` is a string, and an instance has no methods. */
export type Wire<T> = unknown extends T
  ? T
  : T extends { toJSON(): infer Json }
    ? Json
    : T extends string | number | boolean | null | undefined
      ? T
      : T extends readonly unknown[]
        ? { [Index in keyof T]: Wire<T[Index]> }
        : T extends object
          ? { [Key in keyof T as T[Key] extends (...given: never) => unknown ? never : Key]: Wire<T[Key]> }
          : T;

export type Place = 'path' | 'query' | 'body' | 'headers';
type Part = readonly [place: Place, key: string | undefined, value: unknown];

/** How to read a response that is not JSON. */
export interface Answer {
  readonly isText: boolean;
  readonly isNullable: boolean;
}

/** A response whose status is no success. */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;
  readonly body: unknown;

  constructor(request: string, status: number, body: unknown) {
    super(`${request} was answered with ${status}`);
    this.status = status;
    this.body = body;
  }
}

function entriesOf(parts: readonly Part[], wanted: Place): [string, unknown][] {
  return parts
    .filter(([place]) => place === wanted)
    .flatMap(([, key, value]): [string, unknown][] =>
      key === undefined ? Object.entries(value ?? {}) : [[key, value]],
    )
    .filter(([, value]) => value !== undefined);
}

function textsOf(parts: readonly Part[], place: Place): [string, string][] {
  return entriesOf(parts, place).flatMap(([key, value]) =>
    [value ?? []].flat().map((item): [string, string] => {
      if (typeof item === 'object') throw new TypeError(`${key} is an object, which the ${place} cannot hold`);
      return [key, String(item)];
    }),
  );
}

function filledIn(path: string, parts: readonly Part[]): string {
  const values = new Map(textsOf(parts, 'path'));
  return path.replace(/:(\w+)/g, (_, key: string) => {
    const text = values.get(key) ?? '';
    // A URL drops these, and would lead to another route.
    if (['', '.', '..'].includes(text)) throw new TypeError(`${key} cannot be ${JSON.stringify(text)} in a path`);
    return encodeURIComponent(text);
  });
}

function bodyOf(parts: readonly Part[]): string | undefined {
  const [first, another] = parts.filter(([place]) => place === 'body');
  if (!first) return undefined;
  const isWhole = first[1] === undefined && !another;
  return JSON.stringify(isWhole ? first[2] : Object.fromEntries(entriesOf(parts, 'body')));
}

async function resultOf(response: Response, { isText, isNullable }: Answer): Promise<unknown> {
  const [type, text] = [response.headers.get('content-type'), await response.text()];
  if (text === '' && (type === null || !isText)) return isNullable ? null : undefined;
  return text !== '' && (type?.includes('json') || !isText) ? JSON.parse(text) : text;
}

export async function send<T>(
  { baseUrl, headers: shared }: Connection,
  method: string,
  path: string,
  answer: Answer,
  parts: readonly Part[],
): Promise<T> {
  const query = String(new URLSearchParams(textsOf(parts, 'query')));
  const target = filledIn(path, parts) + (query && `?${query}`);
  const body = bodyOf(parts);
  const headers = new Headers(shared);
  if (body !== undefined) headers.set('content-type', 'application/json');
  for (const [key, text] of textsOf(parts, 'headers')) headers.set(key, text);
  const response = await fetch(baseUrl.replace(/\/$/, '') + target, { method, headers, body: body ?? null });
  if (response.ok) return (await resultOf(response, answer)) as T;
  throw new HttpError(
    `${method} ${target}`,
    response.status,
    await resultOf(response, { isText: true, isNullable: false }),
  );
}
