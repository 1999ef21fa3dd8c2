import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { FAILURES, PASSING } from '../e2e/failures.js';
import { write } from '../support/folders.js';
import { installed, PROJECT_DEFAULTS, reportOf, SUITES, suiteFile } from '../support/installed.js';
import { node } from '../support/processes.js';

const JEST = 'node_modules/jest/bin/jest.js';
const BASE = {
  testEnvironment: 'vitest-environment-generated/jest-environment',
  testEnvironmentOptions: PROJECT_DEFAULTS,
  testTimeout: 60_000,
};
const NAMES = 'describe, expect, it, jest';
const HEADS = {
  'global.cjs': 'const timers = jest;',
  'required.cjs': `const { ${NAMES}: timers } = require('@jest/globals');`,
  'imported.mjs': `import { ${NAMES} as timers } from '@jest/globals';`,
};

const USER = `
  import { describeGenerated, contract } from 'vitest-environment-generated/jest';
  import { defineAnnotation } from 'vitest-environment-generated/annotation';
  import { code } from 'vitest-environment-generated/processor';
  import { property } from 'vitest-environment-generated/laws';
  export const used = [defineAnnotation, code, property];
  describeGenerated(() => '', {}, (result) => it('is typed', async () => {
    expect(result).not.toCompile({ warnings: 0 });
    await expect(result).toSatisfyContract(contract('a', '')).then(() => {});
    // @ts-expect-error
    expect(result).toCompileUnder('no such preset');
  }));`;

describe.each([29, 30])('Jest %i', (version) => {
  let folder: string;
  beforeAll(async () => {
    const packages = ['jest', '@types/jest', '@jest/globals'].map((name) => `${name}@${version}`);
    folder = await installed([...packages, 'fast-check@4', 'typescript@5.9'], { 'package.json': '{}' });
    write(folder, SUITES);
    for (const [name, head] of Object.entries(HEADS)) {
      const file = (suite) => suiteFile(suite, '/jest', head, name.endsWith('.mjs') ? 'esm' : 'cjs');
      write(folder, { [`1.${name}`]: file('passing'), [`2.${name}`]: file('passing'), [`3.${name}`]: file('failing') });
    }
  });

  const jest = (config, args = [], flags = []) => {
    write(folder, { 'jest.config.json': JSON.stringify({ ...BASE, ...config }) });
    return reportOf(process.execPath, [...flags, JEST, '--json', ...args], folder);
  };

  it('is installed without Vitest', () => expect(readdirSync(join(folder, 'node_modules'))).not.toContain('vitest'));

  it.each([
    ['CommonJS tests in one process', 'global.cjs', {}, ['--runInBand'], []],
    ['CommonJS tests in workers', 'global.cjs', {}, ['--maxWorkers=2', '--no-cache'], []],
    ['tests without injected globals', 'required.cjs', { injectGlobals: false }, ['--runInBand'], []],
    ['ES module tests', 'imported.mjs', { transform: {} }, ['--runInBand'], ['--experimental-vm-modules']],
  ])('passes and fails %s', async (_, name, config, args, flags) => {
    const { code, passed, failures, output } = await jest({ testMatch: [`**/*.${name}`], ...config }, args, flags);
    expect(failures, output).toEqual(FAILURES);
    expect({ code, passed }, output).toEqual({ code: 1, passed: 2 * PASSING });
    expect(output).not.toMatch(/did not exit|failed to exit/);
  });

  it("works in Jest's own environment, without the project's defaults", async () => {
    const { passed, failures } = await jest({ testMatch: ['**/1.global.cjs'], testEnvironment: 'node' });
    expect([passed, Object.keys(failures)]).toEqual([PASSING - 1, ["gets the project's defaults"]]);
  });

  it('fails, and does not die of, an assertion behind .resolves that is not awaited', async () => {
    const head = `const { compile } = require('vitest-environment-generated/jest');
      const broken = () => compile(() => 'throw new Error("late"); export {}', {});`;
    write(folder, {
      'ready.late.cjs': `${head} it('a', async () => void expect(Promise.resolve(await broken())).resolves.toLoad());`,
      'pending.late.cjs': `${head} it('b', () => void expect(broken()).resolves.toLoad());`,
    });
    const { code, output } = await jest({ testMatch: ['**/*.late.cjs'] }, ['--runInBand']);
    expect(output).toContain('Test Suites: 2 failed, 2 total');
    expect(output).toMatch(/Error: late[\s\S]*Error: late/);
    expect(code).toBe(1);
  });

  it('can be required again after resetModules, and first in a hook', async () => {
    const test = `it('loads', async () => {
      jest.resetModules();
      const { compile } = require('vitest-environment-generated/jest');
      await expect(await compile(() => 'export const a = 1', {})).toLoad();
    });`;
    const load = "require('vitest-environment-generated/jest')";
    write(folder, { 'top.reset.cjs': `${load}; ${test}`, 'hook.reset.cjs': `beforeAll(() => { ${load} }); ${test}` });
    const report = await jest({ testMatch: ['**/*.reset.cjs'] }, ['--runInBand']);
    expect(report, report.output).toMatchObject({ code: 0, passed: 2 });
  });

  it('says which entry to use', async () => {
    write(folder, { 'wrong.cjs': "require('vitest-environment-generated');" });
    const { output } = await jest({ testMatch: ['**/wrong.cjs'] });
    expect(output).toContain("Under Jest use 'vitest-environment-generated/jest'");
  });

  it.each([
    ['@types/jest', 'user.ts', '', { module: 'commonjs', types: ['jest'] }],
    ['@types/jest', 'user.mts', '', { module: 'nodenext', types: ['jest'] }],
    ['@jest/globals', 'user.ts', "import { expect, it } from '@jest/globals';", { module: 'node16', types: [] }],
    ['@jest/globals', 'user.mts', "import { expect, it } from '@jest/globals';", { module: 'nodenext', types: [] }],
  ])('types the matchers for %s in %s', async (_, file, head, options) => {
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', skipLibCheck: true, ...options };
    write(folder, { [file]: head + USER, 'tsconfig.json': JSON.stringify({ compilerOptions, files: [file] }) });
    expect(await node(['node_modules/typescript/bin/tsc'], folder)).toMatchObject({ code: 0, output: '' });
  });
});
