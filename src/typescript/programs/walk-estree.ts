// Walks the syntax trees that are plain objects: swc's, and acorn's ESTree. For TypeScript's, see walk.ts.

/** Where a node is in its tree. */
export interface NodePath<N> {
  readonly node: N;
  /** Undefined for the root. */
  readonly parent: NodePath<N> | undefined;
  /** The parent's property that holds the node, directly or in an array. */
  readonly key: string;
  /** 0 for the root. */
  readonly depth: number;
}

/**
 * Calls `visit` for `root` and each node below it, in the order of their properties, a parent before its children.
 * Returning false skips a node's children. No tree is too deep.
 *
 * Every object but a `span` counts as a node, since swc has some without a `type`, such as a method's function.
 */
export function walkEstree<N extends object>(
  root: N,
  visit: (node: N, path: NodePath<N>) => boolean | undefined,
): void {
  const pending: NodePath<N>[] = [{ node: root, parent: undefined, key: '', depth: 0 }];
  const children: NodePath<N>[] = [];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    if (visit(parent.node, parent) === false) continue;
    const depth = parent.depth + 1;
    for (const key in parent.node) {
      const value = parent.node[key];
      if (typeof value !== 'object' || value === null || key === 'span') continue;
      if (!Array.isArray(value)) children.push({ node: value as unknown as N, parent, key, depth });
      // The hole in `[a, , b]` is null.
      else for (const node of value) if (node) children.push({ node, parent, key, depth });
    }
    // The last child goes on the stack first, so that the first comes off it first.
    while (children.length > 0) pending.push(children.pop() as NodePath<N>);
  }
}
