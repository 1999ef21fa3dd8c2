import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { SLOW_TO_CHECK } from '../../support/fixtures.js';
import { folderWith, link, REPOSITORY } from '../../support/folders.js';
import { isRunning, PATIENTLY, processes, start } from '../../support/processes.js';

const HEAD = `
  import { appendFileSync, chmodSync, readdirSync, writeFileSync, writeSync } from 'node:fs';
  import { expect, it } from 'vitest';
  import { compile } from 'vitest-environment-generated';
  import { processes } from ${JSON.stringify(`${REPOSITORY}/test/support/processes.ts`)};
  const compilers = () => processes().filter(({ command }) => command.includes('--cwd ' + process.cwd()));
  const keeper = () => compilers().find(({ command }) => command.includes('keeper.cjs'));
  const kept = () => compilers().filter(({ parent }) => parent === keeper()?.pid).map(({ pid }) => pid);
  const codes = async (text) => (await compile(() => text, {})).errors.map(({ code }) => code);
`;

/** Shows that the compiler judges, and prints those that the keeper has. */
const CHECK = `
  expect(await codes('export const a: string = 1;')).toEqual([2322]);
  expect(await codes('export const a: number = 1;')).toEqual([]);
  console.log('KEPT ' + kept());
`;

/** On a busy machine the second file can come before the keeper listens. After this one, no file does. */
const AWAIT_KEEPER = `
  const sockets = () => readdirSync(process.env.TMPDIR, { recursive: true }).filter((name) => name.endsWith('/socket'));
  await expect.poll(sockets, { timeout: 45_000 }).toHaveLength(1);
`;

/** Starts Vitest on a test file for each body, in order, after a first file that has a compiler of its own. */
function startVitest(bodies, config = {}, env = {}) {
  const test = { environment: 'generated', maxWorkers: 1, testTimeout: 60_000, ...config };
  const files = [CHECK, 'TMPDIR' in env ? '' : AWAIT_KEEPER, ...bodies].map((body, index) => [
    `${index}.test.js`,
    `${HEAD}it('works', async () => {${body}});`,
  ]);
  const folder = folderWith({
    ...Object.fromEntries(files),
    'package.json': '{ "type": "module" }',
    'vitest.config.js': `
      class sequencer {
        sort = (files) => files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
      }
      const server = { deps: { external: [/\\/dist\\//] } };
      export default { test: { ...${JSON.stringify(test)}, server, sequence: { sequencer } } };`,
  });
  const TMPDIR = folderWith();
  const vitest = start(process.execPath, ['node_modules/vitest/vitest.mjs', 'run'], link(folder, 'vitest'), {
    env: { TMPDIR, ...env },
    detached: true,
  });
  // A run that hangs must not stay, with its workers.
  onTestFinished(() => {
    if (isRunning(vitest.child.pid)) process.kill(-vitest.child.pid, 'SIGKILL');
  });
  const leftovers = () => [
    ...processes().filter(({ command }) => command.includes(folder)),
    ...readdirSync(TMPDIR).filter((name) => name.startsWith('generated-')),
  ];
  return { ...vitest, leftovers };
}

/** For each file after the first that ran `CHECK`, the ids of the keeper's compilers. */
async function keptIn(bodies, config = {}, env = {}, exitCode = 0) {
  const { ended, leftovers } = startVitest(bodies, config, env);
  const { code, output } = await ended;
  expect(code, output).toBe(exitCode);
  await expect.poll(leftovers, PATIENTLY).toEqual([]);
  const [first, ...others] = Array.from(output.matchAll(/^KEPT ?(.*)/gm), ([, ids]) => ids);
  expect(first).toBe('');
  return others;
}

/** Runs `work` in a process that has started a keeper, and then stays. */
async function startBorrower(work, runner = 'process.pid') {
  const script = `
    const { Lender, borrowSession, stopSession } = require(${JSON.stringify(`${REPOSITORY}/dist/engine.cjs`)});
    const { setTimeout } = require('node:timers/promises');
    const lender = new Lender(${runner});
    lender.startKeeper();
    (async () => {
      while (!lender.hasKeeper()) await setTimeout(20);
      ${work}
      console.log('done');
      process.stdin.resume();
    })();`;
  const folder = folderWith();
  const { child, output } = start(process.execPath, ['-e', script], folder, { env: { TMPDIR: folder } });
  onTestFinished(() => void child.kill());
  await expect.poll(output, PATIENTLY).toBe('done\n');
  const leftovers = () => [...processes().filter(({ command }) => command.includes(folder)), ...readdirSync(folder)];
  return { child, output, folder, leftovers };
}

const ONE_ID = expect.stringMatching(/^\d+$/);

describe.skipIf(process.platform === 'win32')('a compiler that test files share', () => {
  it.each(['forks', 'threads'])('is one for all files on %s, and ends with the run', async (pool) => {
    const kept = await keptIn(['', CHECK, `for (let i = 0; i < 3; i++) {${CHECK}}`], { pool });
    expect(kept).toEqual([ONE_ID, kept[0], kept[0], kept[0]]);
  });

  it("shows a file the disk as it is now, and nothing of another's fixtures", async () => {
    const importing = (specifier) => `await codes("import { a } from '${specifier}'; export const b: number = a;")`;
    const kept = await keptIn([
      `writeFileSync('a.ts', 'export const a = 1;');
       writeFileSync('mapped.ts', "export { a } from '#a';");
       expect(${importing('../a.js')}).toEqual([]);
       expect(${importing('../later.js')}).toEqual([2307]);
       expect(${importing('../mapped.js')}).toEqual([2307]);
       expect(await compile(() => ({ 'earlier.ts': 'export const a = 1;' }), {})).toCompile();
       ${CHECK}`,
      `writeFileSync('a.ts', 'export const a =[];');
       writeFileSync('later.ts', 'export const a = 1;');
       writeFileSync('package.json', '{ "type": "module", "imports": { "#a": "./later.ts" } }');
       expect(${importing('../a.js')}).toEqual([2322]);
       expect(${importing('../later.js')}).toEqual([]);
       expect(${importing('../mapped.js')}).toEqual([]);
       expect(${importing('./earlier.js')}).toEqual([2307]);
       ${CHECK}`,
    ]);
    expect(kept).toEqual([ONE_ID, kept[0]]);
  });

  it('is lent to one worker at a time', async () => {
    const meeting = `
      appendFileSync('here-' + process.pid, '');
      await expect.poll(() => readdirSync('.').filter((name) => name.startsWith('here-')), { timeout: 45_000 }).toHaveLength(2);
      for (let i = 0; i < 5; i++) expect(await codes('export const a: string = ' + i)).toEqual([2322]);
      ${CHECK}`;
    const { ended } = startVitest([AWAIT_KEEPER, meeting, meeting], { maxWorkers: 2 });
    const { code, output } = await ended;
    expect(code, output).toBe(0);
    expect(output).toMatch(/^KEPT \d+,\d+$/m);
  });

  it('is replaced after its worker is killed', async () => {
    const kept = await keptIn([CHECK, "process.kill(process.pid, 'SIGKILL');", CHECK], {}, {}, 1);
    expect(kept).toEqual([ONE_ID, ONE_ID]);
    expect(kept[1]).not.toBe(kept[0]);
  });

  it('is replaced after it is killed, and the compilation that it was in says so', async () => {
    const killing = `
      const generator = () => [process.kill(kept()[0], 'SIGKILL'), 'export {};'][1];
      await expect(compile(generator, {})).rejects.toThrow("TypeScript's compiler process stopped");`;
    expect(await keptIn([killing + CHECK, CHECK])).toEqual(['', ONE_ID]);
  });

  it('does not keep Ctrl-C from ending a thread that waits for its check', async () => {
    const checking = `
      const generator = () => [writeSync(1, 'CHECKING'), ${JSON.stringify(SLOW_TO_CHECK)}][1];
      await compile(generator, {}, { timeout: 600_000 });`;
    const { child, output, leftovers } = startVitest([checking], { pool: 'threads' });
    await expect.poll(output, PATIENTLY).toContain('CHECKING');
    await setTimeout(500);
    process.kill(-child.pid, 'SIGINT');
    await expect.poll(() => isRunning(child.pid), PATIENTLY).toBe(false);
    await expect.poll(leftovers, PATIENTLY).toEqual([]);
  });

  it('is not taken from a folder that others can write to', async () => {
    const opening = `
      const folder = readdirSync(process.env.TMPDIR).find((name) => name.startsWith('generated-'));
      chmodSync(process.env.TMPDIR + '/' + folder, 0o777);`;
    const hasOwn = 'expect(compilers().filter(({ parent }) => parent === process.pid)).toHaveLength(1);';
    expect(await keptIn([opening, hasOwn + CHECK])).toHaveLength(1);
  });

  it('is done without where mkfifo fails, or there is no room for the name of a socket', async () => {
    const bin = folderWith();
    writeFileSync(`${bin}/mkfifo`, '#!/bin/sh\nexit 1\n', { mode: 0o755 });
    expect(await keptIn([CHECK], {}, { PATH: `${bin}:${process.env.PATH}` })).toEqual(['']);
    const TMPDIR = `${folderWith()}/${'long'.repeat(25)}`;
    mkdirSync(TMPDIR);
    expect(await keptIn([CHECK], {}, { TMPDIR })).toEqual(['']);
  });

  it('is replaced after a hundred files, and ends when no file has come for a while', async () => {
    const { child, folder, leftovers } = await startBorrower(`
      for (let file = 0; file < 101; file++) {
        const session = await borrowSession(lender);
        session.release(session.open({}));
        stopSession();
        await setTimeout(20);
      }`);
    expect(readdirSync(`${folder}/${readdirSync(folder)[0]}`)).toContain('1.in');
    await expect.poll(leftovers, PATIENTLY).toEqual([]);
    expect(child.exitCode).toBe(null);
  });

  it('ends with the runner even while a worker has it', async () => {
    const runner = start(process.execPath, ['-e', 'process.stdin.resume()'], REPOSITORY);
    const { leftovers } = await startBorrower('(await borrowSession(lender)).open({});', runner.child.pid);
    expect(leftovers()).toHaveLength(3);
    runner.child.kill();
    await expect.poll(leftovers, PATIENTLY).toEqual([]);
  });

  it("prints its last words in the worker's output", async () => {
    const { output, leftovers } = await startBorrower('(await borrowSession(lender)).open({});');
    process.kill(leftovers().find(({ command }) => !command.includes('keeper.cjs')).pid, 'SIGQUIT');
    await expect.poll(output, PATIENTLY).toContain('SIGQUIT: quit');
  });

  it('is not kept where one worker runs all files', async () => {
    const { ended, leftovers } = startVitest(
      [`await new Promise((resolve) => setTimeout(resolve, 500)); ${CHECK}`],
      { isolate: false },
      { TMPDIR: folderWith() },
    );
    expect((await ended).output.match(/^KEPT.*/gm)).toEqual(['KEPT ', 'KEPT ']);
    expect(leftovers()).toEqual([]);
  });

  it.each(['SIGINT', 'SIGKILL'])('ends with a run that gets %s', async (signal) => {
    const { child, output, leftovers } = startVitest([`${CHECK} await new Promise(() => {});`]);
    await expect.poll(output, PATIENTLY).toMatch(/^KEPT \d+/m);
    expect(leftovers()).toContainEqual(expect.stringMatching(/^generated-/));
    process.kill(-child.pid, signal);
    await expect.poll(leftovers, PATIENTLY).toEqual([]);
  });
});
