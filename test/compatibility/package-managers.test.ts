import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { FAILURES, PASSING } from '../e2e/failures.js';
import { folderWith, write } from '../support/folders.js';
import { npmInstall, PROJECT_DEFAULTS, reportOf, SUITES, suiteFile, tarball } from '../support/installed.js';
import { mustRun } from '../support/processes.js';

/** The package `bun` would fetch this one in an install script. */
const BUN = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`;

let tools: string;
let env: Record<string, string>;
beforeAll(async () => {
  tools = folderWith({ 'package.json': '{}' });
  await npmInstall(tools, 'pnpm@10', '@yarnpkg/cli-dist@4', `${BUN}@1`);
  const registry = (await mustRun('npm', ['config', 'get', 'registry'], tools)).trim();
  env = { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: '0', BUN_CONFIG_REGISTRY: registry };
});

const tool = (name) => join(tools, 'node_modules', name === 'bun' ? `${BUN}/bin` : '.bin', name);

async function project(manager, packages, files) {
  const folder = folderWith({ 'package.json': '{}', ...(manager === 'yarn' && { 'yarn.lock': '' }), ...files });
  const own = `vitest-environment-generated@file:${tarball()}`;
  await mustRun(tool(manager), ['add', '-D', own, ...packages], folder, { env });
  return folder;
}

const SETTINGS = { pnpm: { '.npmrc': 'hoist=false' }, yarn: { '.yarnrc.yml': 'nodeLinker: node-modules' }, bun: {} };

const RUNNERS = {
  'vitest@4': {
    args: ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'],
    config: {
      'vitest.config.mjs': `export default { test: ${JSON.stringify({ environment: 'generated', environmentOptions: { generated: PROJECT_DEFAULTS }, testTimeout: 60_000 })} };`,
    },
    file: (suite) => suiteFile(suite, '', "import { describe, expect, it, vi as timers } from 'vitest';"),
  },
  'jest@30': {
    args: ['node_modules/jest/bin/jest.js', '--json'],
    config: {
      'jest.config.json': JSON.stringify({
        testEnvironment: 'vitest-environment-generated/jest-environment',
        testEnvironmentOptions: PROJECT_DEFAULTS,
        testTimeout: 60_000,
      }),
    },
    file: (suite) => suiteFile(suite, '/jest', 'const timers = jest;', 'cjs'),
  },
};

it.each([
  ['vitest@4', 'pnpm'],
  ['jest@30', 'pnpm'],
  ['vitest@4', 'yarn'],
  ['jest@30', 'yarn'],
  ['vitest@4', 'bun'],
])('runs %s as %s installs it', async (runner, manager) => {
  const { args, config, file } = RUNNERS[runner];
  const folder = await project(manager, [runner, 'fast-check@4'], { ...config, ...SETTINGS[manager] });
  write(folder, { ...SUITES, 'passing.test.js': file('passing'), 'failing.test.js': file('failing') });
  const report = await reportOf(process.execPath, args, folder);
  expect(report, report.output).toMatchObject({ passed: PASSING, failures: FAILURES });
});

it("runs under Plug'n'Play, and gives the remedy when TypeScript needs a package", async () => {
  const folder = await project('yarn', ['vitest@4', 'zod@4'], {
    ...RUNNERS['vitest@4'].config,
    'a.test.mjs': `import { expect, it } from 'vitest';
      import { compile } from 'vitest-environment-generated';
      const compiled = (path, text) => compile(() => ({ [path]: text }), {});
      it('plain', async () => expect((await compiled('a.ts', 'export const a: number = 1')).module.a).toBe(1));
      it('JavaScript', async () => expect(await compiled('a.js', "export { z } from 'zod'")).toLoad());
      it('missing', async () => expect(await compiled('a.ts', "export * from 'none'")).not.toCompile());
      it('installed', async () => expect(await compiled('a.ts', "export * from 'zod'")).not.toCompile());`,
  });
  const { passed, failures, output } = await reportOf(tool('yarn'), ['vitest', 'run', '--reporter=json'], folder, env);
  expect({ passed, failures }, output).toEqual({
    passed: 3,
    failures: { installed: expect.stringMatching(/'zod' under Yarn's Plug'n'Play.*nodeLinker: node-modules/) },
  });
});
