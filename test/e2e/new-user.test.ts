// The packed package in an empty project, beside the user's own TypeScript 5.9.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { blocksOf, filesOf, PAGES } from '../support/docs.js';
import { REPOSITORY, treeOf, write } from '../support/folders.js';
import { installed, PROJECT_DEFAULTS, reportOf, SUITES, suiteFile } from '../support/installed.js';
import { mustRun, node } from '../support/processes.js';
import { FAILURES, PASSING } from './failures.js';
import { expectSnapshotHabits, underVitest } from './snapshot-habits.js';

const README = filesOf('README.md');
const TSCONFIG = { compilerOptions: { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true } };

let project: string;
beforeAll(async () => {
  project = await installed(['vitest@4', 'typescript@5.9', 'fast-check@4', '@types/node@20']);
});

/** A folder of the project with the README's configuration and these files. */
function folderOf(name, files) {
  const folder = join(project, name.replace(/\W/g, '-'));
  rmSync(folder, { recursive: true, force: true });
  write(folder, {
    'vitest.config.ts': README['vitest.config.ts'],
    'tsconfig.json': JSON.stringify(TSCONFIG),
    ...files,
  });
  return folder;
}

const vitest = (folder) =>
  reportOf(
    process.execPath,
    [`${project}/node_modules/vitest/vitest.mjs`, 'run', '--reporter=json', '--testTimeout=60000'],
    folder,
  );

async function expectToPassAndTypeCheck(folder) {
  const { code, failures, output } = await vitest(folder);
  expect({ code, failures }, output).toEqual({ code: 0, failures: {} });
  const tsc = await node([`${project}/node_modules/typescript/bin/tsc`], folder);
  expect(tsc).toMatchObject({ code: 0, output: '' });
}

it('leaves the user their own tsc', async () => {
  expect(await mustRun('npx', ['--no', '--', 'tsc', '--version'], project)).toMatch(/^Version 5\.9/);
});

const withTests = Object.keys(PAGES).filter((page) => Object.keys(filesOf(page)).some((name) => /\.test\./.test(name)));

it.each(withTests)('runs and type-checks the examples in %s', (page) =>
  expectToPassAndTypeCheck(folderOf(page, filesOf(page))),
);

it('runs the examples in docs/runners.md', async () => {
  const folder = folderOf('runners', { ...README, ...filesOf('docs/runners.md') });
  await expectToPassAndTypeCheck(folder);
  expect(await mustRun(process.execPath, ['answer.node.mjs'], folder)).toMatch(/pass 1/);
});

it('runs and type-checks the comparator example', () => {
  const part = (folder) => treeOf(`${REPOSITORY}/examples/comparator`, folder);
  return expectToPassAndTypeCheck(folderOf('comparator', { ...part('src/'), ...part('test/') }));
});

it('fails as the README says', async () => {
  const [, before, after] = /Change `(.*?)` to `(.*?)`/.exec(PAGES['README.md']);
  const broken = README['words.test.ts'].replace(before, after);
  const { code, failures } = await vitest(folderOf('broken', { 'words.test.ts': broken }));
  expect(failures.compiles).toContain(blocksOf('README.md', 'text').at(-1).trim());
  expect(code).toBe(1);
});

it('fails as docs/from-snapshots.md says', async () => {
  const files = filesOf('docs/from-snapshots.md');
  const { failures } = await vitest(
    folderOf('changed', { ...files, 'limits.ts': files['limits.ts'].replace('<=', '<') }),
  );
  expect(failures['checks as before']).toContain(blocksOf('docs/from-snapshots.md', 'text')[0].trim());
});

it('moves a project from its snapshots', () => {
  const folder = folderOf('habits', {});
  const start = (args, env) =>
    node([`${project}/node_modules/vitest/vitest.mjs`, ...args, '--testTimeout=60000'], folder, { env });
  return expectSnapshotHabits(folder, underVitest(start, true));
});

it('passes and fails the shared suites', async () => {
  const head = "import { describe, expect, it, vi as timers } from 'vitest';";
  const test = { environment: 'generated', environmentOptions: { generated: PROJECT_DEFAULTS } };
  const folder = folderOf('shared', {
    ...SUITES,
    'vitest.config.ts': `export default ${JSON.stringify({ test })};`,
    'passing.test.js': suiteFile('passing', '', head),
    'failing.test.js': suiteFile('failing', '', head),
  });
  expect(await vitest(folder)).toMatchObject({ code: 1, passed: PASSING, failures: FAILURES });
});
