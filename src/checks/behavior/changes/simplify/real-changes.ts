// From the changes between simplified trees back to the code as it runs, where the probes go.
import { isWithin, nodesIn, type Tree } from '../tree.js';
import type { Change } from '../tree-diff.js';

const real = (node: Tree): Tree => node.origin ?? node;

/** The real nodes that have gone into a simplified one from elsewhere, such as the value of a constant. */
function broughtInto(root: Tree | undefined): Tree[] {
  const found = root ? [real(root)] : [];
  for (const node of root ? nodesIn(root) : []) {
    for (const each of node.alsoFor ? [real(node), node.alsoFor] : [real(node)])
      if (!found.some((outer) => isWithin(each, outer))) found.push(each);
  }
  return found.slice(1);
}

export function inRealTrees(changes: readonly Change[]): Change[] {
  return changes.flatMap(({ before, after, isShallow = false, carried = [] }) => {
    const rest = { isShallow, carried: carried.map(real) };
    const whole = { ...rest, ...(before && { before: real(before) }), ...(after && { after: real(after) }) };
    if (isShallow) return [whole];
    return [
      whole,
      ...broughtInto(before).map((node) => ({ ...rest, before: node })),
      ...broughtInto(after).map((node) => ({ ...rest, after: node })),
    ];
  });
}

/** The number of nodes that have changed. */
export function sizeOf(changes: readonly Change[]): number {
  const sizes = changes.flatMap(({ before, after, isShallow }) =>
    [before, after].map((node) => (node && !isShallow ? nodesIn(node).length : 0.5)),
  );
  return sizes.reduce((sum, each) => sum + each, 0);
}
