// Walks TypeScript's syntax trees. For those of swc and acorn, see walk-estree.ts.
import type { Node } from 'typescript/ast';

/**
 * Calls `visit` for `root` and each node below it, in the order of the source, a parent before its children.
 * Returning false skips a node's children. The root's `depth` is 0, and no tree is too deep.
 */
export function walk<N extends Node = Node>(root: N, visit: (node: N, depth: number) => boolean | undefined): void {
  const pending = [root];
  const depths = [0];
  const children: N[] = [];
  const collect = (child: Node): undefined => void children.push(child as N);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const depth = depths.pop() as number;
    if (visit(node, depth) === false) continue;
    node.forEachChild(collect);
    // The last child goes on the stack first, so that the first comes off it first.
    while (children.length > 0) {
      pending.push(children.pop() as N);
      depths.push(depth + 1);
    }
  }
}

type Test<N> = (node: N, depth: number) => boolean;

/** The first node, `root` included, that `isWanted`. Only nodes that `mayHoldIt` are searched inside. */
export function findNode<N extends Node = Node>(root: N, isWanted: Test<N>, mayHoldIt?: Test<N>): N | undefined {
  let found: N | undefined;
  walk(root, (node, depth) => {
    if (!found && isWanted(node, depth)) found = node;
    return !found && mayHoldIt?.(node, depth);
  });
  return found;
}
