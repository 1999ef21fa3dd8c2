import { expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

async function pathsIn(output, options?) {
  const result = await generated(output);
  const message = await failureOf(() => expect(result).toExposeNoAny(options));
  return message.split('\n\n')[1].trim().split(/\n +/);
}

it.each([
  ['export type A = any;', ['A']],
  ['export interface Folder { inner: any[] }', ['Folder.inner[]']],
  ["export interface A { 'a/b'?: [1, Record<string, any>] | null }", ["A['a/b'][1][string]"]],
  ['export const get = async (id: any) => JSON.parse(id);', ['get(id)', 'get()']],
  [
    'export class Api { constructor(config: any) {} static s: any; run(): any {} }',
    ['Api.s', 'Api.constructor(config)', 'Api.run()'],
  ],
  ['export const map = new Map<string, any>();', ['map<V>']],
  ['export interface Reply<T = any> { data: T }', ['Reply.data']],
  ['export namespace N { export type A = { b: any } }', ['N.A.b']],
  ['interface Hidden { a: any } export type Shown = { h: Hidden }', ['Shown.h.a']],
  ['export interface A { x: any[] } export interface B { y: any[]; a: A }', ['A.x[]', 'B.y[]']],
  ["export interface All { a: { x: any }; b: { a: All['a'] }; c: { x: any } }", ['All.a.x', 'All.c.x']],
  ['// @ts-nocheck\nexport interface A { b: Forgotten }', ['A.b']],
  ['export interface A { next?: A; b: any }', ['A.b']],
  ['type D<T> = { v: T; next: D<T[]> }; export type A = { x: any; d: D<1> }', ['A.x']],
  ['type B<T> = { in: T }; export type A = B<B<B<B<any>>>>', ['A.in.in.in.in']],
  [
    "import { z } from 'zod'; export const zFolder = z.object({ inner: z.optional(z.array(z.lazy((): any => zFolder))) });",
    ['zFolder.inner[]'],
  ],
  [
    "import { z } from 'zod'; const o = <T extends z.ZodType>(a: T) => z.object({ a }); export const s = o(o(o(o(o(z.any())))));",
    ['s.a.a.a.a.a'],
  ],
])('finds it in %s', async (output, paths) => {
  expect((await pathsIn(output)).sort()).toEqual(paths.sort());
});

it.each([
  'export interface A { a: unknown; b: never; self: A[]; at: Date }',
  "import { z } from 'zod'; export const s = z.object({ a: z.string().optional(), b: z.array(z.unknown()) });",
  'export const parse = JSON.parse; export const get = (url: string, init?: RequestInit) => fetch(url, init);',
  'export class Failure extends Error {} export interface Reply extends Response { a: 1 }',
  'export function* numbers(): Generator<number> { yield 1; } export const events: MessageEvent[] = [];',
  'export type Call<T extends (...given: any[]) => any> = T extends any ? 1 : 2;',
  'export class A { private cache: any; #other: any; }',
  'const hidden: any = 1; export const shown: number = hidden;',
])('finds none in %s', async (output) => {
  expect(await generated(output)).toExposeNoAny();
});

it("finds an `any` that the output gives a library's type, also where that is the default", async () => {
  expect(await pathsIn('export type A = MessageEvent<any>;')).toEqual(['A<T>']);
});

it('leaves the exports of sources alone', async () => {
  expect(await generated('export type A = 1;', {}, 'export type B = any;')).toExposeNoAny();
});

it('takes paths, or their starts, as exceptions, and still sees the others', async () => {
  const output = 'export interface A { x: any[]; y: any[]; z: { deep: any } }';
  expect(await pathsIn(output, { except: ['A.x[]', 'A.z'] })).toEqual(['A.y[]']);
  expect(await generated(output)).toExposeNoAny({ except: ['A'] });
});

it('fails on an exception that hides nothing', async () => {
  const result = await generated('export interface A { x: 1 }');
  expect(await failureOf(() => expect(result).toExposeNoAny({ except: ['A.x'] }))).toContain(
    'Take these out of `except`, as they lead to no `any`: "A.x".',
  );
});

it('words its failures', async () => {
  const [wrong, right] = [await generated('export type A = any;'), await generated('export type A = 1;')];
  expect(wrong).not.toExposeNoAny();
  expect(await failureOf(() => expect(wrong).toExposeNoAny())).toMatch(
    /^Expected the generated code to expose no `any`, but it does in 1 place:\n\n {2}A\n/,
  );
  expect(await failureOf(() => expect(right).not.toExposeNoAny())).toContain('but it exposes none.');
  expect(await misuseOf(() => expect(right).toExposeNoAny({ except: 'A' }))).toContain('must be an array of strings');
});

it.each([
  [{ 'a.js': 'export const a = 1;' }, 'no generated file exports anything with a type'],
  ['const a: any = 1;', 'no generated file exports anything with a type'],
  ['export type A = ;', 'the compilation failed'],
])('has nothing to judge in %j', async (output, message) => {
  const result = await generated(output);
  expect(await failureOf(() => expect(result).toExposeNoAny())).toContain(message);
  expect(await failureOf(() => expect(result).not.toExposeNoAny())).toContain(message);
});

it('shows what it finds beside an exception that is out of date, and counts what it leaves out', async () => {
  const members = Array.from({ length: 22 }, (_, index) => `a${index}: any;`);
  const result = await generated(`export interface A { ${members.join(' ')} }`);
  const message = await failureOf(() => expect(result).toExposeNoAny({ except: ['A.gone'] }));
  expect(message).toMatch(/in 22 places.*… and 2 more.*Take these out of `except`/s);
});
