// Spellings of functions and expressions that are known to do the same.
import { childOf, isFunction, mentionsIn, nodesIn, type Tree } from '../tree.js';
import { asCondition, simplifyOperation } from './conditions.js';
import { globalPath, inRole, isHarmless, localOf, made, named, nodeLike } from './nodes.js';
import { flattened, simplifyStatement } from './statements.js';

/** Every engine has these, so `globalThis.Object` is `Object`. That is not so for `Buffer`. */
const EVERYWHERE = new Set<unknown>(
  `Array ArrayBuffer BigInt Boolean DataView Date Error JSON Map Math Number Object Promise RangeError Reflect RegExp
   Set String Symbol TypeError Uint8Array WeakMap WeakSet isNaN parseFloat parseInt`.split(/\s+/),
);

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

/** A regular expression as a literal, however it is written. */
function patternIn({ type, value, children: [callee, ...given] }: Tree): string | undefined {
  if (type === 'RegExpLiteral') return String(value);
  if (type !== 'NewExpression' || globalPath(callee) !== 'RegExp') return undefined;
  const [source, flags] = given;
  if (!source || given.some((each) => each.type !== 'StringLiteral')) return undefined;
  try {
    return String(new RegExp(String(source.value), String(flags?.value ?? '')));
  } catch {
    // It will throw when it runs.
    return undefined;
  }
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
    if (
      node.type === 'CatchClause' &&
      this.#mentions.get(childOf(node, 'param')?.variable ?? '') === 1 &&
      !this.#hasEval
    )
      return nodeLike(node, { children: children.slice(1) });
    if (node.type.endsWith('Statement')) return simplifyStatement(node);
    return this.#simplifyExpression(simplifyOperation(node));
  }

  #simplifyExpression(node: Tree): Tree {
    const [first, second, ...rest] = node.children;
    const pattern = patternIn(node);
    if (pattern) return { ...made(node, 'RegExpLiteral', {}), label: pattern, value: pattern };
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

  #simplifyList(block: Tree): Tree {
    const isUnused = (statement: Tree): boolean => {
      const unused = this.#localOf(statement, 1);
      return unused !== undefined && isHarmless(unused.value);
    };
    const children = flattened(block.children).filter((each) => !isUnused(each));
    const last = children.at(-1);
    if (last?.type !== 'ReturnStatement') return nodeLike(block, { children });
    const [returned] = last.children;
    if (!returned && block.type === 'FunctionBody') children.pop();
    // `const a = …; return a;`. A function or a class would lose its name.
    const local = this.#localOf(children.at(-2), 2);
    if (local?.value && local.variable === returned?.variable && !/^(Function|ClassExpression)$/.test(local.value.type))
      children.splice(-2, 2, ...flattened([nodeLike(last, { children: [inRole(local.value, 'argument')] })]));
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
