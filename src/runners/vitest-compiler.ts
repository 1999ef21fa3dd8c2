// Whether a worker starts a compiler of its own, or borrows one that is warm.
import { isMainThread } from 'node:worker_threads';
import { engine } from '../typescript/process/load.js';
import type { Lender } from '../typescript/process/sharing/lender.js';
import { vitestWorker } from './vitest-worker.js';

let known: Lender | undefined;

function lender(): Lender | undefined {
  // Sharing takes named pipes, and a script of ours that Node can run without Yarn's hooks.
  if (process.platform === 'win32' || process.versions.pnp) return undefined;
  known ??= new (engine().Lender)(isMainThread ? process.ppid : process.pid);
  return known;
}

/** Has a compiler parse its libraries while the runner loads, unless the environment is about to borrow one. */
export function startCompilerEarly(): void {
  // Vitest loads an environment before the worker has its state.
  if (vitestWorker() || !lender()?.hasKeeper()) engine().session();
}

export async function setUpCompiler(): Promise<void> {
  await engine().borrowSession(lender());
}

export function tearDownCompiler(): void {
  engine().stopSession();
  // Started earlier, the keeper would compete with this file's tests. The next worker leaves it a core while it loads.
  if (vitestWorker()?.config.isolate !== false) lender()?.startKeeper();
}
