import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';

type Engine = typeof import('./index.js');

let loaded: Engine | undefined;
let main: typeof globalThis | undefined;

/** Node's own global object, even from inside a runner's sandbox. */
export function mainGlobal(): typeof globalThis {
  main ??= runInThisContext('globalThis') as typeof globalThis;
  return main;
}

/** The worker's shared state: see index.ts. */
export function engine(): Engine {
  // A sandbox has its own `require`, which would load a copy for each test file.
  loaded ??= mainGlobal()
    .process.getBuiltinModule('node:module')
    .createRequire(fileURLToPath(import.meta.url))('./engine.cjs') as Engine;
  return loaded;
}
