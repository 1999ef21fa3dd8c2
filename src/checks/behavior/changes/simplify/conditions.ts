// Spellings of a condition that are known to do the same. A plain property is taken to be the same if it is read twice.
import { childOf, type Tree } from '../tree.js';
import { globalPath, inRole, made, named, nodeLike, operation, PRIMITIVE, referenceOf } from './nodes.js';

const EQUALITY = /^[=!]==?$/;
/** What '', 0, 0n and false have, on which `a?.b` goes on and `a && a.b` does not. */
const isOfPrimitive = (name: string): boolean =>
  name !== 'length' && ['', 0, 0n, false].some((each) => name in Object(each));

const isUndefined = (node: Tree): boolean => globalPath(node) === 'undefined';
const isConstant = (node: Tree): boolean => PRIMITIVE.test(node.type) || isUndefined(node);
const isOperation = (node: Tree | undefined, operator: unknown): boolean =>
  /^(Binary|Unary)Expression$/.test(node?.type ?? '') && node?.value === operator;

/** `a == null`, however it is spelled. It has a type of its own, so that it is never taken for a part of itself. */
function nullTest(model: Tree, subject: Tree, isNegated: boolean): Tree {
  return made(model, isNegated ? 'NotNullTest' : 'NullTest', { subject });
}

function asEquality(node: Tree, left: Tree, right: Tree): Tree {
  if (isConstant(left) && !isConstant(right)) return asEquality(node, right, left);
  const operator = String(node.value);
  const strict = operator.padEnd(3, '=');
  if (isOperation(left, 'typeof') && right.type === 'StringLiteral') {
    const subject = left.children[0] as Tree;
    // Only `typeof` may look at a global that does not exist.
    return right.value === 'undefined' && referenceOf(subject)
      ? operation(node, strict, subject, named(right, 'undefined', 'right'))
      : operation(node, strict, left, right);
  }
  const isLoose = operator !== strict && (right.type === 'NullLiteral' || isUndefined(right));
  return isLoose ? nullTest(node, left, operator === '!=') : operation(node, operator, left, right);
}

/** `a === null || a === undefined`, or its opposite, which may be the end of a longer chain. */
function withNullTest(node: Tree, left: Tree, right: Tree): Tree {
  const isNegated = node.value === '&&';
  const isChain = isOperation(left, node.value);
  const first = isChain ? (left.children[1] as Tree) : left;
  if (![first, right].every((each) => isOperation(each, isNegated ? '!==' : '==='))) return node;
  const [[subject, one], [again, other]] = [first.children, right.children] as [[Tree, Tree], [Tree, Tree]];
  const hasBoth = [one, other].some(isUndefined) && [one, other].some(({ type }) => type === 'NullLiteral');
  if (!hasBoth || !referenceOf(subject) || referenceOf(subject) !== referenceOf(again)) return node;
  if (!isChain) return nullTest(node, subject, isNegated);
  const test = { ...nullTest(first, subject, isNegated), alsoFor: right.origin ?? right };
  return operation(node, String(node.value), left.children[0] as Tree, test);
}

/** `!(a === b)` as `a !== b`. */
function asOpposite(node: Tree, test: Tree): Tree {
  const [left, right] = test.children as [Tree, Tree];
  if (test.type.endsWith('NullTest')) return nullTest(node, left, test.type === 'NullTest');
  const operator = String(test.value);
  if (test.type !== 'BinaryExpression' || !EQUALITY.test(operator)) return node;
  return operation(node, (operator.startsWith('!') ? '=' : '!') + operator.slice(1), left, right);
}

/** `a != null ? a : b` as `a ?? b`. */
function asFallback(node: Tree): Tree {
  const [test, ...branches] = node.children as [Tree, Tree, Tree];
  const [value, fallback] = test.type === 'NullTest' ? [branches[1], branches[0]] : branches;
  const subject = test.type.endsWith('NullTest') ? referenceOf(test.children[0]) : undefined;
  return subject && subject === referenceOf(value) ? operation(node, '??', value, fallback) : node;
}

export function simplifyOperation(node: Tree): Tree {
  const [left, right] = node.children as [Tree, Tree];
  if (isOperation(node, '!')) return asOpposite(node, left);
  if (node.type === 'ConditionalExpression') return asFallback(node);
  if (node.type !== 'BinaryExpression') return node;
  if (EQUALITY.test(String(node.value))) return asEquality(node, left, right);
  return node.value === '&&' || node.value === '||' ? withNullTest(node, left, right) : node;
}

/** `a?.b?.c` as `a && a.b && a.b.c`, with its last part. */
function asChecks(node: Tree): { whole: Tree; last: Tree } | undefined {
  if (referenceOf(node)) return { whole: node, last: node };
  const base = node.label.includes('optional=') ? childOf(node, 'base') : undefined;
  const [object, property] = base?.type === 'MemberExpression' ? base.children : [];
  if (!object || !property || property.type === 'Computed' || isOfPrimitive(String(property.value))) return undefined;
  const before = asChecks(object);
  if (!before) return undefined;
  const last = made(node, 'MemberExpression', { object: before.last, property });
  return { whole: operation(node, '&&', before.whole, last), last };
}

/** A value of which only the truth counts, without `!!`, `Boolean()` or `?.`. */
export function asCondition(node: Tree): Tree {
  const [first, second, third] = node.children;
  if (isOperation(node, '!') && isOperation(first, '!'))
    return asCondition(inRole(first?.children[0] as Tree, node.role));
  if (node.type === 'CallExpression' && globalPath(first) === 'Boolean' && second && second.type !== 'Spread' && !third)
    return asCondition(inRole(second, node.role));
  if (node.type === 'OptionalChainingExpression') return asChecks(node)?.whole ?? node;
  const isLogical = isOperation(node, '&&') || isOperation(node, '||');
  if (isLogical && first?.type === 'BooleanLiteral' && first.value === (node.value === '&&'))
    return asCondition(inRole(second as Tree, node.role));
  return isLogical ? nodeLike(node, { children: node.children.map(asCondition) }) : node;
}
