// A loop that starts after an `await` can be neither interrupted nor timed by this thread. Another one can at least
// say whose it is.
import { Worker } from 'node:worker_threads';

/**
 * It looks for messages twice a second, because waking it for each would cost more than most calls take. It writes to the
 * descriptor, because a thread's `process.stderr` goes through the thread that is stuck.
 */
const SOURCE = `
  const { parentPort, receiveMessageOnPort } = require('node:worker_threads');
  const neverChanged = new Int32Array(new SharedArrayBuffer(4));
  const warnings = new Map();
  for (;;) {
    for (let next; (next = receiveMessageOnPort(parentPort)); ) {
      const { id, milliseconds, text } = next.message;
      if (text) warnings.set(id, { text, due: performance.now() + milliseconds });
      else warnings.delete(id);
    }
    for (const [id, { text, due }] of warnings)
      if (due <= performance.now() && warnings.delete(id)) require('node:fs').writeSync(2, text);
    Atomics.wait(neverChanged, 0, 0, 500);
  }
`;

let watchdog: Worker | undefined;
let lastId = 0;

/** Prints a text after some time, however busy this thread is, unless the returned function is called before. */
export function printUnlessCancelled(milliseconds: number, text: string): () => void {
  const id = ++lastId;
  try {
    watchdog ??= new Worker(SOURCE, { eval: true, execArgv: [], env: {} }).on('error', () => undefined);
    watchdog.unref();
    watchdog.postMessage({ id, milliseconds, text });
  } catch {
    // Node's permission model may forbid threads. A hang then has no name, and all else works.
  }
  return () => watchdog?.postMessage({ id });
}
