import { engine } from './load.js';

/** What `Deadline.race` gives when time ran out first. */
export const EXPIRED: unique symbol = Symbol('expired');

/** A time limit that fake timers do not affect. */
export class Deadline {
  readonly milliseconds: number;
  readonly #controller = new AbortController();
  readonly #timer: NodeJS.Timeout;
  readonly #expiry: Promise<typeof EXPIRED>;

  constructor(milliseconds: number) {
    this.milliseconds = milliseconds;
    this.#timer = engine().setTimeout(() => this.#controller.abort(), milliseconds);
    this.#expiry = new Promise((resolve) => this.signal.addEventListener('abort', () => resolve(EXPIRED)));
  }

  /** Aborts when time runs out. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  race<T>(work: T | PromiseLike<T>): Promise<Awaited<T> | typeof EXPIRED> {
    return Promise.race([this.#expiry, work]);
  }

  clear(): void {
    engine().clearTimeout(this.#timer);
  }

  /** Says that `subject` took too long. */
  describe(subject: string): string {
    return `${subject} did not finish within ${this.milliseconds} ms (the \`timeout\` option).`;
  }
}

export async function withDeadline<T>(milliseconds: number, work: (deadline: Deadline) => Promise<T>): Promise<T> {
  const deadline = new Deadline(milliseconds);
  try {
    return await work(deadline);
  } finally {
    deadline.clear();
  }
}
