// What must be seen to happen before a change counts as tried, and the probes that tell.
import { clip } from '../../../base/diagnostics/wording.js';
import { accessText } from '../../../base/writer/text.js';
import { type Changes, changedIn, isChanged, type SideName } from '../changes/changes.js';
import { namesOf } from '../changes/dependencies.js';
import { privateMethodsOf } from '../changes/knowledge.js';
import { methodAround } from '../changes/members.js';
import type { Declaration, ParsedModule } from '../changes/module.js';
import type { DeclarationPair, ModuleDiff } from '../changes/module-diff.js';
import { ancestry, childOf, isFunction, keyOf, type Tree } from '../changes/tree.js';
import type { Change } from '../changes/tree-diff.js';
import { conditionsAt, isTested, isWholeCondition } from './conditions.js';
import { ForeignModules } from './foreign.js';
import { Instrumenter } from './instrument.js';
import type { Probes } from './probes.js';
import { UnreadValues } from './unread.js';
import { changedValues, movedLiterals, movesBoundary, patternOf, swappedReference } from './values.js';

export interface Demand {
  readonly side: SideName;
  readonly declaration: Declaration;
  /** The declaration's name and the keys down to the node, as `except` takes them. */
  readonly path: string;
  readonly excerpt: string;
  /** Set if it is in one of several functions that an object holds. */
  readonly method: string | undefined;
  /** `unprovable` is for what no search can show to be the same. `be varied` is for a property of a validator. */
  readonly to: 'run' | 'be true' | 'be false' | 'be equal' | 'matter' | 'be varied' | 'unprovable';
  readonly probe: number;
  /** For `be varied`. */
  readonly key?: string;
  /** For `be varied`: the path with the positions in lists. */
  readonly exactPath?: string;
  /** Whether it turns out to ask for nothing, which is known only once the code has run. */
  isWaived?(): boolean;
}

export interface Instrumented {
  /** The new JavaScript of the files that have probes, by path. */
  readonly code: ReadonlyMap<string, string>;
  readonly demands: readonly Demand[];
  /** The changed declarations that compute something as their module loads. */
  readonly changedAtLoad: readonly Declaration[];
}

export interface Instrumenting {
  readonly changes: Changes;
  /** The changes to the code as it is written. */
  readonly sources: Changes;
  /** The names that the exports which will be called can reach. */
  readonly reached: ReadonlySet<string>;
  /** The names that any export can reach. */
  readonly exported: ReadonlySet<string>;
  readonly probes: Probes;
  /** Whether the verdict rests on the demands. If not, they only steer the search. */
  readonly isStrict: boolean;
}

const NO_PROBE = -1;
const REFERENCE = /^(Identifier|MemberExpression)$/;

export function keysDownTo(node: Tree): string[] {
  return ancestry(node)
    .flatMap((each) => keyOf(each) ?? [])
    .reverse();
}

function stepTo(node: Tree): string {
  const items = node.role === 'elements' ? node.parent?.children : undefined;
  if (items) return items.some(({ type }) => type === 'Spread') ? '[]' : `[${items.indexOf(node)}]`;
  const key = keyOf(node);
  return key === undefined ? '' : accessText(key);
}

/** The condition of an `if` or a `?:` that a node is part of. */
function conditionAround(node: Tree): Tree | undefined {
  const found = ancestry(node).find((each) => isFunction(each) || each.role === 'test');
  return found && isWholeCondition(found) ? found : undefined;
}

/** The property of a validator's shape that a node is in. Options such as `{ message: 'a' }` are not that. */
function propertyAround(node: Tree): string | undefined {
  const isShape = (each: Tree): boolean =>
    /^(Call|Member)Expression$|^Identifier$/.test(childOf(each, 'value')?.type ?? '');
  const property = ancestry(node).find((each) => each.type === 'KeyValueProperty' && isShape(each));
  return property && keyOf(property);
}

/** A function that has only moved must be called, but the code in it is as it was. */
function isCarried(node: Tree, { carried = [] }: Change): boolean {
  return carried.some((definition) => node !== definition && ancestry(node).includes(definition));
}

class DemandList {
  readonly demands: Demand[] = [];
  readonly changedAtLoad = new Set<Declaration>();
  readonly #side: SideName;
  readonly #probes: Probes;
  readonly #seen = new Set<unknown>();

  constructor(side: SideName, probes: Probes) {
    this.#side = side;
    this.#probes = probes;
  }

  #add(
    declaration: Declaration,
    node: Tree,
    demand: Pick<Demand, 'to' | 'probe' | 'key' | 'exactPath' | 'isWaived'>,
  ): void {
    const excerpt = clip(declaration.module.text.slice(node.start, node.end).slice(0, 500).replace(/\s+/g, ' '), 100);
    const path = (namesOf(declaration)[0] ?? '') + keysDownTo(node).map(accessText).join('');
    this.demands.push({
      ...demand,
      side: this.#side,
      declaration,
      path,
      excerpt,
      method: methodAround(declaration, node),
    });
  }

  #isNew(key: unknown): boolean {
    return !this.#seen.has(key) && Boolean(this.#seen.add(key));
  }

  /** Each changed statement and branch must run, and each changed condition must turn out both ways. */
  addRuns(declaration: Declaration, node: Tree, change: Change, instrumenter: Instrumenter): void {
    const { isShallow, carried = [] } = change;
    // A block that has gained or lost a statement is tried when that statement is.
    if (isShallow && /^(FunctionBody|BlockStatement)$/.test(node.type)) return;
    const own = isShallow && isFunction(node) ? instrumenter.entryOf(node) : instrumenter.regionOf(node);
    const entries = carried.filter((each) => ancestry(each).includes(node)).map((each) => instrumenter.entryOf(each));
    const regions = (isShallow ? [] : instrumenter.regionsIn(node)).filter(
      ([place, probe]) => !isCarried(place, change) || entries.includes(probe),
    );
    for (const [place, probe] of own === undefined ? regions : [[node, own] as const, ...regions])
      if (this.#isNew(probe)) this.#add(declaration, place, { to: 'run', probe });
    if (own === undefined && !declaration.isInert) this.#addAtLoad(declaration, node, instrumenter);
    const condition = conditionAround(node);
    if (condition) this.addCondition(declaration, condition, instrumenter);
  }

  /** What is not tested where it stands counts as a condition only if it gives nothing but true and false. */
  addCondition(declaration: Declaration, node: Tree, instrumenter: Instrumenter): void {
    if (!this.#isNew(`condition ${declaration.module.path} ${node.start} ${node.end}`)) return;
    const probe = instrumenter.addCondition(node);
    const { booleans, nonBooleans } = this.#probes;
    const isWaived = (): boolean => !isTested(node) && (nonBooleans.has(probe) || !booleans.has(probe));
    this.#add(declaration, node, { to: 'be true', probe, isWaived });
    this.#add(declaration, node, { to: 'be false', probe: probe + 1, isWaived });
  }

  /** `a < b` and `a <= b` differ wherever the two are equal, so nothing can meet this demand but a counterexample. */
  addEquality(declaration: Declaration, node: Tree): void {
    this.#add(declaration, node, { to: 'be equal', probe: NO_PROBE });
  }

  /** A validator is built whole when it loads, so that proves nothing of the property that has changed. */
  #addAtLoad(declaration: Declaration, node: Tree, instrumenter: Instrumenter): void {
    this.changedAtLoad.add(declaration);
    const key = propertyAround(node);
    const isWaived = (): boolean => !instrumenter.isInValidator(node);
    if (key === undefined) return;
    const exactPath = namesOf(declaration)[0] + ancestry(node).map(stepTo).reverse().join('');
    this.#add(declaration, node, { to: 'be varied', probe: NO_PROBE, key, exactPath, isWaived });
  }

  addValue(declaration: Declaration, node: Tree, instrumenter: Instrumenter, isSwap = false): void {
    if (!this.#isNew(node)) return;
    // Two patterns can differ on texts that no search would come upon, and a template's tag may do anything.
    if (patternOf(node) !== undefined || node.parent?.role === 'template') {
      this.#add(declaration, node, { to: 'unprovable', probe: NO_PROBE });
      return;
    }
    // A condition is held to turning out both ways, and a module is not a value that could be another.
    const isImport =
      node.role === 'object' && declaration.module.imports.has(String(node.value)) && node.type === 'Identifier';
    if (isImport || (conditionAround(node) && !/Literal$/.test(node.type))) return;
    const probe = instrumenter.addValue(node);
    if (isSwap) this.#probes.swaps.add(probe);
    // Of an object that is made here, it is the parts that must matter.
    const isWaived = (): boolean => !REFERENCE.test(node.type) && this.#probes.objects.has(probe);
    this.#add(declaration, node, { to: 'matter', probe, isWaived });
  }
}

/** A function that only one side has, and that nothing can call. */
function isDead({ before, after }: DeclarationPair, reached: ReadonlySet<string>): boolean {
  const only = before && after ? undefined : (before ?? after);
  return only?.isInert === true && !only.names.some((name) => reached.has(name));
}

/** Such as `__importStar` or `__awaiter`, which come and go with the syntax that the source uses. */
function isCompilersHelper({ names: [name = ''] }: Declaration, source: ParsedModule | undefined): boolean {
  return /^__[a-z]/.test(name) && source !== undefined && !source.text.includes(name);
}

/** Whether statements that declare nothing have changed, or any have moved. No export need lead to what they use. */
function changesLoading(diff: ModuleDiff): boolean {
  return diff.moved.some(({ isInert }) => !isInert) || changedIn([diff]).some(({ names }) => names.length === 0);
}

export function instrument(
  side: SideName,
  { changes, sources, reached, exported, probes, isStrict }: Instrumenting,
): Instrumented {
  const version = side === 'actual' ? 'after' : 'before';
  const diffs = [...changes.diffs.values()];
  const moved = movedLiterals(diffs.flatMap(({ pairs }) => pairs.flatMap((pair) => pair.changes)));
  const list = new DemandList(side, probes);
  const code = new Map<string, string>();
  const foreign = new ForeignModules(diffs.map((diff) => diff[version]));
  let count = 0;
  for (const diff of diffs) {
    const { pairs, [version]: module } = diff;
    const instrumenter = new Instrumenter(module, foreign.namesIn(module), probes, () => count++);
    const source = sources.diffs.get(module.path)?.[version];
    const changed = pairs.filter(
      (pair) =>
        isChanged(pair) && pair[version] && !isDead(pair, exported) && !isCompilersHelper(pair[version], source),
    );
    const wanted = new Set(changed.map((pair) => pair[version]));
    if (isStrict && changesLoading(diff)) for (const each of module.declarations) if (!each.isInert) wanted.add(each);
    for (const each of module.declarations)
      if (wanted.has(each) || namesOf(each).some((name) => reached.has(name))) instrumenter.add(each, isStrict);
    let unread: UnreadValues | undefined;
    const mayMatter = (value: Tree): boolean => {
      unread ??= new UnreadValues(module, source ? privateMethodsOf(source) : new Set());
      return !unread.has(value);
    };
    for (const pair of changed) {
      const declaration = pair[version] as Declaration;
      for (const change of pair.changes) {
        const node = change[version];
        if (!node) continue;
        list.addRuns(declaration, node, change, instrumenter);
        if (!isStrict) continue;
        for (const condition of conditionsAt(node, change.isShallow === true))
          if (!isCarried(condition, change)) list.addCondition(declaration, condition, instrumenter);
        if (movesBoundary(change, pair.changes)) list.addEquality(declaration, node);
        const swapped = swappedReference(change, node);
        if (swapped && mayMatter(swapped)) list.addValue(declaration, swapped, instrumenter, true);
        for (const value of changedValues(change, node, moved).filter(mayMatter))
          list.addValue(declaration, value, instrumenter);
      }
    }
    const text = instrumenter.code();
    if (text !== undefined) code.set(module.path, text);
  }
  return { code, demands: list.demands, changedAtLoad: [...list.changedAtLoad] };
}
