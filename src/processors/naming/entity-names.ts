import { SyntaxKind as K, type QualifiedName } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import type { Part } from '../../base/writer/parts.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { referenceToSymbol } from './reference.js';
import { isReachable, Unwritable } from './written.js';

/** How another file says what a name such as `a.b.c` says at its place in the code. */
export function entityName(view: View, node: Syntax): readonly Part[] {
  const { left, right } = node as unknown as Partial<QualifiedName>;
  const outer = (left ?? node.expression) as Syntax | undefined;
  const last = right ?? node.name;
  if (!outer && (node.kind !== K.Identifier || node.text === 'this'))
    throw new Unwritable(`it depends on ${node.getText()}`);
  const symbol = view.symbolAt(node);
  if (!symbol) throw new Unwritable(`${node.getText()} does not exist`);
  const isMember = symbol.flags & (SymbolFlags.ClassMember | SymbolFlags.EnumMember);
  const direct = isMember ? undefined : referenceToSymbol(view, symbol);
  if (direct && (!outer || isReachable(direct))) return direct;
  if (!outer) throw new Unwritable(`it depends on ${node.getText()}`);
  return [...entityName(view, outer), `.${last?.text}`];
}
