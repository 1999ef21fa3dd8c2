import { expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { generated, misuseOf } from '../support/fixtures.js';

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
