import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setProjectDefaults } from '../fixture/pipeline/options.js';
import { engine } from '../typescript/process/load.js';
import { HAS_STARTED, JEST_GLOBALS } from './jest.js';

interface JestConfig {
  readonly projectConfig: { readonly rootDir: string; readonly testEnvironmentOptions: Record<string, unknown> };
}

interface NodeEnvironment {
  readonly global: object;
  teardown(): Promise<void>;
}

/** Jest's `testEnvironment`: its node environment, with the compiler started and the project's defaults. */
export type JestEnvironment = new (config: JestConfig, context: unknown) => NodeEnvironment;

/**
 * The jest-environment-node that Jest itself uses. Under pnpm we cannot resolve it directly, so we go from package to
 * package along Jest's dependencies.
 */
function loadNodeEnvironment(): JestEnvironment {
  const starts = [process.argv[1], join(process.cwd(), 'package.json'), import.meta.url];
  const routes = [['jest-cli', 'jest-config'], ['jest', 'jest-cli', 'jest-config'], []];
  for (const start of starts) {
    for (const route of routes) {
      try {
        const from = route.reduce((file, name) => createRequire(file).resolve(name), start ?? '');
        return createRequire(from)('jest-environment-node').TestEnvironment;
      } catch {
        // The next way may lead there.
      }
    }
  }
  throw new Error(
    'vitest-environment-generated/jest-environment cannot find jest-environment-node. Is Jest installed?',
  );
}

export function createJestEnvironment(): JestEnvironment {
  return class extends loadNodeEnvironment() {
    constructor(config: JestConfig, context: unknown) {
      super(config, context);
      engine().session();
      const { rootDir, testEnvironmentOptions } = config.projectConfig;
      const { customExportConditions, globalsCleanup, ...options } = testEnvironmentOptions;
      setProjectDefaults(this.global, () => ({ root: rootDir, options, optionsName: 'testEnvironmentOptions' }));
    }

    handleTestEvent(event: { readonly name: string; readonly runtimeGlobals?: object }): void {
      if (event.name === 'setup')
        Object.defineProperty(this.global, JEST_GLOBALS, { value: event.runtimeGlobals, configurable: true });
      if (event.name === 'run_start')
        Object.defineProperty(this.global, HAS_STARTED, { value: true, configurable: true });
    }

    /** The worker goes on to other files, so the compiler stays. It ends with the worker. */
    override teardown(): Promise<void> {
      engine().removeScratchFolders();
      return super.teardown();
    }
  };
}
