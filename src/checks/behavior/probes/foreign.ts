// Which expressions lead into a package or the host, where a comparison cannot follow.
import { isRelativeSpecifier } from '../../../base/sources/paths.js';
import type { ParsedModule } from '../changes/module.js';
import { ancestry, childOf, type Tree } from '../changes/tree.js';
import type { Handover } from './probes.js';

/** The globals whose effects are neither a result nor a request. */
const HOST = new Set(
  `console process globalThis window self document navigator location history localStorage sessionStorage indexedDB
   customElements setTimeout setInterval alert postMessage`.split(/\s+/),
);
/** What generators reach through `globalThis` in case their own names hide it, such as `globalThis.Array`. */
const BUILT_IN = /^([A-Z]\w*|atob|btoa|fetch)$/;

export class ForeignNames {
  readonly #module: ParsedModule;
  /** The package of each variable that holds something of one. */
  readonly #variables = new Map<string, string>();

  constructor(module: ParsedModule) {
    this.#module = module;
  }

  /** Takes in a declarator, such as `client = axios.create()`. */
  declare(declarator: Tree): void {
    const variable = childOf(declarator, 'id')?.variable;
    const origin = this.originOf(childOf(declarator, 'init'));
    if (variable !== undefined && origin) this.#variables.set(variable, origin.to);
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
    const to = this.#variables.get(variable);
    return to === undefined ? undefined : { to, callee: `(an object of ${to})` };
  }
}
