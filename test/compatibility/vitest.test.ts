import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { FAILURES, PASSING } from '../e2e/failures.js';
import { folderWith, read, write } from '../support/folders.js';
import { installed, PROJECT_DEFAULTS, reportOf, SUITES, suiteFile } from '../support/installed.js';
import { descendantsOf, isRunning, mustRun, node, PATIENTLY, run, start } from '../support/processes.js';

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
    describeGenerated([], fromDirectory('fixtures/one'), { alias: { word: 'lib/word.ts' } }, (result) => {
      it('says', () => console.log('said:', result.module.said));
    });`,
  'stuck.spec.js': `${HEAD}
    it('waits', () => compile(command(process.execPath, ['-e', 'setInterval(() => {}, 1000) // stuck']), {}));`,
  'types/tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "nodenext", "noEmit": true, "skipLibCheck": true } }',
  'types/user.ts': `${HEAD}
    describeGenerated(() => '', {}, (result) => it('is typed', async () => {
      expect(result).not.toCompile({ warnings: 0 });
      await expect(result).toLoad().then(() => {});
      // @ts-expect-error
      expect(result).toCompileUnder('no such preset');
    }));`,
};

describe.each([
  { version: 4, extra: [], program: () => process.execPath },
  {
    version: 5,
    extra: [`node-${process.platform}-${process.arch}@22`.replace('darwin-arm64', 'bin-darwin-arm64')],
    program: (folder) => {
      const name = readdirSync(join(folder, 'node_modules')).find((each) => /^node-.*(x64|arm64)$/.test(each));
      return join(folder, 'node_modules', name, 'bin/node');
    },
  },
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

  it('reruns in watch mode when a fixture or an aliased file changes', async () => {
    const fixture = (text) => ({
      'fixtures/one/a.ts': `import { word } from 'word'; export const said = '${text} ' + word;`,
    });
    write(folder, { ...fixture('first'), 'lib/word.ts': "export const word = 'one';" });
    configure({ ...BASE, include: ['watched.spec.js'], forceRerunTriggers: ['**/fixtures/**', '**/lib/word.ts'] });
    const { output } = background(['--watch']);
    const said = (text) => expect.poll(output, PATIENTLY).toMatch(new RegExp(`said: ${text}[\\s\\S]*Waiting for file`));
    await said('first one');
    write(folder, fixture('second'));
    await said('second one');
    write(folder, { 'lib/word.ts': "export const word = 'two';" });
    await said('second two');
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

  it('types the matchers', async () => {
    expect(read(folder, 'node_modules/typescript/package.json')).toContain('"version": "5.9');
    expect(await node(['node_modules/typescript/bin/tsc', '-p', 'types'], folder)).toMatchObject({
      code: 0,
      output: '',
    });
  });
});
