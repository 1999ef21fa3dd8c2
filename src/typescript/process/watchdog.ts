// A loop that starts after an `await` can be neither interrupted nor timed by this thread. Another one can at least
// say whose it is.
import { Worker } from 'node:worker_threads';

/** It writes to the descriptor, because a thread's `process.stderr` goes through the thread that is stuck. */
const SOURCE = `
  const timers = new Map();
  require('node:worker_threads').parentPort.on('message', ({ id, milliseconds, text }) => {
    clearTimeout(timers.get(id));
    timers.delete(id);
    if (text) timers.set(id, setTimeout(() => require('node:fs').writeSync(2, text), milliseconds));
  });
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
