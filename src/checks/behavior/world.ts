// While generated code is compared, time, chance and the network are the same for both sides. Other tests that run
// meanwhile keep the real ones.
import { AsyncLocalStorage } from 'node:async_hooks';
import { isThenable } from '../../base/diagnostics/wording.js';
import { withClock } from '../../fixture/pipeline/clock.js';
import { engine } from '../../typescript/process/load.js';

const NOW = Date.UTC(2020, 0, 2, 3, 4, 5, 678);
/** Outside a browser, a client without a base URL could not even make its request. */
const ORIGIN = 'http://localhost';
const MOST_TIMERS = 10;
const PATIENCE_MILLISECONDS = 1000;

/** In place of a status: `fetch` rejects, as when the network is down. */
export const NO_ANSWER = 0;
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

interface Timer {
  readonly delay: number;
  run(): void;
}

/** What one call of generated code finds around it, and what it does there. */
export class World {
  readonly requests: Request[] = [];
  readonly timers: Set<Timer> = new Set();
  readonly chance: () => number = seededChance(1);
  /** The status with which `fetch` answers. */
  readonly status: number;

  constructor(status = 200) {
    this.status = status;
  }

  /** Runs `work`. Its timers fire as soon as it has nothing else to wait for, and never after it has ended. */
  async run<T>(work: () => T | Promise<T>): Promise<T | typeof NEVER_SETTLES> {
    const result = worlds.run(this, work);
    if (!isThenable(result)) return result;
    let isSettled = false;
    try {
      return await Promise.race([result, this.#keepTime(() => isSettled)]);
    } finally {
      isSettled = true;
    }
  }

  /** Fires one timer for each turn of the event loop, and ends when the work is taken to be stuck. */
  async #keepTime(isSettled: () => boolean): Promise<typeof NEVER_SETTLES> {
    const { setImmediate, setTimeout } = engine();
    let waited = 0;
    let fired = 0;
    for (;;) {
      await new Promise((resume) => setImmediate(resume));
      if (isSettled() || fired >= MOST_TIMERS || waited >= PATIENCE_MILLISECONDS) return NEVER_SETTLES;
      const [next] = [...this.timers].sort((a, b) => a.delay - b.delay);
      if (next) {
        this.timers.delete(next);
        fired++;
        worlds.run(this, next.run);
      } else {
        waited++;
        await new Promise((resume) => setTimeout(resume, 1));
      }
    }
  }
}

const worlds = new AsyncLocalStorage<World>();

type AnyFunction = (...given: never[]) => unknown;

/** Makes a function do something else inside a world. Returns the undoing. */
function replace(
  owner: object | undefined,
  name: string,
  inWorld: (world: World, ...given: never[]) => unknown,
): () => void {
  const real: AnyFunction | undefined = owner && Reflect.get(owner, name);
  if (!owner || !real) return () => undefined;
  const own = Object.getOwnPropertyDescriptor(owner, name);
  const standIn = new Proxy(real, {
    apply: (target, self, given) => {
      const world = worlds.getStore();
      return world ? inWorld(world, ...(given as never[])) : Reflect.apply(target, self, given);
    },
    construct: (target, [address, ...rest], newTarget) =>
      Reflect.construct(target, [worlds.getStore() ? absolute(address) : address, ...rest], newTarget),
  });
  Object.defineProperty(owner, name, {
    value: standIn,
    configurable: true,
    writable: true,
    enumerable: own?.enumerable ?? false,
  });
  return () => {
    if (Reflect.get(owner, name) !== standIn) return;
    if (own) Object.defineProperty(owner, name, own);
    else Reflect.deleteProperty(owner, name);
  };
}

function absolute(address: unknown): unknown {
  return typeof address === 'string' && !URL.canParse(address) ? `${ORIGIN}/${address.replace(/^\//, '')}` : address;
}

async function answer({ requests, status }: World, input: string | Request, init?: RequestInit): Promise<Response> {
  requests.push(new Request(input, init));
  if (status === NO_ANSWER) throw new TypeError('fetch failed');
  const body = [204, 205, 304].includes(status) ? null : '{"a":"b"}';
  return new Response(body, { status, headers: { 'content-type': 'application/json' } });
}

function startTimer({ timers }: World, run: (...given: unknown[]) => void, delay = 0, ...given: unknown[]): object {
  const timer = { delay, run: () => run(...given), ref: () => timer, unref: () => timer, hasRef: () => true };
  timers.add(timer);
  return timer;
}

function replaceAll(): (() => void)[] {
  const { clearTimeout: clearReal } = globalThis;
  const stopTimer = ({ timers }: World, timer: Timer): unknown => timers.delete(timer) || clearReal(timer as never);
  const randomValues = ({ chance }: World, list: Uint8Array): Uint8Array => {
    const bytes = new Uint8Array(list.buffer, list.byteOffset, list.byteLength);
    bytes.set(bytes.map(() => chance() * 256));
    return list;
  };
  const uuid = ({ chance }: World): string =>
    'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(chance() * 16).toString(16));
  return [
    replace(globalThis, 'fetch', answer),
    replace(globalThis, 'Request', () => undefined),
    ...['setTimeout', 'setInterval'].map((name) => replace(globalThis, name, startTimer)),
    ...['clearTimeout', 'clearInterval'].map((name) => replace(globalThis, name, stopTimer)),
    replace(Math, 'random', ({ chance }) => chance()),
    replace(globalThis.performance, 'now', () => 1),
    replace(globalThis.crypto, 'getRandomValues', randomValues),
    replace(globalThis.crypto, 'randomUUID', uuid),
  ];
}

let running = 0;
let restore: (() => void)[] = [];

/** Worlds can be run only inside this. */
export async function withWorlds<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) restore = replaceAll();
  try {
    return await withClock((realTime) => (worlds.getStore() ? NOW : realTime), work);
  } finally {
    if (--running === 0) {
      for (const undo of restore) undo();
      worlds.disable();
    }
  }
}
