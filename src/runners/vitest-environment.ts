import { engine } from '../typescript/process/load.js';
import { registerWithVitest, useVitestDefaults } from './vitest.js';
import { setUpCompiler, tearDownCompiler } from './vitest-compiler.js';
import { isVitestBefore } from './vitest-version.js';
import type { EnvironmentOptions } from './vitest-worker.js';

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

async function nodeEnvironment(): Promise<typeof import('vitest/runtime').builtinEnvironments.node> {
  const entry = isVitestBefore(4, 1) ? 'vitest/environments' : 'vitest/runtime';
  return (await import(entry)).builtinEnvironments.node;
}

export const vitestEnvironment: VitestEnvironment = {
  name: 'generated',
  viteEnvironment: 'ssr',
  // Vitest 3 needs this, and later versions warn of it.
  ...(isVitestBefore(4) && { transformMode: 'ssr' }),

  async setup(global, options) {
    await setUpCompiler();
    await registerWithVitest();
    useVitestDefaults(global, options);
    // As in Vitest's own node environment.
    Object.assign((global as typeof globalThis).console, { Console: process.getBuiltinModule('node:console').Console });
    return {
      teardown: () => {
        tearDownCompiler();
        engine().saveCodeCache();
        engine().removeScratchFolders();
      },
    };
  },

  async setupVM(options) {
    engine().session();
    const node = await (await nodeEnvironment()).setupVM?.({});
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
