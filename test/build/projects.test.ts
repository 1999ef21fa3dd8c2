import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { REPOSITORY, read, write } from '../support/folders.js';
import { node } from '../support/processes.js';
import { application, build, CLI, FILES, outcome, withTypeScript } from './application.js';

const tsconfig = (compilerOptions) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions, exclude: ['tools'] }) });

describe('a project of an older TypeScript', () => {
  const OLD = {
    ...tsconfig({ baseUrl: '.', module: 'commonjs', target: 'es2020', lib: ['es2022'], skipLibCheck: true }),
    'tools/names.ts': FILES['tools/names.ts'].replace(
      /\$\{element\}/,
      `[\${element.members[0].type}, \${element.members[1].type}]`,
    ),
    'node_modules/@types/host/index.d.ts': 'declare const hostName: string;',
    'src/a.ts': "import { Named } from 'src/named';\n@Named export class A { id: number; host = hostName }",
  };

  it('is read with the defaults of version 5, which gives the verdict', async () => {
    const app = withTypeScript(
      application({ ...OLD, 'src/b.ts': 'export module Old { export const a = 1; }' }),
      'typescript5',
    );
    expect(await build(app)).toMatchObject(outcome(0, /^generated: 1 written/));
    expect(read(app, 'gen/A.ts')).toContain('Of = [number, string]');
    write(app, { 'src/b.ts': "import { name } from '../gen/A';\nexport const b: number = name;" });
    expect(await build(app)).toMatchObject(outcome(1, /^src\/b\.ts\(2,14\): error TS2322/));
  });

  it('may have import assertions', async () => {
    const app = application({
      ...tsconfig({
        module: 'esnext',
        moduleResolution: 'bundler',
        target: 'es2022',
        lib: ['es2022'],
        resolveJsonModule: true,
        skipLibCheck: true,
      }),
      'src/b.ts': "export { default } from './b.json' assert { type: 'json' };",
      'src/b.json': '{}',
    });
    expect(await build(withTypeScript(app, 'typescript5'))).toMatchObject(outcome(0, /^generated: 1 written/));
  });

  it('is refused for what its own version refuses', async () => {
    const app = withTypeScript(application(OLD), 'typescript6');
    expect(await build(app)).toMatchObject(outcome(2, "'baseUrl' is deprecated"));
  });

  it('can name its TypeScript', async () => {
    const generated = { processors: ['./tools/names.ts'], typescript: `${REPOSITORY}/node_modules/typescript5` };
    const app = application({ ...OLD, 'package.json': JSON.stringify({ generated }) });
    expect(await build(app)).toMatchObject(outcome(0, /^generated: 1 written/));
  });

  it('is checked by ours, with a note, if it has none installed', async () => {
    const app = application({ ...tsconfig({ baseUrl: '.' }), 'src/b.ts': "export * from 'src/a';" });
    expect(await build(app)).toMatchObject(
      outcome(0, /^note: .* has no TypeScript 5 or 6, which its tsconfig needs for baseUrl/),
    );
  });
});

it('finds the application behind a tsconfig that has only references', async () => {
  const app = application({
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
    'tsconfig.node.json': '{ "include": ["tools"] }',
    'tsconfig.app.json': FILES['tsconfig.json'],
  });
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
