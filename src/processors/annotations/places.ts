// Where in the code an annotation and its arguments are.
import { SyntaxKind as K } from 'typescript/ast';
import type { Annotation } from '../elements/annotation.js';
import type { Tag } from '../elements/doc-comments.js';
import type { Position } from '../elements/model.js';
import { nameOf, type Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { argumentNodes } from './decorator-arguments.js';
import type { Mark } from './marks.js';
import { unwrapped } from './static-value.js';

export function placeOfMark(view: View, mark: Mark): Position {
  return mark.tag ? view.place(mark.host, mark.tag.offset) : view.place(mark.decorator);
}

function nodeOfArgument(decorator: Syntax, name: string, { parameters }: Annotation): Syntax | undefined {
  const nodes = argumentNodes(decorator);
  if (parameters) return nodes[parameters.findIndex((each) => each === name || each === `...${name}`)];
  const last = nodes.map(unwrapped).at(-1);
  const properties = last?.kind === K.ObjectLiteralExpression ? Array.from(last.properties ?? []) : [];
  const property = properties.findLast((each) => each.name && nameOf(each) === name);
  return property ?? (name === 'value' && nodes[0]?.kind !== K.ObjectLiteralExpression ? nodes[0] : undefined);
}

function offsetOfArgument(text: string, { offset, name: tagName, argument }: Tag, name: string): number | undefined {
  const start = argument === '' ? -1 : text.indexOf(argument.charAt(0), offset + tagName.length + 1);
  if (!argument.startsWith('{')) return name === 'value' && start >= 0 ? start : undefined;
  let depth = 0;
  for (const token of text.slice(start).matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    depth += token[0] === '{' ? 1 : token[0] === '}' ? -1 : 0;
    if (depth === 0) break;
    if (depth === 1 && token[2] && token[1] === JSON.stringify(name)) return start + token.index;
  }
  return undefined;
}

/** Where an argument is written, or else the annotation: the argument may be a default, or come from a constant. */
export function placeOfArgument(view: View, mark: Mark, annotation: Annotation, name: string): Position {
  const offset = mark.tag
    ? offsetOfArgument(mark.host.getSourceFile().text, mark.tag, name)
    : nodeOfArgument(mark.decorator, name, annotation)?.getStart();
  return offset === undefined ? placeOfMark(view, mark) : view.place(mark.host, offset);
}
