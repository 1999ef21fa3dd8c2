// Spellings of JavaScript that are known to do the same. A change between two of them needs no run, which counts where
// the code could not be run at all. Each rule must hold for every value, and so none of them knows of types.
import { childOf, isFunction, nodesIn, type Tree } from './tree.js';

/** Every engine has these, so `globalThis.Object` is `Object`. That is not so for `Buffer`. */
const EVERYWHERE = new Set<unknown>(
  `Array ArrayBuffer BigInt Boolean DataView Date Error JSON Map Math Number Object Promise RangeError Reflect RegExp
   Set String Symbol TypeError Uint8Array WeakMap WeakSet isNaN parseFloat parseInt`.split(/\s+/),
);
const LEAVES = /^(Return|Throw|Break|Continue)Statement$/;

/** Its `origin` is the node of the real tree that it stands for. */
function nodeLike(model: Tree, parts: Partial<Tree>): Tree {
  return { ...model, origin: model.origin ?? model, ...parts };
}

const inRole = (node: Tree, role: string): Tree => nodeLike(node, { role });

function named(model: Tree, name: string, role: string): Tree {
  return nodeLike(model, {
    type: 'Identifier',
    role,
    label: `string ${name} `,
    value: name,
    variable: undefined,
    children: [],
  });
}

/** Such as `Object.prototype.hasOwnProperty`, for a chain of names that starts at a global. */
function globalPath(node: Tree | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.variable === undefined ? String(node.value) : undefined;
  const owner = node?.type === 'MemberExpression' ? globalPath(childOf(node, 'object')) : undefined;
  const property = childOf(node, 'property');
  return owner && property?.type === 'Identifier' ? `${owner}.${property.value}` : undefined;
}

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
  const returning = nodeLike(body, {
    type: 'ReturnStatement',
    role: 'stmts',
    label: '',
    value: undefined,
    variable: undefined,
    children: [inRole(body, 'argument')],
  });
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

/** A value of which only the truth counts, without `!!` or `Boolean()`. */
function asCondition(node: Tree): Tree {
  const isNot = (each: Tree | undefined): boolean => each?.type === 'UnaryExpression' && each.value === '!';
  const [first, second, third] = node.children;
  if (isNot(node) && isNot(first)) return asCondition(inRole(first?.children[0] as Tree, node.role));
  if (node.type === 'CallExpression' && globalPath(first) === 'Boolean' && second && second.type !== 'Spread' && !third)
    return asCondition(inRole(second, node.role));
  const isLogical = node.type === 'BinaryExpression' && (node.value === '&&' || node.value === '||');
  return isLogical ? nodeLike(node, { children: node.children.map(asCondition) }) : node;
}

/** Whether evaluating an expression can neither throw nor change anything. */
function isHarmless(node: Tree | undefined): boolean {
  if (!node || /^(String|Numeric|Boolean|Null|BigInt)Literal$|^Function$|^Key$/.test(node.type)) return true;
  const [first, second] = node.children;
  if (node.type === 'NewExpression')
    return (
      globalPath(first) === 'Set' &&
      (!second || second.type === 'ArrayExpression') &&
      node.children.slice(1).every(isHarmless)
    );
  return /^(Array|Object)Expression$|^KeyValueProperty$/.test(node.type) && node.children.every(isHarmless);
}

class Simplifier {
  readonly #mentions = new Map<string, number>();
  readonly #hasEval: boolean;

  constructor(root: Tree) {
    const nodes = nodesIn(root);
    for (const { variable } of nodes)
      if (variable) this.#mentions.set(variable, (this.#mentions.get(variable) ?? 0) + 1);
    this.#hasEval = nodes.some(({ type, value }) => type === 'Identifier' && value === 'eval');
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
    return this.#simplifyExpression(node);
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
  #localOf(statement: Tree | undefined, mentions: number): { variable: string; value: Tree | undefined } | undefined {
    const [declarator, another] =
      statement?.label.includes('const') && statement.type === 'VariableDeclaration' ? statement.children : [];
    const variable = childOf(declarator, 'id')?.variable;
    const isFitting = variable !== undefined && !another && !this.#hasEval && this.#mentions.get(variable) === mentions;
    return isFitting ? { variable, value: childOf(declarator, 'init') } : undefined;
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

/** The tree of a top-level statement in its plainest spelling. The nodes' `parent` is still that of the real tree. */
export function simplified(root: Tree): Tree {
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
