import { isMainThread } from 'node:worker_threads';

/** Whether a debugger may be listening. A thread is debugged through its parent's port, which it cannot see. */
export function mayBeDebugged(): boolean {
  if (!process.features.inspector) return false;
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''];
  // Opening a port later, and a session inside the process, both need node:inspector. Only this list tells if it is used.
  const { moduleLoadList } = process as { moduleLoadList?: readonly string[] };
  const isLoaded = moduleLoadList?.includes('NativeModule inspector') ?? true;
  return !isMainThread || isLoaded || flags.some((flag) => flag.includes('--inspect'));
}
