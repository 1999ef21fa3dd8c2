import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { compile, fromDirectory } from 'vitest-environment-generated';
import { SAVED_AS, savedAll } from '../../support/encodings.js';
import { misuseOf } from '../../support/fixtures.js';
import { folderWith } from '../../support/folders.js';
import { firstRound } from '../../support/processors.js';

it('reads a folder by path, by URL and with backslashes', async () => {
  const root = folderWith({
    'my fixtures/one/größe.ts': 'export const a = 1;',
    'my fixtures/one/sub/b.txt': 'b',
    'my fixtures/one/node_modules/c.txt': '',
  });
  for (const location of ['my fixtures/one', 'my fixtures\\one', pathToFileURL(`${root}/my fixtures/one`)]) {
    expect((await compile([], fromDirectory(location), { root })).sources).toEqual({
      'größe.ts': 'export const a = 1;',
      'sub/b.txt': 'b',
    });
  }
});

const PROJECT = {
  'tsconfig.json': '{\n  // größe\n  "extends": ".\\\\base.json",\n  "compilerOptions": { "module": "preserve", },\n}',
  'base.json': '{ "compilerOptions": { "noUnusedLocals": true } }',
  'src/x.ts': "export const x = 'é😀';",
  'bad/a.ts': "const é = '😀', unused = é;\n/**\n * Two\n * lines\n */\nexport class Größe {}",
  'good/a.ts': "import data from './a.json';\nexport { x } from '../src/x.js';\nexport const lines = `a\nb` + data;",
  'good/a.json': '"é"',
};

it.each(SAVED_AS)('gives the same results, lines and columns for files in %s', async (_, save) => {
  const options = { root: folderWith(savedAll(PROJECT, save)), tsconfig: 'tsconfig.json' };
  const noter = firstRound(({ messager, rootElements }) => messager.note(rootElements[2].doc, rootElements[2]));
  const { diagnostics } = await compile(noter, fromDirectory('bad'), options);
  expect(diagnostics).toMatchObject([
    { message: 'Two\nlines', line: 6, column: 14 },
    { code: 6133, line: 1, column: 17 },
  ]);
  expect({ ...(await compile([], fromDirectory('good'), options)).module }).toEqual({ x: 'é😀', lines: 'a\nbé' });
});

it.each([
  [{ 'a.ts': Buffer.from('// fine\n// größe', 'latin1') }, 'a.ts is not valid UTF-8 (line 2)'],
  [{ 'a.graphql': Buffer.from('größe', 'latin1') }, 'a.graphql is not valid UTF-8 (line 1)'],
  [{ 'a.ts': Buffer.from('export {};', 'utf16le') }, 'looks like UTF-16 without a byte-order mark'],
  [{}, 'has no files'],
])('names what is wrong with a folder (%#)', async (files, message) => {
  expect(await misuseOf(() => compile([], fromDirectory(folderWith(files))))).toContain(message);
});

it('names a tsconfig that is not valid UTF-8', async () => {
  const root = folderWith({
    'tsconfig.json': Buffer.from('{ "compilerOptions": { "paths": { "größe": ["./a.ts"] } } }', 'latin1'),
  });
  expect(await misuseOf(() => compile([], {}, { root, tsconfig: 'tsconfig.json' }))).toContain(
    'tsconfig.json is not valid UTF-8',
  );
});

it('refuses a folder that is missing, or that contains itself', async () => {
  const folder = folderWith({ 'a.ts': '' });
  symlinkSync(folder, `${folder}/loop`);
  expect(await misuseOf(() => compile([], fromDirectory(folder)))).toContain('is a link to a folder that contains it');
  expect(await misuseOf(() => compile([], fromDirectory('absent')))).toContain('there is no folder');
});
