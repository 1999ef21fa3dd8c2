import { renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { filesOf } from '../support/docs.js';
import { read, write } from '../support/folders.js';
import { PATIENTLY } from '../support/processes.js';
import { application, build, outcome, watching } from './application.js';
import { manifest, tsconfig, workspace } from './workspace.js';

const MONEY = "export * from './money.js';";
const core = (exports, files = {}) => ({
  'core/package.json': manifest({ name: 'core', exports }),
  'core/lib/index.d.ts': MONEY,
  'core/lib/money.d.ts': '/** @Make */ export interface Money { n: number }',
  'core/lib/money.g.d.ts': 'export const MoneyCodec: [];',
  'app/src/order.ts': "import type { Money } from 'core'; /** @Make */ export interface Order { price: Money }",
  ...files,
});
const MAIN = { '.': './lib/index.js' };

describe("another package's output", () => {
  const CODECS = "export { MoneyCodec as money } from './money.g.js';";
  const REFERENCED = {
    'core/tsconfig.json': tsconfig({ composite: true, rootDir: 'src', outDir: 'lib' }),
    'core/src/index.ts': MONEY,
    'core/src/money.ts': '/** @Make */ export interface Money { n: number }',
    'core/src/money.g.ts': 'export const MoneyCodec = [];',
    'app/tsconfig.json': tsconfig({}, { references: [{ path: '../core' }] }),
  };

  it.each([
    [
      "money as MoneyCodec } from 'core/all'",
      core({ ...MAIN, './all': './lib/all.js' }, { 'core/lib/all.d.ts': CODECS }),
    ],
    ["MoneyCodec } from 'core/money.g'", core({ ...MAIN, './*': './lib/*.js' }, REFERENCED)],
    [
      "MoneyCodec } from 'core/lib/money.g.js'",
      core(undefined, { 'core/package.json': manifest({ name: 'core', main: 'lib/index.js' }) }),
    ],
    [
      "MoneyCodec } from '@core/money.g'",
      core(MAIN, {
        ...REFERENCED,
        'app/tsconfig.json': tsconfig({ module: 'preserve', paths: { '@core/*': ['../core/src/*'] } }),
        'app/src/order.ts':
          "import type { Money } from '@core/money'; /** @Make */ export interface Order { price: Money }",
      }),
    ],
  ])('is imported as { %s', async (text, files) => {
    const app = workspace(files);
    expect(await build(app)).toMatchObject({ code: 0 });
    expect(read(app, 'src/order.g.ts')).toContain(text);
    expect(read(app, 'src/order.g.ts')).toContain("// ['core']");
  });

  it('is an error that says what to export, if there is no way to it', async () => {
    const remedy =
      /order\.ts\(1,\d+\).*Export MoneyCodec of lib\/money\.g\.ts from an entry of core, or add "\.\/lib\/money\.g\.js"/;
    expect(await build(workspace(core(MAIN)))).toMatchObject(outcome(1, remedy));
  });
});

it("spells out another package's hidden interface, and reaches its hidden class through the element", async () => {
  const hidden = (kind) => ({
    'core/lib/index.d.ts': "import { Inner } from './inner.js'; export interface Base { inner: Inner }",
    'core/lib/inner.d.ts': `export declare ${kind} Inner { n: 1 }`,
    'app/src/a.ts': "import type { Base } from 'core'; /** @Make */ export interface A extends Base {}",
  });
  for (const kind of ['interface', 'class']) {
    const app = workspace(hidden(kind));
    expect(await build(app)).toMatchObject({ code: 0 });
    expect(read(app, 'src/a.g.ts')).toContain(kind === 'class' ? "[A, A['inner']]" : '[A, { n: 1 }]');
  }
});

it('refuses a runtime that only Node, or only the compiler, would find', async () => {
  const app = workspace({
    'make.mjs': `import { code, defineProcessor, importOf, value } from 'vitest-environment-generated/processor';
      const help = value(importOf('help', new URL('./app/node_modules/lib/dist/run.js', import.meta.url)));
      export default defineProcessor({ name: 'p', annotations: [], process() {},
        init: ({ filer }) => filer.createSource('src/out.ts', code\`export default \${help};\`) });`,
    'app/node_modules/lib/package.json': '{ "name": "lib", "exports": { "./run": "./dist/run.js" } }',
    'app/node_modules/lib/dist/run.d.ts': 'export const help: 1;',
    'app/tsconfig.json': tsconfig({ module: 'commonjs', moduleResolution: 'node10' }),
    'app/src/a.ts': 'export {};',
  });
  expect(await build(app)).toMatchObject(outcome(1, /lib exports it as 'lib\/run', but.*"typesVersions"/));
});

describe('the ending of an import', () => {
  const BUNDLER = tsconfig({ module: 'preserve', paths: { '@/*': ['./src/*'] } }, { include: ['src', '.next/*.ts'] });
  it.each([
    ["export * from '@/a.g';", {}, './a'],
    ["export * from '@/a.js';", {}, './a.js'],
    ['export {};', { dependencies: { next: '*' } }, './a'],
    ["export * from '@/a';", { generated: { processors: ['../make.mjs'], importEnding: 'js' } }, './a.js'],
  ])('follows %s with %j', async (text, fields, expected) => {
    const app = workspace({
      'app/package.json': manifest(fields),
      'app/tsconfig.json': BUNDLER,
      'app/.next/types.ts': "export * from '../src/page.js';",
      'app/src/a.ts': '/** @Make */ export class A {}',
      'app/src/page.ts': text,
    });
    expect(await build(app)).toMatchObject({ code: 0 });
    expect(read(app, 'src/a.g.ts')).toContain(`from '${expected}';`);
  });
});

it('follows a package through its first build, a swap of its folder, and a new entry', async () => {
  const app = workspace({
    'app/src/a.ts': "import type { Base } from 'core'; /** @Make */ export interface A extends Base {}",
  });
  const base = (type) => `export interface Base { id: ${type} }`;
  const { after } = await watching(app);
  const expectAfter = async (type, change) => {
    await after(change);
    await expect.poll(() => read(app, 'src/a.g.ts'), PATIENTLY).toContain(`[A, ${type}]`);
  };
  const tree = (folder, type) => ({
    [`${folder}/index.d.ts`]: "export * from './in/base.js';",
    [`${folder}/in/base.d.ts`]: base(type),
  });
  await expectAfter('1', () => write(app, tree('../core/lib', '1')));
  await expectAfter('2', () => {
    write(app, tree('../core/.new', '2'));
    renameSync(`${app}/../core/lib`, `${app}/../core/.old`);
    renameSync(`${app}/../core/.new`, `${app}/../core/lib`);
  });
  await expectAfter('3', () => write(app, tree('../core/lib', '3')));
  await after(() => write(app, tree('../core/out', '4')));
  await expectAfter('4', () =>
    write(app, { '../core/package.json': manifest({ name: 'core', exports: './out/index.js' }) }),
  );
});

it.each([
  ['another package', '../core', 'core'],
  ['the same package', 'shared', '../shared/src/index.js'],
])('follows a referenced project in %s', async (_, path, specifier) => {
  const base = (type) => ({ [`${path}/src/index.ts`]: `export interface Base { id: ${type} }` });
  const app = workspace({
    'app/tsconfig.json': tsconfig({}, { references: [{ path }] }),
    'app/src/a.ts': `import type { Base } from '${specifier}'; /** @Make */ export interface A extends Base {}`,
  });
  const options = { composite: true, rootDir: 'src', outDir: 'lib' };
  write(app, { ...base(1), [`${path}/tsconfig.json`]: tsconfig(options), [`${path}/lib/index.d.ts`]: '' });
  const { after } = await watching(app);
  await after(() => write(app, base(2)));
  await expect.poll(() => read(app, 'src/a.g.ts'), PATIENTLY).toContain('[A, 2]');
});

it("says so when the project's TypeScript is too old to judge", async () => {
  const app = application({ 'node_modules/typescript/package.json': '{ "name": "typescript", "version": "4.9.5" }' });
  expect(await build(app)).toMatchObject(outcome(0, /^note: TypeScript 7\.1.*TypeScript 4\.9\.5 is too old/));
});

it("runs the guide's processor on a .tsx file", async () => {
  const { 'src/annotations.ts': annotations, 'src/processor.ts': processor } = filesOf('docs/processors.md');
  const app = workspace({
    'app/package.json': manifest({ generated: { processors: ['./tools/processor.ts'] } }),
    'app/tsconfig.json': tsconfig({ jsx: 'preserve' }),
    'app/tools/annotations.ts': annotations,
    'app/tools/processor.ts': processor,
    'app/src/card.tsx': '/** @Printable */ export interface Card { title: string }',
  });
  expect(await build(app)).toMatchObject(outcome(0, '1 written'));
  expect(read(app, 'src/card.Card.print.ts')).toContain('printCard');
});
