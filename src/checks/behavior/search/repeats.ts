// One edit of a generator's template changes hundreds of functions alike, and one changed helper is reached by all of
// them. A full search of each would take minutes, and find what the first few have found.
import { type Changes, declarationsOf } from '../changes/changes.js';
import { namesOf } from '../changes/dependencies.js';
import { nodesIn, type Tree } from '../changes/tree.js';

const FULL_SEARCHES = 3;

/** The kinds of node and the operators in a piece of code, without its names and literals. */
function outlineOf(node: Tree | undefined, isShallow = false): string {
  const nodes = node ? (isShallow ? [node] : nodesIn(node)) : [];
  const tells = ({ type, parent, role }: Tree): boolean =>
    type.endsWith('Expression') || (role === 'property' && parent?.role === 'callee');
  return nodes.map((each) => (tells(each) ? `${each.type} ${each.label}` : each.type)).join();
}

export class Repeats {
  /** The kinds of change in the declarations of each name. */
  readonly #kinds = new Map<string, string[]>();
  readonly #searches = new Map<string, number>();

  constructor({ diffs }: Changes) {
    for (const pair of [...diffs.values()].flatMap(({ pairs }) => pairs)) {
      const kinds = pair.changes.map(
        ({ before, after, isShallow }) => `${outlineOf(before, isShallow)} > ${outlineOf(after, isShallow)}`,
      );
      for (const name of kinds.length > 0 ? declarationsOf(pair).flatMap(namesOf) : [])
        this.#kinds.set(name, [...(this.#kinds.get(name) ?? []), ...kinds]);
    }
  }

  /** Whether every kind of change that some names have has been searched in full often enough. */
  isRepeat(reached: ReadonlySet<string>): boolean {
    const kinds = this.#kindsIn(reached);
    return kinds.length > 0 && kinds.every((kind) => (this.#searches.get(kind) ?? 0) >= FULL_SEARCHES);
  }

  noteSearch(reached: ReadonlySet<string>): void {
    for (const kind of this.#kindsIn(reached)) this.#searches.set(kind, (this.#searches.get(kind) ?? 0) + 1);
  }

  #kindsIn(names: ReadonlySet<string>): string[] {
    return [...new Set([...names].flatMap((name) => this.#kinds.get(name) ?? []))];
  }
}
