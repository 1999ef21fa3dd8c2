// Which declaration of a file stands for which in its other version, and how each has changed.
import { type SyntaxNode, variableOf } from '../../../typescript/programs/swc.js';
import { walkEstree } from '../../../typescript/programs/walk-estree.js';
import { idlePairs } from './idle.js';
import { type Binding, boundBy, type Declaration, type ParsedModule } from './module.js';
import { inRealTrees, sizeOf } from './simplify/real-changes.js';
import type { Simplification } from './simplify/simplify.js';
import type { Tree } from './tree.js';
import { type Change, commonParts, diffTrees, Shapes } from './tree-diff.js';

/** A declaration that only one version has is changed as a whole. */
export interface DeclarationPair {
  readonly before?: Declaration;
  readonly after?: Declaration;
  readonly changes: readonly Change[];
  /** Set for one that only one version has, and that makes no difference there. */
  readonly isIdle?: boolean;
}

export interface ModuleDiff {
  readonly before: ParsedModule;
  readonly after: ParsedModule;
  readonly pairs: readonly DeclarationPair[];
  /** Those that are now evaluated before or after another than they were. */
  readonly moved: readonly Declaration[];
  /** The exported names that only one version has, or that stand for something else. */
  readonly rebound: readonly string[];
  readonly hasSameImports: boolean;
}

/** Whether users, or the code itself, can tell what a declaration is called. */
function showsName({ module, names, node, text }: Declaration): boolean {
  if (module.showsAllNames || node.declare === true || names.includes('default')) return true;
  if (/\beval\s*\(/.test(module.text) || names.some((name) => module.text.includes(`${name}.name`))) return true;
  return (
    node.type === 'ClassDeclaration' && (/^\s*@/m.test(text) || /(constructor|target|this)\.name\b/.test(module.text))
  );
}

/** The members of a namespace are reached by their names. */
function namespaceMembers({ node, words }: Declaration): string[] {
  const variables: string[] = [];
  if (!['namespace', 'module', 'global'].some((word) => words.has(word))) return variables;
  walkEstree(node, (each, { parent }): undefined => {
    if (parent?.node.type === 'TsModuleBlock')
      variables.push(...boundBy((each.declaration as SyntaxNode | undefined) ?? each).map(variableOf));
  });
  return variables;
}

/** Pairs each declaration that is left with the first of the other version that has the same key. */
function pairBy(
  partners: Map<Declaration, Declaration>,
  { before, after }: Pick<ModuleDiff, 'before' | 'after'>,
  keyOf: (declaration: Declaration) => unknown,
): void {
  const taken = new Set(partners.values());
  const waiting = new Map<unknown, Declaration[]>();
  for (const each of after.declarations.toReversed()) {
    const key = taken.has(each) ? undefined : keyOf(each);
    if (key !== undefined) (waiting.get(key) ?? waiting.set(key, []).get(key))?.push(each);
  }
  for (const each of before.declarations) {
    const partner = partners.has(each) ? undefined : waiting.get(keyOf(each))?.pop();
    if (partner) partners.set(each, partner);
  }
}

type Simplifications = Readonly<Record<'before' | 'after', Simplification>>;

class ModuleComparison {
  readonly before: ParsedModule;
  readonly after: ParsedModule;
  readonly #shapes = new Shapes();
  readonly #partners = new Map<Declaration, Declaration>();
  /** From the new name of a declaration to the old. */
  readonly #oldNames = new Map<string, string>();
  readonly #givenUp = new Set<string>();

  readonly #trees = new Map<Declaration, Tree>();
  readonly #simplified: Simplifications | undefined;

  constructor(before: ParsedModule, after: ParsedModule, simplified: Simplifications | undefined) {
    this.#simplified = simplified;
    this.before = before;
    this.after = after;
    const isUnnamed = ({ names }: Declaration): boolean => names.length === 0;
    pairBy(this.#partners, this, (each) => (isUnnamed(each) ? each.text : `${each.isType} ${each.names}`));
    pairBy(this.#partners, this, (each) =>
      isUnnamed(each) || !showsName(each) ? this.#shapes.of(this.#treeOf(each)) : undefined,
    );
    pairBy(this.#partners, this, (each) => (isUnnamed(each) ? each.node.type : undefined));
    for (const [old, now] of this.#partners) {
      for (const [index, name] of now.names.entries()) {
        const oldName = old.names[index] ?? name;
        if (
          before.declaredNames.has(name) ||
          after.declaredNames.has(oldName) ||
          this.#oldNames.has(name) ||
          this.#givenUp.has(oldName)
        )
          continue;
        this.#oldNames.set(name, oldName);
        this.#givenUp.add(oldName);
      }
    }
  }

  #treeOf(declaration: Declaration): Tree {
    const simplified = this.#simplified?.[declaration.module === this.before ? 'before' : 'after'];
    if (!this.#trees.has(declaration)) this.#trees.set(declaration, simplified?.light(declaration) ?? declaration.tree);
    return this.#trees.get(declaration) as Tree;
  }

  /** What a top-level name stands for, in words that are the same for both versions. */
  #meaningOf(module: ParsedModule, name: string): string {
    const [local = '', member] = name.split('.');
    const imported = module.imports.get(local);
    if (imported) return `${member ?? imported.name} of ${imported.source}`;
    return module === this.after ? (this.#oldNames.get(name) ?? name) : name;
  }

  #describe(module: ParsedModule, binding: Binding | undefined): string | undefined {
    if (!binding) return undefined;
    const { source, name, isType } = binding;
    return `${isType} ${source === undefined ? this.#meaningOf(module, name) : `${name} of ${source}`}`;
  }

  #changesOf(before: Declaration, after: Declaration, rebound: readonly string[]): Change[] {
    if (before.text === after.text && !rebound.some((name) => after.words.has(name))) return [];
    const named = new Set(namespaceMembers(before));
    const showsLocals = before.words.has('eval');
    const isSameVariable = (old: Tree, now: Tree): boolean | undefined => {
      const isTopLevel = this.before.topLevel.has(old.variable ?? '');
      if (isTopLevel !== this.after.topLevel.has(now.variable ?? '')) return false;
      if (isTopLevel)
        return this.#meaningOf(this.before, String(old.value)) === this.#meaningOf(this.after, String(now.value));
      const isShown = showsLocals || named.has(old.variable ?? '') || /^TsParameterProperty/.test(ownerTypeOf(old));
      return isShown && old.value !== now.value ? false : undefined;
    };
    const between = (old: Tree, now: Tree): Change[] => diffTrees(old, now, this.#shapes, isSameVariable);
    const changes = between(this.#treeOf(before), this.#treeOf(after));
    if (!this.#simplified || changes.length === 0) return changes;
    const others = between(this.#simplified.before.thorough(before), this.#simplified.after.thorough(after));
    return inRealTrees(sizeOf(others) < sizeOf(changes) ? others : changes);
  }

  diff(): ModuleDiff {
    const { before, after } = this;
    const names = [...before.imports.keys(), ...after.imports.keys(), ...this.#oldNames.keys()];
    const meanOther = names.filter((name) => this.#meaningOf(before, name) !== this.#meaningOf(after, name));
    const isInOne = (name: string): boolean => before.declaredNames.has(name) !== after.declaredNames.has(name);
    meanOther.push(...[...before.declaredNames, ...after.declaredNames].filter(isInOne));
    const pairs: DeclarationPair[] = before.declarations.map((old) => {
      const now = this.#partners.get(old);
      return now
        ? { before: old, after: now, changes: this.#changesOf(old, now, meanOther) }
        : { before: old, changes: [{ before: old.tree }] };
    });
    const taken = new Set(this.#partners.values());
    for (const now of after.declarations)
      if (!taken.has(now)) pairs.push({ after: now, changes: [{ after: now.tree }] });

    const oldOrder = before.declarations.flatMap((each) => (each.isType ? [] : (this.#partners.get(each) ?? [])));
    const newOrder = after.declarations.filter((each) => !each.isType && taken.has(each));
    const inPlace = new Set(commonParts(oldOrder, newOrder).map(([index]) => index));
    const isHoisted = ({ node }: Declaration): boolean => node.type === 'FunctionDeclaration';
    const noLongerHoisted = [...this.#partners].flatMap(([old, now]) => (isHoisted(old) && !isHoisted(now) ? now : []));
    const importsOf = (module: ParsedModule): string =>
      JSON.stringify([
        module.requests,
        Array.from(module.imports.values(), (each) => this.#describe(module, each)).sort(),
      ]);
    const idle = this.#simplified ? idlePairs(pairs, this) : new Set();
    return {
      before,
      after,
      pairs: pairs.map((pair) => (idle.has(pair) ? { ...pair, isIdle: true } : pair)),
      moved: [...oldOrder.filter((_, index) => !inPlace.has(index)), ...noLongerHoisted],
      rebound: [...new Set([...before.exports.keys(), ...after.exports.keys()])].filter(
        (name) => this.#describe(before, before.exports.get(name)) !== this.#describe(after, after.exports.get(name)),
      ),
      hasSameImports: importsOf(before) === importsOf(after),
    };
  }
}

/** The type of the node that declares a parameter, which may have a default value in between. */
function ownerTypeOf({ parent, role }: Tree): string {
  return (parent?.type === 'AssignmentPattern' && role === 'left' ? parent.parent : parent)?.type ?? '';
}

export function diffModules(before: ParsedModule, after: ParsedModule, simplified?: Simplifications): ModuleDiff {
  return new ModuleComparison(before, after, simplified).diff();
}

/** Whether two versions are the same but for layout, quotes, comments, the names of locals and the order of types. */
export function isSameCode({ pairs, moved, rebound, hasSameImports }: ModuleDiff): boolean {
  return hasSameImports && moved.length + rebound.length === 0 && pairs.every(({ changes }) => changes.length === 0);
}
