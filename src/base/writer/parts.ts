import type { Place } from '../diagnostics/diagnostic.js';

/** Something with a name elsewhere, which the file being written may have to import. */
export interface Reference {
  readonly kind: 'reference';
  /** A file (relative to the root, or absolute), a specifier to write as it is, or nothing for a global. */
  readonly from: { readonly file: string } | { readonly specifier: string } | undefined;
  /** The exported name, `default`, or `*` for the whole module. */
  readonly exported: string;
  /** The name to give it unless that is taken. */
  readonly local: string;
  readonly isValue: boolean;
  /** Set if only the compiler accepts the specifier: why it cannot be imported as a value. */
  readonly notAsValue?: string;
}

/** The result of `identifier`. Different originals in one file get different names. */
export interface Name {
  readonly kind: 'name';
  readonly original: string;
  readonly safe: string;
}

/** A declaration or type that no other file can name. */
export interface Unreachable {
  readonly kind: 'unreachable';
  readonly name: string;
  /** Unset for a declaration of the user's own that is not exported. */
  readonly reason?: string;
  /** In the user's own code. */
  readonly place?: Place | undefined;
}

/** The type `this`, which keeps its meaning only in a subtype of the class or interface that it came from. */
export interface ThisPart {
  readonly kind: 'this';
  readonly ownerName: readonly Part[];
  /** With its type arguments. */
  readonly owner: readonly Part[];
}

export type Part = string | Reference | Name | Unreachable | ThisPart;

/** The method by which fragments, elements and types say how they are written. */
export const PARTS: unique symbol = Symbol.for('vitest-environment-generated.parts');

/** The method by which they say whether they need parentheses between two texts, as `A | B` does before `[]`. */
export const NEEDS_PARENTHESES: unique symbol = Symbol.for('vitest-environment-generated.needsParentheses');

export type Surroundings = (before: string, after: string) => boolean;

export interface HasParts {
  [PARTS](): readonly Part[];
  readonly [NEEDS_PARENTHESES]?: Surroundings | undefined;
}

export function hasParts(value: unknown): value is HasParts {
  return typeof value === 'object' && value !== null && PARTS in value;
}

export function globalReference(name: string): Reference {
  return { kind: 'reference', from: undefined, exported: name, local: name, isValue: true };
}

export function joinParts(items: readonly (readonly Part[])[], separator: string): Part[] {
  const joined: Part[] = [];
  for (let index = 0; index < items.length; index++) {
    if (index > 0) joined.push(separator);
    for (const part of items[index] as readonly Part[]) joined.push(part);
  }
  return joined;
}

/** The text without imports or aliases. */
export function plainText(parts: readonly Part[]): string {
  return parts
    .map((part) => {
      if (typeof part === 'string') return part;
      if (part.kind === 'this') return 'this';
      return part.kind === 'reference' ? part.local : part.kind === 'name' ? part.safe : part.name;
    })
    .join('');
}
