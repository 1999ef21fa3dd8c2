import { expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

const good = await generated('export const a = 1;');
const b = 'export const b = 1; export interface B {}';
const nodeOnly = {
  'node_modules/only-node/package.json': '{ "exports": { "node": "./index.js" } }',
  'node_modules/only-node/index.d.ts': 'export type Id = string;',
};

it.each([
  ['nodenext', { 'a.ts': "export { b } from './b';", 'b.ts': b }, 2835],
  ['commonjs', { 'a.ts': 'export const a = await 1;' }, 1309],
  ['strictest', { 'a.ts': 'export const a: { b?: string } = { b: undefined };' }, 2375],
  ['erasable', { 'a.ts': 'export class A { constructor(readonly b: string) {} }' }, 1294],
  ['verbatim', { 'a.ts': "import { B } from './b.js'; export type A = B;", 'b.ts': b }, 1484],
  ['declaration', { 'a.ts': 'export const A = class { protected b = 1; };' }, 4094],
  ['bundler', { 'a.ts': "export type { Id } from 'only-node';" }, 2307],
])('%s alone catches its fault', async (preset, files, code) => {
  const result = await generated(
    files,
    preset === 'bundler' ? { compilerOptions: { module: 'nodenext' } } : {},
    nodeOnly,
  );
  expect(result).toCompile();
  const message = await failureOf(() => expect(result).toCompileUnder('all'));
  expect(message.match(/✗.*/g)).toEqual([expect.stringMatching(`✗ ${preset} +1 error: TS${code}`)]);
  expect(message.match(/✓/g)).toHaveLength(6);
  expect(message).toContain(`Under ${preset}:\na.ts:1:`);
});

it('passes for every preset, and for other versions', () => {
  expect(good).toCompileUnder([
    'all',
    ...['5', '6', '70'].map((version) => ({ name: version, typescript: `typescript${version}` })),
  ]);
});

it('gives each version its own verdict', async () => {
  const result = await generated("export const a = RegExp.escape('.');", { compilerOptions: { lib: ['esnext'] } });
  const message = await failureOf(() =>
    expect(result).toCompileUnder([
      { name: 'five', typescript: 'typescript5' },
      { name: 'six', typescript: 'typescript6' },
      { name: 'seven, old library', typescript: 'typescript70', compilerOptions: { lib: ['es2020'] } },
    ]),
  );
  expect(message).toMatch(/✗ five +1 error: TS2339\n +✓ six +compiles\n +✗ seven, old library +1 error: TS2550/);
});

it('counts errors in generated files only', async () => {
  expect(await generated('export {};', {}, 'export enum Colour { Red }')).toCompileUnder('erasable');
});

it('can be negated, but not for code that does not compile at all', async () => {
  expect(await generated('export enum Colour { Red }')).not.toCompileUnder('erasable');
  expect(() => expect(good).not.toCompileUnder('erasable')).toThrow('not to compile under erasable, but it does');
  const [broken, empty] = [await generated('export const a: string = 1;'), await generated({})];
  expect(() => expect(broken).not.toCompileUnder('all')).toThrow('the compilation failed');
  expect(() => expect(empty).toCompileUnder('all')).toThrow('nothing was generated');
});

it.each([
  ['strict', 'must be one of all, nodenext'],
  [[], 'at least one preset'],
  [{ compilerOptions: {} }, 'consumer.name must be'],
  [{ name: 'a', compilerOptions: { strcit: true } }, "Unknown compiler option 'strcit'"],
  [{ name: 'a', typescript: 'typescript4' }, 'not a package installed'],
])('refuses %j', async (targets, message) => {
  expect(await misuseOf(() => expect(good).not.toCompileUnder(targets))).toContain(message);
});

it('names the compiler in a failure, and has nothing to judge in JavaScript but under nodenext', async () => {
  const [unused, script] = [await generated('const a = 1; export {};'), await generated({ 'a.js': 'export {};' })];
  expect(await failureOf(() => expect(unused).toCompileUnder('strictest'))).toContain('Checked by TypeScript 7');
  expect(await failureOf(() => expect(script).toCompileUnder('strictest'))).toContain('no TypeScript was generated');
});
