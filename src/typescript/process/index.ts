// Everything that exists once for each worker. Node loads this bundle itself, outside any runner's sandbox, so
// its state outlives a test file and its timers are never fakes. Reach it through `engine()` in load.ts.
import timers from 'node:timers';

export { createScratchFolder, removeScratchFolder, removeScratchFolders, track } from './cleanup.js';
export { runCached, saveCodeCache } from './code-cache.js';
export { mayBeDebugged } from './debugger.js';
export { interruptAfter } from './interrupt.js';
export { killTree } from './kill-tree.js';
export { dependency, dependencyFile, importFrom, requireFrom, resolveFrom } from './node-modules.js';
export { borrowSession, session, stopSession } from './session.js';
export { Lender } from './sharing/lender.js';
export { offerSpareWork } from './spare-work.js';
export { checkWithin, giveUp, timeLeft } from './time-limit.js';
export { printUnlessCancelled } from './watchdog.js';

export const { setTimeout, clearTimeout, setImmediate } = timers;
export const { now } = Date;

/** Declaration files that TypeScript 5 and 6 have parsed. */
export const parsedDeclarations: Map<string, { version: string; file: unknown }> = new Map();
