// The parts from which simplified trees are built. Their nodes' `parent` is still that of the real tree.
import { childOf, isFunction, type Tree } from '../tree.js';

export const PRIMITIVE: RegExp = /^(String|Numeric|Boolean|Null|BigInt)Literal$/;

/** Its `origin` is the node of the real tree that it stands for. */
export function nodeLike(model: Tree, parts: Partial<Tree>): Tree {
  return { ...model, origin: model.origin ?? model, ...parts };
}

export const inRole = (node: Tree, role: string): Tree => nodeLike(node, { role });

/** A node of another type in the place of `model`, with each child in the role of its key. */
export function made(model: Tree, type: string, children: Readonly<Record<string, Tree>>): Tree {
  const all = Object.entries(children).map(([role, child]) => inRole(child, role));
  return nodeLike(model, { type, label: '', value: undefined, variable: undefined, children: all });
}

export function operation(model: Tree, operator: string, left: Tree, right: Tree): Tree {
  const label = `string ${operator} operator=${operator} `;
  return { ...made(model, 'BinaryExpression', { left, right }), label, value: operator };
}

export function named(model: Tree, name: string, role: string): Tree {
  return { ...made(model, 'Identifier', {}), role, label: `string ${name} `, value: name };
}

/** Such as `Object.prototype.hasOwnProperty`, for a chain of names that starts at a global. */
export function globalPath(node: Tree | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.variable === undefined ? String(node.value) : undefined;
  const owner = node?.type === 'MemberExpression' ? globalPath(childOf(node, 'object')) : undefined;
  const property = childOf(node, 'property');
  return owner && property?.type === 'Identifier' ? `${owner}.${property.value}` : undefined;
}

/** For a variable or `this` and the properties read from it, a text that is the same wherever that is read. */
export function referenceOf(node: Tree | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.variable && `${node.variable} ${node.value}`;
  if (node?.type === 'ThisExpression') return 'this';
  const owner = node?.type === 'MemberExpression' ? referenceOf(childOf(node, 'object')) : undefined;
  const property = childOf(node, 'property');
  return owner && property && property.type !== 'Computed'
    ? owner + JSON.stringify([property.type, property.value])
    : undefined;
}

/** Whether evaluating an expression can neither throw nor change anything. */
export function isHarmless(node: Tree | undefined): boolean {
  if (!node || PRIMITIVE.test(node.type) || /^(Key|RegExpLiteral)$/.test(node.type)) return true;
  if (node.type === 'Function' || (isFunction(node) && !childOf(node, 'key'))) return true;
  const [first, second] = node.children;
  if (node.type === 'UnaryExpression') return first?.type === 'NumericLiteral';
  if (node.type === 'NewExpression')
    return (
      (globalPath(first) === 'Set' || (globalPath(first) === 'Map' && !second)) &&
      (!second || second.type === 'ArrayExpression') &&
      node.children.slice(1).every(isHarmless)
    );
  return /^(Array|Object)Expression$|^KeyValueProperty$/.test(node.type) && node.children.every(isHarmless);
}

/** The variable and the value of a statement such as `const a = …`. */
export function localOf(statement: Tree | undefined): { variable: string; value: Tree | undefined } | undefined {
  const isConst = statement?.type === 'VariableDeclaration' && statement.label.includes('const');
  const [declarator, another] = isConst ? statement.children : [];
  const variable = childOf(declarator, 'id')?.variable;
  return variable === undefined || another ? undefined : { variable, value: childOf(declarator, 'init') };
}
