// The literals, patterns and names in both outputs. A wrong bound such as `< 120` shows only on values near it, so
// those are tried.
import type { Changes } from '../changes/changes.js';
import { namesOf } from '../changes/dependencies.js';
import type { Declaration } from '../changes/module.js';
import { childOf, nodesIn, type Tree } from '../changes/tree.js';
import { keysDownTo } from '../probes/demands.js';

export type Clue =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  /** `key` is a property that is read, `method` one that is called, and `name` one that is written in an object. */
  | { readonly kind: 'key' | 'method' | 'name'; readonly value: string }
  /** A class that a value is tested for. */
  | { readonly kind: 'class'; readonly value: string }
  | { readonly kind: 'pattern'; readonly value: string; readonly flags: string }
  /** A call that may allocate as much as a number says. */
  | { readonly kind: 'allocation' };

/** A clue is `changed` if it stands in or right around a change. */
export type Clues = readonly (Clue & { readonly changed: boolean })[];

const ALLOCATES = /^(\w*Array|ArrayBuffer|alloc\w*|repeat|padStart|padEnd)$/;

function allocates(node: Tree): boolean {
  if (node.type === 'Key') return node.value === 'length';
  const callee = childOf(node, 'callee');
  const size = childOf(node, 'arguments');
  const name = (childOf(callee, 'property') ?? callee)?.value;
  return ALLOCATES.test(String(name)) && name !== 'isArray' && size !== undefined && !/Literal|Array/.test(size.type);
}

function clueAt(node: Tree): Clue | undefined {
  const { type, value, role, parent } = node;
  if (allocates(node)) return { kind: 'allocation' };
  if (type === 'Key') return { kind: 'name', value: String(value) };
  if (type === 'Identifier' && role === 'right' && parent?.value === 'instanceof')
    return { kind: 'class', value: String(value) };
  if (type === 'Identifier' && role === 'property') {
    const isCalled = (parent?.role === 'base' ? parent.parent : parent)?.role === 'callee';
    return value === 'length' ? undefined : { kind: isCalled ? 'method' : 'key', value: String(value) };
  }
  if (typeof value === 'number' || typeof value === 'bigint') {
    const isNegated = parent?.type === 'UnaryExpression' && parent.value === '-';
    return { kind: 'number', value: Number(isNegated ? -value : value) };
  }
  if (typeof value !== 'string') return undefined;
  const slash = value.lastIndexOf('/');
  if (type === 'RegExpLiteral') return { kind: 'pattern', value: value.slice(1, slash), flags: value.slice(slash + 1) };
  if (type !== 'StringLiteral' && type !== 'TemplateElement') return undefined;
  const isPattern =
    childOf(parent, 'callee')?.value === 'RegExp' || (type === 'StringLiteral' && /^\^|.\$$/.test(value));
  return isPattern ? { kind: 'pattern', value, flags: '' } : { kind: 'string', value };
}

function cluesIn(root: Tree): Clue[] {
  return nodesIn(root).flatMap((node) => clueAt(node) ?? []);
}

/** The largest part around a change that is still one small expression or statement, such as `n >= 18`. */
function surroundingsOf(node: Tree): Tree {
  const MOST_CHARACTERS = 120;
  let found = node;
  while (found.parent && found.parent.end - found.parent.start <= MOST_CHARACTERS) found = found.parent;
  return found;
}

function changedCluesIn(nodes: readonly { node: Tree; isShallow: boolean }[]): Clue[] {
  const own = nodes.flatMap(({ node, isShallow }) => (isShallow ? [] : cluesIn(node)));
  const keys = nodes.flatMap(({ node }) => keysDownTo(node).map((value): Clue => ({ kind: 'name', value })));
  const around = new Set(nodes.map(({ node }) => surroundingsOf(node)).filter(({ start, end }) => end - start < 500));
  return [...own, ...keys, ...[...around].flatMap(cluesIn)];
}

/** Gives the clues in the declarations of some names, which come in the order of their nearness. Changed ones come first. */
export function clueFinder({ diffs }: Changes): (names: ReadonlySet<string>) => Clues {
  const readers = new Map<string, (() => { all: Clue[]; changed: Clue[] })[]>();
  for (const { before, after, changes } of [...diffs.values()].flatMap(({ pairs }) => pairs)) {
    const declarations = (changes.length > 0 ? [before, after] : [after]).filter((each) => each !== undefined);
    const nodes = changes.flatMap((each) =>
      [each.before, each.after].flatMap((node) => (node ? { node, isShallow: each.isShallow === true } : [])),
    );
    let known: { all: Clue[]; changed: Clue[] } | undefined;
    const read = (): { all: Clue[]; changed: Clue[] } => {
      known ??= { all: declarations.flatMap(({ tree }: Declaration) => cluesIn(tree)), changed: changedCluesIn(nodes) };
      return known;
    };
    for (const name of new Set(declarations.flatMap(namesOf))) readers.set(name, [...(readers.get(name) ?? []), read]);
  }
  return (names) => {
    const found = [...new Set([...names].flatMap((name) => readers.get(name) ?? []))].map((read) => read());
    const clues = new Map<string, Clues[number]>();
    for (const part of ['changed', 'all'] as const) {
      for (const clue of found.flatMap((each) => each[part])) {
        const key = JSON.stringify(clue);
        if (!clues.has(key)) clues.set(key, { ...clue, changed: part === 'changed' });
      }
    }
    return [...clues.values()];
  };
}
