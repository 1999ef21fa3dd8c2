import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { folderWith, REPOSITORY, treeOf, write } from '../support/folders.js';
import { node } from '../support/processes.js';

const check = (report, wrong, more = {}) =>
  checkConformance(({ sources }) => `// @ts-nocheck\n${sources['schema.ts'].replace('= 0', `= ${wrong}`)}`, {
    format: 'typescript',
    only: ['const/zero', 'const/true'],
    batch: true,
    options: { suppressions: 'ignore' },
    report,
    ...more,
  });

it('has a project for each cause, in which tsc finds the error', async () => {
  const folder = folderWith();
  await check(folder, 'Zero');
  const { output } = await node(
    [`${REPOSITORY}/node_modules/typescript/bin/tsc`, '-p', 'causes/compile-const-zero'],
    folder,
  );
  expect(output).toMatch(
    /^causes\/compile-const-zero\/generated.ts\(2,\d+\): error TS2304: Cannot find name 'Zero'.\n$/,
  );
});

it('replaces only the files that it wrote', async () => {
  const folder = folderWith({ 'notes.txt': 'mine' });
  await check(folder, 'Zero');
  write(folder, { 'causes/compile-const-zero/try.ts': 'mine' });
  await check(folder, '0');
  expect(Object.keys(treeOf(folder)).sort()).toEqual([
    '.written.json',
    'causes/compile-const-zero/try.ts',
    'index.html',
    'notes.txt',
  ]);
});

it.each([
  [{ 'index.html': 'mine' }, 'index.html, which it did not write'],
  [{ 'causes/compile-const-zero/schema.ts': 'mine' }, 'schema.ts, which it did not write'],
  [{ '.written.json': '{ "files": ["causes/../../mine"] }' }, '.written.json is damaged'],
])('stops before it would replace %j', async (files, message) => {
  const folder = folderWith(files);
  await expect(check(folder, 'Zero')).rejects.toThrow(message);
  expect(treeOf(folder)).toEqual(files);
});
