// Changed code that only a rare sample reaches has run once, on whatever values that sample happened to have. So each
// such sample is cut down to what leads there, and is then varied like a start.
import type { SideName } from '../changes/changes.js';
import type { Demand } from '../probes/demands.js';
import type { CallTrace } from '../probes/evidence.js';
import type { Sample } from '../samples/sample.js';
import { explore, type Search, shrink, type Trial } from './explore.js';

type Calls = Readonly<Record<SideName, readonly CallTrace[]>>;

const MOST_SAMPLES = 8;
const BREADTH = 8;

export function reaches(calls: Calls, { side, probe }: Demand): boolean {
  return calls[side].some(({ hits }) => hits.has(probe));
}

export class Focus {
  /** The first sample to reach each piece of changed code, unless it was the first for another too. */
  readonly #firsts: { readonly sample: Sample; readonly demand: Demand }[] = [];
  #unreached: readonly Demand[];
  #lastCalls: Calls = { reference: [], actual: [] };

  constructor(demands: readonly Demand[]) {
    this.#unreached = demands;
  }

  note(sample: Sample, calls: Calls): void {
    this.#lastCalls = calls;
    const demand = this.#unreached.findLast((each) => reaches(calls, each));
    if (!demand) return;
    this.#firsts.push({ sample, demand });
    this.#unreached = this.#unreached.filter((each) => !reaches(calls, each));
  }

  /** Whether a sample shows a difference. If so, it was the last to be tried. */
  async findsDifference(starts: readonly Sample[], search: Search): Promise<boolean> {
    let searched = 0;
    for (const { sample, demand } of this.#firsts) {
      if (starts.includes(sample)) continue;
      if (searched++ === MOST_SAMPLES || search.isDone()) break;
      // To `shrink`, a sample that still reaches the code is as one that still differs.
      const attempt = async (candidate: Sample): Promise<Trial> => {
        const trial = await search.attempt(candidate);
        return { ...trial, differs: trial.differs || reaches(this.#lastCalls, demand) };
      };
      const smallest = await shrink(sample, { ...search, attempt });
      if (await explore(smallest, { ...search, breadth: Math.max(search.breadth, BREADTH) })) return true;
    }
    return false;
  }
}
