// The conditions that a change consists of. `a || b` can turn out both ways though `b` was never true, so each part of
// a condition counts alone.
import { ancestry, isFunction, nodesIn, type Tree } from '../changes/tree.js';
import { isValue } from './values.js';

const COMPARISONS = new Set<unknown>(['==', '===', '!=', '!==', '<', '<=', '>', '>=', 'in', 'instanceof']);
const CALL = /^(Call|OptionalChaining)Expression$/;

const isLogical = ({ type, value }: Tree): boolean => type === 'BinaryExpression' && (value === '&&' || value === '||');
const isNegation = ({ type, value }: Tree): boolean => type === 'UnaryExpression' && value === '!';

/** Whether a node is all that an `if` or a `?:` asks. */
export function isWholeCondition({ role, parent }: Tree): boolean {
  return role === 'test' && /^(If|Conditional)/.test(parent?.type ?? '');
}

/** Whether the code goes one way or another by the truth of a node. */
export function isTested(node: Tree): boolean {
  const { parent, role } = node;
  if (!parent) return false;
  if (isWholeCondition(node) || isNegation(parent)) return true;
  return isLogical(parent) && (role === 'left' || isTested(parent));
}

/** What is tested, and what may give a truth value for other code to test. */
function mayDecide(node: Tree): boolean {
  const { type, value, role, parent } = node;
  if (!isValue(node) || role === 'object' || isLogical(node) || isNegation(node) || /Literal$/.test(type)) return false;
  if (isTested(node) || CALL.test(type) || (parent && isLogical(parent))) return true;
  return type === 'BinaryExpression' && COMPARISONS.has(value);
}

/** The parts of conditions in and around a changed node. What runs as a module loads has only one way to turn out. */
export function conditionsAt(node: Tree, isShallow: boolean): Tree[] {
  const outward = ancestry(node);
  const around = outward.slice(0, Math.max(0, outward.findIndex(isFunction)));
  const inside = isShallow ? [] : nodesIn(node).slice(1);
  return [...around, ...inside].filter((each) => mayDecide(each) && ancestry(each).some(isFunction));
}
