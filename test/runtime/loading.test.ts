import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { generated } from '../support/fixtures.js';
import { folderWith, link, REPOSITORY } from '../support/folders.js';
import { node } from '../support/processes.js';

describe('early errors', () => {
  const twice = 'export function get() {}\nexport function get() {}';

  it.each([
    ['a.js', 'const a = 1, b = 2;\nexport { a as id, b as id };', "Duplicate export 'id'"],
    ['a.mjs', 'export default 1;\nexport default 2;', "Duplicate export 'default'"],
    ['a.js', twice, "'get' has already been declared"],
    ['a.jsx', `${twice} <a />;`, "'get' has already been declared"],
    ['a.js', "import a from 'node:fs';\nlet a;", "'a' has already been declared"],
    ['a.js', "export {};\n() => new import('./a.js');", 'Unexpected token'],
    ['a.js', 'export {};\nnew.target;', 'new.target'],
    ['a.cjs', 'exports.a = 1;\nexport const b = 1;', 'CommonJS by its extension'],
    ['a.jsx', 'export {};\nexport const View = () => <p>{pad</p>;', /./],
    ['a.ts', '// @ts-nocheck\nexport function get() {} export function get() {}', 'has already been declared'],
    ['a.ts', 'const a = 1; // @ts-ignore\nexport { a as id, a as id };', "Duplicate export 'id'"],
  ])('keep %s from compiling: %j', async (file, text, message) => {
    expect(await generated({ [file]: text })).toFailCompilationWith([{ origin: 'swc', file, line: 2, message }]);
  });

  it('names the package.json that makes a file CommonJS', async () => {
    const files = { 'sub/package.json': '{ "type": "commonjs" }', 'sub/a.js': 'export const a = 1;' };
    expect(await generated(files)).toFailCompilationWith('CommonJS by the "type" in sub/package.json');
    expect((await generated({ ...files, 'sub/package.json': '{}' })).module.a).toBe(1);
  });

  it('are not seen in deep nesting', async () => {
    const text = `export const a = ${'{ a: ('.repeat(300)}1${') }'.repeat(300)}, b = ${'['.repeat(990)}${']'.repeat(990)};`;
    expect(await generated({ 'a.js': text })).toCompile();
  });
});

describe('a message gives the remedy', () => {
  it('for module syntax that TypeScript left in a CommonJS file', async () => {
    const result = await generated({ 'a.cts': 'export const a = 1;' });
    await expect(result.import('a.cts')).rejects.toThrow(/CommonJS by its extension.*module: 'nodenext'.*a\.cts/);
  });

  it.each(['require("a")', 'exports.a = 1', '({ __dirname })'])('for %s in an ES module', async (text) => {
    const { module } = await generated({ 'a.js': `export function run() {\n  1\n  ;${text}\n}` });
    expect(module.run).toThrow(ReferenceError);
    expect(module.run).toThrow(/is not defined in ES module scope \(a\.js\)\. Use `.*module: 'commonjs'/);
  });

  it('for an import that lacks its extension', async () => {
    const result = await generated(
      { 'a.js': "import './b';", 'b.js': '' },
      { compilerOptions: { module: 'nodenext' } },
    );
    await expect(result.import('a.js')).rejects.toThrow('Node needs the whole name of the file, b.js.');
  });
});

describe('.jsx', () => {
  const files = {
    'View.jsx': "import { h } from './h';\nexport default () => <p id='a'>{1}</p>;",
    'h.js': 'export const h = (...given) => given;',
    'index.js': "export { default as View } from './View';",
    'node_modules/react/package.json': '{ "exports": { "./jsx-runtime": "./runtime.mjs" } }',
    'node_modules/react/runtime.mjs': 'export const jsx = (type, props) => ({ type, props });',
  };

  it("runs with React's runtime, or with the factory in the options", async () => {
    expect((await generated(files)).module.View()).toEqual({ type: 'p', props: { id: 'a', children: 1 } });
    const classic = await generated(files, { compilerOptions: { jsx: 'react', jsxFactory: 'h' } });
    expect(classic.module.View()).toEqual(['p', { id: 'a' }, 1]);
  });

  it('is seen by the matchers', async () => {
    const result = await generated({ 'View.jsx': "import pad from 'left-pad';\nexport default () => <p>{pad}</p>;" });
    expect(() => expect(result).toImportOnly(['react'])).toThrow(/imports left-pad:\s+View\.jsx:1/);
    await expect(result).not.toLoad();
  });
});

it("prints a module's current values", async () => {
  const result = await generated('export let count = 0; export const bump = () => ++count;');
  const namespace = await result.import('generated.ts');
  namespace.bump();
  expect(inspect(namespace)).toContain('count: 1');
  expect(inspect(result.module)).toContain('count: 1');
});

describe('outDir', () => {
  const manifest =
    '{ "name": "sdk", "type": "module", "exports": { "./*": "./dist/*.js" }, "imports": { "#a": "./dist/a.js" } }';
  const layout = { module: 'nodenext', outDir: 'dist', rootDir: 'src' };
  const files = {
    'package.json': manifest,
    'src/a.ts': 'export const a = 1;',
    'src/both.ts': "import { a } from '#a'; import { a as b } from 'sdk/a'; export const sum = a + b;",
  };

  it.each([undefined, 'typescript5'])(
    "leads from the fixture's package.json to its sources under %s",
    async (typescript) => {
      const result = await generated(files, { compilerOptions: layout, typescript });
      expect(result.module.sum).toBe(2);
      expect(await generated(files, { compilerOptions: { module: 'nodenext' }, typescript })).not.toCompile();
    },
  );

  it.each([undefined, 'typescript5', 'typescript6'])(
    "does so for the project's, whose rootDir has no fixture, under %s",
    async (name) => {
      const root = folderWith({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions: layout }) });
      const options = { root, tsconfig: 'tsconfig.json', typescript: name && `${REPOSITORY}/node_modules/${name}` };
      const result = await generated(
        { 'a.ts': "export * from './b.js';", 'b.ts': "export { sum } from '../src/both.js';" },
        options,
      );
      expect(result.module.sum).toBe(2);
      expect(await generated('export const a: 1 = 2;', options)).toFailCompilationWith([{ code: 2322 }]);
    },
  );

  it('needs no rootDir', async () => {
    expect(await generated({ 'src/a.ts': 'export enum A { B }' }, { compilerOptions: { outDir: 'dist' } })).toCompile();
  });
});

it('reads a file beside a module, and otherwise leaves node:fs as the test has it', async () => {
  const read = (path) => `exports.text = require('node:fs').readFileSync(${path}, 'utf8');`;
  for (const path of ["__dirname + '/a.txt'", "require.resolve('./a.txt')", "module.path + '/a.txt'"]) {
    expect((await generated({ 'a.txt': 'beside', 'a.cjs': read(path) })).module.text).toBe('beside');
  }
  const { module } = await generated({ 'a.cjs': "// Not __dirname.\nmodule.exports.fs = require('node:fs');" });
  expect(module.fs).toBe(process.getBuiltinModule('node:fs'));
});

it.each([
  [['--conditions=custom'], {}, 'custom'],
  [['-C', 'custom'], {}, 'custom'],
  [[], { NODE_OPTIONS: '--conditions custom' }, 'custom'],
  [[], {}, 'plain'],
])('picks exports by the conditions in %j and %j', async (flags, env, expected) => {
  const files = (name) => ({
    [`node_modules/${name}/package.json`]: '{ "exports": { "custom": "./custom.json", "default": "./plain.json" } }',
    [`node_modules/${name}/custom.json`]: '"custom"',
    [`node_modules/${name}/plain.json`]: '"plain"',
  });
  const output = {
    ...files('own'),
    'a.js': "export { default as own } from 'own'; export const installed = import.meta.resolve('installed');",
  };
  const folder = folderWith({
    ...files('installed'),
    'run.mjs': `import { compile } from 'vitest-environment-generated/core';
      const { module } = await compile(() => (${JSON.stringify(output)}), {});
      console.log(module.own, module.installed.split('/').at(-1));`,
  });
  expect(await node([...flags, 'run.mjs'], link(folder), { env })).toMatchObject({
    output: `${expected} ${expected}.json\n`,
  });
});

describe('a package of the project', () => {
  const root = folderWith({
    'node_modules/data/package.json': '{ "version": "1.2.3" }',
    'typed/package.json': '{ "type": "commonjs" }',
    'typed/a.ts': 'export const a = 1;',
  });

  it('gives its JSON', async () => {
    const text = "import data from 'data/package.json' with { type: 'json' }; export const { version } = data;";
    expect((await generated({ 'a.js': text }, { root })).module.version).toBe('1.2.3');
  });

  it("runs its TypeScript as the fixture's options compile it", async () => {
    expect((await generated("export { a } from '../typed/a.js';", { root })).module.a).toBe(1);
  });
});
