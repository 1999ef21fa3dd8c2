import { describe, expect, it } from 'vitest';
import { behaviorTester, command, compile, contract, describeGenerated } from 'vitest-environment-generated';
import { failureOf, generated } from '../../support/fixtures.js';
import { firstRound } from '../../support/processors.js';

const ON_CODE = [['toCompile'], ['toCompileUnder', 'all'], ['toLoad'], ['toImportOnly', []], ['toExposeNoAny']];
const ON_ANY_FILE = [['toGenerate'], ['toBeDeterministic']];

async function expectNoAnswer(result, matchers, reason) {
  for (const [name, ...given] of matchers) {
    expect(await failureOf(() => expect(result)[name](...given)), name).toMatch(reason);
    expect(await failureOf(() => expect(result).not[name](...given)), name).toMatch(reason);
  }
}

it.each(['', ' \r\n\t'])('has nothing to judge in the output %j, whatever the sources', async (text) => {
  const result = await generated(text, {}, 'export const a = 1;');
  await expectNoAnswer(result, [...ON_CODE, ...ON_ANY_FILE, ['toGenerate', 'generated.ts']], /is blank: generated.ts/);
});

it('has no code to judge in comments', async () => {
  const result = await generated({ 'a.ts': '#!/bin/node\n/* eslint-disable */\n// Generated.\n', 'notes.md': 'Text' });
  await expectNoAnswer(result, ON_CODE, /is blank: a.ts|no generated file exports/);
  expect(result).toGenerate('a.ts');
});

it('judges a reference, and an empty file beside others', async () => {
  expect(await generated({ 'a.d.ts': '/// <reference lib="dom" />' })).toCompile();
  const result = await generated({ 'a.ts': '/* a */ export {};', 'b.ts': '' });
  expect(result).toCompile();
  expect(result).toGenerate('b.ts');
});

it('does not compile a fixture without code, and shows what a command said', async () => {
  await expectNoAnswer(
    await generated({ 'log.txt': 'failed' }),
    [['toCompile']],
    /no code was generated, only: log.txt/,
  );
  const silent = await compile(command(process.execPath, ['-e', 'console.error("No input")']), { 'api.json': '{}' });
  await expectNoAnswer(silent, ON_CODE, /nothing was generated.\s+The command "node" printed:\s+No input/);
});

it('compiles sources for which nothing is generated, or only a resource', async () => {
  const idle = firstRound(() => {});
  expect(await compile(idle, 'export const a = 1;')).toCompile();
  expect(await generated({ 'list.txt': 'a' }, {}, 'export const a = 1;')).toCompile();
});

it('is the same for behaviorTester and toSurvive, unless a contract looks', async () => {
  const tester = behaviorTester().with(() => '');
  await expect(tester.runTest()).rejects.toThrow('There was nothing to check: what was generated is blank');
  await tester.with(contract('is empty', (_, { files }) => files['generated.ts'] === '')).runTest();
  for (const output of ['// Generated.', { 'log.txt': 'failed' }]) {
    const message = await failureOf(() => expect(() => output).toSurvive(['a'], { sources: () => ({}) }));
    expect(message).toContain('✗ 1 generated nothing');
  }
});

it('sees .jsx files', async () => {
  const result = await generated({ 'a.js': 'export {};', 'View.jsx': 'export const View = () => <p>{a</p>;' });
  expect(result).toFailCompilationWith({ file: 'View.jsx' });
});

describe('the result of describeGenerated', () => {
  const [good, same] = [1, 2].map(() => describeGenerated(() => 'export const a = 1;', {}));
  const broken = describeGenerated(() => 'export const a = ;', {});
  const [never, neither] = [1, 2].map(() => describeGenerated.skip([], {}, () => {}));

  it('equals only a result with the same contents', () => {
    expect(good).toStrictEqual(same);
    expect(broken).not.toEqual(good);
    expect(good).not.toEqual({});
    expect(never).not.toEqual(neither);
  });
});
