// Ends code that loops. The inspector can, at little cost. Where it is not to be used, `node:vm` does, which starts a
// thread for each call, and so takes about a millisecond.
import { type Context, createContext, Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { isDebugged, ownSession } from './debugger.js';

/** What the work gave, or undefined if time ran out. */
export type InTime<T> = { readonly value: T } | undefined;

/** The inspector evaluates text, which can reach a function only through the global object. */
const HOOK = 'vitest-environment-generated.interruptible';
const CALL_OF_HOOK = `this[Symbol.for('${HOOK}')]()\n//# sourceURL=${import.meta.url}`;

let caller: { readonly script: Script; readonly context: Context } | undefined;
let isInCall = false;

function callByVm(timeout: number, call: () => void): void {
  caller ??= { script: new Script('call()', { filename: import.meta.url }), context: createContext({}) };
  const { script, context } = caller;
  context.call = call;
  try {
    script.runInContext(context, { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    context.call = undefined;
  }
}

/** False if the inspector has not made the call. A session in this thread answers at once. */
function callByInspector(timeout: number, call: () => void): boolean {
  let hasStarted = false;
  const start = (): void => {
    hasStarted = true;
    call();
  };
  Reflect.defineProperty(globalThis, Symbol.for(HOOK), { value: start, configurable: true });
  ownSession()?.post('Runtime.evaluate', { expression: CALL_OF_HOOK, timeout }, () => undefined);
  Reflect.deleteProperty(globalThis, Symbol.for(HOOK));
  return hasStarted;
}

/** Stops `work` where it is once its time is up, without running its `finally` blocks. Not under a debugger. */
export function interruptAfter<T>(milliseconds: number, work: () => T): InTime<T> {
  if (milliseconds === Infinity || isDebugged()) return { value: work() };
  const timeout = Math.max(Math.ceil(milliseconds), 1);
  // Whatever `work` throws is kept apart from the error with which Node reports the timeout.
  let outcome: { value: T } | { thrown: unknown } | undefined;
  const call = (): void => {
    try {
      outcome = { value: work() };
    } catch (thrown) {
      outcome = { thrown };
    }
  };
  const isNested = isInCall;
  isInCall = true;
  try {
    // The inspector takes any interruption for its own: that of an outer call too, or the order to end a thread.
    const suitsInspector = isMainThread && !isNested;
    if (!suitsInspector || !callByInspector(timeout, call)) callByVm(timeout, call);
  } finally {
    isInCall = isNested;
  }
  if (outcome && 'thrown' in outcome) throw outcome.thrown;
  return outcome;
}
