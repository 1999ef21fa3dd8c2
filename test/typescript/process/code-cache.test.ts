import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, REPOSITORY, read, write } from '../../support/folders.js';
import { node } from '../../support/processes.js';

const PACKAGE = 'node_modules/vitest-environment-generated';
const CACHE = 'node_modules/.cache/vitest-environment-generated';

const SCRIPT = `
  import { compile } from 'vitest-environment-generated/core';
  const result = await compile(() => 'export const a = 1;', {});
  console.log(result.module.a, await result.import('b.ts').catch((error) => error.message));
`;
const PRINTED = { code: 0, output: expect.stringMatching(/^1 Cannot import "b.ts"/) };

/** A project with a copy of the package, which a test may change. */
function project() {
  const folder = folderWith({ 'main.mjs': SCRIPT, [`${PACKAGE}/package.json`]: read(REPOSITORY, 'package.json') });
  cpSync(`${REPOSITORY}/dist`, `${folder}/${PACKAGE}/dist`, {
    recursive: true,
    filter: (path) => !/types(-cjs)?$/.test(path),
  });
  symlinkSync(`${REPOSITORY}/node_modules`, `${folder}/${PACKAGE}/node_modules`);
  return { folder, run: () => node(['main.mjs'], folder) };
}

it('is written once and then used, until the code changes or the cache is cut short or damaged', async () => {
  const { folder, run } = project();
  const files = () => readdirSync(`${folder}/${CACHE}`).map((name) => `${folder}/${CACHE}/${name}`);
  const writings = () => files().map((file) => statSync(file).ctimeMs);
  expect(await run()).toMatchObject(PRINTED);
  const first = writings();
  expect(first).toHaveLength(2);
  expect(await run()).toMatchObject(PRINTED);
  expect(writings()).toEqual(first);

  for (const file of files()) writeFileSync(file, readFileSync(file).subarray(0, 5000));
  expect(await run()).toMatchObject(PRINTED);
  for (const file of files()) expect(statSync(file).size).toBeGreaterThan(5000);

  for (const file of files()) writeFileSync(file, readFileSync(file).fill(0, 20_000, 24_000));
  const damaged = writings();
  expect(await run()).toMatchObject(PRINTED);
  expect(writings().filter((time) => damaged.includes(time))).toEqual([]);

  // Of the same length, which is all that V8 would compare.
  const script = `${PACKAGE}/dist/testing.script.js`;
  write(folder, { [script]: read(folder, script).replaceAll('Cannot import ', 'Cannot IMPORT ') });
  expect((await run()).output).toContain('1 Cannot IMPORT "b.ts"');
});

it('is written again with what a further feature has compiled', async () => {
  const { folder, run } = project();
  const size = () => {
    const name = readdirSync(`${folder}/${CACHE}`).find((each) => each.startsWith('testing'));
    return statSync(`${folder}/${CACHE}/${name}`).size;
  };
  await run();
  const before = size();
  write(folder, {
    'main.mjs': `
      import { compile } from 'vitest-environment-generated/core';
      import { defineProcessor } from 'vitest-environment-generated/processor';
      const process = (round) => round.rootElements.forEach(({ type }) => console.log(type.kind));
      await compile(defineProcessor({ name: 'p', annotations: '*', process }), 'export class A {}');`,
  });
  expect(await run()).toMatchObject({ code: 0, output: 'declared\n' });
  expect(size()).toBeGreaterThan(before);
});

it('is done without where it cannot be written', async () => {
  const { folder, run } = project();
  write(folder, { 'node_modules/.cache': 'a file in the place of the folder' });
  expect(await run()).toMatchObject(PRINTED);
});
