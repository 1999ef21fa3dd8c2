import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { command, compile, onDisk } from 'vitest-environment-generated';
import { folderWith, read, treeOf, write } from '../support/folders.js';

const PROJECT = {
  'package.json': '{ "type": "module" }',
  'settings.json': '1',
  'src/x.ts': 'mine',
  'src/deep/y.ts': '',
};
const reading = (path) => onDisk(({ dir }) => write(dir, { out: read(dir, path) }));

it.each([
  [({ dir }) => write(dir, { '../src/x.ts': 'ours' }), '../src/x.ts'],
  [({ dir }) => write(dir, { '../settings.json': '2' }), '../settings.json'],
  [({ dir }) => write(dir, { '../src/gen/new.ts': '', '../out/a.ts': '' }), '../out/a.ts, ../src/gen/new.ts'],
  [({ dir }) => rmSync(`${dir}/../src/deep`, { recursive: true }), '../src/deep/y.ts'],
  [({ dir }) => Promise.reject(new Error(write(dir, { '../src/x.ts': '' }) ?? 'Refused')), '../src/x.ts'],
])('fails a generator that changes the project, and keeps the real one (%#)', async (generate, paths) => {
  const root = folderWith(PROJECT);
  const result = await compile(onDisk(generate), {}, { root });
  expect(result).toFailCompilationWith([{ origin: 'crash', message: `outside the fixture: ${paths}.` }]);
  expect(treeOf(root)).toEqual(PROJECT);
  expect((await compile(reading('../src/x.ts'), {}, { root })).files).toEqual({ out: 'mine' });
});

it('does so for any program, and through a link in the project', async () => {
  const [root, shared] = [folderWith(PROJECT), folderWith({ 'z.ts': 'theirs' })];
  symlinkSync(shared, `${root}/src/shared`);
  symlinkSync(root, `${root}/src/loop`);
  const result = await compile(command('sh', ['-c', 'echo ours > ../src/shared/z.ts']), {}, { root });
  expect(result).toFailCompilationWith({ origin: 'crash', message: '../src/shared/z.ts' });
  expect(read(shared, 'z.ts')).toBe('theirs');
});

it('shows the project as it is now, with the files in its root', async () => {
  const root = folderWith(PROJECT);
  const seen = async () => {
    const listing = onDisk(({ dir }) => write(dir, { out: JSON.stringify(treeOf(`${dir}/..`)) }));
    return JSON.parse((await compile(listing, {}, { root })).files.out);
  };
  expect(await seen()).toEqual(PROJECT);
  write(root, { 'src/x.ts': 'new!', 'lib/a.ts': '' });
  rmSync(`${root}/settings.json`);
  mkdirSync(`${root}/settings.json`);
  renameSync(`${root}/src/deep`, `${root}/settings.json/deep`);
  expect(await seen()).toEqual(treeOf(root));
});

it('is not disturbed by other generators, or by a change to the real project', async () => {
  const root = folderWith(PROJECT);
  const slow = (name) =>
    onDisk(async ({ dir }) => {
      write(root, { [`src/${name}.log`]: '' });
      await new Promise((done) => setTimeout(done, 20));
      write(dir, { out: readdirSync(dir).join(), '../.cache/a': '' });
    });
  const results = await Promise.all(['a', 'b'].map((name) => compile(slow(name), { [name]: '' }, { root })));
  expect(results.map(({ files }) => files)).toEqual([{ out: 'a' }, { out: 'b' }]);
});

it("leaves a fixture's script CommonJS in a project of ES modules", async () => {
  const sources = { 'run.js': "require('fs').writeFileSync('out', 'done');" };
  const result = await compile(command(process.execPath, ['run.js']), sources, { root: folderWith(PROJECT) });
  expect([result.errors, result.files]).toEqual([[], { out: 'done' }]);
});
