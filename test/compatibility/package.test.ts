import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { write } from '../support/folders.js';
import { installed, tarball } from '../support/installed.js';
import { node, run } from '../support/processes.js';

let tools: string;
beforeAll(async () => {
  tools = await installed(['publint@0.3', '@arethetypeswrong/cli@0.18']);
});
const tool = (name) => join(tools, 'node_modules/.bin', name);

it('passes publint', async () => {
  const { code, output } = await run(tool('publint'), ['run', '--strict', tarball()], tools);
  expect(code, output).toBe(0);
});

it('passes Are the Types Wrong', async () => {
  const { code, output } = await run(tool('attw'), [tarball()], tools);
  expect(code, output).toBe(0);
});

it.each([
  ['mjs', "import { test } from 'node:test'; import * as core from 'vitest-environment-generated/core';"],
  ['cjs', "const { test } = require('node:test'), core = require('vitest-environment-generated/core');"],
])('runs under node:test from a .%s file, which ends by itself', async (ending, head) => {
  const file = `own.test.${ending}`;
  write(tools, {
    [file]: `${head}
      const tester = core.behaviorTester().with(core.onDisk(() => {})).with(() => 'export const a = 1;').with({});
      const is = (value) => core.contract('is ' + value, "import { a } from './generated.js'; expect(a).toBe(" + value + ");");
      test('holds', () => tester.with(is(1)).runTest());
      test('breaks', () => tester.with(is(2)).runTest());`,
  });
  const { code, output } = await node(['--test', '--test-reporter=tap', file], tools);
  expect(output).toMatch(/^ok 1 - holds[\s\S]*^not ok 2 - breaks[\s\S]*is 2/m);
  expect(code).toBe(1);
});
