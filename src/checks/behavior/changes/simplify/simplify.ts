// A change between two spellings that are known to do the same needs no run, which counts where the code could not be
// run at all. Each rule must hold for every value, and so none of them knows of types.
import { isRelativeSpecifier } from '../../../../base/sources/paths.js';
import type { Declaration, ParsedModule } from '../module.js';
import type { Tree } from '../tree.js';
import { inlined } from './inlining.js';
import {
  aliasIn,
  constantsOf,
  type Knowledge,
  withConstants,
  withGetterCalls,
  withoutPatterns,
  withoutUnusedMethods,
  withPlainImports,
} from './names.js';
import { localOf } from './nodes.js';
import { respelled } from './spellings.js';

/** The declarations of one module in their plainest forms. */
export class Simplification {
  readonly #module: ParsedModule;
  readonly #knowledge: Knowledge;
  #constants: ReadonlyMap<string, Tree> | undefined;

  constructor(module: ParsedModule, knowledge: Knowledge) {
    this.#module = module;
    this.#knowledge = knowledge;
  }

  /** With each part still in its place. */
  light(declaration: Declaration): Tree {
    return respelled(this.#resolved(declaration));
  }

  /** With values in the place of constants. Where that can be done on only one side, it makes a change larger. */
  thorough(declaration: Declaration): Tree {
    if (declaration.words.has('eval')) return this.light(declaration);
    this.#constants ??= this.#readConstants();
    const tree = respelled(withoutPatterns(withConstants(this.#resolved(declaration), this.#constants)));
    return respelled(inlined(tree, (variable) => this.#mayChange(variable)));
  }

  #readConstants(): Map<string, Tree> {
    const short = this.#module.declarations.filter(
      ({ node, start, end }) => node.kind === 'const' && end - start < 500,
    );
    const constants = new Map(constantsOf(short.map(({ tree }) => tree)));
    for (const each of short.filter(aliasIn)) {
      const { variable = '', value } = localOf(this.#resolved(each)) ?? {};
      if (value) constants.set(variable, value);
    }
    return constants;
  }

  #resolved({ tree }: Declaration): Tree {
    const plain = withPlainImports(tree, this.#module, this.#knowledge);
    const { getters } = this.#knowledge;
    const used = withoutUnusedMethods(plain, this.#module, this.#knowledge);
    return getters.size > 0 ? withGetterCalls(used, getters) : used;
  }

  #mayChange(variable: string): boolean {
    const { topLevel, imports, declarations } = this.#module;
    if (!topLevel.has(variable)) return false;
    const [name = ''] = variable.split(' ');
    const source = imports.get(name)?.source;
    if (source !== undefined) return isRelativeSpecifier(source) && this.#knowledge.mayBeAssigned;
    return declarations.some(({ node, names }) => /^(let|var)$/.test(String(node.kind)) && names.includes(name));
  }
}
