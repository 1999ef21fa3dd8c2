// A value cannot matter if it is only handed on, from function to function, to variables that nothing reads.
import type { ParsedModule } from '../changes/module.js';
import { assignedIn } from '../changes/simplify/inlining.js';
import { ancestry, childOf, isFunction, keyOf, nodesIn, type Tree } from '../changes/tree.js';

const ARITHMETIC = new Set<unknown>(['+', '-', '*']);

/** Whether a value does nothing but go into that of the expression around it. */
function isMerePart({ role }: Tree, { type, value }: Tree): boolean {
  if (type === 'BinaryExpression') return ARITHMETIC.has(value);
  return /^(Array|Object)Expression$/.test(type) || (role === 'value' && type === 'KeyValueProperty');
}

/** Whether `this` is a class's own at a node. */
function isInClassMember(node: Tree): boolean {
  const owner = ancestry(node).find((each) => isFunction(each) && each.type !== 'ArrowFunctionExpression');
  return !owner || owner.type === 'Constructor' || /^(Class|Private)Method$/.test(owner.parent?.type ?? '');
}

const childrenAs = (node: Tree, wanted: string): Tree[] => node.children.filter(({ role }) => role === wanted);

export class UnreadValues {
  /** By variable, or by `this.` and a private method's name. Undefined for a name that may stand for another. */
  readonly #functions = new Map<string | undefined, Tree | undefined>();
  readonly #mentions = new Map<string, Tree[]>();
  /** Whether code that does not mention a variable can read it. */
  readonly #mayBeRead: (variable: string) => boolean;

  constructor({ declarations, topLevel, text }: ParsedModule, privateMethods: ReadonlySet<string>) {
    this.#mayBeRead = (variable) => topLevel.has(variable) || /\beval\s*\(/.test(text);
    const nodes = declarations.flatMap(({ tree }) => nodesIn(tree));
    for (const node of nodes) {
      const { type, variable, role, parent } = node;
      if (variable) (this.#mentions.get(variable) ?? this.#mentions.set(variable, []).get(variable))?.push(node);
      if (type === 'FunctionDeclaration') this.#define(childOf(node, 'identifier')?.variable, node);
      if (type === 'VariableDeclarator') this.#define(childOf(node, 'id')?.variable, childOf(node, 'init'));
      if (/^Class(Method|Property)$/.test(type) && privateMethods.has(keyOf(node) ?? ''))
        this.#define(`this.${keyOf(node)}`, childOf(node, 'function') ?? childOf(node, 'value'));
      if (role === 'left' && parent?.type === 'AssignmentExpression' && type === 'MemberExpression')
        this.#functions.set(`this.${childOf(node, 'property')?.value}`, undefined);
    }
    for (const { tree } of declarations) for (const each of assignedIn(tree)) this.#functions.set(each, undefined);
    this.#functions.delete(undefined);
  }

  #define(name: string | undefined, value: Tree | undefined): void {
    this.#functions.set(name, this.#functions.has(name) || !value || !isFunction(value) ? undefined : value);
  }

  /** `followed` are the variables that are being asked about already. */
  has(node: Tree, followed: Set<string> = new Set()): boolean {
    const { parent, role } = node;
    if (!parent) return false;
    if (isMerePart(node, parent)) return this.has(parent, followed);
    const isArgument = role === 'arguments' && parent.type === 'CallExpression';
    const holder = isArgument ? this.#parameterFor(node, parent) : role === 'init' ? childOf(parent, 'id') : undefined;
    const variable = holder?.variable;
    if (variable === undefined || this.#mayBeRead(variable)) return false;
    if (followed.has(variable)) return true;
    followed.add(variable);
    return (this.#mentions.get(variable) ?? []).every((each) => each === holder || this.has(each, followed));
  }

  #parameterFor(argument: Tree, call: Tree): Tree | undefined {
    const callee = childOf(call, 'callee');
    const isOwn = childOf(callee, 'object')?.type === 'ThisExpression' && isInClassMember(call);
    const definition = this.#functions.get(isOwn ? `this.${childOf(callee, 'property')?.value}` : callee?.variable);
    const given = childrenAs(call, 'arguments');
    if (!definition || given.some(({ type }) => type === 'Spread')) return undefined;
    if (nodesIn(definition).some(({ value }) => value === 'arguments' || value === 'eval')) return undefined;
    const parameter = childrenAs(definition, 'params')[given.indexOf(argument)];
    return childOf(parameter, 'pat') ?? parameter;
  }
}
