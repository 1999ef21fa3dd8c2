// Time limits for work that never yields, which no timer can end.
import { performance } from 'node:perf_hooks';
import { type Context, createContext, Script } from 'node:vm';
import { isDebugged } from './debugger.js';

/** What the work gave, or undefined if time ran out. */
export type InTime<T> = { readonly value: T } | undefined;

let caller: { readonly script: Script; readonly context: Context } | undefined;

/** Stops `work` where it is once its time is up, without running its `finally` blocks. Not under a debugger. */
export function interruptAfter<T>(milliseconds: number, work: () => T): InTime<T> {
  if (milliseconds === Infinity || isDebugged()) return { value: work() };
  caller ??= { script: new Script('work()', { filename: import.meta.url }), context: createContext({}) };
  const { script, context } = caller;
  // Whatever `work` throws is kept apart from the error with which Node reports the timeout.
  let outcome: { value: T } | { thrown: unknown } | undefined;
  context.work = (): void => {
    try {
      outcome = { value: work() };
    } catch (thrown) {
      outcome = { thrown };
    }
  };
  try {
    script.runInContext(context, { timeout: Math.max(Math.ceil(milliseconds), 1) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  } finally {
    context.work = undefined;
  }
  if (outcome && 'thrown' in outcome) throw outcome.thrown;
  return outcome;
}

let endOfCheck = Infinity;
let hasGivenUp = false;

/** In milliseconds, for the check that is running. A compiler that reaches 0 calls `giveUp`. */
export function timeLeft(): number {
  return Math.max(endOfCheck - performance.now(), 0);
}

/** Runs a type check, by any of the compilers, within a time limit. Under a debugger there is none. */
export function checkWithin<T>(milliseconds: number, check: () => T): InTime<T> {
  const outer = endOfCheck;
  endOfCheck = isDebugged() ? Infinity : performance.now() + milliseconds;
  try {
    return { value: check() };
  } catch (error) {
    if (hasGivenUp) return undefined;
    throw error;
  } finally {
    endOfCheck = outer;
    hasGivenUp = false;
  }
}

/** For a compiler whose time is up. */
export function giveUp(): never {
  hasGivenUp = true;
  throw new Error('The type check has run out of time.');
}
