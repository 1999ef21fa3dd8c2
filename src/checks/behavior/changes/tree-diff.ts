// Where two syntax trees differ, whatever their locals are called.
import { engine } from '../../../typescript/process/load.js';
import { isFunction, keyOf, mentionsIn, nodesIn, type Tree } from './tree.js';

/**
 * With both nodes, one stands in the place of the other. With `isShallow`, they differ only in themselves, as in an
 * operator or in having one child more; the children have changes of their own.
 */
export interface Change {
  readonly before?: Tree;
  readonly after?: Tree;
  readonly isShallow?: boolean;
  /** The functions in the changed nodes that both versions have, and that have only moved. */
  readonly carried?: readonly Tree[];
}

/** Whether two variables are the same one. Undefined leaves that to the order in which locals are first met. */
export type VariableTest = (before: Tree, after: Tree) => boolean | undefined;

/** Lists that need more insertions and removals than this are compared position by position. */
const MOST_EDITS = 500;

/** The pairs of positions at which two lists agree, in order. */
export function commonParts<T>(before: readonly T[], after: readonly T[]): [number, number][] {
  if (before.length === after.length && before.every((each, index) => each === after[index]))
    return before.map((_, index) => [index, index]);
  const { diffArrays } = engine().dependency<typeof import('diff')>('diff');
  const pairs: [number, number][] = [];
  let left = 0;
  let right = 0;
  for (const { added, removed, count } of diffArrays([...before], [...after], { maxEditLength: MOST_EDITS }) ?? []) {
    for (let index = 0; index < count && !added && !removed; index++) pairs.push([left + index, right + index]);
    if (!added) left += count;
    if (!removed) right += count;
  }
  return pairs;
}

/** Numbers trees, so that two have one number if they are the same but for their variables. */
export class Shapes {
  readonly #numbers = new Map<string, number>();
  readonly #known = new Map<Tree, number>();

  readonly of = (tree: Tree): number => {
    let number = this.#known.get(tree);
    if (number !== undefined) return number;
    const text = `${tree.role} ${tree.type} ${tree.children.map(this.of)} ${tree.label}`;
    number = this.#numbers.get(text) ?? this.#numbers.size;
    this.#numbers.set(text, number);
    this.#known.set(tree, number);
    return number;
  };
}

/** A member can be told by its name wherever it stands, and its place means nothing unless one overrides another. */
function hasNamedMembers({ type, children }: Tree): boolean {
  if (type !== 'ObjectExpression' && !/^Class(Declaration|Expression)$/.test(type)) return false;
  const names = children.filter(({ role }) => role === 'properties' || role === 'body').map(keyOf);
  return !names.includes(undefined) && new Set(names).size === names.length;
}

const kindOf = (tree: Tree): string => `${tree.role} ${tree.type} ${keyOf(tree) ?? ''}`;

/** The outermost functions in some trees. */
function functionsIn(roots: readonly (Tree | undefined)[]): Tree[] {
  return roots.flatMap((node) => (!node ? [] : isFunction(node) ? [node] : functionsIn(node.children)));
}

/** Of parameters that look alike, those with the same name go together. */
const nameOfParameter = (node: Tree): unknown =>
  node.role === 'params' ? nodesIn(node).find((each) => each.variable)?.value : '';

class TreeDiff {
  readonly changes: Change[] = [];
  readonly #shapes: Shapes;
  readonly #test: VariableTest;
  readonly #partnersOfBefore = new Map<string, string>();
  readonly #partnersOfAfter = new Map<string, string>();

  constructor(shapes: Shapes, test: VariableTest) {
    this.#shapes = shapes;
    this.#test = test;
  }

  compare(before: Tree, after: Tree): void {
    const isLeaf = before.children.length + after.children.length === 0;
    if (
      before.type !== after.type ||
      !this.#isSameVariable(before, after) ||
      (isLeaf && before.label !== after.label)
    ) {
      this.changes.push({ before, after });
      return;
    }
    const isSameShape = this.#shapes.of(before) === this.#shapes.of(after);
    const pairs = isSameShape ? before.children.map((_, index) => [index, index] as const) : this.#align(before, after);
    const isInPlace = pairs.every(([left, right]) => left === right);
    const hasAllPaired = pairs.length === before.children.length && pairs.length === after.children.length;
    if (before.label !== after.label || !isInPlace || !hasAllPaired) {
      this.changes.push({ before, after, isShallow: true });
      const lefts = new Set(pairs.map(([left]) => left));
      const rights = new Set(pairs.map(([, right]) => right));
      for (const [index, child] of before.children.entries())
        if (!lefts.has(index)) this.changes.push({ before: child });
      for (const [index, child] of after.children.entries())
        if (!rights.has(index)) this.changes.push({ after: child });
    }
    for (const [left, right] of pairs) this.compare(before.children[left] as Tree, after.children[right] as Tree);
  }

  /** Once the roots have been compared, the functions that have gone from one changed place to another. */
  carriedFunctions(roots: readonly [Tree, Tree]): Tree[] {
    const deep = this.changes.filter(({ isShallow }) => !isShallow);
    const shapeOf = ({ type, label, children }: Tree): string => `${type} ${label} ${children.map(this.#shapes.of)}`;
    const waiting = new Map<string, Tree[]>();
    for (const each of functionsIn(deep.map(({ after }) => after)))
      waiting.set(shapeOf(each), [...(waiting.get(shapeOf(each)) ?? []), each]);
    let mentions: ReadonlyMap<string, number>[] | undefined;
    return functionsIn(deep.map(({ before }) => before)).flatMap((before) => {
      const after = waiting.get(shapeOf(before))?.shift();
      if (!after) return [];
      mentions ??= roots.map(mentionsIn);
      const own = [before, after].map(mentionsIn);
      const isOwn = ({ variable = '' }: Tree, side: number): boolean =>
        own[side]?.get(variable) === mentions?.[side]?.get(variable);
      // What a function takes from around it must have been found the same elsewhere.
      const inner = new TreeDiff(this.#shapes, (old, now) => {
        const isPaired = this.#partnersOfBefore.get(old.variable ?? '') === now.variable;
        return this.#test(old, now) ?? (isPaired || ([old, now].every(isOwn) ? undefined : false));
      });
      for (const [index, child] of before.children.entries()) inner.compare(child, after.children[index] as Tree);
      return inner.changes.length === 0 ? [before, after] : [];
    });
  }

  #isSameVariable(before: Tree, after: Tree): boolean {
    if (before.variable === undefined || after.variable === undefined) return before.variable === after.variable;
    const known = this.#test(before, after);
    if (known !== undefined) return known;
    if (!this.#partnersOfBefore.has(before.variable) && !this.#partnersOfAfter.has(after.variable)) {
      this.#partnersOfBefore.set(before.variable, after.variable);
      this.#partnersOfAfter.set(after.variable, before.variable);
    }
    return this.#partnersOfBefore.get(before.variable) === after.variable;
  }

  /** Pairs the children that are the same, then those of one kind between them, then those of one role. */
  #align(before: Tree, after: Tree): (readonly [number, number])[] {
    if (hasNamedMembers(before) && hasNamedMembers(after)) {
      const nameOf = (child: Tree, index: number): string => `${child.role} ${keyOf(child) ?? index}`;
      const places = new Map(after.children.map((child, index) => [nameOf(child, index), index]));
      return before.children.flatMap((child, left) => {
        const right = places.get(nameOf(child, left));
        return right === undefined ? [] : [[left, right] as const];
      });
    }
    const alike = (child: Tree): string => `${this.#shapes.of(child)} ${nameOfParameter(child)}`;
    const ways = [alike, this.#shapes.of, kindOf, ({ role }: Tree): string => role];
    const between = (
      lefts: readonly [number, number],
      rights: readonly [number, number],
      way: number,
    ): [number, number][] => {
      const describe = ways[way];
      if (!describe || lefts[0] === lefts[1] || rights[0] === rights[1]) return [];
      const common = commonParts<unknown>(
        before.children.slice(...lefts).map((child) => describe(child)),
        after.children.slice(...rights).map((child) => describe(child)),
      );
      const pairs: [number, number][] = [];
      let [left] = lefts;
      let [right] = rights;
      for (const offsets of common) {
        const pair: [number, number] = [lefts[0] + offsets[0], rights[0] + offsets[1]];
        pairs.push(...between([left, pair[0]], [right, pair[1]], way + 1), pair);
        left = pair[0] + 1;
        right = pair[1] + 1;
      }
      return [...pairs, ...between([left, lefts[1]], [right, rights[1]], way + 1)];
    };
    return between([0, before.children.length], [0, after.children.length], 0);
  }
}

export function diffTrees(before: Tree, after: Tree, shapes: Shapes, test: VariableTest): Change[] {
  const diff = new TreeDiff(shapes, test);
  diff.compare(before, after);
  const carried = new Set<Tree | undefined>(diff.carriedFunctions([before, after]));
  return diff.changes.map((change) =>
    carried.size === 0 || change.isShallow
      ? change
      : { ...change, carried: functionsIn([change.before, change.after]).filter((each) => carried.has(each)) },
  );
}
