import { SyntaxKind as K } from 'typescript/ast';
import { clip } from '../../base/diagnostics/wording.js';
import { isDeclaration } from '../../base/sources/paths.js';
import { walk } from '../../typescript/programs/walk.js';
import type { CompilerView } from './compiler-view.js';
import { kindOf, type Syntax } from './syntax.js';

const MENTIONS = new Set([K.TypeReference, K.ExpressionWithTypeArguments, K.TypeQuery, K.ImportType]);

/** The places where a declaration gets a type. Bodies are no part of it, nor are values whose type is written. */
function typeSources(declaration: Syntax): Syntax[] {
  const found: Syntax[] = [];
  const visit = (node: Syntax): boolean => {
    if (
      node.kind === K.Block ||
      node.kind === K.Decorator ||
      (node.kind === K.TypeReference && node.getText() === 'const')
    )
      return false;
    const isValue = node === node.parent?.initializer && kindOf(node.parent) !== undefined;
    if (MENTIONS.has(node.kind) || (isValue && !node.parent.type)) found.push(node);
    return !isValue;
  };
  walk(declaration, visit);
  return found;
}

function isInHeritage(node: Syntax | undefined): boolean {
  return node !== undefined && (node.kind === K.HeritageClause || isInHeritage(node.parent));
}

/**
 * The `typeSources` of some declarations, of the aliases that they use, and of what they inherit from, outside
 * libraries.
 */
function reachableSources(view: CompilerView, nodes: readonly Syntax[]): Syntax[] {
  const found: Syntax[] = [];
  const isInherited = new Map(nodes.map((node) => [node, false]));
  for (const [declaration, inherited] of isInherited) {
    const sources = typeSources(declaration);
    found.push(...sources);
    const named = sources.filter(({ kind }) => kind === K.TypeReference || kind === K.ExpressionWithTypeArguments);
    if (named.length === 0) continue;
    const names = named.map((node) => node.typeName ?? (node.expression as Syntax));
    for (const [index, symbol] of view.targetsOf(view.checker.getSymbolAtLocation(names)).entries()) {
      const givesMembers = isInHeritage(named[index]) || (inherited && declaration.kind === K.TypeAliasDeclaration);
      for (const handle of symbol?.declarations ?? []) {
        if (isDeclaration(handle.path) || !(givesMembers || handle.kind === K.TypeAliasDeclaration)) continue;
        const next = handle.resolve() as Syntax | undefined;
        if (next && !isInherited.has(next)) isInherited.set(next, givesMembers);
      }
    }
  }
  return found;
}

function contains(outer: Syntax, inner: Syntax): boolean {
  return inner.getSourceFile() === outer.getSourceFile() && inner.pos > outer.pos && inner.end <= outer.end;
}

/** For each element, the names of the types that it needs and nothing declares. */
export function missingTypes(elements: readonly { view: CompilerView; nodes: readonly Syntax[] }[]): string[][] {
  const sources = elements.map(({ view, nodes }) => reachableSources(view, nodes));
  return elements.map(({ view }, index) => {
    const missing = sources[index]?.filter((node) => view.typeAt(node, () => sources.flat()).isErrorType()) ?? [];
    // `Array<Missing>` may count as missing too, and the innermost is the one to name.
    const innermost = missing.filter((outer) => !missing.some((inner) => contains(outer, inner)));
    const names = innermost.map((node) => (node.kind === K.NewExpression ? (node.expression ?? node) : node).getText());
    return [...new Set(names.map((name) => clip(name.replace(/<.*/s, ''), 80)))];
  });
}
