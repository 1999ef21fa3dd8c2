import type { Session } from './session.js';

/** The table of nodes behind a source file. Not public; the exact version in package.json keeps it in place. */
interface NodeTable {
  readonly view: DataView;
  readonly _offsetNodes: number;
  readonly nodes: readonly unknown[];
}

const ROW = { size: 28, kind: 0, position: 4, parent: 16 };
const NODE_LIST = 0xffffffff;

/** The offset of the first node that lies deeper than `limit` in a file's syntax tree, if there is one. */
export function firstNodeBelow(session: Session, name: string, text: string, limit: number): number | undefined {
  const retained = session.api.createSourceFile(name, text);
  const { view, _offsetNodes: start, nodes } = retained.sourceFile as unknown as NodeTable;
  retained.dispose();
  const depths = new Uint32Array(nodes.length);
  for (let index = 2; index < nodes.length; index++) {
    const row = start + index * ROW.size;
    const step = view.getUint32(row + ROW.kind, true) === NODE_LIST ? 0 : 1;
    const depth = (depths[view.getUint32(row + ROW.parent, true)] ?? 0) + step;
    if (depth > limit) return view.getInt32(row + ROW.position, true);
    depths[index] = depth;
  }
  return undefined;
}
