import { readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { expect, it } from 'vitest';
import { writeAtomically, writeIfChanged } from '../../../src/base/sources/atomic-write.js';
import { folderWith, treeOf } from '../../support/folders.js';

it('writes text and bytes, with the folders that they need', () => {
  const root = folderWith({ 'a.txt': 'old' });
  writeAtomically(`${root}/a.txt`, 'new');
  writeAtomically(`${root}/deep/er/b.txt`, Buffer.from('bytes'));
  expect(treeOf(root)).toEqual({ 'a.txt': 'new', 'deep/er/b.txt': 'bytes' });
});

it('leaves no temporary file when it fails', () => {
  const root = folderWith({ 'folder/a.txt': 'a' });
  expect(() => writeIfChanged(`${root}/folder`, 'text')).toThrow('EISDIR');
  expect(readdirSync(root)).toEqual(['folder']);
});

it('does not write through a link that has the temporary name', () => {
  const root = folderWith({ 'other.txt': 'other' });
  symlinkSync(`${root}/other.txt`, `${root}/.tmp`);
  writeAtomically(`${root}/a.txt`, 'a', `${root}/.tmp`);
  expect(treeOf(root)).toEqual({ 'a.txt': 'a', 'other.txt': 'other' });
});

it('can leave an unchanged file its date', () => {
  const file = `${folderWith({ 'a.txt': 'a' })}/a.txt`;
  utimesSync(file, 1, 1);
  writeIfChanged(file, 'a');
  expect(statSync(file).mtimeMs).toBe(1000);
  writeIfChanged(file, 'b');
  expect(statSync(file).mtimeMs).toBeGreaterThan(1000);
});
