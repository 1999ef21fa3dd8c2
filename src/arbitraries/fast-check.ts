import type FastCheck from 'fast-check';
import { misuse } from '../diagnostics/misuse.js';
import { engine } from '../engine/load.js';
import { requirePackage } from '../runtime/resolving/packages.js';

const IMPORTED = Symbol.for('vitest-environment-generated.fastCheck');
const realm = globalThis as { [IMPORTED]?: typeof FastCheck };

/** `/laws` imports fast-check as the test does, and leaves it here. */
export function useFastCheck(imported: typeof FastCheck): void {
  realm[IMPORTED] = imported;
}

/** The project's fast-check, which is optional and so cannot be imported. */
export function loadFastCheck(root: string, what = 'Deriving values'): typeof FastCheck {
  const from = `${root}/package.json`;
  try {
    return requirePackage('fast-check', from) as typeof FastCheck;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') {
      throw misuse(`${what} needs fast-check: npm install --save-dev fast-check@4`);
    }
    // Version 5 is only an ES module, which the `require` of a sandbox cannot load.
    return realm[IMPORTED] ?? engine().requireFrom(from)('fast-check');
  }
}
