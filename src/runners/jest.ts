import { useExpect } from '../checks/contracts/contract-expect.js';
import { createMatchers } from '../checks/matchers/index.js';
import { type PackageLoader, usePackageLoader } from '../fixture/loader/resolving/packages.js';
import { inProgress } from '../fixture/pipeline/in-progress.js';
import { engine } from '../typescript/process/load.js';
import { NO_HOOK_TIMEOUT, type Runner } from './describe-generated.js';
import { jestSnapshots } from './jest-snapshots.js';
import type { SnapshotState } from './snapshot-state.js';

interface JestState {
  readonly currentTestName?: string;
  readonly testPath?: string;
  readonly snapshotState?: SnapshotState;
}

interface JestGlobals extends Omit<Runner, 'updateMode' | 'invocation'> {
  readonly expect: { extend(matchers: object): void; getState(): JestState };
  afterEach(hook: () => Promise<void>): void;
  afterAll(hook: () => Promise<void>, timeout: number): void;
}

/** Where the environment leaves Jest's functions, for a project with `injectGlobals: false`. */
export const JEST_GLOBALS: unique symbol = Symbol.for('vitest-environment-generated.jest');

function jestGlobals(): JestGlobals {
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

export function jestRunner(): Runner {
  const { describe, it, beforeAll, expect } = jestGlobals();
  return {
    describe,
    it,
    beforeAll,
    updateMode: () => expect.getState().snapshotState?._updateSnapshot ?? 'none',
    invocation: () => ({ command: ['npx', 'jest'], file: expect.getState().testPath }),
  };
}

type Check = () => Promise<void>;

/** Kept on the realm, so that the copies of this package which `resetModules` makes share one pair of hooks. */
const CHECKS = Symbol.for('vitest-environment-generated.checks');
/** Set by the environment. From then on Jest takes no hooks. */
export const HAS_STARTED: unique symbol = Symbol.for('vitest-environment-generated.started');
const realm = globalThis as { [CHECKS]?: Check[]; [HAS_STARTED]?: true };

function nextTurn(): Promise<void> {
  return new Promise((resolve) => engine().setTimeout(resolve, 0));
}

/**
 * Fails the test that did not await an assertion. Behind `.resolves`, such a failure is a rejection that nobody
 * handles: Jest reports it if it comes before the file's tests have ended, and dies of it afterwards.
 */
function addHooks({ afterEach, afterAll }: JestGlobals): Check[] {
  const checks: Check[] = [];
  const runChecks = async (): Promise<void> => {
    if (checks.length === 0) return;
    for (const check of checks.splice(0)) await check();
    await nextTurn();
  };
  afterEach(runChecks);
  afterAll(async () => {
    if (inProgress().size > 0) await Promise.allSettled(inProgress()).then(nextTurn);
    await runChecks();
  }, NO_HOOK_TIMEOUT);
  return checks;
}

function checkLater(check: Check): void {
  // Without hooks the failure goes unhandled, which fails the run.
  if (realm[CHECKS]) realm[CHECKS].push(check);
  else engine().setTimeout(check, 0);
}

export function registerWithJest(packages: PackageLoader): void {
  const jest = jestGlobals();
  const { expect } = jest;
  if (!realm[HAS_STARTED] && expect.getState().currentTestName === undefined) realm[CHECKS] ??= addHooks(jest);
  expect.extend(createMatchers(checkLater, jestSnapshots));
  useExpect(expect);
  usePackageLoader(packages);
}
