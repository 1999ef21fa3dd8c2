// The time limit of a type check, which never yields, so that no timer can end it.
import { performance } from 'node:perf_hooks';
import { isDebugged } from './debugger.js';
import type { InTime } from './interrupt.js';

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
