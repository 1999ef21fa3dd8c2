import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { folderWith, REPOSITORY, read, treeOf, write } from '../support/folders.js';
import { npmInstall, reportOf, tarball } from '../support/installed.js';
import { mustRun, node, run } from '../support/processes.js';

/** A copy of an example, on the packed package instead of a link to the repository. */
async function installedExample(name) {
  const folder = folderWith();
  const filter = (path) =>
    !/(node_modules|dist|bundle|generated|generated\.manifest\.json|package-lock\.json)$/.test(path);
  cpSync(join(REPOSITORY, 'examples', name), folder, { recursive: true, filter });
  write(folder, { 'package.json': read(folder, 'package.json').replace('file:../..', `file:${tarball()}`) });
  await npmInstall(folder);
  return folder;
}

describe('the published generators', () => {
  let folder: string;
  beforeAll(async () => {
    folder = await installedExample('published');
  });

  it('pass their tests', async () => {
    const report = await reportOf('npm', ['test', '--', '--reporter=json'], folder);
    expect(report.failures, report.output).toEqual({});
    expect(report, report.output).toMatchObject({ code: 0, passed: 147 });
  }, 600_000);

  // These are the example's tests as 0.1.0 had them. They must never be edited.
  it('pass with the `known` lists that were released', async () => {
    const released = Object.entries(treeOf(join(REPOSITORY, 'test/compatibility/released-lists')));
    write(folder, Object.fromEntries(released.map(([name, text]) => [`released/${name.replace('.txt', '')}`, text])));
    const report = await reportOf('npm', ['test', '--', '--reporter=json', 'released/'], folder);
    expect(report.failures, report.output).toEqual({});
    expect(report, report.output).toMatchObject({ code: 0, passed: 128 });
  }, 600_000);
});

describe('the application', () => {
  const PRINTED = { code: 0, output: '/: Welcome\n/about: About us\n' };
  let app: string;
  beforeAll(async () => {
    const folder = await installedExample('app');
    await mustRun('npm', ['run', 'build'], folder);
    app = join(folder, 'packages/app');
  });

  it('runs after tsc', async () => {
    expect(await node(['dist/main.js'], app)).toMatchObject(PRINTED);
    expect(await run('npx', ['--no', '--', 'generated', 'build', '--check'], app)).toMatchObject({ code: 0 });
  });

  it('runs after Vite, from a bundle without annotations or processors', async () => {
    rmSync(join(app, 'src/generated'), { recursive: true });
    await mustRun('npm', ['run', 'bundle'], app);
    expect(await node(['bundle/main.js'], app)).toMatchObject(PRINTED);
    expect(read(app, 'bundle/main.js')).not.toMatch(/@Page|Page\(|annotation|processor|decorat|\bimport\b/i);
  });

  it.each(['build', 'bundle'])("fails `npm run %s` with a processor's error", async (script) => {
    write(app, { 'src/twin.ts': "import { Page } from '@example/annotations';\n@Page export class Twin {}\n" });
    const { code, output } = await run('npm', ['run', script], app);
    expect(output).toMatch(/src\/twin.ts.2.20.*Home has the path \/ already/);
    expect(code).toBe(1);
  });

  it('runs in production with its decorators, and with no package but its own', async () => {
    const folder = join(app, '../..');
    await mustRun('npm', ['ci', '--omit=dev', '--no-audit', '--no-fund', '--prefer-offline'], folder);
    const installed = readdirSync(join(folder, 'node_modules'), { recursive: true, withFileTypes: true });
    expect(
      installed.filter((entry) => entry.name === 'package.json' && !entry.parentPath.includes('@example')),
    ).toEqual([]);
    expect(read(app, 'dist/pages.js')).toContain('[Page]');
    expect(await node(['dist/main.js'], app)).toMatchObject(PRINTED);
  });
});
