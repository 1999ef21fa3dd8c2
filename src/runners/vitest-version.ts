import { createRequire } from 'node:module';
import { isBefore } from '../typescript/programs/installations.js';

const VERSION: string = createRequire(import.meta.url)('vitest/package.json').version;
const SUPPORTED = 'vitest-environment-generated supports Vitest 3.2, 4 and 5';

export function isVitestBefore(major: number, minor = 0): boolean {
  return isBefore(VERSION, major, minor);
}

/** An older Vitest cannot work. A newer one may, so it gets only a warning. */
export function checkVitestVersion(): void {
  if (isVitestBefore(3, 2)) {
    throw new Error(
      `${SUPPORTED}, but this is Vitest ${VERSION}. Update it, or import 'vitest-environment-generated/core', which needs no runner.`,
    );
  }
  if (!isVitestBefore(6)) process.emitWarning(`${SUPPORTED}, and has not been tested with Vitest ${VERSION}.`);
}
