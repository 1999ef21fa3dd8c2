import {
  type Identifier,
  isIdentifier,
  isImportDeclaration,
  isVariableStatement,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import { walk } from '../programs/walk.js';

export function identifiersIn(root: Node): Identifier[] {
  const found: Identifier[] = [];
  walk(root, (node) => {
    if (isIdentifier(node)) found.push(node);
  });
  return found;
}

interface Binding {
  readonly name?: Binding;
  readonly text?: string;
  readonly elements?: readonly Binding[];
  readonly namedBindings?: Binding;
}

function namesBoundBy({ name, text, elements = [], namedBindings }: Binding): string[] {
  const inner = [name, namedBindings, ...elements].flatMap((each) => (each ? namesBoundBy(each) : []));
  return text === undefined ? inner : [text];
}

function namesDeclaredBy(statement: Node): string[] {
  if (isImportDeclaration(statement)) return namesBoundBy((statement.importClause ?? {}) as Binding);
  const declarations = isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return Array.from(declarations as readonly Binding[]).flatMap(namesBoundBy);
}

/** The names that a file mentions, without those that it declares at its top level. */
export function undeclaredNames(file: SourceFile): Set<string> {
  const statements = Array.from(file.statements);
  const declared = new Set(statements.flatMap(namesDeclaredBy));
  return new Set(
    statements.flatMap((each) => identifiersIn(each).map(({ text }) => text)).filter((name) => !declared.has(name)),
  );
}
