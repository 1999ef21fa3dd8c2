import { isMainThread } from 'node:worker_threads';

function hasInspectFlag(): boolean {
  return [...process.execArgv, process.env.NODE_OPTIONS ?? ''].some((flag) => flag.includes('--inspect'));
}

/** Opening a port later, and a session inside the process, both need node:inspector. Only this list tells if it is used. */
function isInspectorLoaded(): boolean {
  const { moduleLoadList } = process as { moduleLoadList?: readonly string[] };
  return moduleLoadList?.includes('NativeModule inspector') ?? true;
}

/** Whether a debugger may be listening. A thread is debugged through its parent's port, which it cannot see. */
export function mayBeDebugged(): boolean {
  return process.features.inspector && (!isMainThread || isInspectorLoaded() || hasInspectFlag());
}

/** Whether a port is known to be open for a debugger, so that time may pass at a breakpoint. */
export function isDebugged(): boolean {
  if (!process.features.inspector) return false;
  return hasInspectFlag() || (isInspectorLoaded() && process.getBuiltinModule('node:inspector').url() !== undefined);
}
