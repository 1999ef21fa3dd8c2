import { SyntaxKind as K } from 'typescript/ast';
import { isRecord } from '../../base/diagnostics/misuse.js';
import type { Annotation } from '../elements/annotation.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { BadUse } from './bad-use.js';
import { withoutParentheses } from './marks.js';
import { Evaluator, type NotStatic } from './static-value.js';
import { merged, type PartlyRead, REST, Unreadable } from './unreadable.js';

export function argumentNodes(decorator: Syntax): Syntax[] {
  const expression = withoutParentheses(decorator.expression as Syntax);
  return Array.from((expression.kind === K.CallExpression && expression.arguments) || []);
}

/** The error for an argument that cannot be read. It holds no node, so it can be made after the compilation. */
export function refusalOf(label: string, { message, place, isMissing }: NotStatic): BadUse {
  if (isMissing) return new BadUse(`${label} names ${message}, which does not exist.`, place, message);
  const allowed = 'literals, constants, enum members, classes, and arrays and objects of those';
  return new BadUse(
    `${label} cannot be given \`${message}\`: its arguments are read without running code, so they must be ${allowed}.`,
    place,
  );
}

/**
 * Turns a list of values into named arguments: `(object)`, `(value)` or `(value, object)`. Undefined for any other
 * list.
 */
export function byConvention(values: readonly unknown[]): PartlyRead | undefined {
  const [first, second = {}] = values;
  if (values.length > 2 || !isRecord(second)) return undefined;
  return values.length === 1 && isRecord(first) ? first : merged({ value: first }, second);
}

function byParameters(values: readonly unknown[], parameters: readonly string[], rest?: NotStatic): PartlyRead {
  return Object.fromEntries(
    parameters.map((name, index) => {
      if (name.startsWith('...')) return [name.slice(3), rest ?? values.slice(index)];
      return [name, index < values.length ? values[index] : rest];
    }),
  );
}

/** Whether an expression that cannot be read may be an object of arguments. */
function mayBeOptions(view: View, node: Syntax): boolean {
  const type = view.type((each) => each.typeAt(each.adopt(node)));
  return !type.isPrimitive && !['function', 'array', 'tuple'].includes(type.kind) && !type.constructSignatures.length;
}

/** Names the arguments of someone else's decorator, whatever they are. */
export function foreignArguments(view: View, decorator: Syntax, { parameters }: Annotation): PartlyRead {
  const nodes = argumentNodes(decorator);
  const { values, rest } = new Evaluator(view, true).list(nodes);
  if (parameters) return byParameters(values, parameters, rest);
  if (rest) return { [REST]: rest };
  const last = values.at(-1);
  const isOpen = last instanceof Unreadable && mayBeOptions(view, nodes.at(-1) as Syntax);
  const options = isOpen ? { [REST]: last } : isRecord(last) ? last : undefined;
  const others = options ? values.slice(0, -1) : values;
  const given = others.length === 0 ? {} : { value: others.length === 1 ? others[0] : others };
  if (isOpen) return { ...given, ...options };
  return byConvention(values) ?? merged(given, options ?? {});
}
