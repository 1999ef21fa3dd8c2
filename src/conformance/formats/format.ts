import type { Files } from '../../base/sources/sources.js';
import type { Draft, Part } from '../model/case.js';
import type { Language, Shape, ShapeOf } from '../model/shape.js';
import type { ConformanceCase, Format } from '../spec.js';

/** How cases are written in one format. */
export interface Writer {
  /** Whether a document can have more than one subject. */
  readonly holdsMany: boolean;
  languageOf(draft: Draft): Language;
  /** Calls `unsayable` if the format cannot say it. */
  write(subject: Shape, draft: Draft): Part;
  /** The part for a user's own case. */
  adopt(own: ConformanceCase, name: string): Part;
  document(parts: readonly Part[]): Files;
}

export const UNSAYABLE: unique symbol = Symbol('unsayable');

/** Leaves a draft out of a format. */
export function unsayable(): never {
  throw UNSAYABLE;
}

export function sayableIf(condition: unknown): asserts condition {
  if (!condition) unsayable();
}

/** Whether a shape has limits, which only JSON Schema can say. */
export function isLimited(shape: Shape): boolean {
  return shape.keywords !== undefined || ('limits' in shape && Object.keys(shape.limits).length > 0);
}

/** The text and the declarations of a written construct, with its parts filled in. */
export function spell(shape: ShapeOf<'written'>, format: Format, write: (part: Shape) => string): [string, string] {
  sayableIf(shape.formats.includes(format));
  const parts = (shape.parts ?? []).map(write);
  const fill = (text: unknown): string => String(text).replace(/%(\d)/g, (_, index) => parts[index] as string);
  return [fill(shape.text), fill(shape.declares ?? '')];
}

/** Declarations in the order that a draft asks for. */
export function inOrder<T>({ isSubjectFirst }: Draft, subject: T, others: readonly T[]): T[] {
  return isSubjectFirst ? [subject, ...others.toReversed()] : [...others, subject];
}

export function joinSources(sources: readonly (string | undefined)[]): string {
  return `${sources.filter(Boolean).join('\n\n')}\n`;
}

/** `{ … }` with a line for each member. */
export function block(members: readonly string[]): string {
  return members.length === 0 ? '{}' : `{\n${members.join('\n').replace(/(^|\n)(?=[^\n])/g, '$1  ')}\n}`;
}
