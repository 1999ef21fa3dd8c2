import { expect, it } from 'vitest';
import { behaviorTester, contract } from 'vitest-environment-generated/core';
import { misuseOf } from '../../support/fixtures.js';

const tester = behaviorTester()
  .with(({ sources }) => `export const sum: number = ${Object.values(sources).join(' + ')};`)
  .with({ a: '1' });
const sumIs = (sum: number) => contract(`is ${sum}`, `import { sum } from './generated.js'; expect(sum).toBe(${sum});`);

it('resolves with the compilation, and can be the start of several tests', async () => {
  expect((await tester.with({ b: '2' }).with(sumIs(3)).runTest()).module.sum).toBe(3);
  expect((await tester.with(sumIs(1)).runTest()).module.sum).toBe(1);
});

it('rejects with every contract that failed', async () => {
  const error = await tester
    .with([1, 2, 3].map(sumIs))
    .runTest()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AggregateError);
  expect(error.message).toContain('2 of 3 contracts failed');
  expect(error.errors.map(({ message }) => message.slice(0, 4))).toEqual(['is 2', 'is 3']);
});

it('rejects with the errors of a compilation that failed', async () => {
  await expect(tester.with({ b: '""' }).runTest()).rejects.toMatchObject({
    errors: [{ message: expect.stringContaining('TS2322') }],
  });
});

it('refuses misuse', async () => {
  expect(await misuseOf(() => behaviorTester().runTest())).toContain('nothing to compile');
  expect(await misuseOf(() => tester.with(undefined))).toContain('must be a generator, sources or a contract');
  expect(await misuseOf(() => tester.with([]))).toContain('empty list');
  expect(await misuseOf(() => tester.with({ a: '2' }).runTest())).toContain('are the same path');
});

it('takes one text as the sources, and rejects when there is nothing to check', async () => {
  expect((await behaviorTester().with('export const a = 1;').runTest()).module.a).toBe(1);
  const silent = behaviorTester().with(() => ({ 'a.txt': 'a' }));
  await expect(silent.runTest()).rejects.toThrow('There was nothing to check: no code was generated');
  await silent.with(contract('has a text', (_, { files }) => files['a.txt'] === 'a')).runTest();
  expect(await misuseOf(() => behaviorTester({ timout: 1 }))).toContain('timout');
});
