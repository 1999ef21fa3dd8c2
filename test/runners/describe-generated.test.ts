import { beforeAll, describe, expect, it } from 'vitest';
import { describeGenerated } from 'vitest-environment-generated';
import { misuseOf } from '../support/fixtures.js';

const runs: unknown[] = [];
function constant({ options }) {
  runs.push(options.value);
  return `export const value = ${options.value ?? 0};`;
}
const giving = (value: number) => ({ generatorOptions: { value } });

describeGenerated(constant, { 'a.txt': '', 'b.txt': '' }, (result) => {
  it('names the suite after the generator and its files', ({ task }) => {
    expect([task.suite?.name, result.module.value]).toEqual(['constant on a.txt, b.txt', 0]);
  });
});

describeGenerated('a title', constant, 'export {};', giving(1), (result) => {
  const early = misuseOf(() => result.module);
  let inHook: unknown;
  beforeAll(() => {
    inHook = result.module.value;
  });

  it('takes a title and options', ({ task }) =>
    expect([task.suite?.name, result.module.value]).toEqual(['a title', 1]));
  it('compiles once, before hooks', () => expect([inHook, runs.filter((value) => value === 1)]).toEqual([1, [1]]));
  it('says when it is read too early', async () => expect(await early).toContain('read too early'));
  it('has the methods of a compilation', async () =>
    expect((await result.fresh().import('generated.ts')).value).toBe(1));
});

describe('without a body', () => {
  const [first, second] = [2, 3].map((value) => describeGenerated(constant, {}, giving(value)));
  it('declares fixtures for the enclosing suite', () =>
    expect([first.module.value, second.module.value]).toEqual([2, 3]));
});

describeGenerated.each([
  [4, 'four'],
  [5, 'five'],
])(
  'case %j',
  ([value]) => ({ generators: constant, sources: {}, options: giving(value) }),
  (result, testCase) => {
    it('gets its case whole', ({ task }) => {
      expect([result.module.value, task.suite?.name]).toEqual([testCase[0], `case ${JSON.stringify(testCase)}`]);
    });
  },
);

describeGenerated.skip(constant, {}, giving(-1), (result) => {
  it('would fail', () => expect(result).not.toCompile());
});

it('compiles nothing for a skipped suite', () => expect(runs).not.toContain(-1));

it.each([
  [() => describeGenerated('title', {}, () => {}), 'generators must be a function'],
  [() => describeGenerated(constant, () => {}), 'sources must be text by path'],
  [() => describeGenerated(constant, {}, { stict: true }), 'cannot have "stict"'],
  [() => describeGenerated(constant, {}, () => {}, {}), 'Options come before it'],
  [() => describeGenerated.only(constant, {}), 'The body of describeGenerated.only must be a function'],
  [() => describeGenerated.each([]), 'an array that is not empty'],
])('refuses misuse (%#)', async (action, message) => {
  expect(await misuseOf(action)).toContain(message);
});
