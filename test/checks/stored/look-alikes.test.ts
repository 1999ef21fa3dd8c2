// Changes that a comparison could easily take for none.
import { expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { folderWith } from '../../support/folders.js';

const ZOD = "import { z } from 'zod';";
const LIB = "import * as lib from 'lib';";
const sources = {
  'node_modules/lib/package.json': '{ "name": "lib", "type": "module", "main": "index.js" }',
  'node_modules/lib/index.js': 'export const note = () => {}, app = () => ({ use() {}, get() {} });',
  'node_modules/lib/index.d.ts': `export function note(value: unknown): void;
    export function app(): { use(a: unknown): void; get(a: unknown): void };`,
  'b.ts': 'export {};',
  'c.ts': 'export {};',
};

/** 'same', or the message. */
function verdictOn(text, name = 'a.ts') {
  const [before, after] = sidesOf(text);
  return expect(after)
    .toBehaveLikeStored(`${folderWith({ [name]: before })}/${name}`, { sources })
    .then(
      () => 'same',
      ({ message }) => message,
    );
}

const LOST = '«/** @deprecated */|»';
const GAINED = '«|/** @deprecated */»';
const UNSEEN = 'never showed in anything observed';

it.each([
  [`export type A = \`a\${«string|number»}\`;`, 'A has another type'],
  [`export type A = \`/pets/\${string}/«photos|owners»\`;`, 'A has another type'],
  ["export const f = () => import(/* webpackChunkName: «'a'|'b'» */ './b.js');", 'webpackChunkName: "b"'],
  ['«// @internal\n|»export const a = 1;', 'stored:    @internal'],
  [`export type A = ${LOST} 'a' OR ${GAINED} 'b';`, 'A(b) has other directives'],
  [`export interface A { ${LOST} f(a: 1): 1; ${GAINED} f(a: 2): 2 }`, 'A.f(overload 2) has other'],
  [`export function f(${LOST} a: 1, ${GAINED} b: 1) {}`, 'f(parameter 2) has other'],
  [`const a = 1; export { ${LOST} a as b, ${GAINED} a as c };`, '@deprecated (on c)'],
  ["«import './b.js'; import './c.js';|import './c.js'; import './b.js';» export const a = 1;", 'in another order'],
  ["export const f = () => «|process.env.API_URL ?? »'a';", 'the environment variable API_URL'],
  ['export const f = (a: Date) => a.«getUTCDate|getDate»();', 'the use of getUTCDate'],
  ["export function f(a: string) { «'use server';|» return a; }", 'the directive "use server"'],
  ['export async function f(a: () => Promise<void>, b: () => void) { «await |»a(); b(); }', 'what is awaited'],
  ['export declare function f<«const |»T>(a: T): T;', 'a `const` type parameter'],
  ['export declare function f<T>(a: T, b: «NoInfer<T>|T»): T;', 'the use of NoInfer'],
  ['export type A = «abstract |»new () => 1;', 'an abstract constructor type'],
  ["export enum E { A = 'a' } export enum F { A = 'a' } export type B = «E|F»;", 'the enum that it refers to'],
  ['interface B { a: «1|2» } export class A { protected b?: B }', 'a type of a protected member'],
  ['export const a: { readonly b: number } = «Object.freeze({ b: 1 })|{ b: 1 }»;', 'frozen { b: 1 }'],
  ["export function f(cause: string) { if (cause) throw new Error('Bad'«, { cause }|»); }", 'in its cause'],
  ["export function f(a: number) { const e: any = new Error('Bad'); «e.status = a;|» return e; }", 'result.status'],
  ['export class A { «declare |»a?: string }', 'in its result.a'],
  ["export const a: symbol = «Symbol|Symbol.for»('a');", 'Symbol.for(a)'],
  [`${LIB} const app = lib.app(); «app.use(1); app.get(2);|app.get(2); app.use(1);» export const a = 1;`, 'calls lib'],
  [`${LIB} export class A { #app = lib.app(); f(a: string) { «this.#app.use(a);|» return a; } }`, 'calls lib'],
  [`${LIB} const { use, get } = lib.app(); export function f(a: string) { «use|get»(a); }`, 'calls lib'],
  [`${LIB} const of = (n: number) => () => n, a = of(1), b = of(2); export const f = () => lib.note(«a|b»);`, UNSEEN],
  [`${LIB} const A = { go: () => 1 }, B = { go: () => 2 }; export const f = () => lib.note(«A|B»);`, UNSEEN],
  [`${LIB}${ZOD} const A = z.string(), B = z.number(); export const f = () => lib.note(«A|B»);`, UNSEEN],
  ['export const f = () => (globalThis as any).«a|b»;', UNSEEN],
])('does not pass %s', async (text, message) => expect(await verdictOn(text)).toContain(message));

it('does not take an arrow function for a type', async () => {
  expect(await verdictOn('(«a, b|b, a») => a', 'a.snap')).not.toBe('same');
  expect(await verdictOn('(«a|b») => «a|b»', 'a.snap')).toBe('same');
  expect(await verdictOn('(«a|b»: string) => void', 'a.snap')).toBe('same');
});

it.each([
  `export type A = \`a\${«'b'|"b"»}\`;`,
  '// biome-ignore lint/a: «One|Two»\nexport const a = 1;',
  "export type A = «|OR» /** @deprecated */ 'a' OR 'b';",
  `${ZOD} const A = z.string(), B = z.string(); export const s = z.object({ a: «A|B» });`,
  'const a = () => 1, b = () => 1; export const f = (all: 1[]) => all.map(«a|b»);',
  `${LIB} export class A { app; constructor() { this.app = lib.app(); } f(a: number) { this.app.use(«a + 1|1 + a»); } }`,
])('passes %s', async (text) => expect(await verdictOn(text)).toBe('same'));
