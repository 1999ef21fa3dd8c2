import { createRequire } from 'node:module';
import { beforeAll, expect, it } from 'vitest';
import { compile, contract } from 'vitest-environment-generated';
import { generated, misuseOf } from '../support/fixtures.js';
import { processes } from '../support/processes.js';
import { firstRound } from '../support/processors.js';

const tooMany = Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`${index}.txt`, '']));

const NESTINGS = {
  arrays: (depth: number) => `export const a = ${'['.repeat(depth)}${']'.repeat(depth)};`,
  sums: (depth: number) => `export const a = 1${' + 1'.repeat(depth)};`,
  calls: (depth: number) => `export const a = ''${'.trim()'.repeat(depth / 2)};`,
  negations: (depth: number) => `export const a = ${'!'.repeat(depth)}Date.now();`,
  branches: (depth: number) => `export let a = 1;\n${'if (a > 1) a++; else '.repeat(depth)} a--;`,
  functions: (depth: number) => `export const a = ${'() => '.repeat(depth)}1;`,
};

it('refuses too many files, or too much text', async () => {
  expect(await misuseOf(() => compile([], tooMany))).toContain('The fixture has more than 10,000 files');
  expect(await misuseOf(() => generated(tooMany))).toContain(
    'With the output of the generator, the compilation has more than 10,000 files',
  );
  expect(await misuseOf(() => generated({ 'a.txt': 'a'.repeat(50_000_001) }))).toContain(
    'more than 50,000,000 characters',
  );
});

it.each(Object.entries(NESTINGS))('runs deeply nested %s, and refuses what is past the limit', async (_, nested) => {
  expect((await generated(nested(900))).module.a).toBeDefined();
  expect(await misuseOf(() => generated(nested(60_000)))).toMatch(
    /generated.ts:\d is nested more than 1,000 levels deep/,
  );
});

it("refuses deep nesting in JavaScript, a processor's output and a contract too", async () => {
  const deep = NESTINGS.arrays(60_000);
  const result = await generated('export {};');
  expect(await misuseOf(() => compile([], { 'a.js': deep }))).toContain('a.js:1 is nested');
  expect(
    await misuseOf(() =>
      compile(
        firstRound(({ filer }) => filer.createSource('a.ts', deep)),
        {},
      ),
    ),
  ).toContain('a.ts:1 is nested');
  expect(await misuseOf(() => expect(result).toSatisfyContract(contract('deep', deep)))).toContain(
    'contract.ts:1 is nested',
  );
});

// A compiler that other test files share is not ours to kill. The next compilation starts one that is.
beforeAll(() => createRequire(import.meta.url)('../../dist/engine.cjs').stopSession());

function killCompiler() {
  const compilers = processes().filter(({ parent, command }) => parent === process.pid && /tsc --api/.test(command));
  expect(compilers).toHaveLength(1);
  process.kill(compilers[0].pid, 'SIGKILL');
}

it.each([
  ['a function', () => [killCompiler(), 'export {};'][1]],
  [
    'a function that waits',
    () => new Promise((resolve) => setTimeout(resolve, 100, [killCompiler(), 'export {};'][1])),
  ],
  ['a processor', firstRound((round) => [killCompiler(), round.rootElements[0].type])],
])('says so when the compiler is killed during %s, and then starts another', async (_, generator) => {
  await expect(compile(generator, 'export class A {}')).rejects.toThrow(
    "TypeScript's compiler process stopped during this compilation",
  );
  expect((await generated('export const a = 1;')).module.a).toBe(1);
});

it('does not notice a compiler that is killed between compilations', async () => {
  const before = await generated('export const a = 1;');
  killCompiler();
  await new Promise((resolve) => setTimeout(resolve, 100));
  await expect(before).toSatisfyContract(contract('c', "import { a } from './generated.js'; expect(a).toBe(1);"));
});
