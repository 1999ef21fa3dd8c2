import { existsSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, REPOSITORY, write } from '../../support/folders.js';
import { mustRun, node } from '../../support/processes.js';

const diff = (folder, ...args) => node([`${REPOSITORY}/dist/cli.js`, 'diff', ...args], folder);
const times = (factor) => `import { one } from './one.js'; export const f = (n: number) => ${factor} * one;`;
const snap = (entries) =>
  `// Vitest Snapshot v1\n${Object.entries(entries)
    .map(([key, text]) => `\nexports[\`${key} 1\`] = \`"${text}"\`;\n`)
    .join('')}`;

const BEFORE = {
  'one.ts': 'export const one = 1;',
  'same.ts': times('2 * n'),
  'other.ts': times('2 * n'),
  'gone.md': '',
  'a.test.ts.snap': snap({ same: 'export const a = 1', other: 'export const a = [1]' }),
};
const AFTER = {
  'one.ts': BEFORE['one.ts'],
  'same.ts': times('(n + n)'),
  'other.ts': times('3 * n'),
  'a.test.ts.snap': snap({ same: 'export const a = 1;', other: 'export const a = [2]' }),
};
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

it('lists what is not the same in two folders, and then the counts', async () => {
  const folder = folderWith({ ...below('a', BEFORE), ...below('b', AFTER) });
  const { code, output } = await diff(folder, 'a', 'b');
  expect(output.match(/^\S.*/gm)).toEqual([
    'differs: a.test.ts.snap › other 1',
    'differs: gone.md',
    'differs: other.ts',
    '3 same, 3 different, 0 unverified',
  ]);
  expect(output).toContain('✗ f differs on f(1), in its result:\n      before: 2\n      after:  3');
  expect(code).toBe(1);
  expect(await diff(folder, 'a/same.ts', 'b/same.ts')).toMatchObject({
    code: 0,
    output: '1 same, 0 different, 0 unverified\n',
  });
});

it('compares with a revision, and prints JSON', async () => {
  const folder = folderWith({ ...below('out', BEFORE), 'outside.txt': 'a' });
  const git = (...args) =>
    mustRun('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], folder);
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'First']]) await git(...args);
  write(folder, { ...below('out', AFTER), 'out/new.ts': '', 'outside.txt': 'b' });
  rmSync(`${folder}/out/gone.md`);
  const { code, output } = await diff(folder, '--since', 'HEAD', 'out', '--json');
  const { files, counts } = JSON.parse(output);
  expect({ code, counts }).toEqual({ code: 1, counts: { same: 3, differs: 4, unverified: 0 } });
  expect(files).toContainEqual({ path: 'out/new.ts', verdict: 'differs', message: '✗ new.ts is new.' });
  expect(await diff(folder, '--since', 'nowhere')).toMatchObject({
    code: 2,
    output: 'generated: git knows no revision "nowhere".\n',
  });
  expect(await diff(folder, '--since', 'HEAD', 'uot')).toMatchObject({
    code: 2,
    output: expect.stringContaining('no file or folder "uot"'),
  });
});

it('lets the entries of a .snap file import each other by the paths in their keys', async () => {
  const entries = (factor) => ({
    'v1 writes ./out/one.ts': 'export const one = 1;',
    'v1 writes ./out/f.ts': times(factor),
    'v2 writes ./out/one.ts': 'export const one = 0;',
    'v2 writes ./out/f.ts': times(factor),
    'v3 writes ./out/f.ts': times(factor),
  });
  const folder = folderWith({
    'a.snap': snap(entries('Math.sign(n * n)')),
    'b.snap': snap(entries('Math.abs(n * n)')),
  });
  write(folder, { 'c.snap': snap(entries('Math.sign(n ** 2)')) });
  const verdictsOn = async (file) =>
    JSON.parse((await diff(folder, 'a.snap', file, '--json')).output).files.map(({ verdict }) => verdict);
  expect((await verdictsOn('b.snap'))[1]).toBe('differs');
  expect(await verdictsOn('c.snap')).toEqual(['same', 'same', 'same', 'unverified', 'unverified']);
});

it('executes nothing with --no-run, and never a .snap file', async () => {
  const trace = "process.getBuiltinModule('node:fs').writeFileSync('ran', '')";
  const code = (body) => `import 'lib'; export const f = (n: number) => ${body};`;
  const folder = folderWith({
    'node_modules/lib/index.js': trace,
    'node_modules/lib/index.d.ts': '',
    'a.ts': code('2 * n'),
    'b.ts': code('n + n'),
    'c.ts': code('(2 * n) as number'),
    'a.snap': snap({ a: '1' }),
    'b.snap': snap({ a: `\${${trace}}` }),
  });
  expect(await diff(folder, 'a.ts', 'b.ts', '--no-run')).toMatchObject({
    code: 1,
    output: expect.stringContaining('which was not run'),
  });
  expect((await diff(folder, 'a.ts', 'c.ts', '--no-run')).code).toBe(0);
  expect(await diff(folder, 'a.snap', 'b.snap')).toMatchObject({
    code: 2,
    output: expect.stringContaining('b.snap is damaged: line 3'),
  });
  expect(existsSync(`${folder}/ran`)).toBe(false);
});

it('is not ended or drowned out by the code that it runs', async () => {
  const code = (exit) =>
    `declare const process: any; export function f() { console.log('noise'); process.exit(${exit}); }`;
  const { code: exit, output } = await diff(
    folderWith({ 'a.ts': code('0'), 'b.ts': code('-0') }),
    'a.ts',
    'b.ts',
    '--json',
  );
  expect([exit, JSON.parse(output).counts.unverified]).toEqual([1, 1]);
});

it.each([
  [['a'], 'takes two files or two folders'],
  [['a', 'b'], 'There is no file or folder "b"'],
  [['a', 'a/a.ts'], 'one is a file and the other a folder'],
  [['a', './a'], 'the same place'],
  [['--fast'], "Unknown option '--fast'"],
  [['--since', 'HEAD'], 'needs a git repository'],
])('exits with 2 for %j', async (args, message) => {
  expect(await diff(folderWith({ 'a/a.ts': '' }), ...args)).toMatchObject({
    code: 2,
    output: expect.stringContaining(message),
  });
});
