import { fileURLToPath } from 'node:url';
import { engine, mainGlobal } from './load.js';

/** Runs a script of dist/ in this realm, and returns its value. The chunks that scripts/cached-chunks.js makes call it. */
export function runScript(name: string): unknown {
  if (globalThis === mainGlobal()) return engine().runCached(name);
  const file = fileURLToPath(new URL(name, import.meta.url));
  const text = mainGlobal().process.getBuiltinModule('node:fs').readFileSync(file, 'utf8');
  // biome-ignore lint/security/noGlobalEval: node:vm cannot name the realm that it is called from
  return globalThis.eval(`${text}\n//# sourceURL=${new URL(name, import.meta.url)}`);
}
