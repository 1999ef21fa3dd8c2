import { performance } from 'node:perf_hooks';
import { clearInterval, setInterval } from 'node:timers';

/** Jobs that end sooner show nothing. */
const PATIENCE_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 250;

/** One line on a terminal that says what a slow job is doing. */
export class Progress {
  readonly #start = performance.now();
  readonly #timer = process.stderr.isTTY ? setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref() : undefined;
  #activity = '';
  #isVisible = false;

  /** Draws at once, because no timer fires while the compiler works. */
  update(activity: string): void {
    this.#activity = activity;
    this.#draw();
  }

  /** Clears the line, and returns the milliseconds since the start. */
  end(): number {
    clearInterval(this.#timer);
    if (this.#isVisible) process.stderr.write('\r\x1b[K');
    return performance.now() - this.#start;
  }

  #draw(): void {
    const elapsed = performance.now() - this.#start;
    if (!this.#timer || elapsed < PATIENCE_MILLISECONDS) return;
    this.#isVisible = true;
    process.stderr.write(`\r\x1b[K${this.#activity}… ${Math.floor(elapsed / 1000)} s`);
  }
}
