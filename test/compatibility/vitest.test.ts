import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { FAILURES, PASSING } from '../e2e/failures.js';
import { folderWith, read, write } from '../support/folders.js';
import {
  installed,
  NODE_PACKAGE,
  nodeIn,
  PROJECT_DEFAULTS,
  reportOf,
  SUITES,
  suiteFile,
} from '../support/installed.js';
import { descendantsOf, isRunning, mustRun, PATIENTLY, run, start } from '../support/processes.js';

const VITEST = 'node_modules/vitest/vitest.mjs';
const IMPORTS = "import { describe, expect, it, vi as timers } from 'vitest';";
const HEAD = `${IMPORTS}\nimport { compile, command, describeGenerated, fromDirectory } from 'vitest-environment-generated';`;
const BASE = { environment: 'generated', environmentOptions: { generated: PROJECT_DEFAULTS }, testTimeout: 60_000 };

const FILES = {
  ...SUITES,
  'passing-1.test.js': suiteFile('passing', '', IMPORTS),
  'passing-2.test.js': suiteFile('passing', '', IMPORTS),
  'failing.test.js': suiteFile('failing', '', IMPORTS),
  'globals.spec.js': suiteFile('passing', '', 'const timers = vi;'),
  'only.spec.js': `${HEAD}
    describeGenerated(() => 'export const a = 1', {}, () => it('is left out', () => expect(1).toBe(2)));
    describeGenerated.only(() => 'export const a = 1', {}, (result) => it('runs', () => expect(result).toCompile()));`,
  'concurrent.spec.js': `${HEAD}
    describe.concurrent('together', () => {
      for (let id = 0; id < 12; id++) {
        const slowly = async () => (await new Promise((done) => setTimeout(done, 60 - id * 5)), 'export const id = ' + id);
        describeGenerated(slowly, {}, (result) => it('own ' + id, ({ expect }) => expect(result.module.id).toBe(id)));
      }
      describeGenerated(() => 'throw new Error("late"); export {}', {}, (result) => {
        it('forgetful', ({ expect }) => void expect(result).toLoad());
        it('innocent', () => new Promise((done) => setTimeout(done, 200)));
      });
    });`,
  'core.spec.js': `import { expect, it } from 'vitest';
    import { compile } from 'vitest-environment-generated/core';
    it('has the matchers from the environment', async () => expect(await compile(() => 'export {}', {})).toCompile());`,
  'watched.spec.js': `${HEAD}
    const script = command(process.execPath, ['../tools/write.mjs']);
    describeGenerated(script, fromDirectory('fixtures/one'), { alias: { word: 'lib/word.ts' }, keep: 'one' }, (result) => {
      it('says', () => console.log('said:', result.success ? result.module.said : 'nothing'));
    });`,
  'unwatched.spec.js': `${HEAD}
    it('is unrelated', async () => console.log('unrelated:', (await compile(() => 'export {}', {})).success));`,
  'stuck.spec.js': `${HEAD}
    it('waits', () => compile(command(process.execPath, ['-e', 'setInterval(() => {}, 1000) // stuck']), {}));`,
};

describe.each([
  { version: 4, extra: [], program: () => process.execPath },
  { version: 5, extra: [`${NODE_PACKAGE}@22`], program: nodeIn },
])('Vitest $version', ({ version, extra, program }) => {
  let folder: string;
  beforeAll(async () => {
    folder = await installed([`vitest@${version}`, 'fast-check@4', 'jsdom@26', 'typescript@5.9', ...extra]);
    write(folder, FILES);
    expect(await mustRun(program(folder), [VITEST, '--version'], folder)).toContain(`vitest/${version}.`);
  });

  const configure = (test) => write(folder, { 'vitest.config.js': `export default ${JSON.stringify({ test })};` });
  const vitest = (test, ...args) => {
    configure({ ...BASE, ...test });
    return reportOf(program(folder), [VITEST, 'run', '--reporter=json', ...args], folder);
  };
  const background = (args, env) => {
    const started = start(program(folder), [VITEST, ...args], folder, { detached: true, env });
    onTestFinished(() => started.child.kill('SIGKILL'));
    return started;
  };

  it('is installed without Jest', () => expect(readdirSync(join(folder, 'node_modules'))).not.toContain('jest'));

  it.each([
    { pool: 'forks' },
    { pool: 'threads' },
    { pool: 'vmThreads' },
    { pool: 'vmForks' },
    { pool: 'forks', isolate: false, maxWorkers: 1 },
    { pool: 'threads', isolate: false, maxWorkers: 1 },
    { environment: 'jsdom' },
  ])('passes and fails with %j', async (test) => {
    const { code, passed, failures, output } = await vitest(test, '.test.js');
    expect(failures, output).toEqual(FAILURES);
    expect({ code, passed }, output).toEqual({ code: 1, passed: 2 * PASSING });
  });

  it.each([
    ['globals', { globals: true }, PASSING],
    ['only', { allowOnly: true }, 1],
    ['core', {}, 1],
  ])('runs the %s suite', async (name, test, passed) => {
    expect(await vitest(test, `${name}.spec`)).toMatchObject({ code: 0, passed });
  });

  it('keeps concurrent suites apart, and blames the test that forgot to await', async () => {
    const { passed, failures } = await vitest({}, 'concurrent.spec');
    expect({ passed, failures }).toEqual({ passed: 13, failures: { forgetful: expect.stringContaining('late') } });
  });

  it('gives each project its root and its defaults', async () => {
    const projects = ['one', 'two'].map((name) => {
      write(folder, {
        [`${name}/name.ts`]: `export const name = '${name}';`,
        [`${name}/own.test.mjs`]: `${HEAD}
          const generator = ({ options }) => "export * from '../name.js'; export const option = '" + options.name + "'";
          it('${name}', async () => expect({ ...(await compile(generator, {})).module }).toEqual({ name: '${name}', option: '${name}' }));`,
      });
      return { test: { ...BASE, name, root: name, environmentOptions: { generated: { generatorOptions: { name } } } } };
    });
    expect(await vitest({ projects })).toMatchObject({ code: 0, passed: 2 });
  });

  it('merges the reports of shards', async () => {
    configure({ ...BASE, include: ['*.test.js'] });
    for (const shard of ['1/2', '2/2'])
      await run(program(folder), [VITEST, 'run', `--shard=${shard}`, '--reporter=blob'], folder);
    const merged = await reportOf(program(folder), [VITEST, '--merge-reports', '--reporter=json'], folder);
    expect(merged).toMatchObject({ code: 1, passed: 2 * PASSING, failures: FAILURES });
  });

  it('reruns in watch mode, once and with no set-up, the test that depends on a changed file', async () => {
    const fixture = (
      text,
    ) => `import { word } from 'word'; import { made } from './made.js'; import type { A } from '../lib/type.js';
      export const said: A = ['${text}', word, made].join(' ');`;
    const script = (text) => `import { writeFileSync } from 'node:fs'; import { part } from './part.mjs';
      writeFileSync('made.ts', 'export const made = "${text}' + part + '"');`;
    write(folder, {
      'fixtures/one/a.ts': fixture('a'),
      'lib/word.ts': "export const word = 'a';",
      'lib/type.ts': 'export type A = string;',
      'tools/write.mjs': script('a'),
      'tools/part.mjs': "export const part = 'a';",
    });
    configure({ ...BASE, include: ['*watched.spec.js'] });
    const { output } = background(['--watch', '--reporter=default']);
    const said = (text) => expect.poll(output, PATIENTLY).toMatch(new RegExp(`said: ${text}[\\s\\S]*Waiting for file`));
    await said('a a aa');
    const changes = [
      ['fixtures/one/a.ts', fixture('b'), 'b a aa'],
      ['lib/word.ts', "export const word = 'b';", 'b b aa'],
      ['tools/write.mjs', script('b'), 'b b ba'],
      ['tools/part.mjs', "export const part = 'b';", 'b b bb'],
      ['lib/type.ts', 'export type A = number;', 'nothing'],
    ];
    for (const [path, text, expected] of changes) {
      write(folder, { [path]: text });
      await said(expected);
    }
    expect(read(folder, '.generated/one/made.ts')).toContain('bb');
    // Each run but the last has rewritten the kept copy, and none of that has set off another.
    expect(output().match(/(?<=RERUN +)\S+/g)).toEqual(changes.map(([path]) => path));
    expect(output().match(/unrelated: true/g)).toHaveLength(1);
  });

  it.each([
    ['forks', 'SIGINT'],
    ['threads', 'SIGINT'],
    ['forks', 'SIGKILL'],
  ])('leaves no process or folder behind on %s after %s', async (pool, signal) => {
    configure({ ...BASE, pool });
    const TMPDIR = folderWith();
    const scratch = () => readdirSync(TMPDIR).filter((name) => name.startsWith('generated-'));
    const { child, ended } = background(['run', 'stuck.spec'], { TMPDIR });
    const commands = () => descendantsOf(child.pid).map(({ command }) => command);
    await expect.poll(commands, PATIENTLY).toContainEqual(expect.stringContaining('// stuck'));
    expect(commands()).toContainEqual(expect.stringContaining('--api'));
    expect(scratch()).toHaveLength(1);
    const family = descendantsOf(child.pid);
    // A terminal sends Ctrl-C to the whole group.
    process.kill(-child.pid, signal);
    await ended;
    await expect.poll(() => [family.filter(({ pid }) => isRunning(pid)), scratch()], PATIENTLY).toEqual([[], []]);
  });
});
