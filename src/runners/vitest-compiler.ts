// Whether a worker starts a compiler of its own, or borrows one that earlier test files have warmed.
import { isMainThread } from 'node:worker_threads';
import { engine } from '../engine/load.js';
import { isVitestBefore } from './vitest-version.js';
import { vitestWorker } from './vitest-worker.js';

function mayBorrow(): boolean {
  // It takes named pipes, and a script of ours that Node can run without Yarn's hooks.
  if (process.platform === 'win32' || process.versions.pnp) return false;
  // The first file of a run is often the only one, and then a keeper would only cost time.
  const firstId = isVitestBefore(5) && !isVitestBefore(4) ? 0 : 1;
  return Number(process.env.VITEST_WORKER_ID) > firstId;
}

/** Has a compiler parse its libraries while the runner loads, unless the environment is about to borrow one. */
export function startCompilerEarly(): void {
  // Vitest loads an environment before the worker has its state.
  if (vitestWorker() || !mayBorrow()) engine().session();
}

/** For the environment, whose teardown gives a borrowed compiler back. */
export async function startOrBorrowCompiler(): Promise<void> {
  if (mayBorrow()) await engine().borrowSession(isMainThread ? process.ppid : process.pid);
  else engine().session();
}
