import { existsSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { read, treeOf, write } from '../support/folders.js';
import { build, built, marked, outcome } from './application.js';
import { workspace } from './workspace.js';

const MANIFEST = 'generated.manifest.json';

it('knows its output in a folder that was moved, unless that was edited', async () => {
  const app = workspace({ 'app/src/a/user.ts': '/** @Make */ export interface User { id: 1 }' });
  await build(app);
  renameSync(`${app}/src/a`, `${app}/src/b`);
  const output = read(app, 'src/b/user.g.ts');
  write(app, {
    'src/b/user.ts': '/** @Make */ export interface User { id: 2 }',
    'src/b/user.g.ts': `${output}// mine`,
  });
  expect(await build(app)).toMatchObject(outcome(1, 'src/b/user.g.ts was not written by this build'));
  write(app, { 'src/b/user.g.ts': output });
  expect(await build(app)).toMatchObject(outcome(0, '1 written'));
  expect(read(app, MANIFEST)).not.toContain('src/a/');
});

/** Makes two spellings of a folder lead to the same files, which they may do already. */
function ignoreCase(parent, name, other) {
  if (!existsSync(`${parent}/${other}`)) symlinkSync(name, `${parent}/${other}`, 'dir');
}

it('knows its output under a name that differs in case', async () => {
  const app = await built({ 'gen/mine.txt': '' });
  ignoreCase(app, 'gen', 'Gen');
  const output = read(app, 'gen/A.ts');
  write(app, { 'gen/A.ts': `${output}// mine` });
  expect(await build(app, '-Afolder=Gen', '-Aprefix=x')).toMatchObject(outcome(1, 'gen/A.ts has been edited'));
  write(app, { 'gen/A.ts': output });
  expect(await build(app, '-Afolder=Gen')).toMatchObject({ code: 0 });
  expect(read(app, 'Gen/A.ts')).toBe(output);
  expect(await build(app, '-Aprefix=x')).toMatchObject({ code: 0 });
  expect(read(app, 'gen/A.ts')).toContain("'xA'");
});

describe('a merge conflict in the manifest', () => {
  const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}||||||| base\nold\n=======\n${theirs}>>>>>>> other\n`;

  /** One branch has A and B, and the other has changed A and has no B. */
  async function merged() {
    const app = await built({ 'src/b.ts': marked('B') });
    const ours = treeOf(app);
    rmSync(`${app}/src/b.ts`);
    await build(app, '-Aprefix=x');
    const entries = (text) => text.match(/^ +"gen.*\n/gm).join('');
    const theirs = read(app, MANIFEST);
    write(app, {
      [MANIFEST]: theirs.replace(entries(theirs), conflict(entries(ours[MANIFEST]), entries(theirs))),
      'gen/A.ts': conflict(ours['gen/A.ts'], read(app, 'gen/A.ts')),
      'gen/B.ts': ours['gen/B.ts'],
    });
    return app;
  }

  it('is mended, with the conflicts in the output, and spares an edited file', async () => {
    const app = await merged();
    expect(await build(app, '--check')).toMatchObject(outcome(1, `stale: ${MANIFEST}`));
    const unedited = read(app, 'gen/B.ts');
    write(app, { 'gen/B.ts': `${unedited}// mine` });
    expect(await build(app)).toMatchObject(outcome(1, 'gen/B.ts has been edited'));
    write(app, { 'gen/B.ts': unedited });
    expect(await build(app)).toMatchObject(outcome(0, '1 written, 0 unchanged, 1 removed'));
    expect(JSON.parse(read(app, MANIFEST)).projects).toEqual({ 'tsconfig.json': { 'gen/A.ts': [expect.any(String)] } });
  });
});
