// Spellings of statements that are known to do the same.
import { ancestry, childOf, isFunction, nodesIn, type Tree } from '../tree.js';
import { asCondition } from './conditions.js';
import { globalPath, inRole, made, nodeLike, operation } from './nodes.js';

const LEAVES = /^(Return|Throw|Break|Continue)Statement$/;

/** `a && b();` as an `if`. */
function asBranch(statement: Tree): Tree {
  const [expression] = statement.children;
  if (expression?.type !== 'BinaryExpression' || expression.value !== '&&') return statement;
  const [test, action] = expression.children as [Tree, Tree];
  const consequent = made(action, 'BlockStatement', { stmts: made(action, statement.type, { expression: action }) });
  return made(statement, 'IfStatement', { test: asCondition(test), consequent });
}

/** Without an `undefined`, or an `await` whose outcome nothing in the function can see. */
function asPlainReturn(statement: Tree): Tree {
  const [returned] = statement.children;
  if (globalPath(returned) === 'undefined') return nodeLike(statement, { children: [] });
  if (returned?.type !== 'AwaitExpression') return statement;
  const outward = ancestry(statement);
  const around = outward.slice(0, outward.findIndex(isFunction) + 1);
  const mayCatch = ({ type, label, children }: Tree): boolean =>
    /^(Try|ForOf)Statement$/.test(type) ||
    label.includes('generator=') ||
    children.some((each) => each.type === 'UsingDeclaration');
  return around.some(mayCatch) ? statement : nodeLike(statement, { children: returned.children });
}

/** `a++`, where its value is not used, as `++a`. */
function asPlainUpdate(node: Tree): Tree {
  const isUnused = node.type === 'UpdateExpression' && (node.role === 'update' || node.role === 'expression');
  return isUnused ? nodeLike(node, { label: node.label.replace('prefix=true ', '') }) : node;
}

/** Without an empty `else`, and with `if (a) if (b)` as one. */
function asPlainIf(statement: Tree): Tree {
  const [test, consequent, alternate] = statement.children as [Tree, Tree, Tree?];
  if (alternate && alternate.children.length > 0) return statement;
  const [inner, another] = consequent.children;
  if (inner?.type !== 'IfStatement' || another || inner.children.length > 2)
    return nodeLike(statement, { children: [test, consequent] });
  const [innerTest, innerBlock] = inner.children as [Tree, Tree];
  return nodeLike(statement, { children: [operation(test, '&&', test, innerTest), innerBlock] });
}

/** Without a `break` at its very end. */
function asPlainSwitch(statement: Tree): Tree {
  const last = statement.children.at(-1) as Tree;
  const end = last.type === 'SwitchCase' ? last.children.at(-1) : undefined;
  const shorter =
    end?.type === 'BreakStatement' && end.children.length === 0 ? last.children.slice(0, -1) : last.children;
  const isEmptyDefault = last.type === 'SwitchCase' && shorter.length === 0;
  const children = [
    ...statement.children.slice(0, -1),
    ...(isEmptyDefault ? [] : [nodeLike(last, { children: shorter })]),
  ];
  return nodeLike(statement, { children });
}

export function simplifyStatement(statement: Tree): Tree {
  if (statement.type === 'ReturnStatement') return asPlainReturn(statement);
  if (statement.type === 'IfStatement') return asPlainIf(statement);
  if (statement.type === 'SwitchStatement') return asPlainSwitch(statement);
  const plain = nodeLike(statement, { children: statement.children.map(asPlainUpdate) });
  return plain.type === 'ExpressionStatement' ? asBranch(plain) : plain;
}

/** Variables are told apart already, so a block's braces say nothing. */
function isPlainBlock(block: Tree | undefined): block is Tree {
  const needsBraces = ({ type, label }: Tree): boolean =>
    type === 'FunctionDeclaration' || type === 'UsingDeclaration' || label.includes('using');
  return block?.type === 'BlockStatement' && !block.children.some(needsBraces);
}

/** `return a ? b : c` as an `if` and two returns. */
function returnsFor(statement: Tree): Tree[] {
  const [returned] = statement.children;
  if (returned?.type !== 'ConditionalExpression') return [statement];
  const [test, ...branches] = returned.children as [Tree, Tree, Tree];
  const [first, second] = branches.map((argument) =>
    returnsFor(asPlainReturn(inRole(made(argument, statement.type, { argument }), statement.role))),
  ) as [Tree[], Tree[]];
  const block = { ...made(branches[0], 'BlockStatement', {}), children: first.map((each) => inRole(each, 'stmts')) };
  return [made(statement, 'IfStatement', { test, consequent: block }), ...second];
}

const isHoisted = ({ type, label }: Tree): boolean => type === 'FunctionDeclaration' || label.includes('kind=var');

/** The statements that stand for one. */
function statementsOf(statement: Tree): Tree[] {
  const { type, role, children } = statement;
  const inList = (block: Tree): Tree[] => block.children.map((each) => inRole(each, role));
  if (type === 'ReturnStatement') return returnsFor(statement);
  if (type === 'VariableDeclaration') return children.map((each) => nodeLike(statement, { children: [each] }));
  if (type === 'BlockStatement') return isPlainBlock(statement) ? inList(statement) : [statement];
  const [test] = children;
  if (type === 'IfStatement' && test?.type === 'BooleanLiteral' && !nodesIn(statement).some(isHoisted)) {
    const taken = childOf(statement, test.value ? 'consequent' : 'alternate');
    return taken ? statementsOf(inRole(taken, role)) : [];
  }
  const alternate = type === 'IfStatement' ? childOf(statement, 'alternate') : undefined;
  const leaves = LEAVES.test(childOf(statement, 'consequent')?.children.at(-1)?.type ?? '');
  if (!leaves || !isPlainBlock(alternate)) return [statement];
  return [nodeLike(statement, { children: children.filter((each) => each !== alternate) }), ...inList(alternate)];
}

/** A list of statements without needless blocks, and without a jump that follows another. */
export function flattened(statements: readonly Tree[]): Tree[] {
  const all = statements.flatMap(statementsOf);
  return all.filter(({ type }, index) => !LEAVES.test(type) || !LEAVES.test(all[index - 1]?.type ?? ''));
}
