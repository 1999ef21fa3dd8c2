import { expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

const good = await generated({ 'a.ts': "export const a = await import('./b.js');", 'b.ts': 'export const b = 1;' });
const cycle = await generated({
  'base.ts': "import { Child } from './child.js';\nexport class Base { make() { return new Child(); } }",
  'child.ts': "import { Base } from './base.js';\nexport class Child extends Base {}",
});

it('passes when every module is a possible entry', () => expect(good).toLoad());

it('finds a cycle that throws from one side only', async () => {
  const message = await failureOf(() => expect(cycle).toLoad());
  expect(message).toContain('but loading fails from base.ts:');
  expect(message).toContain("ReferenceError: Cannot access 'Base' before initialization");
  expect(message).toContain('> 2 | export class Child extends Base {}');
});

it('gives up on a module that never finishes', async () => {
  const stuck = await generated('await new Promise(() => {}); export {};', { timeout: 1000 });
  expect(await failureOf(() => expect(stuck).toLoad())).toContain('did not finish within 1000 ms');
});

it('can be negated, but not when there is nothing to load', async () => {
  await expect(cycle).not.toLoad();
  expect(await failureOf(() => expect(good).not.toLoad())).toContain(
    'not to load from each of its modules, but it does.',
  );
  const types = await generated({ 'a.d.ts': 'export {};' });
  expect(await failureOf(() => expect(types).toLoad())).toContain('no module that can run was generated, only: a.d.ts');
  expect(await failureOf(() => expect(types).not.toLoad())).toContain('no module that can run');
});

it('refuses an argument', async () => {
  expect(await misuseOf(() => expect(good).toLoad('a.ts'))).toBe('toLoad takes no arguments.');
});

it('loads JSON, but for a tsconfig', async () => {
  await expect(await generated({ 'a.json': '{}', 'tsconfig.app.json': '{ /* none */ }' })).toLoad();
  const broken = await generated({ 'a.json': '{ a:' });
  expect(await failureOf(() => expect(broken).toLoad())).toMatch(/Entered through a.json:\s+SyntaxError/);
});

it.each([
  'void Promise.reject(new Error("boom"));',
  'void (async () => { await new Promise((done) => setTimeout(done, 20)); throw new Error("boom"); })();',
  'setTimeout(() => { throw new Error("boom"); }, 5);',
  'queueMicrotask(() => { void Promise.reject(new Error("boom")); });',
])('fails on an error that is left unhandled: %s', async (code) => {
  const { emit } = process;
  const result = await generated(`export {};\n${code}`);
  const [message] = await Promise.all([failureOf(() => expect(result).toLoad()), expect(good).toLoad()]);
  expect(message).toMatch(/It left an error unhandled: Error: boom[\s\S]*> 2 \|/);
  expect(process.emit).toBe(emit);
});

it('passes when a rejection is handled, or a timer is far off', async () => {
  const code = 'Promise.reject(1).catch(() => {}); (setTimeout(() => {}, 60_000) as any).unref(); export {};';
  await expect(await generated(code)).toLoad();
});

it.each([
  ['a.d.ts', 'export function get(): 1; export class Api {}', 'a.js', 'export function Get() {}', 'get, Api'],
  ['a.d.mts', 'declare const a: 1; export default a;', 'a.mjs', 'export const a = 1;', 'default'],
  ['a.d.cts', 'export enum E { A } export const b: 1;', 'a.cjs', 'exports.b = 1;', 'E'],
  ['a.d.ts', 'declare const a: 1; export { a as b };', 'a.js', 'export const a = 1;', 'b'],
])('fails when %s has %s and the JavaScript does not', async (types, declared, file, code, missing) => {
  const result = await generated({ [types]: declared, [file]: code });
  expect(await failureOf(() => expect(result).toLoad())).toContain(
    `${types} declares ${missing}, which ${file} does not export`,
  );
});

it('asks for no value behind what is only a type', async () => {
  const result = await generated({
    'a.d.ts': `declare const brand: unique symbol; export type Id = { [brand]: 1 }; export const enum E { A }
      export namespace Types { type A = 1 } export const real: 1;`,
    'a.js': 'export const real = 1;',
    'b.d.ts': "declare class C {} export type { C }; export type * from './a.js';",
    'b.js': 'export {};',
    'c.d.cts': 'declare const all: { hidden: 1 }; export = all;',
    'c.cjs': "module.exports = Object.fromEntries([['hidden', 1]]);",
  });
  await expect(result).toLoad();
});

it("takes a CommonJS module's values from its exports object, and an ES module's never from its default", async () => {
  const declarations = 'export declare const a: number;';
  await expect(await generated({ 'm.cjs': "module.exports['a'.trim()] = 1;", 'm.d.cts': declarations })).toLoad();
  const hidden = await generated({ 'm.js': 'export default { a: 1 };', 'm.d.ts': declarations });
  expect(await failureOf(() => expect(hidden).toLoad())).toContain('declares a, which m.js does not export');
});

it('does not load a package that nothing imports', async () => {
  await expect(await generated({ 'a.ts': 'export const a = 1;', 'node_modules/p/index.js': 'throw 1;' })).toLoad();
});
