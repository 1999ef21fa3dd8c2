import type { ClassElement, ElementKind } from './model.js';

/** A class as an annotation's argument. The processor gets its element. */
export type ClassReference = abstract new (...parameters: never) => unknown;

type Evaluated<T> = T extends ClassReference
  ? ClassElement
  : T extends RegExp
    ? T
    : T extends (...parameters: never) => infer Result
      ? Evaluated<Result>
      : { readonly [K in keyof T]: Evaluated<T[K]> };

/** An annotation's arguments as a processor gets them. */
export type Arguments<A> = { readonly [K in keyof A]: Evaluated<A[K]> };

/** What a processor needs to know of an annotation. */
export interface Annotation<A extends object = object, Target extends ElementKind = ElementKind> {
  readonly annotationName: string;
  readonly targets: readonly Target[] | undefined;
  readonly defaults: Partial<A>;
  readonly required: readonly string[];
  readonly retention: 'source' | 'runtime';
  readonly from: string | undefined;
  readonly repeatable?: boolean | undefined;
  readonly parameters?: readonly string[] | undefined;
  /** Only a type: it is never set. */
  readonly arguments_?: A;
}

export function isAnnotation(value: unknown): value is Annotation {
  return typeof value === 'function' && 'annotationName' in value;
}
