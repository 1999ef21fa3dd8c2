import { describe, expect, it } from 'vitest';
import { generated } from '../support/fixtures.js';

describe('by default', () => {
  // TypeScript keeps the space in an empty body, and swc does not.
  const compilerOf = async (text) => {
    const files = {
      'a.ts': `${text}\nexport function probe() {}`,
      'b.ts': 'export const enum Flag { On } export const list = { of: (n: number) => n };',
      'ambient.d.ts': 'declare const enum Ambient { A = 1 }',
    };
    const { module } = await generated(files);
    return String(module.probe).endsWith('{ }') ? 'TypeScript' : 'swc';
  };

  it.each([
    '/** @deprecated See the enum in the module. */ export const mail = "a@b";',
    "import { z } from 'zod'; export const User = z.object({ id: z.coerce.number().min(Number.EPSILON) });",
    "import { list } from './b.js'; export const one = list.of(1), [, two] = [1, 2];",
  ])('swc compiles %s', async (text) => expect(await compilerOf(text)).toBe('swc'));

  it.each([
    "import { Flag } from './b.js'; export const on = Flag.On;",
    "import * as b from './b.js'; export const on = (b.Flag['On'] as number).toFixed();",
    'export const a = Ambient.A;',
    "import {} from './b.js';",
    'export enum E { A }',
  ])('TypeScript compiles %s', async (text) => expect(await compilerOf(text)).toBe('TypeScript'));
});

describe("transpiler: 'swc'", () => {
  const bySwc = (files, compilerOptions = {}) => generated(files, { transpiler: 'swc', compilerOptions });

  it('shows what breaks when each file is compiled alone', async () => {
    const files = { 'a.ts': 'export interface User {}', 'index.ts': "export { User } from './a.js';" };
    await expect(await generated(files)).toLoad();
    await expect((await bySwc(files)).import('index.ts')).rejects.toThrow("does not provide an export named 'User'");
    const ambient = await bySwc({ 'a.d.ts': 'declare const enum E { A }', 'b.ts': 'export const a = E.A;' });
    expect(() => ambient.module.a).toThrow('E is not defined');
  });

  it.each([
    [{}, 2],
    [{ experimentalDecorators: true }, 3],
  ])('follows the decorators of %j', async (options, count) => {
    const text = `export let count = 0;
      const note = (...given: unknown[]) => { count = given.length; };
      export class A { @note method() {} }`;
    expect((await bySwc(text, options)).module.count).toBe(count);
  });

  it.each([
    [{}, ['a']],
    [{ target: 'es2020' }, []],
    [{ useDefineForClassFields: false }, []],
  ])('follows the class fields of %j', async (options, keys) => {
    expect(Object.keys(new (await bySwc('export class A { a?: 1 }', options)).module.A())).toEqual(keys);
  });

  it('compiles CommonJS and JSX', async () => {
    const files = {
      'a.cts': "export const h = (...given: unknown[]) => given;\nexport const fail = () => { throw new Error('a'); };",
      'jsx.d.ts': 'declare namespace JSX { interface IntrinsicElements { p: object } }',
      'b.tsx': "import { h } from './a.cjs'; export const view = <p />;",
    };
    const { module } = await bySwc(files, { module: 'nodenext', jsx: 'react', jsxFactory: 'h' });
    expect(module.view).toEqual(['p', null]);
    expect(module.fail).toThrow(expect.objectContaining({ stack: expect.stringContaining('a.cts:2:') }));
  });

  it('fails the compilation of a file that swc refuses', async () => {
    expect(await bySwc({ 'a.ts': 'export class A {\n  d\\u0065lete() {}\n}' })).toFailCompilationWith([
      { origin: 'swc', file: 'a.ts', line: 2 },
    ]);
  });
});
