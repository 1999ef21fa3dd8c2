import { SyntaxKind as K } from 'typescript/ast';
import { clip } from '../diagnostics/wording.js';
import type { ElementReader } from './element.js';
import { kindOf, type Syntax, walk } from './syntax.js';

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

/** For each element, the first type that its declaration mentions and nothing declares. One round trip for all. */
export function missingTypes(elements: readonly ElementReader[]): (string | undefined)[] {
  const sources = elements.map(({ nodes }) => nodes.flatMap(typeSources));
  return elements.map(({ view }, index) => {
    const missing = sources[index]?.filter((node) => view.typeAt(node, () => sources.flat()).isErrorType()) ?? [];
    // `Array<Missing>` may count as missing too, and the innermost is the one to name.
    const node = missing.find((outer) => !missing.some((inner) => inner.pos > outer.pos && inner.end <= outer.end));
    return node && clip((node.kind === K.NewExpression ? (node.expression ?? node) : node).getText(), 80);
  });
}
