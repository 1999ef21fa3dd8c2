import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { REPOSITORY, read, treeOf } from '../support/folders.js';

const table = read(REPOSITORY, 'docs/architecture.md').split('## Decisions')[0];
const LAYERS = Array.from(table.matchAll(/^\| `(\w+)` +\|/gm), ([, folder]) => folder);
const layerOf = (path) => path.split('/')[0];
const files = treeOf(`${REPOSITORY}/src`);
const imports = Object.entries(files).flatMap(([file, text]) =>
  Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, specifier]) => ({ file, specifier })),
);

it('documents every folder', () => {
  expect(LAYERS.toSorted()).toEqual([...new Set(Object.keys(files).map(layerOf))].sort());
});

it('imports only from folders higher up', () => {
  const own = imports.filter(({ specifier }) => specifier.startsWith('../'));
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  expect(own).not.toEqual([]);
  expect(own.filter(({ file, specifier }) => rank(posix.join(file, '..', specifier)) > rank(file))).toEqual([]);
});

it("keeps TypeScript's API to the compiler and the element readers", () => {
  const users = imports.filter(({ specifier }) => specifier.startsWith('typescript/')).map(({ file }) => layerOf(file));
  expect([...new Set(users)].sort()).toEqual(['compiler', 'engine', 'processing']);
});
