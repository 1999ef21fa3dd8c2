import { expect, it } from 'vitest';
import { foldersUpFrom, joinPath } from '../../../src/base/sources/absolute-paths.js';
import { Workspace } from '../../../src/base/sources/workspace.js';

it.each(['/home/app', 'C:/app', '//server/share/app', '//server/share'])('keeps the root of %s', (root) => {
  const workspace = Workspace.fixture(root, new Map([['a/b.ts', 'text']]));
  const file = `${root}/.generated-fixture/a/b.ts`;
  expect(workspace.rootNames()).toEqual([file]);
  expect(workspace.absolute('../src/x.ts')).toBe(`${root}/src/x.ts`);
  expect([workspace.relative(file), workspace.read(file), workspace.packageType(file)]).toEqual([
    'a/b.ts',
    'text',
    'module',
  ]);
});

it.each([
  ['/a/b', ['/a/b', '/a', '/']],
  ['C:/a', ['C:/a', 'C:/']],
  ['//server/share/a', ['//server/share/a', '//server/share/']],
  ['//server/share', ['//server/share']],
])('goes up from %s no further than its root', (folder, expected) => {
  expect(foldersUpFrom(folder)).toEqual(expected);
  expect(joinPath(folder, '../../../x')).toBe(`${expected.at(-1).replace(/\/$/, '')}/x`);
});
