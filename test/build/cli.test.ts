import { cpSync, existsSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SAVED_AS, savedAll } from '../support/encodings.js';
import { folderWith, link, REPOSITORY, read, treeOf, write } from '../support/folders.js';
import { node, run } from '../support/processes.js';
import { application, build, built, CLI, FILES, marked, outcome } from './application.js';

const configured = (generated: unknown) => ({ 'package.json': JSON.stringify({ type: 'module', generated }) });

it('writes output that the sources import, and changes nothing the second time', async () => {
  const app = application({ 'src/main.ts': "export { name } from '../gen/A.js';" });
  expect(await build(app)).toMatchObject(outcome(0, /^generated: 1 written, 0 unchanged, 0 removed \(\d+\.\d s\)\n$/));
  expect(read(app, 'gen/A.ts')).toBe(
    "import type { A } from '../src/a.js';\n\nexport type Of = A; export const name = 'A';\n",
  );
  const stamps = () => ['gen/A.ts', 'generated.manifest.json'].map((path) => statSync(`${app}/${path}`).mtimeMs);
  const before = stamps();
  expect(await build(`${app}/src`)).toMatchObject(outcome(0, '0 written, 1 unchanged'));
  expect(stamps()).toEqual(before);
});

it('takes options from package.json, and -A over them', async () => {
  const app = application(configured({ processors: ['./tools/names.ts'], options: { prefix: 'x', folder: 'out' } }));
  const result = await build(folderWith(), '-p', app, '-A', 'prefix=a=b', '-Aprefx=1');
  expect(result).toMatchObject(outcome(0, 'warning: No processor knows the option "prefx"'));
  expect(read(app, 'out/A.ts')).toContain("'a=bA'");
});

it('removes output whose annotation has gone, and leaves nothing behind', async () => {
  const app = await built();
  write(app, { 'src/a.ts': 'export {};' });
  expect(await build(app)).toMatchObject(outcome(0, '1 removed'));
  expect([Object.keys(treeOf(app)).sort(), existsSync(`${app}/gen`)]).toEqual([Object.keys(FILES).sort(), false]);
});

it.each([
  [marked('Refused'), 'src/b.ts(2,21): error: Not that name'],
  [marked('Crash'), /The processor "names" threw TypeError: oops\n.*tools\/names\.ts:12:/],
  ['class {', 'src/b.ts(1,8): error TS1005'],
])('writes and removes nothing after an error (%#)', async (text, message) => {
  const app = await built();
  write(app, { 'src/a.ts': marked('Renamed'), 'src/b.ts': text });
  const before = treeOf(app);
  expect(await build(app)).toMatchObject(outcome(1, message));
  expect(treeOf(app)).toEqual(before);
});

it('prints type errors as tsc does, and still writes', async () => {
  const app = application({ 'src/b.ts': 'export const b: { a: string } = { a: 1 } as { a: number };' });
  const { code, output } = await build(app);
  const tsc = await node([`${REPOSITORY}/node_modules/typescript/bin/tsc`, '--noEmit'], app);
  expect([code, output.replace(/^generated: 1 error, 1 written.*\n/m, '')]).toEqual([1, tsc.output]);
});

it('shows the line of a syntax error in output, since the file is not written', async () => {
  const app = application({ 'tools/names.ts': FILES['tools/names.ts'].replace('type Of =', 'type Of = =') });
  expect(await build(app)).toMatchObject(
    outcome(1, /^gen\/A\.ts\(3,18\): error TS1110.*\n> 3 \| export type Of = = A;/),
  );
});

it('shows frames, colour and progress on a terminal', async () => {
  const slow = FILES['tools/names.ts'].replace(
    'process({',
    'init: () => new Promise((resolve) => setTimeout(resolve, 1500)), process({',
  );
  const app = application({ 'src/b.ts': marked('Refused'), 'tools/names.ts': slow });
  const terminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const env = { NO_COLOR: undefined, CI: undefined, TERM: 'xterm-256color' };
  const { raw, output } = await run('python3', ['-c', terminal, process.execPath, CLI, 'build'], app, {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  expect(output).toMatch(/… 1 s[\s\S]*src\/b.ts:2:21 - error: Not that name[\s\S]*> 2 \| @Named export class Refused/);
  expect(raw).toContain('\x1b[31merror');
});

describe('a file that is not its own', () => {
  it.each([
    ['edited', marked('A'), 'overwrite', true],
    ['edited and no longer generated', 'export {};', 'delete', false],
  ])('is kept if it was %s, until --force', async (_, source, verb, remains) => {
    const app = await built();
    write(app, { 'gen/A.ts': '// mine', 'src/a.ts': source, 'src/b.ts': marked('B') });
    const before = treeOf(app);
    expect(await build(app)).toMatchObject(
      outcome(1, `gen/A.ts has been edited since it was generated. Move it away, or run with --force to ${verb} it.`),
    );
    expect(treeOf(app)).toEqual(before);
    expect(await build(app, '--force')).toMatchObject({ code: 0 });
    expect(treeOf(app)['gen/A.ts']?.includes('export const name') ?? false).toBe(remains);
  });

  it('is kept if it was there first, until --force', async () => {
    const app = application({ 'gen/A.ts': 'export const mine = 1;' });
    expect(await build(app)).toMatchObject(outcome(1, 'gen/A.ts was not written by this build'));
    expect(read(app, 'gen/A.ts')).toBe('export const mine = 1;');
    expect(await build(app, '--force')).toMatchObject(outcome(0, '1 written'));
  });

  it('is never the source that the output comes from', async () => {
    const app = application({ 'src/B.ts': marked('B') });
    rmSync(`${app}/src/a.ts`);
    expect(await build(app, '-A', 'folder=src', '--force')).toMatchObject(
      outcome(1, 'cannot write src/B.ts: it is a source file'),
    );
    expect(read(app, 'src/B.ts')).toBe(marked('B'));
  });
});

it.each([
  ['as it was', () => {}],
  ['without the manifest', (clone) => rmSync(`${clone}/generated.manifest.json`)],
  [
    'with other line endings',
    (clone) => write(clone, { 'gen/A.ts': read(clone, 'gen/A.ts').replaceAll('\n', '\r\n') }),
  ],
])('takes on committed output in a fresh clone, %s', async (_, alter) => {
  const clone = link(folderWith(treeOf(await built())));
  alter(clone);
  expect(await build(clone, '--check')).toMatchObject(outcome(0, '1 file up to date'));
  expect(await build(clone)).toMatchObject(outcome(0, '0 written, 1 unchanged'));
  write(clone, { 'src/a.ts': marked('B') });
  expect(await build(clone)).toMatchObject(outcome(0, '1 written, 0 unchanged, 1 removed'));
});

it('repairs what a kill at any write leaves', async () => {
  const start = await built({ 'src/b.ts': marked('B') });
  write(start, { 'src/b.ts': marked('C'), 'suffix.txt': '1' });
  const killer = folderWith({
    'kill.cjs': `
      const fs = require('node:fs');
      let left = Number(process.env.WRITES);
      for (const name of ['writeFileSync', 'renameSync']) {
        const real = fs[name];
        fs[name] = (...given) => { real(...given); if (--left === 0) process.kill(process.pid, 'SIGKILL'); };
      }
      require('node:module').syncBuiltinESMExports();`,
  });
  const expected = treeOf(await built({ 'src/b.ts': marked('D'), 'suffix.txt': '2' }));
  for (let writes = 1; writes <= 9; writes++) {
    const app = folderWith();
    cpSync(start, app, { recursive: true, verbatimSymlinks: true });
    expect(
      await node(['-r', `${killer}/kill.cjs`, CLI, 'build'], app, { env: { WRITES: String(writes) } }),
    ).toMatchObject({ code: null });
    write(app, { 'src/b.ts': marked('D'), 'suffix.txt': '2' });
    expect(await build(app)).toMatchObject({ code: 0 });
    expect(treeOf(app)).toEqual(expected);
  }
});

it.each([
  [3, 0, '1 written'],
  [Infinity, 1, 'generated: EPERM: in use'],
])('waits for a file that is in use, as on Windows (%d refusals)', async (refusals, code, message) => {
  const app = application({
    'busy.cjs': `
      const fs = require('node:fs'), real = fs.renameSync;
      let left = ${refusals};
      fs.renameSync = (...given) => {
        if (left-- > 0) throw Object.assign(new Error('EPERM: in use'), { code: 'EPERM', syscall: 'rename' });
        real(...given);
      };
      Atomics.wait = () => {};
      require('node:module').syncBuiltinESMExports();`,
  });
  expect(await node(['-r', './busy.cjs', CLI, 'build'], app)).toMatchObject(outcome(code, message));
});

it('follows no path out of the project', async () => {
  const outside = folderWith({ 'A.ts': 'export {};', 'secret.txt': 'secret' });
  const app = application();
  expect(await build(app, '-A', 'folder=..')).toMatchObject(outcome(1, 'leads outside'));
  symlinkSync(outside, `${app}/linked`);
  expect(await build(app, '-A', 'folder=linked/deep', '--force')).toMatchObject(
    outcome(1, 'through the symbolic link'),
  );
  write(app, {
    'generated.manifest.json':
      '{ "version": 1, "projects": { "tsconfig.json": { "linked/A.ts": ["2e29cd9a98755c46896f7a2d56524db2"] } } }',
  });
  expect(await build(app, '--force')).toMatchObject(outcome(1, 'through the symbolic link'));
  rmSync(`${app}/generated.manifest.json`);
  symlinkSync(`${outside}/secret.txt`, `${app}/suffix.txt`);
  expect(await build(app)).toMatchObject(outcome(1, 'suffix.txt leads outside the project'));
  expect(treeOf(outside)).toEqual({ 'A.ts': 'export {};', 'secret.txt': 'secret' });
});

it('lists what is out of date with --check, and writes nothing', async () => {
  const app = await built({ 'src/b.ts': marked('B') });
  write(app, { 'src/b.ts': marked('C'), 'suffix.txt': '!' });
  const before = treeOf(app);
  expect(await build(app, '--check')).toMatchObject(
    outcome(1, 'missing: gen/C.ts\nstale: gen/A.ts\nobsolete: gen/B.ts\ngenerated: 3 files out of date'),
  );
  expect(treeOf(app)).toEqual(before);
});

it('runs the processors that a named package provides, and no others', async () => {
  const provider = (name: string) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({ exports: {}, generated: { provides: ['./p.cjs'] } }),
    [`node_modules/${name}/p.cjs`]: `exports.default = [require('vitest-environment-generated/processor').defineProcessor({
      name: '${name}', annotations: [], init: ({ messager }) => messager.note('${name} ran'), process() {} })];`,
  });
  const app = application({
    ...provider('@acme/named'),
    ...provider('unnamed'),
    ...configured({ processors: ['@acme/named'] }),
  });
  expect(await build(app)).toMatchObject(outcome(0, /^note: @acme\/named ran\ngenerated:/));
});

it.each(SAVED_AS)('gives the same output and places for files in %s', async (_, save) => {
  const files = {
    ...FILES,
    'src/größe b.ts': "import { Named } from './named.js';\nexport const é = '😀'; @Named export class Größe {}\n",
  };
  // Neither Node nor npm reads a package.json in UTF-16.
  const { 'package.json': _manifest, ...others } = files;
  const app = await built(savedAll(others, save));
  expect(treeOf(`${app}/gen`)).toEqual(treeOf(`${await built(files)}/gen`));
  write(
    app,
    savedAll({ 'src/a.ts': "import { Named } from './named.js';\n/* é😀 */ @Named export class Refused {}" }, save),
  );
  expect(await build(app)).toMatchObject(outcome(1, 'src/a.ts(2,31): error: Not that name'));
});

it('has --help and --version', async () => {
  expect(await node([CLI, '--help'], REPOSITORY)).toMatchObject(outcome(0, 'Usage: generated build'));
  expect((await node([CLI, '--version'], REPOSITORY)).output.trim()).toBe(
    JSON.parse(read(REPOSITORY, 'package.json')).version,
  );
});

it.each([
  [['--chekc'], {}, "Unknown option '--chekc'"],
  [['now'], {}, 'There is no command "build now"'],
  [['-A', 'prefix'], {}, '-A takes key=value'],
  [['--check', '--watch'], {}, 'cannot be combined'],
  [['-p', 'absent.json'], {}, 'There is no file'],
  [[], configured(undefined), 'names no processors'],
  [[], configured({ processor: [] }), 'cannot have "processor". It takes: processors'],
  [[], configured({ processors: ['tools/names.ts'] }), 'A path must start with "./"'],
  [[], { 'package.json': '{' }, 'is not valid JSON'],
  [[], { 'tools/names.ts': 'export default 1;' }, 'The default export of tools/names.ts must be'],
  [[], { 'tools/names.ts': "import 'absent';" }, "cannot be loaded: Error: Cannot find package 'absent'"],
  [[], { 'tsconfig.json': '{ "include": ["src"' }, "']' expected. (tsconfig.json:1:20)"],
  [[], { 'tsconfig.json': '{ "compilerOptions": { "strcit": true } }' }, "Unknown compiler option 'strcit'"],
  [[], { 'src/b.ts': Buffer.from('// größe', 'latin1') }, 'src/b.ts is not valid UTF-8'],
  [[], { 'generated.manifest.json': '<<<<<<<' }, 'is damaged'],
  [[], { 'generated.manifest.json': '{ "version": 2 }' }, 'has version 2'],
  [
    [],
    { 'generated.manifest.json': '{ "version": 1, "projects": { "tsconfig.json": { "../a": [] } } }' },
    'leads outside',
  ],
])('exits with 2 for misuse (%#)', async (flags, files, message) => {
  expect(await build(application(files), ...flags)).toMatchObject(outcome(2, message));
});

it('processes files that the tsconfig reaches only by import', async () => {
  const tsconfig = JSON.stringify({ ...JSON.parse(FILES['tsconfig.json']), files: ['src/main.ts'] });
  const app = await built({ 'tsconfig.json': tsconfig, 'src/main.ts': "import './a.js';", 'src/b.ts': marked('B') });
  expect(Object.keys(treeOf(`${app}/gen`))).toEqual(['A.ts']);
});

it('still owns its output after the tsconfig is renamed', async () => {
  const app = await built({ 'src/b.ts': marked('B') });
  renameSync(`${app}/tsconfig.json`, `${app}/tsconfig.app.json`);
  rmSync(`${app}/src/b.ts`);
  expect(await build(app, '-p', 'tsconfig.app.json')).toMatchObject(outcome(0, '0 written, 1 unchanged, 1 removed'));
  expect(Object.keys(JSON.parse(read(app, 'generated.manifest.json')).projects)).toEqual(['tsconfig.app.json']);
});
