import { setProjectDefaults } from '../compilation/options.js';
import { engine } from '../engine/load.js';

interface EnvironmentOptions {
  readonly generated?: unknown;
}

interface Teardown {
  teardown(global: unknown): unknown;
}

/** Vitest's `Environment`, which has moved between its versions. */
export interface VitestEnvironment {
  readonly name: 'generated';
  readonly viteEnvironment: 'ssr';
  setup(global: object, options: EnvironmentOptions): Promise<Teardown>;
  setupVM(options: EnvironmentOptions): Promise<Teardown & { getVmContext(): object }>;
}

interface WithWorker {
  readonly __vitest_worker__?: {
    readonly config: { readonly root: string; readonly environmentOptions?: EnvironmentOptions };
  };
}

const OWN_OPTIONS = Symbol.for('vitest-environment-generated.environmentOptions');

/** The worker's state is the only place where Vitest tells the project's root, and it is set after the environment. */
export function useVitestDefaults(
  global: WithWorker & { [OWN_OPTIONS]?: EnvironmentOptions } & object,
  options?: EnvironmentOptions,
): void {
  if (options) global[OWN_OPTIONS] = options;
  setProjectDefaults(global, () => {
    const config = global.__vitest_worker__?.config;
    const given = global[OWN_OPTIONS]?.generated ?? config?.environmentOptions?.generated;
    return { root: config?.root ?? '.', options: given, optionsName: 'environmentOptions.generated' };
  });
}

export const vitestEnvironment: VitestEnvironment = {
  name: 'generated',
  viteEnvironment: 'ssr',

  async setup(global, options) {
    engine().session();
    useVitestDefaults(global, options);
    // As in Vitest's own node environment.
    Object.assign((global as typeof globalThis).console, { Console: process.getBuiltinModule('node:console').Console });
    return {
      teardown: () => {
        engine().stopSession();
        engine().removeScratchFolders();
      },
    };
  },

  async setupVM(options) {
    engine().session();
    const { builtinEnvironments } = await import('vitest/runtime');
    const node = await builtinEnvironments.node.setupVM?.({});
    if (!node) throw new Error("This Vitest's node environment does not support vm pools.");
    useVitestDefaults(node.getVmContext(), options);
    // The worker goes on to other files, so the compiler stays. It ends with the worker.
    return {
      getVmContext: () => node.getVmContext(),
      teardown: () => {
        engine().removeScratchFolders();
        return node.teardown();
      },
    };
  },
};
