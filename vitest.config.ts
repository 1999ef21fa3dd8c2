import { defineConfig } from 'vitest/config';

// Tests use the built package, and Node loads it as it would from node_modules.
const shared = { environment: 'generated', testTimeout: 60_000, server: { deps: { external: [/\/dist\//] } } };

// These install the packed package, and what goes with it, in projects of their own.
const installing = { globalSetup: 'test/support/pack.ts', testTimeout: 300_000, hookTimeout: 600_000 };

// Each example is the root of its own project, so that its fixtures reach `../src/`.
const examples = ['comparator', 'builder', 'value', 'parcel', 'json', 'service'];

export default defineConfig({
  test: {
    // A worker and its compiler mostly take turns, so by default a core would idle: one of two, on a small machine.
    maxWorkers: '100%',
    projects: [
      ...examples.map((name) => ({ test: { ...shared, name, root: `examples/${name}` } })),
      { test: { ...shared, name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/{e2e,compatibility}/**'] } },
      ...['e2e', 'compatibility'].map((name) => ({
        test: { ...installing, name, include: [`test/${name}/*.test.ts`] },
      })),
    ],
  },
});
