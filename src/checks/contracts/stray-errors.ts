// Errors that code leaves to nobody: an unhandled rejection, or a throw in a timer. Left to the runner, they would
// fail the run with no test to blame, or under Jest end the process.
import { type AsyncHook, AsyncLocalStorage, createHook } from 'node:async_hooks';
import { engine, mainGlobal } from '../../typescript/process/load.js';

interface Watcher {
  isOpen: boolean;
  readonly errors: unknown[];
  /** The timers and file operations that have been started, and have not ended. */
  readonly pending: Set<number>;
}

const STRAY_EVENTS = new Set<unknown>(['unhandledRejection', 'uncaughtException']);
const AWAITED = new Set(['Timeout', 'Immediate', 'FSREQCALLBACK', 'FSREQPROMISE']);

const current = new AsyncLocalStorage<Watcher>();
const watchers = new Set<Watcher>();
let stopListening: (() => void) | undefined;

function listen(): () => void {
  const { process } = mainGlobal();
  const { emit } = process;
  // A listener could not keep the event from the runner's listeners.
  const filtered = function (this: unknown, event: unknown, ...given: unknown[]): boolean {
    const watcher = STRAY_EVENTS.has(event) ? current.getStore() : undefined;
    if (!watcher?.isOpen) return Reflect.apply(emit, this, [event, ...given]);
    watcher.errors.push(given[0]);
    return true;
  } as typeof emit;
  process.emit = filtered;
  return () => {
    current.disable();
    if (process.emit === filtered) process.emit = emit;
  };
}

/** Notes the timers and file operations that start under a watcher. That slows every promise, until it is disabled. */
function trackPending(watcher: Watcher): AsyncHook {
  const start = (id: number, type: string): void => {
    if (AWAITED.has(type) && current.getStore() === watcher) watcher.pending.add(id);
  };
  const end = (id: number): void => void watcher.pending.delete(id);
  return createHook({ init: start, after: end, destroy: end }).enable();
}

const PAUSE_MILLISECONDS = 5;

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => engine().setTimeout(resolve, milliseconds));
}

/** Node reports a rejection once the current turn is over. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => engine().setImmediate(resolve));
}

/** What keeps the process running, such as timers and file operations. */
function activeResources(): string {
  return mainGlobal().process.getActiveResourcesInfo().join();
}

/** What some code threw where nothing could catch it. */
export class StrayError extends Error {
  override readonly name = 'StrayError';
}

/**
 * Runs `work`, and throws the first error that it leaves unhandled. Timers and file operations that it has started
 * get `patience` milliseconds to end.
 */
export async function withoutStrayErrors<T>(work: () => T | Promise<T>, patience: number): Promise<T> {
  const watcher: Watcher = { isOpen: true, errors: [], pending: new Set() };
  if (watchers.add(watcher).size === 1) stopListening = listen();
  const tracking = patience > 0 ? trackPending(watcher) : undefined;
  const activeBefore = activeResources();
  try {
    const outcome = current.run(watcher, async () => work());
    await outcome.catch(() => undefined);
    const isBusy = (): boolean => watcher.pending.size > 0 && watcher.errors.length === 0;
    for (let waited = 0; waited < patience && isBusy(); waited += PAUSE_MILLISECONDS) await pause(PAUSE_MILLISECONDS);
    // The shortest timer takes a millisecond, which is worth it only if one of the work's own may be due by then.
    await (tracking || activeResources() === activeBefore ? nextTurn() : pause(0));
    const result = await outcome;
    if (watcher.errors.length > 0) throw new StrayError('It left an error unhandled.', { cause: watcher.errors[0] });
    return result;
  } finally {
    tracking?.disable();
    watcher.isOpen = false;
    watchers.delete(watcher);
    if (watchers.size === 0) stopListening?.();
  }
}
