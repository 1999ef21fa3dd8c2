// Finds the calls of `require`, under whatever name the code has given it or `createRequire`.
import type * as Swc from '@swc/core';
import { constantText, type SyntaxNode, variableOf } from '../../compiler/swc.js';

type Role = 'require' | 'createRequire';

function roleNamed(name: unknown): Role | undefined {
  return name === 'require' || name === 'createRequire' ? name : undefined;
}

function propertyName({ property }: Swc.MemberExpression): string | undefined {
  if (property.type === 'Computed') return constantText(property.expression);
  return property.type === 'Identifier' ? property.value : undefined;
}

/** Is shown every node of one module, and then knows its calls. */
export class Requires {
  readonly #calls: Swc.CallExpression[] = [];
  /** All that each variable is ever set to. */
  readonly #values = new Map<string, (Swc.Expression | Role)[]>();
  /** Most modules have neither name, and then no variable need be followed. */
  #mentionsAny = false;

  see(syntax: SyntaxNode): void {
    this.#mentionsAny ||= roleNamed(syntax.value) !== undefined;
    const node = syntax as unknown as Swc.Expression | Swc.VariableDeclarator | Swc.KeyValuePatternProperty;
    if (node.type === 'CallExpression') this.#calls.push(node);
    else if (node.type === 'VariableDeclarator') this.#assign(node.id, node.init);
    else if (node.type === 'AssignmentExpression') this.#assign(node.left, node.right);
    else if (node.type === 'KeyValuePatternProperty' && 'value' in node.key) this.seeAlias(node.value, node.key.value);
  }

  /** For a variable that takes an export or a property of that name. */
  seeAlias(variable: Swc.Node, name: unknown): void {
    if (name !== 'createRequire') return;
    this.#mentionsAny = true;
    this.#assign(variable, name);
  }

  calls(): Swc.CallExpression[] {
    return this.#mentionsAny ? this.#calls.filter(({ callee }) => this.#roleOf(callee) === 'require') : [];
  }

  #assign(target: Swc.Node, value: Swc.Expression | Role | undefined): void {
    if (target.type !== 'Identifier' || !value) return;
    const variable = variableOf(target as Swc.Identifier);
    const values = this.#values.get(variable) ?? [];
    values.push(value);
    this.#values.set(variable, values);
  }

  #roleOf(node: Swc.CallExpression['callee'] | Role | undefined, seen?: Set<string>): Role | undefined {
    if (typeof node !== 'object') return node;
    switch (node.type) {
      case 'Identifier':
        return roleNamed(node.value) ?? this.#roleOfVariable(variableOf(node), seen);
      case 'MemberExpression': {
        const role = roleNamed(propertyName(node));
        const isOfModule = node.object.type === 'Identifier' && node.object.value === 'module';
        return role === 'createRequire' || isOfModule ? role : undefined;
      }
      case 'CallExpression':
        return this.#roleOf(node.callee, seen) === 'createRequire' ? 'require' : undefined;
      case 'OptionalChainingExpression':
        return this.#roleOf(node.base as Swc.Expression, seen);
      case 'ParenthesisExpression':
        return this.#roleOf(node.expression, seen);
      case 'SequenceExpression':
        return this.#roleOf(node.expressions.at(-1), seen);
      case 'AssignmentExpression':
        return this.#roleOf(node.right, seen);
      case 'ConditionalExpression':
        return this.#roleOf(node.consequent, seen) ?? this.#roleOf(node.alternate, seen);
      case 'BinaryExpression':
        return this.#roleOf(node.right, seen) ?? this.#roleOf(node.left, seen);
      default:
        return undefined;
    }
  }

  #roleOfVariable(variable: string, seen = new Set<string>()): Role | undefined {
    if (seen.has(variable)) return undefined;
    seen.add(variable);
    for (const value of this.#values.get(variable) ?? []) {
      const role = this.#roleOf(value, seen);
      if (role) return role;
    }
    return undefined;
  }
}
