import { SyntaxKind as K } from 'typescript/ast';
import type { API } from 'typescript/sync';
import type { NamesInCode } from '../../base/writer/render.js';
import { walk } from '../../typescript/programs/walk.js';
import { parseTemporarily } from '../elements/syntax.js';

const BINDERS = new Set([
  ...[
    K.VariableDeclaration,
    K.BindingElement,
    K.Parameter,
    K.TypeParameter,
    K.FunctionDeclaration,
    K.FunctionExpression,
  ],
  ...[K.ClassDeclaration, K.ClassExpression, K.InterfaceDeclaration, K.TypeAliasDeclaration, K.EnumDeclaration],
  ...[K.ModuleDeclaration, K.ImportClause, K.ImportSpecifier, K.NamespaceImport, K.ImportEqualsDeclaration],
]);

/** The names that some code declares and uses. */
export function namesIn(api: API, path: string, text: string): NamesInCode {
  const declared = new Set<string>();
  const used = new Set<string>();
  walk(parseTemporarily(api, path, text), (node) => {
    if (node.kind !== K.Identifier) return true;
    const { parent } = node;
    if (parent.name !== node || parent.kind === K.ShorthandPropertyAssignment) used.add(node.text ?? '');
    else if (BINDERS.has(parent.kind)) declared.add(node.text ?? '');
    return false;
  });
  return { declared, used };
}
