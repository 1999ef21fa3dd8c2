// Which parts of a file belong to which case, by its syntax tree.
import { lastIndexUpTo } from '../../base/diagnostics/positions.js';
import { offsetsIn, type SyntaxNode } from '../../typescript/programs/swc.js';
import { walkEstree } from '../../typescript/programs/walk-estree.js';
import type { Case } from '../cases/case.js';
import { treeOf } from './syntax.js';

/** A place at which a file names a case's subject. */
export interface Mention {
  readonly offset: number;
  readonly owner: Case;
}

/** swc gives a property of an object literal no span of its own. */
function spanOf({ span, key, value }: SyntaxNode): { start: number; end: number } | undefined {
  const first = (key as SyntaxNode | undefined)?.span;
  const last = (value as SyntaxNode | undefined)?.span;
  return span ?? (first && last ? { start: first.start, end: last.end } : undefined);
}

/**
 * Cases never refer to each other, so a node that names one case and no other is that case's. Gives the owner of an
 * offset, or undefined for a file that cannot be parsed.
 */
export function ownersIn(
  path: string,
  code: string,
  mentions: readonly Mention[],
): ((offset: number) => Case | undefined) | undefined {
  const tree = treeOf(path, code);
  if (!tree) return undefined;
  const offsetOf = offsetsIn(code);
  const offsets = mentions.map(({ offset }) => offset);
  const regions: { start: number; end: number; owner: Case }[] = [];
  walkEstree(tree, (node) => {
    const span = node === tree ? undefined : spanOf(node);
    if (!span) return true;
    const start = offsetOf(span.start);
    const end = offsetOf(span.end);
    const inside = mentions.slice(lastIndexUpTo(offsets, start - 1) + 1, lastIndexUpTo(offsets, end - 1) + 1);
    const owner = inside[0]?.owner;
    if (inside.some((each) => each.owner !== owner)) return true;
    if (owner) regions.push({ start, end, owner });
    return false;
  });
  const starts = regions.sort((a, b) => a.start - b.start).map(({ start }) => start);
  return (offset) => {
    const region = regions[lastIndexUpTo(starts, offset)];
    return region && offset < region.end ? region.owner : undefined;
  };
}
