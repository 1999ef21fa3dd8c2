// How OpenAPI puts a parameter into a request, by its `style` and `explode`.
import { isObject } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';

export type Style = 'simple' | 'label' | 'matrix' | 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject';

const DELIMITERS: Partial<Record<Style, string>> = { spaceDelimited: '%20', pipeDelimited: '%7C' };

/** For `form` and the styles like it, the part of the query; for the others, what replaces `{name}`. */
export function serialize(
  name: string,
  value: Json,
  style: Style,
  explode: boolean,
  encode: (text: string) => string = encodeURIComponent,
): string {
  const text = (each: Json): string => encode(String(each));
  const key = text(name);
  const pairs = isObject(value) ? Object.entries(value).map((pair) => pair.map(text)) : undefined;
  const items = pairs?.flat() ?? [value].flat().map((each) => text(each as Json));
  if (style === 'deepObject') return (pairs ?? []).map(([field, item]) => `${key}%5B${field}%5D=${item}`).join('&');
  const exploded = pairs?.map((pair) => pair.join('='));
  const joined = items.join(DELIMITERS[style] ?? ',');
  if (style === 'simple') return explode ? (exploded ?? items).join(',') : joined;
  if (style === 'label') return `.${explode ? (exploded ?? items).join('.') : joined}`;
  const parts = explode ? (exploded ?? items.map((item) => `${key}=${item}`)) : [`${key}=${joined}`];
  return style === 'matrix' ? `;${parts.join(';')}` : parts.join('&');
}
