// While generated code is compared, time, chance and the network are the same for both sides. Other tests that run
// meanwhile keep the real ones.
import { AsyncLocalStorage } from 'node:async_hooks';
import { isThenable } from '../../base/diagnostics/wording.js';
import { withClock } from '../../fixture/pipeline/clock.js';
import { engine } from '../../typescript/process/load.js';
import { type Answer, answerWith } from './surroundings/answer.js';
import { replaceGlobals } from './surroundings/globals.js';
import { replaceNetwork } from './surroundings/network.js';
import { seal } from './surroundings/seal.js';
import { builtIn, type Surroundings, type Timer, type Undo } from './surroundings/stand-ins.js';

const NOW = Date.UTC(2020, 0, 2, 3, 4, 5, 678);
const MOST_TIMERS = 10;
/** Work that has nothing to wait for in its world is taken to be stuck after this many pauses of a millisecond. */
const MOST_PAUSES = 1000;
/** A request within the process takes a few turns of the event loop. One that takes this many was never ended. */
const MOST_TURNS = 200;

export const NEVER_SETTLES: unique symbol = Symbol('never settles');

/** Numbers from 0 up to 1 that follow from a seed. */
export function seededChance(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
}

const nextTurn = (): Promise<void> => new Promise((resume) => engine().setImmediate(resume));

const worlds = new AsyncLocalStorage<World>();
/** Set once some work has been left unfinished. It may yet make a request, so the stand-ins stay for good. */
let hasUnfinishedWork = false;

interface Conditions {
  readonly isSealed?: boolean;
  /** Makes the call, up to its first `await`. */
  readonly guard?: <T>(call: () => T) => T;
}

/** What one call of generated code finds around it, and what it does there. */
export class World implements Surroundings {
  readonly requests: Request[] = [];
  readonly refused: string[] = [];
  readonly timers: Set<Timer> = new Set();
  readonly connections: Set<object> = new Set();
  readonly chance: () => number = seededChance(1);
  readonly answer: Answer;
  readonly isSealed: boolean;
  /** Whether some work here had nothing to wait for and never settled, which takes long to find out. */
  isStuck = false;
  readonly #guard: Conditions['guard'];

  /** A number is a status, with a small JSON body. */
  constructor(answer: Answer | number = 200, { isSealed = false, guard }: Conditions = {}) {
    this.answer = typeof answer === 'number' ? answerWith(answer) : answer;
    this.isSealed = isSealed;
    this.#guard = guard;
  }

  /** Runs `work`. Its timers fire as soon as it has nothing else to wait for, and never after it has ended. */
  async run<T>(work: () => T | Promise<T>): Promise<T | typeof NEVER_SETTLES> {
    const result = worlds.run(this, () => (this.#guard ? this.#guard(work) : work()));
    if (!isThenable(result)) return result;
    let isSettled = false;
    try {
      const outcome = await Promise.race([result, this.#keepTime(() => isSettled)]);
      hasUnfinishedWork ||= outcome === NEVER_SETTLES;
      return outcome;
    } finally {
      isSettled = true;
    }
  }

  /** Waits until the requests that have been started are recorded, also those that nobody awaits. */
  async finishRequests(): Promise<void> {
    await nextTurn();
    for (let turn = 0; this.connections.size > 0 && turn < MOST_TURNS; turn++) await nextTurn();
  }

  /** Fires one timer for each turn of the event loop, and ends when the work is taken to be stuck. */
  async #keepTime(isSettled: () => boolean): Promise<typeof NEVER_SETTLES> {
    let pauses = 0;
    let fired = 0;
    for (;;) {
      await this.finishRequests();
      if (isSettled() || fired >= MOST_TIMERS) return NEVER_SETTLES;
      if (pauses >= MOST_PAUSES) {
        this.isStuck = true;
        return NEVER_SETTLES;
      }
      const [next] = [...this.timers].sort((a, b) => a.delay - b.delay);
      if (next) {
        this.timers.delete(next);
        fired++;
        worlds.run(this, next.run);
      } else {
        pauses++;
        await new Promise((resume) => engine().setTimeout(resume, 1));
      }
    }
  }
}

let running = 0;
let installed: Undo[] = [];

function install(): void {
  const current = (): World | undefined => worlds.getStore();
  installed.push(...replaceGlobals(current), ...replaceNetwork(current), ...seal(current));
  builtIn('node:module').syncBuiltinESMExports();
}

function uninstall(): void {
  for (const undo of installed) undo();
  installed = [];
  builtIn('node:module').syncBuiltinESMExports();
  worlds.disable();
}

/** Worlds can be run only inside this. */
export async function withWorlds<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) install();
  try {
    return await withClock((realTime) => (worlds.getStore() ? NOW : realTime), work);
  } finally {
    if (--running === 0 && !hasUnfinishedWork) uninstall();
  }
}
