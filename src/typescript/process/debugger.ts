import type { Session } from 'node:inspector';
import { isMainThread } from 'node:worker_threads';

/** If so, that node:inspector is loaded says nothing about a debugger. */
let isLoadedByUs = false;
let own: { readonly session: Session | undefined } | undefined;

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
  if (isLoadedByUs) return isDebugged();
  return process.features.inspector && (!isMainThread || isInspectorLoaded() || hasInspectFlag());
}

/** Whether a port is known to be open for a debugger, so that time may pass at a breakpoint. */
export function isDebugged(): boolean {
  if (!process.features.inspector) return false;
  return hasInspectFlag() || (isInspectorLoaded() && process.getBuiltinModule('node:inspector').url() !== undefined);
}

function connect(): Session | undefined {
  isLoadedByUs = !isInspectorLoaded();
  try {
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    return session;
  } catch {
    return undefined;
  }
}

/** Our session with this thread's inspector. Undefined where Node has none, or its permission model forbids one. */
export function ownSession(): Session | undefined {
  own ??= { session: connect() };
  return own.session;
}
