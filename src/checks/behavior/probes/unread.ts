// A value cannot matter if it is only handed on, from function to function, to parameters that nothing reads.
import type { ParsedModule } from '../changes/module.js';
import { assignedIn } from '../changes/simplify/inlining.js';
import { childOf, isFunction, keyOf, nodesIn, type Tree } from '../changes/tree.js';

const ARITHMETIC = new Set<unknown>(['+', '-', '*']);

const childrenAs = (node: Tree, wanted: string): Tree[] => node.children.filter(({ role }) => role === wanted);

export class UnreadValues {
  /** By variable, or by `this.` and a private method's name. Undefined for a name that may stand for another. */
  readonly #functions = new Map<string | undefined, Tree | undefined>();
  readonly #mentions = new Map<string, Tree[]>();

  constructor({ declarations }: ParsedModule, privateMethods: ReadonlySet<string>) {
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

  /** `followed` are the parameters that are being asked about already. */
  has(node: Tree, followed: Set<string> = new Set()): boolean {
    const { parent, role } = node;
    if (parent?.type === 'BinaryExpression' && ARITHMETIC.has(parent.value)) return this.has(parent, followed);
    if (role !== 'arguments' || parent?.type !== 'CallExpression') return false;
    const parameter = this.#parameterFor(node, parent);
    if (!parameter?.variable) return false;
    if (followed.has(parameter.variable)) return true;
    followed.add(parameter.variable);
    return (this.#mentions.get(parameter.variable) ?? []).every(
      (each) => each === parameter || this.has(each, followed),
    );
  }

  #parameterFor(argument: Tree, call: Tree): Tree | undefined {
    const callee = childOf(call, 'callee');
    const isOwn = childOf(callee, 'object')?.type === 'ThisExpression';
    const definition = this.#functions.get(isOwn ? `this.${childOf(callee, 'property')?.value}` : callee?.variable);
    const given = childrenAs(call, 'arguments');
    if (!definition || given.some(({ type }) => type === 'Spread')) return undefined;
    if (nodesIn(definition).some(({ value }) => value === 'arguments' || value === 'eval')) return undefined;
    const parameter = childrenAs(definition, 'params')[given.indexOf(argument)];
    return childOf(parameter, 'pat') ?? parameter;
  }
}
