// Recognises the usual definition of an annotation by its syntax. Asking for its type instead would cost 2 ms a
// program.
import { isImportDeclaration, isNamedImports, SyntaxKind as K, type Node } from 'typescript/ast';
import type { Syntax } from '../elements/syntax.js';

const OWN_ENTRIES = ['vitest-environment-generated/annotation', 'vitest-environment-generated/processor'];

/** Whether a statement imports our `defineAnnotation` under this name. */
function importsDefiner(statement: Node, local: string | undefined): boolean {
  if (!isImportDeclaration(statement)) return false;
  const { text: specifier = '' } = statement.moduleSpecifier as Syntax;
  const bindings = statement.importClause?.namedBindings;
  if (!OWN_ENTRIES.includes(specifier) || !bindings || !isNamedImports(bindings)) return false;
  return Array.from(bindings.elements).some(
    ({ name, propertyName = name }) => name.text === local && propertyName.text === 'defineAnnotation',
  );
}

/** The name in a top-level `const A = defineAnnotation('A')`. */
export function plainlyDefinedName(declaration: Syntax): string | undefined {
  const { initializer: call, type } = declaration;
  if (declaration.kind !== K.VariableDeclaration || type || call?.kind !== K.CallExpression) return undefined;
  const callee = call.expression;
  const written = call.arguments?.[0];
  if (callee?.kind !== K.Identifier || written?.kind !== K.StringLiteral) return undefined;
  const file = declaration.getSourceFile();
  // Anywhere else, something could hide the import.
  const isAtTop = declaration.parent.parent.parent.kind === K.SourceFile;
  return isAtTop && Array.from(file.statements).some((each) => importsDefiner(each, callee.text))
    ? written.text
    : undefined;
}
