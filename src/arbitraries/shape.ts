import type { Arbitrary } from 'fast-check';

export type LeafKind = 'string' | 'number' | 'bigint' | 'boolean' | 'symbol' | 'json' | 'date' | 'bytes';

/** What values of a type look like. Unlike a type, it needs no compiler, and it may contain itself. */
export type Shape =
  | { readonly kind: LeafKind }
  /** The user's own values. */
  | { readonly kind: 'given'; readonly arbitrary: Arbitrary<unknown> }
  | { readonly kind: 'constant'; readonly value: unknown }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly parts: readonly Shape[] }
  /** With no options, it is `never`. */
  | { readonly kind: 'choice'; readonly options: readonly Shape[] }
  | { readonly kind: 'list'; readonly item: Shape }
  /** Slots that are left out are missing from the values handed to `assemble`. */
  | {
      readonly kind: 'composite';
      readonly slots: readonly Slot[];
      assemble(values: ReadonlyMap<number, unknown>): unknown;
    };

export interface Slot {
  readonly shape: Shape;
  readonly optional?: boolean;
}

/** What `assemble` returns for values that a constructor refuses. */
export const REFUSED: unique symbol = Symbol('refused');

export const NEVER: Shape = { kind: 'choice', options: [] };

/** A shape made from one other. */
export function mapped<T>(shape: Shape, convert: (value: T) => unknown): Shape {
  return { kind: 'composite', slots: [{ shape }], assemble: (values) => convert(values.get(0) as T) };
}

export function pairOf(first: Shape, second: Shape): Shape {
  return {
    kind: 'composite',
    slots: [{ shape: first }, { shape: second }],
    assemble: (values) => [...values.values()],
  };
}

export function childrenOf(shape: Shape): readonly Shape[] {
  if (shape.kind === 'composite') return shape.slots.map((slot) => slot.shape);
  if (shape.kind === 'choice') return shape.options;
  return shape.kind === 'list' ? [shape.item] : shape.kind === 'template' ? shape.parts : [];
}

/** For each shape, how deep its smallest value is: Infinity if it has none. And the shapes that close a cycle. */
export function analyse(root: Shape): { heights: Map<Shape, number>; recursive: Set<Shape> } {
  const [heights, recursive, path] = [new Map<Shape, number>(), new Set<Shape>(), new Set<Shape>()];
  const visit = (shape: Shape): void => {
    if (path.has(shape)) recursive.add(shape);
    if (heights.has(shape)) return;
    heights.set(shape, Infinity);
    path.add(shape);
    childrenOf(shape).forEach(visit);
    path.delete(shape);
  };
  visit(root);
  const of = (shape: Shape): number => heights.get(shape) ?? Infinity;
  const measure = (shape: Shape): number => {
    if (shape.kind === 'choice') return 1 + Math.min(...shape.options.map(of));
    return shape.kind === 'composite'
      ? 1 + Math.max(0, ...shape.slots.map((slot) => (slot.optional ? 0 : of(slot.shape))))
      : 0;
  };
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const [shape, known] of heights) {
      const height = measure(shape);
      hasChanged ||= height < known;
      heights.set(shape, height);
    }
  }
  return { heights, recursive };
}
