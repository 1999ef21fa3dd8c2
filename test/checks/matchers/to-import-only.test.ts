import { expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { generated, misuseOf } from '../../support/fixtures.js';
import { folderWith } from '../../support/folders.js';

const result = await generated(
  {
    'a.ts': source`
      import type { Arbitrary } from 'fast-check';
      import { TestAPI } from 'vitest';
      import { sep } from 'path';
      export { b } from './b.js';
      export const a: [string, Arbitrary<1>?, TestAPI?] = [sep];
    `,
    'b.ts': "export const b = () => import('@swc/core');",
  },
  { compilerOptions: { types: ['node'] } },
  { 'source.ts': "import 'cjs-module-lexer';" },
);

it('looks at what generated files load, not at types or sources', () => {
  expect(result).toImportOnly(['node:path', '@swc/core']);
  expect(result).toImportOnly(['node:*', '@swc/*']);
});

it('fails with each other import at its line', () => {
  expect(() => expect(result).toImportOnly(['@swc/*'])).toThrow(
    /to import only @swc\/\*, but it imports path:[\s\S]*> 3 \| import { sep }/,
  );
  expect(() => expect(result).toImportOnly(['node:*', '@swc/co'])).toThrow('but it imports @swc/core');
});

it('does not vouch for a computed specifier, or for code that failed', async () => {
  const computed = await generated('export const load = (name: string) => import(name);');
  expect(() => expect(computed).toImportOnly([])).toThrow('computed at run time');
  const broken = await generated('export const a: string = 1;');
  expect(() => expect(broken).not.toImportOnly([])).toThrow('the compilation failed with 1 error');
});

it('can be negated', () => {
  expect(result).not.toImportOnly([]);
  expect(() => expect(result).not.toImportOnly(['node:*', '@swc/*'])).toThrow('but it imports nothing else.');
});

it.each(['zod', undefined, ['*'], [1]].map((each) => [each]))('refuses %j', async (given) => {
  expect(await misuseOf(() => expect(result).not.toImportOnly(given))).toContain('must be an array of specifiers');
});

it.each(["createRequire(import.meta.url)('hidden')", "load('hidden')"])('sees %s', async (call) => {
  const head = "import { createRequire } from 'node:module';";
  const text = `${head} export const get = () => ${call}; const load = createRequire(import.meta.url);`;
  const lazy = await generated({ 'a.js': text });
  expect(() => expect(lazy).toImportOnly(['node:*'])).toThrow('it imports hidden');
  expect(lazy).toImportOnly(['node:*', 'hidden']);
});

it('sees a package behind a relative path', async () => {
  const sly = await generated({ 'a.js': "export const get = () => import('../node_modules/hidden/index.js');" });
  expect(() => expect(sly).toImportOnly([])).toThrow('it imports ../node_modules/hidden/index.js');
});

it.each([
  "import { createRequire as make } from 'module'; const get = make(import.meta.url); () => get('hidden');",
  "import * as m from 'module'; const { createRequire: make } = m; let a; a = make('/'); const b = a; () => b('hidden');",
  "import m from 'module'; () => (0, m['createRequire'])(\n'/')?.('hidden');",
  "() => (typeof require === 'function' ? require : undefined)('hidden');",
  "() => module.require('hidden');",
])('sees require under any name: %s', async (text) => {
  const lazy = await generated({ 'a.js': text });
  expect(() => expect(lazy).toImportOnly(['node:*'])).toThrow('it imports hidden');
});

it('takes no other function for require', async () => {
  const text = `import { createRequire } from 'node:module';
    // const say = createRequire(import.meta.url)
    const say = String, load = createRequire(import.meta.url);
    export const run = (load, rules) => [load('a'), say('b'), rules.require('c')];`;
  expect(await generated({ 'a.js': text })).toImportOnly(['node:module']);
});

const root = folderWith({
  'src/runtime.ts': "import type { T } from './types.js';\nexport { deep } from '@/deep.js';\nexport type U = T;",
  'src/types.ts': "import 'node:zlib';\nexport type T = 1;",
  'src/deep.js': "import './runtime.js';\nexport const deep = () => import('node:os');",
  'src/broken.js': 'export const = 1;',
});
const compilerOptions = {
  paths: { '@/*': [`${root}/src/*`] },
  noImplicitAny: false,
  noUncheckedSideEffectImports: false,
};

it("follows imports through the project's files, but not through the fixture's sources", async () => {
  const text = "export { deep } from '../src/runtime.js'; import './input.js';";
  const using = await generated(text, { root, compilerOptions }, { 'input.js': "import 'node:util';" });
  expect(() => expect(using).toImportOnly([])).toThrow(/but it imports node:os:\s+\.\.\/src\/deep\.js:2/);
  expect(using).toImportOnly(['node:os']);
});

it("takes a name for a project's file as a package", async () => {
  const using = await generated("export { deep } from '@/runtime.js';", { root, compilerOptions });
  expect(using).toImportOnly(['@/*']);
  expect(() => expect(using).toImportOnly(['node:os'])).toThrow('it imports @/runtime.js');
});

it("does not vouch for a project's file that cannot be parsed", async () => {
  const using = await generated({ 'a.js': "() => import('../src/broken.js');" }, { root });
  expect(() => expect(using).toImportOnly([])).toThrow('../src/broken.js, which cannot be parsed');
});
