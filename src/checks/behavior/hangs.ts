// Probes stop the loops in the code that is compared. They cannot stop a pattern that backtracks, nor a package's loop.
import { isMainThread } from 'node:worker_threads';
import { isRunnable } from '../../base/sources/paths.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { describeTimeout, GRACE_MILLISECONDS } from '../../typescript/process/deadline.js';
import { engine } from '../../typescript/process/load.js';
import { type Finding, unverified } from './findings.js';

/** A group that repeats, with a repetition or a choice in it, as in `(a+)+`. */
const MAY_BACKTRACK = /[*+}|].{0,80}\)(?:[*+]|\{\d)/;
/** How long one warning serves for calls of one name. */
const RENEWAL_MILLISECONDS = 1000;

/** Ends or names a call that takes longer than `timeout`. Close it after use. */
export class Hangs {
  /** Set once a call has been interrupted. Nothing that has been seen since counts. */
  finding: Finding | undefined;
  readonly #timeout: number;
  readonly #interrupts: boolean;
  #warning: { readonly name: string; readonly since: number; cancel(): void } | undefined;

  constructor(actual: Details, reference: Details) {
    const files = [...actual.workspace.files, ...reference.workspace.files];
    this.#timeout = actual.settings.timeout;
    // Being ready to interrupt doubles the time of a validator's call, and in another thread multiplies it.
    this.#interrupts = isMainThread && files.some(([path, text]) => isRunnable(path) && MAY_BACKTRACK.test(text));
  }

  /** Says what is about to be called, which is printed if this thread gets stuck. */
  announce(name: string): void {
    const { now, printUnlessCancelled } = engine();
    if (this.#warning?.name === name && now() - this.#warning.since < RENEWAL_MILLISECONDS) return;
    this.close();
    const text = `\n${describeTimeout(name, this.#timeout)} It is being compared, and cannot be interrupted.\n`;
    const cancel = printUnlessCancelled(this.#timeout + RENEWAL_MILLISECONDS + GRACE_MILLISECONDS, text);
    this.#warning = { name, since: now(), cancel };
  }

  /** Throws if the call is interrupted, and at once for every later one. */
  guard<T>(name: string, version: 'old' | 'new', call: () => T): T {
    if (!this.#interrupts) return call();
    const result = this.finding ? undefined : engine().interruptAfter(this.#timeout, call);
    if (result) return result.value;
    this.finding ??= unverified(name, describeTimeout(`hangs in its ${version} version: a call`, this.#timeout));
    throw new RangeError('A call does not end.');
  }

  close(): void {
    this.#warning?.cancel();
  }
}
