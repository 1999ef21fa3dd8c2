import { expect, it } from 'vitest';
import { compile, onDisk } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../support/fixtures.js';
import { write } from '../support/folders.js';
import { firstRound } from '../support/processors.js';

const sources = { 'a.ts': 'export class A {}', 'b.ts': 'export class B {}' };
const failure = async (generator) => {
  const result = await compile(generator, sources);
  await expect(result).not.toBeDeterministic();
  return failureOf(() => expect(result).toBeDeterministic());
};

it('passes for a generator that sorts its input', async () => {
  await expect(await compile((input) => `// ${Object.keys(input.sources).sort()}`, sources)).toBeDeterministic();
});

it('shows the first difference between runs', async () => {
  let runs = 0;
  const message = await failure(() => `export {};\n// run ${runs++}`);
  expect(message).toContain('a run on the same input differs at generated.ts:2:8.');
  expect(message).toMatch(/First run:[\s\S]*run 0[\s\S]*That run:[\s\S]*run 2/);
});

it('finds a dependence on the order of the sources', async () => {
  expect(await failure((input) => `// ${Object.keys(input.sources)}`)).toContain('with the sources in reverse order');
  const lister = firstRound(({ filer, rootElements }) =>
    filer.createResource('names.txt', rootElements.map(({ name }) => name).join()),
  );
  expect(await failure(lister)).toContain('in reverse order differs at names.txt:1:1');
});

it('finds a date, a scratch path and a changing file name', async () => {
  const { Date: before } = globalThis;
  expect(await failure(() => `// ${new Date().getFullYear()}`)).toContain('with the clock a year ahead');
  expect(Date).toBe(before);
  expect(await failure(onDisk(({ dir }) => write(dir, { 'out.txt': dir })))).toContain('differs at out.txt');
  let runs = 0;
  expect(await failure(() => ({ [`${runs++}.txt`]: '' }))).toContain('did not generate 0.txt');
});

it('says so when negated in vain, and does not pass on no output', async () => {
  const [same, empty] = [await generated('export {};'), await generated({})];
  expect(await failureOf(() => expect(same).not.toBeDeterministic())).toContain('but every run gave the same files.');
  expect(await failureOf(() => expect(empty).toBeDeterministic())).toContain('nothing was generated');
  expect(await misuseOf(() => expect(same).toBeDeterministic(3))).toContain('takes no arguments');
});
