// Writes a type as the declaration that has it does, with each name turned into a reference.
import { type ImportTypeNode, SyntaxKind as K, type TypeOperatorNode, type TypeQueryNode } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import type { Part } from '../../base/writer/parts.js';
import { walk } from '../../typescript/programs/walk.js';
import type { ElementReader } from '../elements/element.js';
import type { Syntax } from '../elements/syntax.js';
import type { TypeReader } from '../elements/type.js';
import type { View } from '../elements/view.js';
import { entityName } from './entity-names.js';
import { referenceToSymbol } from './reference.js';
import { writeStructure } from './type-writer.js';
import { BINDING, type Binding, isReachable, operand, Unwritable, unionOf, type Written, whole } from './written.js';

const BINDINGS = new Map<K, Binding>([
  [K.FunctionType, BINDING.arrow],
  [K.ConstructorType, BINDING.arrow],
  [K.ConditionalType, BINDING.arrow],
  [K.UnionType, BINDING.union],
  [K.IntersectionType, BINDING.intersection],
  [K.TypeOperator, BINDING.prefix],
]);

/** The text from `start` to `end` gives way to `parts`. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly parts: readonly Part[];
}

function replace(node: Syntax, parts: readonly Part[]): Edit {
  return { start: node.getStart(), end: node.end, parts };
}

function byStructure(view: View, node: Syntax): Edit {
  const type = view.type((each) => each.typeAt(each.adopt(node)));
  return replace(node, operand(writeStructure(type), BINDING.whole).parts);
}

function editOfImport(view: View, node: Syntax): Edit {
  const { qualifier, isTypeOf } = node as unknown as ImportTypeNode;
  const symbol = qualifier && view.symbolAt(qualifier as Syntax);
  if (!symbol) return byStructure(view, node);
  return {
    start: node.getStart(),
    end: qualifier.end,
    parts: [isTypeOf ? 'typeof ' : '', ...referenceToSymbol(view, symbol)],
  };
}

/** The name that a node refers to, if it does. */
function nameIn(node: Syntax): Syntax | undefined {
  if (node.kind === K.TypeQuery) return (node as unknown as TypeQueryNode).exprName as Syntax;
  if (node.kind !== K.ComputedPropertyName) return node.typeName;
  const key = node.expression as Syntax;
  return key.kind === K.Identifier || key.kind === K.PropertyAccessExpression ? key : undefined;
}

function editOf(view: View, node: Syntax): Edit | undefined {
  if (node.kind === K.ImportType) return editOfImport(view, node);
  if (node.kind === K.ThisType && node.parent.kind !== K.TypePredicate) return byStructure(view, node);
  if ((node as unknown as TypeOperatorNode).operator === K.UniqueKeyword) throw new Unwritable('it is a unique symbol');
  const name = nameIn(node);
  if (!name || (view.symbolAt(name)?.flags ?? 0) & SymbolFlags.TypeParameter) return undefined;
  const parts = entityName(view, name);
  return isReachable(parts) || node.kind === K.ComputedPropertyName ? replace(name, parts) : byStructure(view, node);
}

function rewritten(view: View, root: Syntax): Written {
  const { text } = root.getSourceFile();
  const parts: Part[] = [];
  let done = root.getStart();
  const visit = (node: Syntax): boolean => {
    if (node.end <= done) return false;
    const edit = editOf(view, node);
    if (edit) {
      parts.push(text.slice(done, edit.start), ...edit.parts);
      done = edit.end;
    }
    return true;
  };
  walk(root, visit);
  return { parts: [...parts, text.slice(done, root.end)], binding: BINDINGS.get(root.kind) ?? BINDING.whole };
}

/** The types that are spelled in a declaration's head, outermost first. */
function typeNodesOf({ node }: ElementReader): Syntax[] {
  const found: Syntax[] = [];
  walk(node, (each) => {
    if (each.kind >= K.FirstTypeNode && each.kind <= K.LastTypeNode && each.kind !== K.TypePredicate) found.push(each);
    return each !== node.body && each !== node.initializer && !node.members?.includes(each);
  });
  return found;
}

export function asInSource(type: TypeReader, source: ElementReader): Written | undefined {
  const { view } = type;
  // The compiler gives every unresolved name the same type, so finding that type again would prove nothing.
  if (source.view !== view || type.kind === 'unresolved') return undefined;
  const nodes = typeNodesOf(source);
  const nodeOf = (wanted: TypeReader): Syntax | undefined =>
    nodes.find((node) => view.typeAt(node, () => nodes) === wanted.in());
  const exact = nodeOf(type);
  if (exact) return rewritten(view, exact);
  const defined = nodeOf(type.defined);
  return defined && unionOf([rewritten(view, defined), whole('undefined')]);
}
