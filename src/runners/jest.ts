import { useExpect } from '../contracts/contract-expect.js';
import { createMatchers } from '../matchers/index.js';
import { type PackageLoader, usePackageLoader } from '../runtime/packages.js';
import type { Runner } from './describe-generated.js';

interface JestGlobals extends Runner {
  readonly expect: { extend(matchers: object): void };
  afterEach(hook: () => Promise<void>): void;
  afterAll(hook: () => Promise<void>): void;
}

/** Where the environment leaves Jest's functions, for a project with `injectGlobals: false`. */
export const JEST_GLOBALS: unique symbol = Symbol.for('vitest-environment-generated.jest');

export function jestGlobals(): JestGlobals {
  const realm = globalThis as unknown as Partial<JestGlobals> & { [JEST_GLOBALS]?: JestGlobals };
  const found = realm[JEST_GLOBALS] ?? realm;
  if (typeof found.describe !== 'function' || !found.expect) {
    throw new Error(
      "vitest-environment-generated/jest needs Jest's globals, or testEnvironment: 'vitest-environment-generated/jest-environment'. " +
        "Under Vitest import 'vitest-environment-generated', and without a runner 'vitest-environment-generated/core'.",
    );
  }
  return found as JestGlobals;
}

export function registerWithJest(packages: PackageLoader): void {
  const { expect, afterEach, afterAll } = jestGlobals();
  const pending: (() => Promise<void>)[] = [];
  const check = async (): Promise<void> => {
    for (const checkOne of pending.splice(0)) await checkOne();
  };
  expect.extend(createMatchers((checkOne) => pending.push(checkOne)));
  afterEach(check);
  afterAll(check);
  useExpect(expect);
  usePackageLoader(packages);
}
