import { existsSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generated, misuseOf } from '../support/fixtures.js';
import { folderWith, link, read, treeOf, write } from '../support/folders.js';
import { node } from '../support/processes.js';

/** Keeps a fixture as a run of its own would. */
async function keepInRun(root, files, name = 'person') {
  const script = `import { compile } from 'vitest-environment-generated/core';
    await compile(() => (${JSON.stringify(files)}), { 'in.txt': 'in' }, { keep: '${name}' });`;
  return (await node(['--input-type=module', '-e', script], root)).output;
}
const keptIn = (root) => treeOf(`${root}/.generated/person`);
const datesIn = (root) => Object.keys(treeOf(root)).map((path) => statSync(`${root}/${path}`).mtimeMs);

it('writes the fixture only when it has changed, and removes only its own files', async () => {
  const root = link(folderWith());
  await keepInRun(root, { 'a.ts': 'export const a = 1;', 'old/b.ts': 'export {};', 'package.json': '{}' });
  expect(keptIn(root)).toEqual({ 'in.txt': 'in', 'a.ts': 'export const a = 1;', 'old/b.ts': 'export {};' });
  write(root, { '.generated/person/notes.md': 'mine' });
  await keepInRun(root, { 'a.ts': 'export const a = 2;' });
  expect(keptIn(root)).toEqual({ 'in.txt': 'in', 'a.ts': 'export const a = 2;', 'notes.md': 'mine' });
  expect(existsSync(`${root}/.generated/person/old`)).toBe(false);
  const dates = datesIn(root);
  await keepInRun(root, { 'a.ts': 'export const a = 2;' });
  expect(datesIn(root)).toEqual(dates);

  await keepInRun(root, { 'a.ts': 'export const a = ;' });
  expect(keptIn(root)['a.ts']).toBe('export const a = ;');
  expect(read(root, '.generated/.types/person/a.d.ts')).toContain('const a = 2');
});

it('takes no verdict from the copy, and mends it', async () => {
  const root = folderWith();
  await generated('export const a = 1;', { root, keep: 'person' });
  write(root, { '.generated/person/generated.ts': 'export const a = ;' });
  expect((await generated('export const a = 1;', { root, keep: 'person' })).module.a).toBe(1);
  expect(keptIn(root)).toEqual({ 'generated.ts': 'export const a = 1;' });
});

it.each(['person/generated.ts', 'index.d.ts'])('leaves a %s that it did not write', async (path) => {
  const root = folderWith({ [`.generated/${path}`]: 'mine' });
  expect(await misuseOf(() => generated('export {};', { root, keep: 'person' }))).toContain(
    `${path}, which this package did not write`,
  );
  expect(read(root, `.generated/${path}`)).toBe('mine');
});

it('follows no link or record out of the project', async () => {
  const [root, elsewhere] = [folderWith({ 'mine.ts': '' }), folderWith()];
  symlinkSync(elsewhere, `${root}/.generated`);
  await expect(generated('export {};', { root, keep: 'person' })).rejects.toThrow('leads outside the project');
  expect(treeOf(elsewhere)).toEqual({});
  const other = folderWith({ '.generated/.types/person.json': '{ "version": 1, "files": ["../mine.ts"] }' });
  expect(await misuseOf(() => generated('export {};', { root: other, keep: 'person' }))).toContain('is damaged');
});

it('lets imports of the project resolve from the copy', async () => {
  const root = folderWith({ 'src/x.ts': 'export const x = 1;' });
  const output = "export { x } from '../src/x.js';\nexport * from 'mine';\nexport const text = '../src/x.js';";
  await generated(output, { root, keep: 'person', alias: { mine: 'src/x.ts' } });
  expect(keptIn(root)['generated.ts']).toBe(
    'export { x } from "../../src/x.js";\nexport * from "../../src/x.js";\nexport const text = \'../src/x.js\';',
  );
});

it('lists every fixture of parallel processes', async () => {
  const root = link(folderWith());
  const names = ['a', 'b', 'c', 'a'];
  expect(await Promise.all(names.map((name) => keepInRun(root, { 'a.ts': 'export {};' }, name)))).toEqual([
    '',
    '',
    '',
    '',
  ]);
  expect(read(root, '.generated/index.d.ts').match(/(?<=types\/)\w+/g)).toEqual(['a', 'b', 'c']);
  expect(Object.keys(treeOf(root)).filter((path) => path.endsWith('.tmp'))).toEqual([]);
});

describe('a name', () => {
  it('stands for one fixture', async () => {
    const root = folderWith();
    await generated('export const a = 1;', { root, keep: 'person' });
    expect(await misuseOf(() => generated('export const a = 2;', { root, keep: 'person' }))).toBe(
      "keep: 'person' already names a different fixture in this file. Give each a name of its own.",
    );
    expect(await misuseOf(() => generated('export const a = 1;', { root, keep: 'Person' }))).toContain("as 'person'");
    expect(keptIn(root)).toEqual({ 'generated.ts': 'export const a = 1;' });
  });

  it.each(['../a', 'a/b', '.types', 'index.d.ts', ''])('cannot be %j', async (keep) => {
    expect(await misuseOf(() => generated('export {};', { keep }))).toContain('options.keep must be a name of letters');
  });
});
