import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { treeOf, write } from '../support/folders.js';
import { PATIENTLY } from '../support/processes.js';
import { application, FILES, marked, watch } from './application.js';

it('builds after each change, survives errors and does not trigger itself', async () => {
  const app = application();
  const { child, output } = watch(app);
  onTestFinished(() => void child.kill());
  let builds = 0;
  const reports = () => output().split('Watching for changes.\n').slice(0, -1);
  const after = async (change: () => void) => {
    change();
    await expect.poll(() => reports().length, PATIENTLY).toBeGreaterThan(builds);
    // Long enough for its own writes to have woken it.
    await setTimeout(400);
    expect(reports()).toHaveLength(++builds);
    return reports().at(-1);
  };

  expect(await after(() => {})).toContain('1 written');
  expect(await after(() => write(app, { 'src/new/b.ts': marked('Refused').replace('./', '../') }))).toContain(
    'Not that name',
  );
  expect(await after(() => write(app, { 'src/new/b.ts': marked('B').replace('./', '../') }))).toContain(
    '1 written, 1 unchanged',
  );
  expect(await after(() => write(app, { 'tools/names.ts': 'export default (' }))).toContain(
    'A processor cannot be loaded',
  );
  expect(
    await after(() => write(app, { 'tools/names.ts': FILES['tools/names.ts'].replace("prefix = ''", "prefix = 'x'") })),
  ).toContain('2 written');
  expect(await after(() => write(app, { 'suffix.txt': '!' }))).toContain('2 written');
  expect(await after(() => rmSync(`${app}/src/new`, { recursive: true }))).toContain('1 removed');
  expect(await after(() => rmSync(`${app}/gen/A.ts`))).toContain('1 written');
  expect(treeOf(`${app}/gen`)).toEqual({ 'A.ts': expect.stringContaining("'xA!'") });
});
