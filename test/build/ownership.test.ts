import { existsSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { folderWith, link, read, treeOf, write } from '../support/folders.js';
import { application, build, built, FILES, marked, outcome } from './application.js';
import STORED from './built-by-0.1.0.json';

const listed = (app) => JSON.parse(read(app, 'generated.manifest.json')).projects;

it('opens a project as release 0.1.0 left it, whole and unchanged', async () => {
  const app = link(folderWith(STORED));
  expect(await build(app)).toMatchObject(outcome(0, '0 written, 4 unchanged, 0 removed'));
  expect(await build(app, '-p', 'tsconfig.build.json')).toMatchObject(outcome(0, '0 written, 2 unchanged, 0 removed'));
  expect(treeOf(app)).toEqual(STORED);
  write(app, { 'src/a.ts': 'export {};', 'src/b.ts': 'export {};' });
  expect(await build(app)).toMatchObject(outcome(0, '4 removed'));
});

describe('two tsconfigs', () => {
  const OTHER = ['-p', 'tsconfig.build.json'];
  const second = (exclude = []) => ({
    'tsconfig.build.json': JSON.stringify({ extends: './tsconfig.json', exclude: ['tools', ...exclude] }),
  });

  it('keep the entries of both when they are built at once', async () => {
    const meeting = `async init({ options: { folder } }) {
      const fs = await import('node:fs');
      fs.writeFileSync(folder + '.ready', '');
      while (!fs.existsSync('x.ready') || !fs.existsSync('y.ready')) await new Promise((go) => setTimeout(go, 5));
    }, process({`;
    const app = application({ ...second(), 'tools/names.ts': FILES['tools/names.ts'].replace('process({', meeting) });
    await Promise.all([build(app, '-Afolder=x'), build(app, ...OTHER, '-Afolder=y')]);
    expect(Object.values(listed(app)).flatMap(Object.keys).sort()).toEqual(['x/A.ts', 'y/A.ts']);
  });

  it('write one after the other', async () => {
    const lock = '.generated-lock.elsewhere.1.a';
    const app = application({ [lock]: '' });
    const waiting = build(app);
    await built();
    await setTimeout(300);
    expect(existsSync(`${app}/gen`)).toBe(false);
    rmSync(`${app}/${lock}`);
    expect(await waiting).toMatchObject(outcome(0, '1 written'));
  });

  it.each([
    ['both were built', [[], OTHER]],
    ['only the other was built', [OTHER]],
  ])('leave no orphan if %s', async (_, builds) => {
    const app = application(second());
    for (const flags of builds) await build(app, ...flags);
    rmSync(`${app}/src/a.ts`);
    write(app, { 'src/b.ts': marked('B') });
    expect(await build(app)).toMatchObject(outcome(0, '1 written, 0 unchanged, 1 removed'));
    expect(listed(app)).toEqual({ 'tsconfig.json': { 'gen/B.ts': [expect.any(String)] } });
  });

  it('update a file in turn, and keep it while one still generates it', async () => {
    const app = await built(second());
    await build(app, ...OTHER);
    for (const [suffix, flags] of [
      ['1', []],
      ['2', OTHER],
    ]) {
      write(app, { 'suffix.txt': suffix });
      expect(await build(app, ...flags)).toMatchObject(outcome(0, '1 written'));
    }
    write(app, second(['src/a.ts', 'gen']));
    expect(await build(app, ...OTHER)).toMatchObject(outcome(0, '0 removed'));
    expect(read(app, 'gen/A.ts')).toContain("'A2'");
  });
});

describe('an annotation that does not resolve', () => {
  it.each([
    ['its module is gone', "import { Named } from './absent.js';\n@Named export class A {}"],
    ['it is renamed', "import { Named as N } from 'absent';\n@N() export class A {}"],
    ['it is in a namespace', "import * as all from 'absent';\n@all.Named export class A {}"],
    ['it is passed on', "import { N } from './barrel.js';\n@N export class A {}"],
    ['it is not imported', '\n@Named export class A {}'],
  ])('costs no output if %s', async (_, text) => {
    const app = await built();
    write(app, { 'src/a.ts': text, 'src/barrel.ts': "export { Named as N } from 'absent';" });
    const before = treeOf(app);
    expect(await build(app)).toMatchObject(
      outcome(1, /a\.ts\(2,2\): error: @\S+ cannot be resolved[\s\S]*nothing written/),
    );
    expect(treeOf(app)).toEqual(before);
  });

  it("holds nothing back if it is no processor's", async () => {
    const app = application({ 'src/b.ts': "import { Other } from 'absent';\n@Other export class B {}" });
    expect(await build(app)).toMatchObject(outcome(1, '1 error, 1 written'));
  });
});
