// Which expressions lead into a package or the host, where a comparison cannot follow.
import { posix } from 'node:path';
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
  ExportDefaultExpression: ['', 'expression'],
};
const KEEPING = /^(VariableDeclaration|ExpressionStatement|ExportDefaultExpression)$/;
/** What compilers put around a `require`. */
const INTEROP = /^(__import(Default|Star)|_interop_?require\w+)$/i;

function fieldNamed(name: Tree | undefined): string | undefined {
  return name?.value === undefined ? undefined : `this.${name.value}`;
}

function fieldOf(node: Tree): string | undefined {
  const [owner, property] = [childOf(node, 'object'), childOf(node, 'property')];
  if (owner?.value === 'exports' && owner.variable === undefined) return `exports.${property?.value}`;
  return owner?.type === 'ThisExpression' ? fieldNamed(property) : undefined;
}

/** Whether `a.then` starts a chain whose outcome is passed on. Any other may be what makes a lazy query run. */
function isLikeAwait(member: Tree): boolean {
  if (childOf(member, 'property')?.value !== 'then') return false;
  const isLink = ({ role, parent }: Tree): boolean =>
    role === 'callee' ||
    (role === 'object' && /^(then|catch|finally)$/.test(String(childOf(parent, 'property')?.value)));
  const chain = ancestry(member).find((each) => !isLink(each));
  return !/^(ExpressionStatement|(Unary|Member)Expression)$/.test(chain?.parent?.type ?? '');
}

/** What an expression stands for: something of a package, or a whole module of the fixture. */
type Origin = Handover | ForeignNames;

const stemOf = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '');

/** The modules of one side, since a package's object may be made in one and called in another. */
export class ForeignModules {
  readonly #modules: ReadonlyMap<string, ParsedModule>;
  readonly #names = new Map<ParsedModule, ForeignNames>();

  constructor(modules: readonly ParsedModule[]) {
    this.#modules = new Map(modules.filter(({ text }) => text !== '').map((each) => [stemOf(each.path), each]));
  }

  namesIn(module: ParsedModule): ForeignNames {
    const known = this.#names.get(module);
    if (known) return known;
    const names = new ForeignNames(module, (source) => this.#imported(module, source));
    // It is known before it is read, as imports may form a cycle.
    this.#names.set(module, names);
    names.noteTopLevel();
    return names;
  }

  #imported({ path }: ParsedModule, source: string): ForeignNames | undefined {
    const target = posix.join(path, '..', source);
    const module = this.#modules.get(stemOf(target)) ?? this.#modules.get(posix.join(target, 'index'));
    return module && this.namesIn(module);
  }
}

export class ForeignNames {
  readonly #module: ParsedModule;
  readonly #imported: (source: string) => ForeignNames | undefined;
  /** The variables, the fields of `this` and of `exports`, and the default export that hold something of a package. */
  readonly #holders = new Map<string, Origin>();

  constructor(module: ParsedModule, imported: (source: string) => ForeignNames | undefined) {
    this.#module = module;
    this.#imported = imported;
  }

  /** Takes in what the module keeps as it loads, which any function may use, wherever it stands. */
  noteTopLevel(): void {
    for (const { tree } of this.#module.declarations.filter(
      ({ isInert, node }) => !isInert && KEEPING.test(node.type ?? ''),
    ))
      for (const node of [tree, ...tree.children]) this.note(node);
  }

  /** Takes in any node, and notes one that keeps a package's object, such as `client = axios.create()`. */
  note(node: Tree): void {
    const [targetRole, valueRole] = KEEPS[node.type] ?? [];
    const origin = valueRole && this.#find(childOf(node, valueRole));
    if (!origin) return;
    const kept = origin instanceof ForeignNames ? origin : { to: origin.to, callee: `${AN_OBJECT_OF}${origin.to})` };
    const target = targetRole && childOf(node, targetRole);
    if (!target) {
      this.#holders.set('exports.default', kept);
      return;
    }
    const holder = target.role === 'key' ? fieldNamed(target) : (target.variable ?? fieldOf(target));
    // An assignment may give a variable something else at another time.
    if (holder !== undefined && (target.role !== 'left' || !target.variable)) this.#holders.set(holder, kept);
    for (const property of target.type === 'ObjectPattern' ? target.children : []) {
      const variable = childOf(property, 'value')?.variable;
      const part = this.#partOf(kept, String(keyOf(property)));
      if (variable !== undefined && part) this.#holders.set(variable, part);
    }
  }

  /** Undefined for an expression that starts at anything of the fixture or the language. */
  originOf(node: Tree | undefined): Handover | undefined {
    const origin = this.#find(node);
    return origin instanceof ForeignNames ? undefined : origin;
  }

  #find(node: Tree | undefined): Origin | undefined {
    if (!node) return undefined;
    if (node.type === 'Identifier') return this.#ofName(node);
    if (node.type === 'Super')
      return this.#find(
        ancestry(node)
          .map((each) => childOf(each, 'superClass'))
          .find(Boolean),
      );
    if (node.type === 'OptionalChainingExpression') return this.#find(childOf(node, 'base'));
    // CommonJS output calls an import as `(0, a.b)()`, and exports it in `const a = (exports.a = …)`.
    if (node.type === 'SequenceExpression' || node.type === 'AssignmentExpression')
      return this.#find(node.children.at(-1));
    const field = fieldOf(node);
    if (field !== undefined) return this.#holders.get(field);
    const callee = childOf(node, 'callee');
    const argument = childOf(node, 'arguments');
    if (callee?.value === 'require') return this.#ofModule(String(argument?.value), '*');
    if (INTEROP.test(String(callee?.value))) return this.#find(argument);
    if (callee) return this.originOf(callee);
    const owner =
      node.type === 'MemberExpression' && !isLikeAwait(node) ? this.#find(childOf(node, 'object')) : undefined;
    return owner && this.#partOf(owner, String(childOf(node, 'property')?.value ?? '…'));
  }

  #partOf(owner: Origin, key: string): Origin | undefined {
    if (owner instanceof ForeignNames) return owner.#ofExport(key);
    if (owner.callee === 'globalThis' && BUILT_IN.test(key)) return undefined;
    return { to: owner.to, callee: `${owner.callee}.${key}` };
  }

  /** `passed` are the modules through which the export has been followed already. */
  #ofModule(source: string, name: string, passed: readonly ForeignNames[] = []): Origin | undefined {
    if (!isRelativeSpecifier(source)) return { to: source, callee: /^(default|\*)$/.test(name) ? source : name };
    const other = this.#imported(source);
    if (!other || passed.includes(other)) return undefined;
    return name === '*' ? other : other.#ofExport(name, passed);
  }

  #ofExport(name: string, passed: readonly ForeignNames[] = []): Origin | undefined {
    const { exports, imports, topLevel } = this.#module;
    const follow = (source: string, inner: string): Origin | undefined =>
      this.#ofModule(source, inner, [...passed, this]);
    const exported = exports.get(name);
    const link = exported?.source === undefined ? imports.get(exported?.name ?? '') : exported;
    if (link?.source !== undefined) return follow(link.source, link.name);
    const variable = [...topLevel].find((each) => each.startsWith(`${exported?.name} `));
    const own = this.#holders.get(variable ?? `exports.${name}`);
    if (own || exported) return own;
    const sources = [...exports].flatMap(([key, { source }]) => (key.startsWith('* ') && source) || []);
    // A package may have any name, so it is asked only if no file of the fixture is passed on too.
    const files = sources.filter(isRelativeSpecifier);
    return (files.length > 0 ? files : sources).map((source) => follow(source, name)).find(Boolean);
  }

  #ofName({ variable, value }: Tree): Origin | undefined {
    const name = String(value);
    if (variable === undefined) return HOST.has(name) ? { to: 'the host', callee: name } : undefined;
    const imported = this.#module.topLevel.has(variable) ? this.#module.imports.get(name) : undefined;
    if (imported?.source !== undefined) return this.#ofModule(imported.source, imported.name);
    return this.#holders.get(variable);
  }
}
