import type * as Ast from 'typescript/ast';
import { SyntaxKind as K } from 'typescript/ast';
import { walk } from '../../typescript/programs/walk.js';
import { keywordsOf, type Syntax } from '../elements/syntax.js';

interface Cut {
  readonly start: number;
  readonly end: number;
  /** Whether it starts a statement or member, and so may be all that ends the one before it. */
  readonly separates?: boolean;
}

function cutOf(node: Syntax): Cut {
  return { start: node.getStart(), end: node.end };
}

function decoratorCut(decorator: Syntax): Cut {
  const { parent } = decorator;
  return { ...cutOf(decorator), separates: parent.parent.members !== undefined && parent.pos === decorator.pos };
}

function isNameUse(node: Syntax): boolean {
  return (
    node.kind === K.Identifier &&
    (node.parent.name !== node ||
      node.parent.kind === K.ShorthandPropertyAssignment ||
      node.parent.kind === K.ExportSpecifier)
  );
}

/** Names that occur inside the decorators and nowhere else but in imports. */
function namesOnlyIn(file: Syntax, decorators: ReadonlySet<Syntax>): Set<string> {
  const names = new Set<string>();
  for (const decorator of decorators) {
    walk(decorator, (node) => {
      if (isNameUse(node)) names.add(node.text ?? '');
    });
  }
  walk(file, (node) => {
    if (decorators.has(node) || node.kind === K.ImportDeclaration) return false;
    if (isNameUse(node)) names.delete(node.text ?? '');
    const text = file.text?.slice(node.pos, node.end) ?? '';
    return [...names].some((name) => text.includes(name));
  });
  return names;
}

/** The local names in `export { … }`. */
function reexportedIn({ statements = [] }: Syntax): (string | undefined)[] {
  return Array.from(statements as unknown as readonly Ast.ExportDeclaration[]).flatMap(
    ({ exportClause, moduleSpecifier }) =>
      exportClause?.kind === K.NamedExports && !moduleSpecifier
        ? Array.from(exportClause.elements, ({ propertyName, name }) => (propertyName ?? name).text)
        : [],
  );
}

const MODULE_SYNTAX = new Set([K.ImportDeclaration, K.ExportDeclaration, K.ExportAssignment]);

function makesModule(statement: Syntax): boolean {
  return MODULE_SYNTAX.has(statement.kind) || keywordsOf(statement).includes('export');
}

function importCuts(declaration: Ast.ImportDeclaration, unused: ReadonlySet<string>, file: Syntax): Cut[] {
  const text = file.text ?? '';
  const { name, namedBindings } = declaration.importClause ?? {};
  const named =
    namedBindings?.kind === K.NamedImports ? Array.from(namedBindings.elements) : [namedBindings ?? []].flat();
  const bindings = [...(name ? [name] : []), ...named] as Syntax[];
  const removed = bindings.filter((binding) => unused.has((binding.name ?? binding).text ?? ''));
  if (removed.length === 0) return [];
  const kept = bindings.filter((binding) => !removed.includes(binding));
  // `import { type A }` alone would still load the module under verbatimModuleSyntax.
  const isReexported = ({ name: local }: Syntax): boolean => reexportedIn(file).includes(local?.text);
  if (kept.every((binding) => (binding as unknown as Ast.ImportSpecifier).isTypeOnly && !isReexported(binding))) {
    return [{ ...cutOf(declaration as unknown as Syntax), separates: true }];
  }
  return removed.map((binding) => {
    const { start, end } = cutOf(binding);
    if (binding.kind === K.NamespaceImport) return { start: name?.end ?? start, end };
    return { start, end: end + (/^(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)*,/.exec(text.slice(end))?.[0].length ?? 0) };
  });
}

/** A file's text with some decorators, and the imports that only they used, turned into spaces. */
export function withoutDecorators(file: Syntax, decorators: ReadonlySet<Syntax>): string {
  const text = file.text ?? '';
  const unused = namesOnlyIn(file, decorators);
  const imports = Array.from(file.statements ?? []).filter(({ kind }) => kind === K.ImportDeclaration);
  const cuts = [
    ...Array.from(decorators, decoratorCut),
    ...imports.flatMap((node) => importCuts(node as unknown as Ast.ImportDeclaration, unused, file)),
  ];
  // Everything else keeps its line and column, so source maps need no correcting.
  const blanked = cuts.reduce((result, { start, end, separates }) => {
    const spaces = result.slice(start, end).replace(/./g, ' ');
    return result.slice(0, start) + (separates ? `;${spaces.slice(1)}` : spaces) + result.slice(end);
  }, text);
  // Without its only import, a file would no longer be a module.
  const isCut = (node: Syntax): boolean => cuts.some(({ start, end }) => start === node.getStart() && end === node.end);
  const isModule = Array.from(file.statements ?? []).some((statement) => makesModule(statement) && !isCut(statement));
  return isModule ? blanked : `${blanked}\nexport {};\n`;
}
