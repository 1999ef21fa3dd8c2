import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { compile, onDisk } from 'vitest-environment-generated';
import { misuseOf } from '../support/fixtures.js';
import { folderWith, read, write } from '../support/folders.js';
import { PATIENTLY } from '../support/processes.js';

it('gives the sources in a folder, and takes what appears there', async () => {
  const generator = onDisk(async ({ dir, options }) =>
    write(dir, { 'out/a.ts': `export const a = '${read(dir, 'in/a.txt')}${options.end}';` }),
  );
  const result = await compile(
    [() => ({ 'in/a.txt': 'é' }), generator],
    { 'b.txt': '' },
    { generatorOptions: { end: '!' } },
  );
  expect(Object.keys(result.files)).toEqual(['in/a.txt', 'out/a.ts']);
  expect(result.module.a).toBe('é!');
});

it("resolves the project's packages and files from that folder, and leaves them be", async () => {
  const top = folderWith({
    'node_modules/far/index.js': 'exports.n = 1;',
    'app/node_modules/near/index.js': 'exports.n = 2;',
    'app/src/x.cjs': 'exports.n = 3;',
  });
  const generator = onDisk(({ dir }) =>
    write(dir, { n: ['far', 'near', '../src/x.cjs'].map((name) => createRequire(`${dir}/`)(name).n).join() }),
  );
  expect((await compile(generator, {}, { root: `${top}/app` })).files).toEqual({ n: '1,2,3' });
  expect(read(top, 'app/src/x.cjs')).toBe('exports.n = 3;');
});

it.each([
  ['succeeds', () => undefined, true],
  ['throws', () => Promise.reject(new Error('no')), false],
  ['never ends', () => new Promise(() => {}), false],
])('removes the folder when the generator %s', async (_, action, success) => {
  const folders: string[] = [];
  const result = await compile(
    onDisk(({ dir }) => [folders.push(dirname(dir)), action()][1]),
    {},
    { timeout: 2000 },
  );
  expect([result.success, folders.map(existsSync)]).toEqual([success, [false]]);
});

it('removes what a generator writes after its time is up', async () => {
  let written = '';
  const late = onDisk(async ({ dir, signal }) => {
    await new Promise((resolve) => signal.addEventListener('abort', () => setTimeout(resolve, 100)));
    write(dir, { 'late.txt': '' });
    written = dir;
  });
  expect((await compile(late, {}, { timeout: 200 })).files).toEqual({});
  await expect.poll(() => written !== '' && !existsSync(written), PATIENTLY).toBe(true);
});

it('carries binary output on to the next generator unharmed', async () => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, index) => 255 - index));
  const { readFileSync } = await import('node:fs');
  const first = onDisk(({ dir }) => write(dir, { 'a.bin': bytes }));
  const second = onDisk(({ dir }) => write(dir, { 'a.hex': readFileSync(`${dir}/a.bin`, 'hex') }));
  expect((await compile([first, second], {})).files['a.hex']).toBe(bytes.toString('hex'));
});

it('refuses a change to a source', async () => {
  await expect(
    compile(
      onDisk(({ dir }) => write(dir, { a: 'new' })),
      { a: 'old' },
    ),
  ).rejects.toThrow('changed its input: it rewrote a');
  await expect(
    compile(
      onDisk(({ dir }) => rmSync(`${dir}/a`)),
      { a: 'old' },
    ),
  ).rejects.toThrow('changed its input: it removed a');
  expect(await misuseOf(() => onDisk('a'))).toContain("onDisk's argument must be a function");
});

it('refuses files that are returned instead of written', async () => {
  const generator = onDisk(() => ({ 'a.ts': '' }));
  await expect(compile(generator, {})).rejects.toThrow('returned files and wrote none');
});
