import { isThenable } from '../../base/diagnostics/wording.js';
import { engine } from './load.js';

/** What `Deadline.race` gives when time ran out first. */
export const EXPIRED: unique symbol = Symbol('expired');

/** How long after its time is up a thread may take to notice, before it is called stuck. */
export const GRACE_MILLISECONDS = 2000;

/** Says that `subject` took too long. */
export function describeTimeout(subject: string, milliseconds: number): string {
  return `${subject} did not finish within ${milliseconds} ms (the \`timeout\` option).`;
}

/** A time limit that fake timers do not affect. */
export class Deadline {
  readonly milliseconds: number;
  readonly #timer: NodeJS.Timeout;
  readonly #expiry: Promise<typeof EXPIRED>;
  readonly #input: () => string;
  /** Made on demand, since Node loads its class on first use. */
  #controller: AbortController | undefined;
  #hasExpired = false;
  #announce: (expired: typeof EXPIRED) => void = () => undefined;
  #cancelWarning: (() => void) | undefined;

  /** `input` names what is being worked on, for a hang that no test will get to report. */
  constructor(milliseconds: number, input: () => string = () => '') {
    this.#input = input;
    this.milliseconds = milliseconds;
    this.#timer = engine().setTimeout(() => this.#expire(), milliseconds);
    this.#expiry = new Promise((resolve) => {
      this.#announce = resolve;
    });
  }

  get hasExpired(): boolean {
    return this.#hasExpired;
  }

  /** Aborts when time runs out. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#hasExpired) this.#controller.abort();
    return this.#controller.signal;
  }

  race<T>(work: T | PromiseLike<T>): Promise<Awaited<T> | typeof EXPIRED> {
    return Promise.race([this.#expiry, work]);
  }

  /**
   * Calls code that may loop; `race` what it gives. A loop before the first `await` is interrupted, and time is then
   * up. A later one cannot be, so `subject` is printed.
   */
  guard<T>(subject: string, action: () => T): T | Promise<never> {
    const result = engine().interruptAfter(this.milliseconds, action);
    if (!result) {
      this.#expire();
      return new Promise(() => undefined);
    }
    if (isThenable(result.value)) this.warnIfStuck(subject);
    return result.value;
  }

  /** Has `subject` printed if time runs out and this thread does not notice. */
  warnIfStuck(subject: string): void {
    this.#cancelWarning?.();
    const text = `${this.describe(subject)} It cannot be interrupted, as happens with a loop after an \`await\`.`;
    const warning = `\n${text} ${this.#input()}\n`;
    this.#cancelWarning = engine().printUnlessCancelled(this.milliseconds + GRACE_MILLISECONDS, warning);
  }

  clear(): void {
    this.#cancelWarning?.();
    engine().clearTimeout(this.#timer);
  }

  /** Says that `subject` took too long. */
  describe(subject: string): string {
    return describeTimeout(subject, this.milliseconds);
  }

  #expire(): void {
    this.#hasExpired = true;
    this.#announce(EXPIRED);
    this.#controller?.abort();
  }
}

export async function withDeadline<T>(
  milliseconds: number,
  work: (deadline: Deadline) => Promise<T>,
  input?: () => string,
): Promise<T> {
  const deadline = new Deadline(milliseconds, input);
  try {
    return await work(deadline);
  } finally {
    deadline.clear();
  }
}
