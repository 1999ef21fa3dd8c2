import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { compile, fromDirectory } from 'vitest-environment-generated';
import { sidesOf } from '../../support/changes.js';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';
import { folderWith } from '../../support/folders.js';

const ZOD = "import { z } from 'zod';";

async function alike(reference, output, options?) {
  await expect(await generated(output)).toBehaveLike(await generated(reference), options);
}

const differenceOf = (reference, output, options?) => failureOf(() => alike(reference, output, options));

/** The failure for an output in which `«before|after»` has changed. */
const changed = (text, options?) => differenceOf(...sidesOf(text), options);

const refactored = (text, options?) => alike(...sidesOf(text), options);

describe('names, types and values', () => {
  it.each([
    ['export const a = 1, «b|c» = 2;', /b is missing.*c is exported by .* but not by the reference/s],
    ['export interface A { b«|?»: string }', 'has another type at A.b'],
    ['export «|type »{ A }; class A {}', 'A has no value at run time'],
    ['export enum E { «A, B|B, A» }', /E has another/],
    ['export const table: Record<string, number[]> = { a: [1, «2|3»] };', 'has another value at table.a[1]'],
    ['export const pattern = /a/«|i»;', 'pattern has another value'],
    ['export class A { «|readonly »b = 1 }', 'has another type at A.b'],
  ])('tells %s', async (text, message) => {
    expect(await changed(text)).toMatch(message);
  });

  it('takes the one file of each side for versions of each other, whatever their names', async () => {
    const text = 'export const f = () => «1|2 - 1»; export function unchanged(): never { throw new Error(); }';
    const [before, after] = sidesOf(text);
    await alike({ 'a.ts': before }, { 'b.ts': after });
    expect(await differenceOf({ 'a.ts': before }, { 'b.ts': after.replace('2', '3') })).toContain('f differs on f()');
  });

  it('lets an export move to another file, but not leave an index', async () => {
    const index = "export * from './a.js';";
    const reference = { 'a.ts': 'export const a = 1;', 'index.ts': index };
    await alike(reference, { 'b.ts': 'export const a = 1;', 'index.ts': index.replace('a.js', 'b.js') });
    expect(await differenceOf(reference, { ...reference, 'index.ts': 'export {};' })).toContain(
      'a is not exported by index.ts',
    );
  });
});

describe('validators', () => {
  it.each([
    ['z.object({ a: z.number().max(«120|121») })', '{ a: 121 }'],
    ['z.object({ a: z.string().regex(/^[a-f]{3}$/«|i») })', /differs on \{ a: ".{3}" \}/],
    ['z.object({ a: z.array(z.object({ b: z.string().min(«3|2») })).optional() })', /b: ".."/],
    ['z.object({ a: z.number().default(«5|6») })', 'in its output.a'],
    ['z.«object|strictObject»({ a: z.string() })', 'refuses value'],
    ["z.union([z.null(), z.object({ k: z.literal('x'), n: z.«int|number»() })])", /n: -?\d+\.5/],
    [
      "z.object({ a: z.string() }).refine(({ a }) => a !== '', { path: [«'a'|»] })",
      /refuses value\.a\n.*refuses value$/m,
    ],
  ])('tells %s', async (schema, message) => {
    expect(await changed(`${ZOD} export const s = ${schema};`)).toMatch(message);
  });

  it('shows the smallest value, both answers and the seed', async () => {
    const text = `${ZOD} export const s = z.object({ n: z.number().«gt|gte»(7), m: z.string().optional() });`;
    expect(await changed(text, { seed: 4 })).toContain(
      '✗ s differs on { n: 7 }:\n    reference: refuses value.n\n    generated: accepts { output: { n: 7 } }\n\nReplay with { seed: 4 }',
    );
  });
});

describe('arguments that are instances', () => {
  it.each([
    'export const A = class { v = 1 }; export type A = InstanceType<typeof A>;',
    'class Local { v = 1 } export const A = Local; export type A = Local;',
    'export interface A { v: number } export const A: new () => A = class { v = 1 };',
  ])('come from the constructor of %s', async (declaration) => {
    const run = 'export const run = (a: A): number => (a instanceof A ? «1|2» : 0);';
    expect(await changed(`${declaration} ${run}`)).toContain('run differs on run(new A()');
  });

  it("are look-alikes for the project's classes, whose constructors may need anything", async () => {
    const root = folderWith({
      'package.json': '{ "type": "module" }',
      'src/db.ts': 'export class Db { size = 0; constructor(pool: WeakMap<object, 1>) { void pool; } }',
    });
    symlinkSync(resolve('node_modules'), `${root}/node_modules`, 'junction');
    const side = (result) =>
      generated(`import type { Db } from '../src/db.js'; export const run = (db: Db) => ${result};`, { root });
    await expect(await side('2 * db.size')).toBehaveLike(await side('db.size * 2'));
  });

  it('keep the functions and readonly fields that their constructor has set', async () => {
    await refactored(`
      export class A { next: () => number; readonly unset?: 1; constructor() { this.next = () => 7; } }
      export const run = (a: A): number => «a.next() + (a.unset ?? 0)|7»;`);
  });
});

describe('functions', () => {
  it.each([
    ['export const f = (n: number) => n «>|>=» 18;', 'f differs on f(18)'],
    ['export function f(a: string): string { throw new «TypeError|RangeError»(a); }', 'throws RangeError'],
    ['export const f = «async |»(): Promise<number> => «1|Promise.reject(new Error())»;', 'throws Error'],
    ['export const f = (a: number[]) => «[...a]|a».reverse().length;', 'what it leaves of its arguments'],
    ['export const f = (tell: (n: number) => void) => tell(«1|2»);', 'what it gives its callbacks'],
    ['export const f = (id: string) => fetch("/a/" + «encodeURIComponent|String»(id));', 'in its requests[0].url'],
    ["export const f = async () => (await fetch('/a')).status «>|>=» 404;", 'when fetch answers 404'],
    [
      "export class Api { pets = { list: () => fetch(«'/a'|'/b'») } }",
      'Api.pets.list differs on new Api().pets.list()',
    ],
    [`${ZOD} export const user = () => z.string().max(«3|4»);`, /user\(\) differs on ".{4}"/],
    [`${ZOD} export const all = (n: number) => ({ id: z.number().«gt|gte»(n) });`, 'all().id differs on 1'],
    [
      `import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
      export const decode = (bytes: Uint8Array) => { const from = new BinaryReader(bytes); return from.len > 0 && from.uint32() === 72 ? from.«int32|uint32»() : 0; };
      export const encode = (n: 1 | -1) => new BinaryWriter().uint32(72).int32(n);`,
      'decode differs',
    ],
    ['export function f(n: number) { if (n > 3) throw { status: «404|500» }; }', 'in its status'],
    [
      'class E extends Error { constructor(readonly code: number) { super(); } } export function f(n: 1 | 2) { if (n > 1) throw new E(«1|2»); }',
      'in its code',
    ],
    [
      "export const errors = (v: unknown) => (typeof Object(v).zip === 'string' && «true|false» ? [] : ['zip']);",
      'errors({ zip: "a" })',
    ],
    [
      "export const f = (v: unknown): v is string[] => Array.isArray(v) && v«|.slice(0, 1)».every((x) => typeof x === 'string');",
      /f\(\["a", /,
    ],
    [
      'export class C { #n = 0; add() { this.#n++; } reset() { «this.#n = 0;|» } get n() { return this.#n; } }',
      '.add().reset(), in what it leaves of its state.n',
    ],
    ...['«this.#all.delete(k);|»', '«this.#all.clear();|»', '«|if (!this.#all.has(k))»'].map((change) => {
      const body = (mark, otherwise) => (change.includes(mark) ? change : otherwise);
      return [
        `export class Cache { #all = new Map<string, number>(); get(k: string) { return this.#all.get(k); }
        set(k: string, v: number) { ${body('has', '')} this.#all.set(k, v); }
        delete(k: string) { ${body('delete', 'this.#all.delete(k);')} } clear() { ${body('clear', 'this.#all.clear();')} } }`,
        'Cache.get differs',
      ];
    }),
    [
      "let t = ''; export const get = () => t; export function set(x: string) { «t = x;|» }",
      'get differs on set("a"), then get()',
    ],
    ["export const f = (signal: AbortSignal) => fetch('/a', { «signal|» });", 'f(AbortSignal.abort())'],
    ["export async function f() { «await|void» fetch('/a'); }", 'when fetch fails'],
    ['export class L { *[Symbol.iterator]() { yield «1|2»; } }', 'in its result[0]'],
    ['export const api = { inner: { f: (a: boolean) => «a|!a» } };', 'api.inner.f differs'],
    [
      'export class B { #n = 0; set(n: number) { this.#n = «n|-n»; return this; } get() { return this.#n; } }',
      '.set(1).get()',
    ],
    [
      "export interface P { a: string }; export const isP = (v: any): v is P => typeof v?.a === 'string' «&&|&& v.a !== '' &&» true;",
      'isP({ a: "" })',
    ],
  ])('tells %s', async (text, message) => {
    expect(await changed(text)).toMatch(message);
  });

  it('sends nothing, and puts the globals back', async () => {
    const fetch = vi.fn();
    vi.stubGlobal('fetch', fetch);
    const before = [globalThis.fetch, setTimeout, Math.random, Date, Request];
    await refactored("export const f = () => fetch(«'/a'|'/' + 'a'»);");
    expect([globalThis.fetch, setTimeout, Math.random, Date, Request]).toEqual(before);
    vi.unstubAllGlobals();
    expect(fetch).not.toHaveBeenCalled();
  });
});

it.each([
  `${ZOD} export const s = z.object({ a: «z.string().optional()|z.optional(z.string())», b: z.number().«min|gte»(1) });`,
  'export «type A = { b: 1 } & { c: 2 }|interface A { c: 2; b: 1 }»',
  'export type A<T, U extends boolean> = U extends true ? (T extends object ? T[keyof T] : T) : «T[]|Array<T>»',
  'export class L { *[Symbol.iterator]() { «yield 1|yield* [1]»; } }',
  'export class A { private «x|y» = 1; get() { return this.«x|y»; } }',
  "export function f(a: string) { if (a === '') throw new Error(«'Empty'|'Nothing'»); return a; }",
  'export const f = () => [Date.now(), new Date(), Math.random(), crypto.randomUUID(), «1|2 - 1»];',
  'export const f = () => new Promise<number>((done) => setTimeout(() => done(«1|2 - 1»), 60_000));',
  "export const f = () => fetch('/a?«b=1&c=2|c=2&b=1»', { method: 'POST', headers: { «A|a»: '1' } });",
])('passes the refactoring %s', (text) => refactored(text));

describe('the search', () => {
  it.each([
    [
      `export class C { constructor(private to: { get(n: 1): void; drop(n: 1): void }) {} run() { this.to.«get|drop»(1); } }`,
      'reference: argument 1 of C, at .get',
    ],
    [
      'export class C { constructor(private log: number[]) {} run() { this.log.push(«1|2»); } }',
      'its earlier arguments[0][0][0]',
    ],
    ["export const f = (): unknown => [{ run: () => fetch('/«a|b»') }];", "f()['0'].run()"],
    ['export class C { options(): object { return { run: (n: number) => n «+|-» 1 }; } }', 'new C().options().run('],
    ['export const f = (): object => «({})|Object.create(null)»;', '[[Prototype]]'],
    [
      'export const f = (all: Record<string, object>) => «({ ...all })|Object.assign({}, all) as { [x: string]: object }»;',
      'f({ ["__proto__"]: {} })',
    ],
    [
      "export const f = (more: Record<string, string>) => fetch('/', { headers: { «'X-Api': '1', ...more|...more, 'X-Api': '1'» } });",
      'f({ "X-Api": "a" })',
    ],
    [
      "export const f = async () => JSON.parse((await (await fetch('/')).text())« OROR '1'|»);",
      'when fetch answers 204',
    ],
    [
      "export async function f(): Promise<{ id: number }> { const pet = await (await fetch('/')).json(); return pet.id «>|>=» 7 ? pet : { id: 0 }; }",
      'when fetch answers { id: 7 }',
    ],
    [
      "export const f = async () => { const r = await fetch('/'); return r.status === 200 ? r.json()«.catch(() => 1)|» : 0; };",
      'with no body',
    ],
    ['export const f = (n: number) => Math.trunc(n)«| >> 0»;', 'f(2147483648)'],
    ['export const f = (n: bigint) => «n|BigInt.asIntN(Number(String(32)) * 2, n)»;', 'f(9223372036854775808n)'],
    [
      'export interface T { all: T[] } export function f(t: T, ...[]: []): void { g(t, 0); } function g(t: T, n: number): void { «if (n > 50) throw new Error();|» for (const one of t.all) g(one, n + 1); }',
      'more levels',
    ],
    ['export function f(n: number) { while (n «>|!==» 0) n--; return 1; }', 'does not end'],
  ])('tells %s', async (text, message) => {
    expect(await changed(text)).toContain(message);
  });

  it('keeps values small where types link to each other', async () => {
    const links = (index) => [1, 3, 7].map((step) => `to${step}: M${(index + step) % 40} OR null`);
    const types = Array.from(
      { length: 40 },
      (_, index) => `export interface M${index} { id: number; ${links(index).join(';')} }`,
    );
    const sizes = [];
    const provide = { 'node:util': { inspect: (value) => sizes.push(JSON.stringify(value).length) && '' } };
    const text = `import { inspect } from 'node:util'; ${types.join('\n')} export const f = (m: M0) => inspect(m) + («m.id + 1|1 + m.id»);`;
    const [a, b] = await Promise.all(
      sidesOf(text).map((each) => generated(each, { provide, compilerOptions: { types: ['node'] } })),
    );
    await expect(a).toBehaveLike(b);
    expect(sizes.length).toBeGreaterThan(100);
    expect(Math.max(...sizes)).toBeLessThan(50_000);
  });

  it('takes values from overrides, by name and by path', async () => {
    const text =
      'export interface U { id: WeakRef<object>; at: { zip: string } } export const f = (u: U) => u.id.deref() && u.at.zip.length «>|>=» 4 + 5;';
    const overrides = { WeakRef: fc.constant(new WeakRef(fc)), 'U.at.zip': fc.constant('123456789') };
    expect(await changed(text)).toContain('no value can be made up');
    expect(await changed(text, { overrides })).toContain('at: { zip: "123456789" }');
    expect(await misuseOf(() => refactored(text, { overrides: { 'U.zap': fc.nat() } }))).toContain(
      'the code has no zap',
    );
  });

  it('goes on after calls that fill the stack', async () => {
    const repeat = 'export const f = (n: number, a: string, end: string): string =>';
    expect(await changed(`${repeat} n === 1 ? a + «end|end.trim()» : a + f(n - 1, a, end);`)).toContain('f differs on');
  });

  it('sees a private method that another file calls', async () => {
    const [before, after] = sidesOf('export class H { private own() { return «1|2»; } }');
    const user = { 'b.ts': "import { H } from './a.js'; export const f = () => new H()['own']();" };
    expect(await differenceOf({ 'a.ts': before, ...user }, { 'a.ts': after, ...user })).toContain('f differs on');
  });

  it('runs nothing that is the same code, or that cannot reach a change', () =>
    refactored('export function f(«a|b»: 1): never { throw «a|b»; } export const g = () => «1|2 - 1»;'));
});

it('takes stored output as the reference', async () => {
  const generator = ({ sources }) => `export const isSmall = (n: number) => n < ${sources['limit.txt']};`;
  const reference = await compile(
    [],
    fromDirectory(folderWith({ 'old.ts': 'export const isSmall = (n: number) => 10 > n;' })),
  );
  await expect(await compile(generator, { 'limit.txt': '10' })).toBehaveLike(reference);
  await expect(await compile(generator, { 'limit.txt': '11' })).not.toBehaveLike(reference);
});

it('fails when negated on the same behaviour', async () => {
  const [a, b] = [await generated('export const a = 1;'), await generated('export const a = 1;')];
  expect(await failureOf(() => expect(a).not.toBehaveLike(b))).toMatch(
    /not to behave like the reference.*it does, in 1 export/,
  );
});

describe('what cannot be compared', () => {
  it.each([
    [
      "export const f = (a: string): string => { throw new Error('no ' + a); };",
      /f cannot be exercised: no call succeeded.*no /,
    ],
    ['export const f = (a: WeakMap<object, 1>) => a;', 'no value can be made up'],
    ['export const f: unknown = () => 1;', 'its type does not say what it takes'],
    [
      `${ZOD} export const f = z.string().refine((text) => text.length === 2 && text.length === text.indexOf('a'));`,
      'refused every value',
    ],
  ])('fails, negated too, on %s until it is excepted', async (text, message) => {
    const [a, b] = [
      await generated(`${text} export const g = 1;`),
      await generated(`${text} export const g = 1; void 0;`),
    ];
    const failure = await failureOf(() => expect(a).toBehaveLike(b));
    expect(failure).toMatch(message);
    expect(failure).toContain('except: ["f"]');
    expect(await failureOf(() => expect(a).not.toBehaveLike(b))).toMatch(message);
    await expect(a).toBehaveLike(b, { except: ['f'] });
  });

  it('leaves out a member and nothing else', async () => {
    await refactored('export const api = { a: () => «1|2», ab: () => 1 };', { except: ['api.a'] });
    expect(await changed('export const api = { a: () => 1, ab: () => «1|2» };', { except: ['api.a'] })).toContain(
      'api.ab differs',
    );
  });

  it.each([
    ['export const a: string = 1;', 'export const a = 1;', /the reference.*TS2322/s],
    ['export const a = 1;', 'export const a: string = 1;', 'TS2322'],
    ['export const a = 1;', '// Nothing', 'what was generated is blank'],
    ['const a = 1; export {};', 'const b = 1; export {};', 'there is no export to compare'],
    ['export const a: number = 1;', "export const a: number = JSON.parse('');", 'a cannot be loaded'],
  ])('fails on %s against %s', async (reference, output, message) => {
    expect(await differenceOf(reference, output)).toMatch(message);
  });
});

it('refuses misuse', async () => {
  const [result, other] = [await generated('export const answer = 1;'), await generated('export const answer = 1;')];
  for (const [given, message] of [
    [['export const answer = 1;'], "toBehaveLike's reference"],
    [[result], 'itself'],
    [[other, { runs: 0 }], 'runs'],
    [[other, { exept: [] }], 'exept'],
    [[other, { except: ['anser'] }], /"anser", which neither side exports.*answer/],
  ])
    expect(await misuseOf(() => expect(result).not.toBehaveLike(...given))).toMatch(message);
});
