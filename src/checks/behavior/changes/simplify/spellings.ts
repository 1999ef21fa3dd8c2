// Spellings of statements, functions and expressions that are known to do the same.
import { ancestry, childOf, isFunction, mentionsIn, nodesIn, type Tree } from '../tree.js';
import { asCondition, simplifyOperation } from './conditions.js';
import { globalPath, inRole, isHarmless, localOf, made, named, nodeLike } from './nodes.js';

/** Every engine has these, so `globalThis.Object` is `Object`. That is not so for `Buffer`. */
const EVERYWHERE = new Set<unknown>(
  `Array ArrayBuffer BigInt Boolean DataView Date Error JSON Map Math Number Object Promise RangeError Reflect RegExp
   Set String Symbol TypeError Uint8Array WeakMap WeakSet isNaN parseFloat parseInt`.split(/\s+/),
);
const LEAVES = /^(Return|Throw|Break|Continue)Statement$/;

/** Whether a function would do something else as an arrow, or an arrow as a function. */
function usesOwnContext(definition: Tree): boolean {
  const pending = [...definition.children];
  for (const node of pending) {
    if (/^(ThisExpression|Super|MetaProperty)$/.test(node.type) || node.value === 'arguments' || node.value === 'eval')
      return true;
    for (const child of node.children) pending.push(child);
  }
  return false;
}

function asFunction(definition: Tree, role: string): Tree {
  const body = childOf(definition, 'body') as Tree;
  const returning = inRole(made(body, 'ReturnStatement', { argument: body }), 'stmts');
  const block =
    body.type === 'FunctionBody'
      ? body
      : nodeLike(returning, { type: 'FunctionBody', role: 'body', children: [returning] });
  const parameters = definition.children.flatMap((each) =>
    each.role === 'params' ? inRole(childOf(each, 'pat') ?? each, 'params') : [],
  );
  const ownName =
    definition.type === 'FunctionExpression' ? definition.children.filter((each) => each.role === 'identifier') : [];
  const isArrow = definition.type === 'ArrowFunctionExpression';
  const label = definition.label + (isArrow && usesOwnContext(definition) ? 'arrow' : '');
  return nodeLike(definition, { type: 'Function', role, label, children: [...ownName, ...parameters, block] });
}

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

class Simplifier {
  readonly #mentions: ReadonlyMap<string, number>;
  readonly #hasEval: boolean;

  constructor(root: Tree) {
    this.#mentions = mentionsIn(root);
    this.#hasEval = nodesIn(root).some(({ type, value }) => type === 'Identifier' && value === 'eval');
  }

  simplify(original: Tree): Tree {
    const children = original.children.map((child) => {
      const simple = this.simplify(child);
      const isCondition =
        (child.role === 'test' && original.type !== 'SwitchCase') ||
        (original.type === 'UnaryExpression' && original.value === '!');
      return isCondition ? asCondition(simple) : simple;
    });
    const node = nodeLike(original, { children });
    if (isFunction(node) && node.type === 'MethodProperty')
      return nodeLike(node, {
        type: 'KeyValueProperty',
        label: '',
        children: [childOf(node, 'key') as Tree, asFunction(node, 'value')],
      });
    if (/^(Arrow)?FunctionExpression$/.test(node.type)) return asFunction(node, node.role);
    if (node.type === 'VariableDeclaration') return nodeLike(node, { label: node.label.replace('let', 'const') });
    if (/^(FunctionBody|BlockStatement|SwitchCase)$/.test(node.type)) return this.#simplifyList(node);
    if (node.type === 'ExpressionStatement') return asBranch(node);
    if (node.type === 'ReturnStatement') return asPlainReturn(node);
    return node.type === 'BinaryExpression' ? simplifyOperation(node) : this.#simplifyExpression(node);
  }

  #simplifyExpression(node: Tree): Tree {
    const [first, second, ...rest] = node.children;
    if (node.type === 'UnaryExpression' && node.value === 'void' && first?.type === 'NumericLiteral')
      return named(node, 'undefined', node.role);
    if (node.type === 'Computed' && node.role === 'property' && first?.type === 'StringLiteral')
      return named(node, String(first.value), node.role);
    if (
      node.type === 'MemberExpression' &&
      globalPath(first) === 'globalThis' &&
      second?.type === 'Identifier' &&
      EVERYWHERE.has(second.value)
    )
      return named(node, String(second.value), node.role);
    if (node.type !== 'CallExpression' || !first || globalPath(first) !== 'Object.prototype.hasOwnProperty.call')
      return node;
    const callee = nodeLike(first, {
      children: [named(first, 'Object', 'object'), named(first, 'hasOwn', 'property')],
    });
    return nodeLike(node, { children: [callee, ...(second ? [second] : []), ...rest] });
  }

  /** The variable and the value of `const a = …`, if the variable is mentioned this often in all. */
  #localOf(statement: Tree | undefined, mentions: number): ReturnType<typeof localOf> {
    const local = localOf(statement);
    return local && !this.#hasEval && this.#mentions.get(local.variable) === mentions ? local : undefined;
  }

  /** The statements that stand for one. Variables are told apart already, so a block's braces say nothing. */
  #statementsOf(statement: Tree): Tree[] {
    const inList = (block: Tree): Tree[] => block.children.map((each) => inRole(each, statement.role));
    const isPlain = (block: Tree | undefined): boolean =>
      block?.type === 'BlockStatement' &&
      !block.children.some(
        ({ type, label }) => type === 'FunctionDeclaration' || type === 'UsingDeclaration' || label.includes('using'),
      );
    if (isPlain(statement)) return inList(statement);
    const unused = this.#localOf(statement, 1);
    if (unused && isHarmless(unused.value)) return [];
    const alternate = statement.type === 'IfStatement' ? childOf(statement, 'alternate') : undefined;
    const leaves = LEAVES.test(childOf(statement, 'consequent')?.children.at(-1)?.type ?? '');
    if (!leaves || !alternate || !isPlain(alternate)) return [statement];
    return [
      nodeLike(statement, { children: statement.children.filter((each) => each !== alternate) }),
      ...inList(alternate),
    ];
  }

  #simplifyList(block: Tree): Tree {
    const children = block.children.flatMap((each) => (each.role === 'test' ? each : this.#statementsOf(each)));
    const last = children.at(-1);
    if (last?.type !== 'ReturnStatement') return nodeLike(block, { children });
    const [returned] = last.children;
    if (!returned && block.type === 'FunctionBody') children.pop();
    // `const a = …; return a;`. A function would lose its name.
    const local = this.#localOf(children.at(-2), 2);
    if (local?.value && local.variable === returned?.variable && local.value.type !== 'Function')
      children.splice(-2, 2, nodeLike(last, { children: [inRole(local.value, 'argument')] }));
    return nodeLike(block, { children });
  }
}

/** The tree of a top-level statement in its plainest spelling. */
export function respelled(root: Tree): Tree {
  const node = new Simplifier(root).simplify(root);
  if (node.type !== 'FunctionDeclaration') return node;
  const declarator = nodeLike(node, {
    type: 'VariableDeclarator',
    role: 'declarations',
    label: '',
    children: [inRole(childOf(node, 'identifier') as Tree, 'id'), asFunction(node, 'init')],
  });
  return nodeLike(node, { type: 'VariableDeclaration', label: 'kind=const ', children: [declarator] });
}
