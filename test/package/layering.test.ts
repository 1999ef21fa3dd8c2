import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { REPOSITORY, read, treeOf } from '../support/folders.js';

const table = read(REPOSITORY, 'docs/architecture.md').split('## Decisions')[0];
const LAYERS = Array.from(table.matchAll(/^\| `([\w/-]+)` +\|/gm), ([, folder]) => folder);
const layerOf = (path) => LAYERS.find((folder) => path.startsWith(`${folder}/`)) ?? path;
const files = treeOf(`${REPOSITORY}/src`);
const imports = Object.entries(files).flatMap(([file, text]) =>
  Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, specifier]) => ({ file, specifier })),
);

it('documents every folder', () => {
  expect(LAYERS.toSorted()).toEqual([...new Set(Object.keys(files).map(layerOf))].sort());
});

it('has each test in a folder that the source has too', () => {
  const tests = Object.keys(treeOf(`${REPOSITORY}/test`)).filter(
    (path) => !/^(e2e|compatibility|package|support)\//.test(path),
  );
  const isMirrored = (path) => existsSync(`${REPOSITORY}/src/${posix.dirname(path)}`);
  expect(tests).not.toEqual([]);
  expect(tests.filter((path) => !isMirrored(path))).toEqual([]);
});

it('imports only from folders higher up', () => {
  const own = imports.filter(({ specifier }) => specifier.startsWith('../'));
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  expect(own).not.toEqual([]);
  expect(own.filter(({ file, specifier }) => rank(posix.join(file, '..', specifier)) > rank(file))).toEqual([]);
});

it("keeps TypeScript's API to the folders that read programs", () => {
  const users = imports.filter(({ specifier }) => specifier.startsWith('typescript/'));
  expect(users).not.toEqual([]);
  expect(users.filter(({ file }) => !/^(typescript|processors)\//.test(file))).toEqual([]);
});

it('has no files that load each other in a circle', () => {
  const loadedBy = (file) =>
    Array.from(files[file].matchAll(/^(?:import|export) (?!type )[^;]*? from '(\.[^']+)\.js';/gm), ([, specifier]) =>
      posix.join(file, '..', `${specifier}.ts`),
    );
  const isInCircle = (file) => {
    const reached = new Set(loadedBy(file));
    for (const each of reached) for (const next of loadedBy(each)) reached.add(next);
    return reached.has(file);
  };
  expect(Object.keys(files).flatMap(loadedBy)).not.toEqual([]);
  expect(Object.keys(files).filter(isInCircle)).toEqual([]);
});

it('has no circles in the element model, type imports included, but those of its nature', () => {
  const importedBy = (file) =>
    imports
      .filter((each) => each.file === file && each.specifier.startsWith('.'))
      .map(({ specifier }) => posix.join(file, '..', specifier.replace(/\.js$/, '.ts')))
      .filter((path) => path.startsWith('processors/'));
  const isInCircle = (file) => {
    const reached = new Set(importedBy(file));
    for (const each of reached) for (const next of importedBy(each)) reached.add(next);
    return reached.has(file);
  };
  const model = Object.keys(files).filter((file) => /^processors\/(elements|naming)\//.test(file));
  // An element has annotations, whose arguments can be elements.
  const publicTypes = ['annotation', 'model'];
  // An element has a type, a type has elements, and both come from the view of a round.
  const readers = ['element', 'instantiation', 'series', 'type', 'type-members', 'type-relations', 'view'];
  expect(model.filter(isInCircle).sort()).toEqual(
    [...publicTypes, ...readers].map((name) => `processors/elements/${name}.ts`).sort(),
  );
});
