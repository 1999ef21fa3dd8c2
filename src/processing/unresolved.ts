import { SyntaxKind as K } from 'typescript/ast';
import { clip } from '../diagnostics/wording.js';
import { isDeclaration } from '../sources/paths.js';
import type { ElementReader } from './element.js';
import { kindOf, type Syntax, walk } from './syntax.js';
import type { View } from './view.js';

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
  if (visit(declaration)) walk(declaration, visit);
  return found;
}

/** Declarations with those that they inherit from, but for libraries'. */
function withSupertypes(view: View, nodes: readonly Syntax[]): Syntax[] {
  const all = new Set(nodes);
  for (const node of all) {
    for (const supertype of Array.from(node.heritageClauses ?? []).flatMap(({ types }) => Array.from(types))) {
      for (const handle of view.typeAt(supertype).getSymbol()?.declarations ?? []) {
        const declaration = isDeclaration(handle.path) ? undefined : handle.resolve();
        if (declaration) all.add(declaration as Syntax);
      }
    }
  }
  return [...all];
}

/** For each element, the first type that its declaration mentions and nothing declares. One round trip for all. */
export function missingTypes(elements: readonly ElementReader[]): (string | undefined)[] {
  const sources = elements.map(({ view, nodes }) => withSupertypes(view, nodes).flatMap(typeSources));
  return elements.map(({ view }, index) => {
    const missing = sources[index]?.filter((node) => view.typeAt(node, () => sources.flat()).isErrorType()) ?? [];
    // `Array<Missing>` may count as missing too, and the innermost is the one to name.
    const node = missing.find(
      (outer) =>
        !missing.some(
          (inner) => inner.getSourceFile() === outer.getSourceFile() && inner.pos > outer.pos && inner.end <= outer.end,
        ),
    );
    return node && clip((node.kind === K.NewExpression ? (node.expression ?? node) : node).getText(), 80);
  });
}
