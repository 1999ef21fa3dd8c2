import { describe, expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { folderWith } from '../../support/folders.js';
import { twinsWith } from '../../support/twins.js';

const { isSame, expectOnlyTwinToFail } = twinsWith({}, /does not compile/);

describe('output that imports a missing module', () => {
  it.each([
    ["import «|type »{ A } from './gone'; export type B = A[];", 'A[]', 'Array<A>'],
    ["import { A«, unused|» } from './gone'; export type B = A[];", '{ A', '{ A, added'],
    ["«import { unused } from 'gone';|» export const a = 1;", 'export', "import { b } from './other'; export"],
    ["import type { A } from './gone'; export type B = A; export type C = «1[]|Array<1>»;", 'Array<1>', 'Array<B>'],
    [
      "import { send } from './gone'; export const f = () => send(); export const g = (n: number) => «n + 1|1 + n»;",
      'send()',
      'send<1>()',
    ],
    ["import «|type »{ A } from './gone'; export const f = (a: A) => a;", '=> a', '=> new A()'],
  ])('is compared where no change depends on that: %s', (text, from, to) => expectOnlyTwinToFail(text, from, to));

  it.each([
    "import type { A, B } from './gone'; export type C = «A|B»;",
    "import type { «A|B as A» } from './gone'; export type C = A;",
    "import type { A } from './gone'; type B = «1|2»; export type C = A<B>;",
    "import { make } from './gone'; const kind = «'a' as const|'a'»; export const b = make(kind);",
    "export { «a|b as a» } from './gone';",
    "import «type |»{ A } from './gone'; export type B = A;",
    "import './gone'; export * from './gone'; export type A = «1[]|Array<1>»;",
    "// @ts-nocheck\nimport type { A } from './gone'; export type B = «A<1>|A<2>»;",
  ])('is not compared in %s', async (text) => {
    expect(await isSame(...sidesOf(text))).toContain('does not compile');
  });

  it('still has its differences found', async () => {
    const text = "import type { A } from './gone'; export type B = A; export const f = (n: number) => n + «1|2»;";
    expect(await isSame(...sidesOf(text))).toContain('f differs on');
  });

  it('has only its new errors reported', async () => {
    const message = await isSame(...sidesOf("import type { A } from './gone'; export const n: number = «1|'1'»;"));
    expect(message).toContain('The new version does not compile');
    expect(message).not.toContain('Cannot find module');
  });

  it('is not run if it needs the module to load', async () => {
    const text = "import { a } from './gone'; export const b = a(); export const f = (n: number) => «n + 1|1 + n»;";
    expect(await isSame(...sidesOf(text))).toContain('does not load in its old version');
  });
});

it('reads a tsconfig for an older TypeScript that is not installed', () => {
  const root = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "moduleResolution": "node", "target": "es2020", "strict": true } }',
    'node_modules/old/package.json': '{ "name": "old", "types": "types.d.ts", "exports": "./index.mjs" }',
    'node_modules/old/index.mjs': '',
    'node_modules/old/types.d.ts': 'export type A = 1;',
  });
  const text = "import type { A } from 'old'; export type B = «A|1»;";
  return expectOnlyTwinToFail(text, '= 1', '= 2', 'B has another type', { root });
});

it('does not let such a tsconfig hide that a module has no types', async () => {
  const root = folderWith({
    'tsconfig.json': '{ "compilerOptions": { "moduleResolution": "node" } }',
    'node_modules/bare/package.json': '{ "name": "bare" }',
    'node_modules/bare/index.js': '',
  });
  const text = "import bare from 'bare'; export type B = typeof bare.«a|b»;";
  expect(await isSame(...sidesOf(text), { root })).toContain('TS7016');
});

it('loads JavaScript as CommonJS, with what it requires from a folder above', async () => {
  const [before, after] = sidesOf("const { two } = require('../two'); exports.f = () => «two * 3|3 * two»;");
  const folder = folderWith({ 'two.js': 'exports.two = 2;', 'out/a.js': before });
  await expect(after).toBehaveLikeStored(`${folder}/out/a.js`);
  await expect(expect(after.replace('3', '4')).toBehaveLikeStored(`${folder}/out/a.js`)).rejects.toThrow('f differs');
});

it('says why CommonJS does not load, and not that it is no ES module', async () => {
  const [before, after] = sidesOf("const { two } = require('./gone'); exports.f = () => «two * 3|3 * two»;");
  const assertion = expect(after).toBehaveLikeStored(`${folderWith({ 'a.js': before })}/a.js`);
  await expect(assertion).rejects.toThrow("Cannot find module './gone'");
});

it('follows an import that leaves its folder and comes back', async () => {
  const [before, after] = sidesOf("import { two } from '../out/two.js'; export const f = () => «two * 3|3 * two»;");
  const folder = folderWith({ 'out/two.ts': 'export const two = 2;', 'out/a.ts': before });
  await expect(after).toBehaveLikeStored(`${folder}/out/a.ts`);
  await expect(expect(after.replace('3', '4')).toBehaveLikeStored(`${folder}/out/a.ts`)).rejects.toThrow('f differs');
});

it('takes files above the text in `sources`', async () => {
  const sources = { '../../two.ts': 'export const two = 2;' };
  const text = (body) => `import { two } from '../../two.js'; export const f = () => ${body};`;
  await expect(text('3 * two')).toBehaveLikeInline(`"${text('two * 3')}"`, { sources });
  await expect(expect(text('4 * two')).toBehaveLikeInline(`"${text('two * 3')}"`, { sources })).rejects.toThrow(
    'f differs',
  );
});
