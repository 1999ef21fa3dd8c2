// Names the way in which a request is wrong, since one fault shows in many cases that have little else in common.
import type { ExpectedRequest } from '../cases/case.js';

export type Difference = readonly [part: string, found: string, wanted: string];

/** With this symptom, a caller's data can change what a request asks for. */
export const ESCAPING = 'escaping';

export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function fullyDecoded(text: string): string {
  const once = decode(text).replaceAll('+', ' ');
  return once === text ? text : fullyDecoded(once);
}

/** The values in a part of a request, without their names and the marks between them. */
function valuesIn(text: string, names: readonly string[]): string {
  const words = fullyDecoded(text).match(/[\p{L}\d]+/gu) ?? [];
  return words.filter((word) => !names.includes(word)).join();
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Undefined if it is none of the usual ways. */
export function symptomOf([part, found, wanted]: Difference, { input, body }: ExpectedRequest): string | undefined {
  const given = Object.entries({
    ...input.path,
    ...input.query,
    ...input.headers,
    ...(isObject(input.body) && input.body),
  });
  const names = given.map(([name]) => name);
  // A form is written as a query is, and usually by the same code.
  const bodyPlace = body?.type.endsWith('urlencoded') ? 'query' : `body as ${body?.type}`;
  const place = part === 'body' ? bodyPlace : part;
  if (fullyDecoded(found).includes('[object Object]') && given.some(([, value]) => isObject(value)))
    return `an object as text in the ${place}`;
  if (found.startsWith('no ')) return undefined;
  if (/\b(undefined|null)\b/.test(found) && !/\b(undefined|null)\b/.test(wanted))
    return `nothing as text in the ${place}`;
  if (fullyDecoded(found) === fullyDecoded(wanted)) return `${ESCAPING} in the ${place}`;
  return valuesIn(found, names) === valuesIn(wanted, names) ? `style in the ${place}` : undefined;
}
