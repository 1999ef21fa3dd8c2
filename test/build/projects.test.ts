import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { REPOSITORY, read, write } from '../support/folders.js';
import { node } from '../support/processes.js';
import { application, build, CLI, FILES, outcome, TEMPLATE_TSCONFIGS, withTypeScript } from './application.js';
import { OLD } from './older-project.js';

it('reads a project of TypeScript 5 with the defaults of that version, which gives the verdict', async () => {
  const app = withTypeScript(
    application({ ...OLD, 'src/b.ts': 'export module Old { export const a = 1; }' }),
    'typescript5',
  );
  expect(await build(app)).toMatchObject(outcome(0, /^generated: 1 written/));
  expect(read(app, 'gen/A.ts')).toContain('Of = [number, string]');
  write(app, { 'src/b.ts': "import { name } from '../gen/A';\nexport const b: number = name;" });
  expect(await build(app)).toMatchObject(outcome(1, /^src\/b\.ts\(2,14\): error TS2322/));
});

it('finds the application behind a tsconfig that has only references', async () => {
  const app = application(TEMPLATE_TSCONFIGS);
  expect(await build(app)).toMatchObject(outcome(0, '1 written'));
});

describe('generated runtime', () => {
  const runtime = (app, ...given) => node([CLI, 'runtime', ...given], app);

  it('writes a defineAnnotation that processors know, and that runs without the package', async () => {
    const app = application({
      'src/named.ts': FILES['src/named.ts'].replace('vitest-environment-generated/annotation', './own/define.js'),
      'src/main.ts':
        "import { A } from './a.js';\ndeclare const console: { log(text: string): void };\nconsole.log(A.name);",
    });
    expect(await runtime(app, 'src/own/define.ts')).toMatchObject(outcome(0, 'written'));
    expect(await runtime(app, 'src/own/define.ts')).toMatchObject(outcome(0, 'is up to date'));
    expect(await build(app)).toMatchObject(outcome(0, '1 written'));
    const tsc = [`${REPOSITORY}/node_modules/typescript/bin/tsc`, '--outDir', 'dist', '--declaration'];
    expect(await node(tsc, app)).toMatchObject({ code: 0 });
    rmSync(`${app}/node_modules`, { recursive: true });
    expect(await node(['dist/src/main.js'], app)).toMatchObject({ code: 0, output: 'A\n' });
  });

  it.each([
    [[], 'takes the path of one file'],
    [['a.js'], 'writes a TypeScript module'],
    [['src/a.ts'], 'src/a.ts was not written by `generated runtime`'],
  ])('refuses %j', async (given, message) => {
    expect(await runtime(application(), ...given)).toMatchObject(outcome(2, message));
  });
});
