// Which values a change consists of. Code can run and yet prove nothing, if what it computes goes unseen.
import { ancestry, childOf, isWithin, nodesIn, type Tree } from '../changes/tree.js';
import type { Change } from '../changes/tree-diff.js';
import { isDefinition } from './instrument.js';

const LITERAL = /^((String|Numeric|BigInt|Boolean|RegExp)Literal|TemplateElement)$/;
const OPERATION = /^(Binary|Unary)Expression$/;

/** By the type of a node, its children that are evaluated for their values alone. */
const VALUES: Readonly<Record<string, readonly string[]>> = {
  ArrayExpression: ['elements'],
  ArrowFunctionExpression: ['body'],
  AssignmentExpression: ['right'],
  AssignmentPattern: ['right'],
  AwaitExpression: ['argument'],
  BinaryExpression: ['left', 'right'],
  CallExpression: ['arguments'],
  ClassProperty: ['value'],
  Computed: ['expression'],
  ConditionalExpression: ['test', 'consequent', 'alternate'],
  ExportDefaultExpression: ['expression'],
  ForOfStatement: ['right'],
  IfStatement: ['test'],
  KeyValueProperty: ['value'],
  MemberExpression: ['object'],
  NewExpression: ['arguments'],
  PrivateProperty: ['value'],
  ReturnStatement: ['argument'],
  SwitchCase: ['test'],
  SwitchStatement: ['discriminant'],
  TemplateLiteral: ['expressions', 'quasis'],
  ThrowStatement: ['argument'],
  UnaryExpression: ['argument'],
  VariableDeclarator: ['init'],
  YieldExpression: ['argument'],
};

export function isValue(node: Tree): boolean {
  const { parent, role, type } = node;
  if (!parent || !VALUES[parent.type]?.includes(role) || isDefinition(node)) return false;
  if (['Spread', 'Hole', 'FunctionBody', 'Super', 'PrivateName'].includes(type)) return false;
  if (role === 'object') return parent.role !== 'base';
  return parent.type !== 'UnaryExpression' || !['typeof', 'delete', 'void'].includes(String(parent.value));
}

/** The expression whose value a node decides: for a method's name the call, and for a property what it holds. */
function valueAt(node: Tree): Tree | undefined {
  const property = node.type === 'Key' ? node.parent : node;
  const [found] = ancestry(property?.type === 'KeyValueProperty' ? (childOf(property, 'value') as Tree) : node).filter(
    ({ role }) => !['property', 'callee', 'base'].includes(role),
  );
  return found && isValue(found) ? found : undefined;
}

/** The regular expression that a literal is, or seems to be, with no needless escape. */
export function patternOf({ type, value, parent }: Tree): string | undefined {
  const text = String(value);
  const isSource = childOf(parent, 'callee')?.value === 'RegExp' || /^\^|.\$$/.test(text);
  const pattern = type === 'RegExpLiteral' ? text : type === 'StringLiteral' && isSource ? `/${text}/` : undefined;
  return pattern?.replace(/\\(.)/g, (sequence, character) => ('/\'"_:@'.includes(character) ? character : sequence));
}

function textOf(literal: Tree): string {
  return patternOf(literal) ?? `${typeof literal.value} ${literal.value}`;
}

function literalsIn(node: Tree | undefined): Tree[] {
  const isLiteral = ({ type, value }: Tree): boolean =>
    LITERAL.test(type) && (value !== '' || type === 'StringLiteral');
  return node ? nodesIn(node).filter(isLiteral) : [];
}

/** A literal that both sides have in their changed code has only been moved. */
export function movedLiterals(changes: readonly Change[]): Set<string> {
  const deep = changes.filter(({ isShallow }) => !isShallow);
  const old = new Set(deep.flatMap(({ before }) => literalsIn(before).map(textOf)));
  return new Set(deep.flatMap(({ after }) => literalsIn(after).map(textOf)).filter((text) => old.has(text)));
}

/** If one name has taken the place of another, the whole reference that it is in, such as `a.b.c` for `b`. */
export function swappedReference({ before, after }: Change, node: Tree): Tree | undefined {
  const isName = (each: Tree | undefined): boolean => each?.type === 'Identifier' && each.value !== 'undefined';
  if (!isName(before) || !isName(after) || before?.value === after?.value) return undefined;
  const whole = ancestry(node).find(({ role }) => !['object', 'property', 'base'].includes(role));
  return whole && isValue(whole) ? whole : undefined;
}

/** Whether a comparison has gained or lost its `=`, and is otherwise as it was. */
export function movesBoundary(change: Change, all: readonly Change[]): boolean {
  const { before, after, isShallow } = change;
  if (!isShallow || before?.type !== 'BinaryExpression' || !after) return false;
  const isInside = (other: Change): boolean =>
    other !== change &&
    ((other.before && isWithin(other.before, before)) || (other.after && isWithin(other.after, after))) === true;
  const [short, long] = [before.value, after.value].sort();
  return (short === '<' || short === '>') && long === `${short}=` && !all.some(isInside);
}

/** The expressions on one side of a change whose values must be seen to matter. */
export function changedValues({ before, after, isShallow }: Change, node: Tree, moved: ReadonlySet<string>): Tree[] {
  if (isShallow) return OPERATION.test(node.type) && before?.label !== after?.label && isValue(node) ? [node] : [];
  const other = node === before ? after : before;
  if (other && LITERAL.test(other.type) && LITERAL.test(node.type) && textOf(other) === textOf(node)) return [];
  const literals = literalsIn(node).filter((each) => !moved.has(textOf(each)) && isValue(each));
  // A literal that takes the place of another counts even if it has been moved, since two may have been swapped.
  const isMoved = LITERAL.test(node.type) && !(other && LITERAL.test(other.type)) && !literals.includes(node);
  const whole = isMoved ? undefined : valueAt(node);
  return whole ? [whole, ...literals] : literals;
}
