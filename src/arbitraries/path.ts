import type { Arbitrary } from 'fast-check';
import { misuse } from '../diagnostics/misuse.js';
import { list, nearestFirst, show } from '../diagnostics/wording.js';

/** The user's arbitraries by path, and which of the paths have been met. */
export class Overrides {
  readonly #given: ReadonlyMap<string, Arbitrary<unknown>>;
  readonly #met = new Set<string>();

  constructor(given: Readonly<Record<string, Arbitrary<unknown>>> = {}) {
    this.#given = new Map(Object.entries(given));
  }

  /** Whether a path is on the way to one of those given. */
  leadsOn(path: string): boolean {
    return [...this.#given.keys()].some((each) => each.startsWith(path) && /^($|[.[])/.test(each.slice(path.length)));
  }

  at(paths: readonly string[]): Arbitrary<unknown> | undefined {
    for (const path of paths) this.#met.add(path);
    return paths.map((path) => this.#given.get(path)).find(Boolean);
  }

  /** Throws for a path that no derived type has. */
  checkAllMet(): void {
    const stray = [...this.#given.keys()].find((path) => !this.#met.has(path));
    if (stray === undefined) return;
    const nearest = list(nearestFirst(stray, this.#met), 8);
    throw misuse(
      `overrides has ${show(stray)}, which is no part of a derived value. The nearest paths are: ${nearest}.`,
    );
  }
}

/** A place in a derived value. */
export class Path {
  /** From the type that was asked for. */
  readonly text: string;
  /** The same place from each named type on the way, as far as those can lead to an override. */
  readonly anchored: readonly string[];

  constructor(text: string, anchored: readonly string[]) {
    this.text = text;
    this.anchored = anchored;
  }

  to(step: string): Path {
    return new Path(
      this.text + step,
      this.anchored.map((each) => each + step),
    );
  }

  toString(): string {
    return this.text;
  }
}
