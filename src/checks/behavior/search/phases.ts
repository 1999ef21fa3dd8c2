// The order in which samples are tried. Each function says whether one has shown a difference, which then was the last.
import type { Sample } from '../samples/sample.js';
import { seededChance } from '../world.js';
import { explore, type Search } from './explore.js';
import { growTexts } from './growing.js';
import type { Subject } from './subject.js';

/** For as long as changed code has not run, the search goes on with this much more. */
const HARDER = { times: 6, breadth: 20 };
/** The starts that get the whole budget. Those after them share it once more. */
const FULL_STARTS = 6;
const MOST_PROMISING = 12;

export class Phases {
  readonly #subject: Subject;
  readonly #search: Search;
  readonly #runs: number;
  readonly #chance: () => number;

  constructor(subject: Subject, search: Search, { runs, seed }: { runs: number; seed: number }) {
    this.#subject = subject;
    this.#search = search;
    this.#runs = runs;
    this.#chance = seededChance(seed);
  }

  /** The starts and their variations, and then random samples. */
  async usual(): Promise<boolean> {
    const { starts, kind } = this.#subject;
    const search = this.#search;
    const shared = { ...search, budget: Math.max(search.budget / (starts.length - FULL_STARTS), this.#runs) };
    for (const [index, start] of starts.entries())
      if (await explore(start, index < FULL_STARTS ? search : shared)) return true;
    return kind !== 'once' && this.#atRandom(this.#runs, search.isDone);
  }

  /** More of the same, and the methods that have not been tried alone. */
  async harder(isDone: () => boolean): Promise<boolean> {
    const { starts, furtherStarts = [] } = this.#subject;
    return (
      (await this.#share(furtherStarts, isDone, this.#runs)) ||
      (await this.#share(starts, isDone, 0)) ||
      this.#atRandom(this.#runs * HARDER.times, isDone)
    );
  }

  /** Builds on what has come furthest. `firsts` are the samples that ran new code, in order. */
  async deeper(firsts: readonly Sample[], isDone: () => boolean): Promise<boolean> {
    const { starts, kind } = this.#subject;
    const growing = { ...this.#search, isDone, budget: this.#search.budget * HARDER.times };
    for (const start of kind === 'validator' ? [] : starts.slice(-2)) if (await growTexts(start, growing)) return true;
    const promising = firsts.filter((each) => !starts.includes(each)).slice(-MOST_PROMISING);
    return this.#share(promising.reverse(), isDone, 0, this.#search.breadth);
  }

  async #share(
    starts: readonly Sample[],
    isDone: () => boolean,
    least: number,
    breadth = HARDER.breadth,
  ): Promise<boolean> {
    const search = this.#search;
    const budget = Math.max((search.budget * HARDER.times) / starts.length, least);
    const harder = { ...search, isDone, budget, followsNewCode: true, breadth: Math.max(search.breadth, breadth) };
    for (const start of starts) if (await explore(start, harder)) return true;
    return false;
  }

  async #atRandom(count: number, isDone: () => boolean): Promise<boolean> {
    const { starts, shuffle } = this.#subject;
    const { sampler, pools, attempt } = this.#search;
    const drawing = { pools, chance: this.#chance };
    for (let run = 0; run < count && starts.length > 0 && !isDone(); run++) {
      const random = sampler.random({ type: undefined }, starts[run % starts.length] as Sample, drawing);
      for (const sample of [random, ...(shuffle ? [shuffle(drawing), shuffle(drawing)] : [])])
        if ((await attempt(sample)).differs) return true;
    }
    return false;
  }
}
