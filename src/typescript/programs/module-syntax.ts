// What a file asks of the module system, read from its syntax alone.
import {
  isCallExpression,
  isExportDeclaration,
  isIdentifier,
  isImportDeclaration,
  isNamedImports,
  isPropertyAccessExpression,
  isStringLiteral,
  isTypeOfExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import type { Position } from '../../base/diagnostics/positions.js';
import type { Session } from '../process/session.js';
import { walk } from './walk.js';

export interface WrittenImport extends Position {
  readonly specifier: string;
  /** Whether it says `with { … }`, or is a call with options. */
  readonly hasAttributes: boolean;
  /** Whether it takes a value by a name other than `default`. */
  readonly isByName: boolean;
}

export interface ModuleSyntax {
  readonly imports: readonly WrittenImport[];
  /** The uses of CommonJS's variables that the file neither declares nor tests for. */
  readonly commonJsNames: readonly (Position & { readonly name: string })[];
}

const COMMONJS_NAMES = new Set(['require', 'module', 'exports', '__dirname', '__filename']);

function importAt(
  node: Node,
): [specifier: Node | undefined, attributes: Node | undefined, byName: boolean] | undefined {
  if (isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword)
    return [node.arguments[0], node.arguments[1], false];
  if (isExportDeclaration(node)) return node.isTypeOnly ? undefined : [node.moduleSpecifier, node.attributes, false];
  if (!isImportDeclaration(node) || node.importClause?.phaseModifier === SyntaxKind.TypeKeyword) return undefined;
  const bindings = node.importClause?.namedBindings;
  const names =
    bindings && isNamedImports(bindings) ? Array.from(bindings.elements).filter((each) => !each.isTypeOnly) : [];
  return [
    node.moduleSpecifier,
    node.attributes,
    names.some((each) => (each.propertyName ?? each.name).text !== 'default'),
  ];
}

export function moduleSyntaxOf(session: Session, path: string, text: string): ModuleSyntax {
  const tree = session.parse(path, text);
  const positionOf = (node: Node): Position => {
    const { line, character } = tree.getLineAndCharacterOfPosition(node.getStart());
    return { line: line + 1, column: character + 1 };
  };
  const imports: WrittenImport[] = [];
  const uses: (Position & { name: string })[] = [];
  const accountedFor = new Set<string>();
  walk<Node>(tree, (node) => {
    const [specifier, attributes, isByName = false] = importAt(node) ?? [];
    if (specifier && isStringLiteral(specifier))
      imports.push({
        specifier: specifier.text,
        hasAttributes: attributes !== undefined,
        isByName,
        ...positionOf(specifier),
      });
    if (isIdentifier(node) && COMMONJS_NAMES.has(node.text)) {
      const { name, propertyName } = node.parent as { name?: Node; propertyName?: Node };
      const isKey =
        name === node &&
        (isPropertyAccessExpression(node.parent) || node.parent.kind === SyntaxKind.PropertyAssignment);
      if (isTypeOfExpression(node.parent) || (name === node && !isKey)) accountedFor.add(node.text);
      else if (!isKey && propertyName !== node && node.parent.kind !== SyntaxKind.QualifiedName)
        uses.push({ name: node.text, ...positionOf(node) });
    }
  });
  return { imports, commonJsNames: uses.filter(({ name }) => !accountedFor.has(name)) };
}
