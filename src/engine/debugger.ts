import { isMainThread } from 'node:worker_threads';

/** Whether a debugger can be attached. A thread is debugged through its parent's port, which it cannot see. */
export function mayBeDebugged(): boolean {
  if (!process.features.inspector) return false;
  return !isMainThread || process.getBuiltinModule('node:inspector').url() !== undefined;
}
