import { rmSync, symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, read, treeOf, write } from '../support/folders.js';
import { PATIENTLY } from '../support/processes.js';
import { application, FILES, marked, watch, watching } from './application.js';

it('builds after each change, survives errors and does not trigger itself', async () => {
  const app = application({
    'tsconfig.json': FILES['tsconfig.json'].replace('"strict"', '"outDir": "dist", "strict"'),
  });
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

  write(app, { 'dist/a.d.ts': 'export {};' });
  await setTimeout(400);
  expect(reports(), 'after tsc has written').toHaveLength(builds);
});

it.each([
  [
    'mjs',
    "import { text } from './text.mjs'; import { defineProcessor } from '$'; export default",
    'export const text =',
  ],
  [
    'ts',
    "import { text } from './text.mjs'; import { defineProcessor } from '$'; export default",
    'export const text =',
  ],
  [
    'cjs',
    "const { text } = require('./text.cjs'), { defineProcessor } = require('$'); module.exports =",
    'exports.text =',
  ],
])('loads a .%s processor again when it or a file of it is edited', async (ending, start, exporting) => {
  const helper = ending === 'cjs' ? 'text.cjs' : 'text.mjs';
  const processor = (suffix) => `${start.replace('$', 'vitest-environment-generated/processor')} defineProcessor({
    name: 'p', annotations: [], init: ({ filer }) => filer.createResource('out.txt', text + '${suffix}'), process() {} });`;
  const app = application({
    'package.json': JSON.stringify({ type: 'module', generated: { processors: [`./p.${ending}`] } }),
    [`p.${ending}`]: processor('a'),
    [helper]: `${exporting} 1;`,
  });
  const { after } = await watching(app);
  await after(() => write(app, { [helper]: `${exporting} 2;` }));
  expect(read(app, 'out.txt')).toBe('2a');
  await after(() => write(app, { [`p.${ending}`]: processor('b') }));
  expect(read(app, 'out.txt')).toBe('2b');
});

it('sees a package that is installed or changed, at the next edit', async () => {
  const app = application({ 'src/b.ts': "import { value } from 'late'; const b: number = value;" });
  const { after } = await watching(app);
  const afterAnEdit = (files) => after(() => write(app, { ...files, 'src/a.ts': marked('A') }));
  const late = { 'node_modules/late/package.json': '{}', 'node_modules/late/index.d.ts': 'export const value: 1;' };
  expect(await afterAnEdit(late)).toMatch(/^generated: 0 written/);
  expect(await afterAnEdit({ 'node_modules/late/index.d.ts': "export const value: '';" })).toContain('TS2322');
});

it('builds after a change in a linked package, or in a tsconfig that is extended', async () => {
  const outside = folderWith({
    'base.json': '{}',
    'sibling/package.json': '{}',
    'sibling/index.d.ts': 'export const value: 1;',
  });
  const app = application({
    'tsconfig.json': FILES['tsconfig.json'].replace('{', `{ "extends": "../${basename(outside)}/base",`),
    'src/b.ts': "import { value } from 'sibling'; const b: number = value;",
  });
  symlinkSync(`${outside}/sibling`, `${app}/node_modules/sibling`);
  const { after } = await watching(app);
  const afterWriting = (files) => after(() => write(outside, files));
  expect(await afterWriting({ 'sibling/index.d.ts': "export const value: '';" })).toContain('TS2322');
  expect(await afterWriting({ 'base.json': '{ "compilerOptions": { "noUnusedLocals": true } }' })).toContain('TS6133');
});
