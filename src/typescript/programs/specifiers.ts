import { isCallExpression, isStringLiteral, type Node, type StringLiteral, SyntaxKind } from 'typescript/ast';
import type { Session } from '../process/session.js';
import { walk } from './walk.js';

const NAMES_A_MODULE = new Set([
  SyntaxKind.ImportDeclaration,
  SyntaxKind.ExportDeclaration,
  SyntaxKind.ExternalModuleReference,
]);

function isSpecifier(node: Node): node is StringLiteral {
  if (!isStringLiteral(node)) return false;
  const { parent } = node;
  if (isCallExpression(parent)) return parent.expression.kind === SyntaxKind.ImportKeyword;
  return NAMES_A_MODULE.has(parent.kind) || parent.parent?.kind === SyntaxKind.ImportType;
}

/** A file with other specifiers in its imports, exports and import types. `change` returns undefined for no change. */
export function withSpecifiers(
  session: Session,
  path: string,
  text: string,
  change: (specifier: string) => string | undefined,
): string {
  const tree = session.parse(path, text);
  let result = '';
  let end = 0;
  walk<Node>(tree, (node) => {
    const changed = isSpecifier(node) ? change(node.text) : undefined;
    if (changed !== undefined) {
      result += text.slice(end, node.getStart()) + JSON.stringify(changed);
      end = node.end;
    }
  });
  return result + text.slice(end);
}
