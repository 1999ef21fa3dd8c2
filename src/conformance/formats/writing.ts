// What the formats' writers share.
import type { CaseTemplate, Snippet } from '../cases/case.js';
import type { Shape, ShapeOf } from '../shapes/shape.js';
import type { Format } from '../spec.js';

export const UNSUPPORTED: unique symbol = Symbol('unsupported');

/** Leaves the case that is being written out of this format, which cannot express it. */
export function unsupported(): never {
  throw UNSUPPORTED;
}

export function supportedIf(condition: unknown): asserts condition {
  if (!condition) unsupported();
}

/** Whether a shape has limits, such as `maxLength`, or keywords of JSON Schema. */
export function isLimited(shape: Shape): boolean {
  return shape.keywords !== undefined || ('limits' in shape && Object.keys(shape.limits).length > 0);
}

/** The text and the declarations of a written construct, with its parts filled in. */
export function spell(shape: ShapeOf<'written'>, format: Format, write: (part: Shape) => string): [string, string] {
  supportedIf(shape.formats.includes(format));
  const parts = (shape.parts ?? []).map(write);
  const fill = (text: unknown): string => String(text).replace(/%(\d)/g, (_, index) => parts[index] as string);
  return [fill(shape.text), fill(shape.declares ?? '')];
}

/** Declarations in the order that a template asks for. */
export function inOrder<T>({ isSubjectFirst }: CaseTemplate, subject: T, others: readonly T[]): T[] {
  return isSubjectFirst ? [subject, ...others.toReversed()] : [...others, subject];
}

export function joinSources(sources: readonly (string | undefined)[]): string {
  return `${sources.filter(Boolean).join('\n\n')}\n`;
}

/** `{ … }` with a line for each member. */
export function block(members: readonly string[]): string {
  return members.length === 0 ? '{}' : `{\n${members.join('\n').replace(/(^|\n)(?=[^\n])/g, '$1  ')}\n}`;
}

/** Source text for a report, without its empty lines. */
export function showSource({ source = '' }: Snippet): string {
  return source.replace(/\n+/g, '\n');
}
