// Which expressions lead into a package or the host, where a comparison cannot follow.
import { isRelativeSpecifier } from '../../../base/sources/paths.js';
import type { ParsedModule } from '../changes/module.js';
import { ancestry, childOf, keyOf, type Tree } from '../changes/tree.js';
import type { Handover } from './probes.js';

/** The globals whose effects are neither a result nor a request. */
const HOST = new Set(
  `console process globalThis window self document navigator location history localStorage sessionStorage indexedDB
   customElements setTimeout setInterval alert postMessage`.split(/\s+/),
);
/** What generators reach through `globalThis` in case their own names hide it, such as `globalThis.Array`. */
const BUILT_IN = /^([A-Z]\w*|atob|btoa|fetch)$/;

/** How the callee of a handover starts if it is a method of something that a package has made. */
export const AN_OBJECT_OF = '(an object of ';

/** By the type of a node that keeps a value, the roles of the place and of the value. */
const KEEPS: Readonly<Record<string, readonly [string, string]>> = {
  VariableDeclarator: ['id', 'init'],
  AssignmentExpression: ['left', 'right'],
  ClassProperty: ['key', 'value'],
  PrivateProperty: ['key', 'value'],
};

function fieldNamed(name: Tree | undefined): string | undefined {
  return name?.value === undefined ? undefined : `this.${name.value}`;
}

function fieldOf(node: Tree): string | undefined {
  return childOf(node, 'object')?.type === 'ThisExpression' ? fieldNamed(childOf(node, 'property')) : undefined;
}

export class ForeignNames {
  readonly #module: ParsedModule;
  /** The variables, and the fields of `this`, that hold something of a package. */
  readonly #holders = new Map<string, Handover>();

  constructor(module: ParsedModule) {
    this.#module = module;
  }

  /** Takes in any node, and notes one that keeps a package's object, such as `client = axios.create()`. */
  note(node: Tree): void {
    const [targetRole, valueRole] = KEEPS[node.type] ?? [];
    const to = valueRole && this.originOf(childOf(node, valueRole))?.to;
    const target = targetRole && childOf(node, targetRole);
    if (!to || !target) return;
    const callee = `${AN_OBJECT_OF}${to})`;
    const holder = target.role === 'key' ? fieldNamed(target) : (target.variable ?? fieldOf(target));
    // An assignment may give a variable something else at another time.
    if (holder !== undefined && (target.role !== 'left' || !target.variable)) this.#holders.set(holder, { to, callee });
    for (const property of target.type === 'ObjectPattern' ? target.children : []) {
      const variable = childOf(property, 'value')?.variable;
      if (variable !== undefined) this.#holders.set(variable, { to, callee: `${callee}.${keyOf(property)}` });
    }
  }

  /** Undefined for an expression that starts at anything of the fixture or the language. */
  originOf(node: Tree | undefined): Handover | undefined {
    if (!node) return undefined;
    if (node.type === 'Identifier') return this.#ofName(node);
    if (node.type === 'Super')
      return this.originOf(
        ancestry(node)
          .map((each) => childOf(each, 'superClass'))
          .find(Boolean),
      );
    if (node.type === 'OptionalChainingExpression') return this.originOf(childOf(node, 'base'));
    const field = fieldOf(node);
    if (field !== undefined) return this.#holders.get(field);
    const callee = childOf(node, 'callee');
    if (callee?.value === 'require') return this.#ofModule(String(childOf(node, 'arguments')?.value), '');
    if (callee) return this.originOf(callee);
    const owner = node.type === 'MemberExpression' ? this.originOf(childOf(node, 'object')) : undefined;
    const key = String(childOf(node, 'property')?.value ?? '…');
    if (!owner || (owner.callee === 'globalThis' && BUILT_IN.test(key))) return undefined;
    return { to: owner.to, callee: `${owner.callee}.${key}` };
  }

  #ofModule(source: string, name: string): Handover | undefined {
    return isRelativeSpecifier(source)
      ? undefined
      : { to: source, callee: /^(default|\*|)$/.test(name) ? source : name };
  }

  #ofName({ variable, value }: Tree): Handover | undefined {
    const name = String(value);
    if (variable === undefined) return HOST.has(name) ? { to: 'the host', callee: name } : undefined;
    const imported = this.#module.topLevel.has(variable) ? this.#module.imports.get(name) : undefined;
    if (imported?.source !== undefined) return this.#ofModule(imported.source, imported.name);
    return this.#holders.get(variable);
  }
}
