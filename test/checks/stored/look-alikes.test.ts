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
  'app.ts': `${LIB} export const app = lib.app(); export default lib.app(); export { note } from 'lib';`,
  'all/index.ts':
    "export * from '../app.js'; export * from './index.js'; export { default as other } from '../app.js';",
  'kinds.ts': "export enum E { A = 'a', B = 'b' } export enum F { A = 'a', B = 'b' } export type G = E;",
  'twins.ts': "export enum E { A = 'a', B = 'b' }",
};

/** 'same', or the message. */
function verdictOn(text, name = 'a.ts', options = {}) {
  const [before, after] = sidesOf(text);
  return expect(after)
    .toBehaveLikeStored(`${folderWith({ [name]: before })}/${name}`, { sources, options })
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
  ['export async function f(a: Promise<void>, b: () => void) { «await |»a; b(); }', 'what is awaited'],
  ['export declare function f<«const |»T>(a: T): T;', 'a `const` type parameter'],
  ['export declare function f<T>(a: T, b: «NoInfer<T>|T»): T;', 'the use of NoInfer'],
  ['export type A = «abstract |»new () => 1;', 'an abstract constructor type'],
  ["enum E { A = 'a' } enum F { A = 'a' } export type B = «E|F»;", 'the enum that it refers to'],
  ["import type { E, F } from './kinds.js'; export type B = «E|F»;", 'generated: F.A of kinds.ts'],
  ["import type * as all from './kinds.js'; export type B = all.«G|F»[];", 'stored:    E.A of kinds.ts'],
  ["import type { E } from './«kinds|twins».js'; export type B = E.A;", 'generated: E.A of twins.ts'],
  ['export namespace N { export enum E { A } export enum F { A } } export type B = N.«E|F»;', 'N.F.A of a.ts'],
  [
    `${ZOD} const own = { body: z.number()«|.min(1)» }; export const route = { body: z.number(), size: Object.keys(own).length };`,
    'own.body has a changed',
  ],
  ['export declare «const|let» a: number;', 'declared with `let` in place of `const`'],
  ["import { app } from './app.js'; export function f(a: 1) { app.«use|get»(a); }", 'calls lib'],
  ["import app from './app.js'; export function f(a: 1) { app.«use|get»(a); }", 'calls lib'],
  ["import * as all from './all/index.js'; export function f(a: 1) { all.app.«use|get»(a); }", 'calls lib'],
  ["import { other } from './all'; export function f(a: 1) { other.«use|get»(a); }", 'calls lib'],
  ["import { note } from './all'; export function f(a: 1) { «note(a);|» return a; }", 'calls lib'],
  [`${LIB} export function f(a: 1) { app.«use|get»(a); } const app = lib.app();`, 'calls lib'],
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

it.each(['{ app }', 'app'])('sees calls on %s of another CommonJS file', async (names) => {
  const options = { compilerOptions: { module: 'commonjs' } };
  const verdictWith = (call) =>
    verdictOn(`import ${names} from './app'; export function f(a: number) { ${call}; }`, 'a.ts', options);
  expect(await verdictWith('app.«use|get»(a)')).toContain('calls lib');
  expect(await verdictWith('app.use(«a + 1|1 + a»)')).toBe('same');
});

it.each([
  ['«export const a:1|/** export const b: 2 */ export const a: 1;»', 'same'],
  ['export const a: «Array<1>|1[]», b: 2; export namespace N { const c: 3 }', 'same'],
  ['export const a: «1|2»;', 'a has another type'],
  ['export «const|let» a: 1;', 'declared with `let` in place of `const`'],
  ["export const a: '«const|let  » b: 1';", 'a has another type'],
  ['declare namespace N { type A = «1 OR 2|2 OR 1» } declare const a: «N.A[]|Array<N.A>»;', 'same'],
  ['declare namespace N.M { interface A { b«?|»: 1 } }', 'has another type at N.M.A.b'],
  ['declare function f(a: «1|2»): void;', 'f has another type'],
  ['declare const { a }: { a: «1|2» }, b: 1;', 'a has another type'],
  ['type A = 1; «type B = 1;|»', 'B is missing'],
  ['type A = 1; interface Error { code: «1|2» }', 'Error adds to a global'],
  ['type A = 1; «|interface Error { code: 1 }»', 'Error adds to a global'],
  ["type A = 1; declare module 'm' { const a: «1|2» }", 'a `declare global` or `declare module`'],
])('reads %s in a declaration file', async (text, verdict) =>
  expect((await verdictOn(text, 'a.d.ts')).replace(/.*but it differs/s, '')).toContain(verdict),
);

it.each([
  [
    "«['application/json', 'application/json; charset=utf-8'].includes(type)|type.startsWith('application/json')»",
    'json;version=2',
  ],
  ["type.«startsWith|includes»('text/csv')", 'x-text/csv'],
  ["type«.toLowerCase()|».includes('json')", 'APPLICATION/JSON'],
  ["«type.split(';')[0] === 'application/json'|type.startsWith('application/json')»", 'json-seq'],
  ['status «===|>=» 503', 'answers 504'],
])('answers with a near miss for %s', async (condition, answer) => {
  const text = `export async function f() {
    const { status, headers } = await fetch('/a');
    const type = headers.get('content-type') ?? '';
    return ${condition} ? 1 : 2;
  }`;
  expect(await verdictOn(text)).toContain(answer);
});

const NEVER_TRUE = 'has a changed condition that was never true';

it.each([
  ["if (typeof a === 'string'«| OROR ArrayBuffer.isView(a)») return 1; return 2;", NEVER_TRUE],
  ["return { is: typeof a === 'string'«| OROR ArrayBuffer.isView(a)» };", NEVER_TRUE],
  ["if (typeof a === 'string') return 1; else «|if (!ArrayBuffer.isView(a))» return 2; return 3;", 'never ran'],
  ['const is = «ArrayBuffer.isView(a)|Object.is(a, Math)»; return { is };', NEVER_TRUE],
  ['return { is: a instanceof «WeakMap|WeakSet» };', NEVER_TRUE],
  ["return typeof a === 'string'«| OROR a instanceof FormData» ? 1 : 2;", 'f differs on f(FormData'],
  ['return { is: a instanceof «Blob|File» };', 'f differs on f(new Blob('],
  [
    "return «typeof a === 'string' OROR a instanceof Blob|a instanceof Blob OROR typeof a === 'string'» ? 1 : 2;",
    'same',
  ],
  ["const text = «String(a)|String(a).slice()»; return text OROR 'none';", 'same'],
])('holds each part of a condition to both outcomes in %s', async (body, verdict) => {
  const message = await verdictOn(`export function f(a: unknown) { ${body} }`);
  if (verdict === 'same') expect(message).toBe('same');
  else expect(message).toContain(verdict);
});

it('does not take an arrow function for a type', async () => {
  expect(await verdictOn('(«a, b|b, a») => a', 'a.snap')).not.toBe('same');
  expect(await verdictOn('(«a|b») => «a|b»', 'a.snap')).toBe('same');
  expect(await verdictOn('(«a|b»: string) => void', 'a.snap')).toBe('same');
});

it.each([
  `export type A = \`a\${«'b'|"b"»}\`;`,
  "import type { E, G } from './kinds.js'; export type B = «E|G»;",
  'declare enum «E|F» { A, B } export type B = «E[]|Array<F>»;',
  "import { app } from './app.js'; export function f(a: number) { app.use(«a + 1|1 + a»); }",
  `${ZOD} export const route = { body: z.number().«min|gte»(1) };`,
  '// biome-ignore lint/a: «One|Two»\nexport const a = 1;',
  "export type A = «|OR» /** @deprecated */ 'a' OR 'b';",
  `${ZOD} const A = z.string(), B = z.string(); export const s = z.object({ a: «A|B» });`,
  'const a = () => 1, b = () => 1; export const f = (all: 1[]) => all.map(«a|b»);',
  `${LIB} export class A { app; constructor() { this.app = lib.app(); } f(a: number) { this.app.use(«a + 1|1 + a»); } }`,
])('passes %s', async (text) => expect(await verdictOn(text)).toBe('same'));

const RETRY = `type Send = (path: string) => Promise<string>;
  async function retry(call: () => Promise<string>) { try { return await call(); } catch { return call(); } }
  export const put = (send: Send) => retry(() => send('/b'));`;

it.each([
  [`${RETRY} export const get = (send: Send) => «retry(() => send('/a'))|send('/a')»;`, 'what it is given fails'],
  [
    `async function quiet(call: () => Promise<void>) { try { await call(); } catch {} }
    export const g = (a: () => Promise<void>) => quiet(a);
    export async function f(a: () => Promise<void>, b: () => Promise<void>) { await a(); await «quiet(b)|b()»; }`,
    'when call 2 of what it is given fails',
  ],
  [
    'export function f(n: number) { let i = 0; while (n «!==|>» 0 && n < 50) { n--; i++; } return i; }',
    'stored:    does not end',
  ],
  [
    "export «async |»function f(id: string) { if (id === '') throw new Error('No id'); return Promise.resolve(id); }",
    'rejects: throws Error',
  ],
  ['export class A { static b = 0; static set(n: number) { «|A.b = n;» return n; } }', 'what it leaves of its state'],
])('sees how a call fails, and what it leaves, in %s', async (text, message) => {
  expect(await verdictOn(text)).toContain(message);
});

it('lets a made-up function that returns a promise fail only by rejecting', async () => {
  const body = "«try { return await send(); } catch { return ''; }|return await send().catch(() => '');»";
  expect(await verdictOn(`export async function f(send: () => Promise<string>) { ${body} }`)).not.toContain('differs');
});

it('does not look at a private static field that a class inherits', async () => {
  const text =
    'class B { private static «c|d» = 0; static next() { return ++this.«c|d»; } } export class A extends B {}';
  expect(await verdictOn(text)).toBe('same');
});

it.each([
  ['export class A { static n = 0 } export function f(n: number) { «A.n = n;|» return n; }', 'A.n'],
  ['export let count = 0; export function f(n: number) { «count++;|» return n; }', 'count'],
  ["export const config = { base: '' }; export function f(a: string) { config.base = «a|a.trim()»; }", 'config.base'],
  [
    'export const all: number[] = []; const add = (n: number) => all.push(n); export function f(n: number) { «add(n);|» }',
    'all',
  ],
  ["export const all = { b: { c: '' } }; export function f(a: string) { const { b } = all; «b.c = a;|» }", 'all.b.c'],
  ['export const all: Record<string, unknown> = {}; export function f(g: () => 1) { all.«a|b» = g; }', 'all.a'],
  ['export const pets = { all: [] as number[], add(n: number) { «this.all.push(n);|» } };', 'pets.all'],
])('sees what a call writes to an export in %s', async (text, place) => {
  expect(await verdictOn(text)).toContain(`in what it leaves of ${place}`);
});

it('passes another way to write the same to an export', async () => {
  const body = '«config.base = base|Object.assign(config, { base })»';
  expect(await verdictOn(`export const config = { base: '' }; export function f(base: string) { ${body}; }`)).toBe(
    'same',
  );
});

it.each([
  'export function f() { const g = (): number => «1|2»; return «g() as 1|g()»; }',
  'export const f = (a = «1 as const|1»): number => a;',
  'export class A { b; constructor() { this.b = «1 as const|1»; } }',
])('compares the types that a body has a say in: %s', async (text) => {
  expect(await verdictOn(text)).toContain('has another type');
});
