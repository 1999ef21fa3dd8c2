// Each harmless change comes with a near twin, which changes behaviour and must not pass.
import { describe, expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { folderWith } from '../../support/folders.js';
import { twinsWith } from '../../support/twins.js';

const ZOD = "import { z } from 'zod';";
const sources = {
  'node_modules/lib/package.json': '{ "name": "lib", "type": "module", "main": "index.js" }',
  'node_modules/lib/index.js': `export const a = () => null.a, b = () => null.b;
    export const insert = () => ({ then() { return this; }, commit() {}, undo() {} });
    export const load = async (id) => ({ id, next: id + 1 });`,
  'node_modules/lib/index.d.ts': `type F = (...given: unknown[]) => any;
    export const a: F, b: F, insert: F;
    export function load(id: number): Promise<{ id: number; next: number }>;`,
  'shapes.ts': 'export interface Shape { a: 1 } export class Box {}',
  'count.ts': 'export let count = 0; export const next = () => ++count;',
};

const { isSame, expectOnlyTwinToFail } = twinsWith(sources, /never|differs on|calls lib/);

describe('in code that cannot be reached', () => {
  const unreachable = (body) => `import { count, next } from './count.js';
    export async function f(a: any, b: any, g: (...all: any[]) => any): Promise<any> {
      if (Math.random() < 0) { ${body} }
      return [count, next()];
    }`;
  it.each([
    ['return «a.b === null OROR a.b === undefined|a.b == null»;', '==', '==='],
    ['return «b && a !== undefined && a !== null|b && a != null»;', 'a !=', 'b !='],
    ['return «a == null|a === undefined OROR a === null»;', 'a === null', 'b === null'],
    ['return «a != null|a !== undefined && a !== null»;', '&&', 'OROR'],
    ["return «typeof a.b == 'undefined'|undefined === a.b»;", '===', '=='],
    ["return «'string' === typeof a|typeof a === 'string'»;", 'typeof a', 'typeof b'],
    ['if («a && a.b && a.b.c|a?.b?.c») return 1;', 'b?.c', 'b.c'],
    ['if («a && a.b|a?.b») return «a && a.b|a && a.b»;', 'return a && a.b', 'return a?.b'],
    ['if («a && a.b|a?.b») return 1; if (a && a.trim) return 2;', 'a && a.trim', 'a?.trim'],
    ['«a && g(b);|if (a) g(b);»', '(a)', '(!a)'],
    ['if («!(a === b)|a !== b») g(«!(a < b)|!(a < b)»);', '!(a < b)', 'a >= b'],
    ['g(«a.b == null ? 1 : a.b|a.b ?? 1»);', '??', 'OROR'],
    ['«if (a) return 1; else if (b) return 2; return 3;|return a ? 1 : b ? 2 : 3;»', '2 : 3', '3 : 2'],
    [
      '«if (a) { if (b) g(); } else {}|if (a && b) g();» if (a) { if (b) g(); } else g(1);',
      '(a) { if (b) g(); }',
      '(a && b) g();',
    ],
    ['switch (a) { case 1: g(); break; case 2: return 1; «break; default: break;|» }', 'break;', ''],
    ['for (let i = 0; i < a; «i++|++i») g(b++);', 'b++', '++b'],
    ['«let x = g(), y = g(x);|let x = g(); let y = g(x);» g(x, y, y);', 'g(x);', 'g();'],
    ['try { g(); } catch «(error) |»{ g(1); }', 'g(1)', 'g(2)'],
    ["g(«new RegExp('a/+', 'g')|/a\\/+/g»);", '/g', '/i'],
    ['«if (false) g(); if (true && a) g(1);|if (a) g(1);»', 'if', 'g(); if'],
    ['return «undefined|»;', 'return ;', 'return null;'],
    ['if (a) return «await |»g(); try { return await g(); } catch {}', 'await g', 'g'],
    ["«|const method = 'GET';» g(«'GET', 'GET'|method, method»);", 'GET', 'PUT'],
    ['«const { x, y: z } = a; g(x, z, x, z);|const x = a.x; const z = a.y; g(x, z, x, z);»', 'a.y', 'a.z'],
    [
      '«const all = { ...a, ...b }; const result = g(a.x, all); return result;|return g(a.x, { ...a, ...b });»',
      '...a, ...b',
      '...b, ...a',
    ],
    ['«const x = g(); return g(b, x);|return g(b, g());»', 'g(b, g())', 'g(g(), b)'],
  ])('%s', (body, from, to) => expectOnlyTwinToFail(unreachable(body), from, to));

  it.each([
    '«const x = g(); return g(a.x, x);|return g(a.x, g());»',
    '«const x = next(); return g(count, x);|return g(count, next());»',
    '«const x = g(() => b++); return g(b, x);|return g(b, g(() => b++));»',
    '«const x = g(); return a && x;|return a && g();»',
    '«const x = g(); return a ? x : 1;|return a ? g() : 1;»',
    '«const x = g(); return () => x;|return () => g();»',
    '«const x = g(); while (x) b();|while (g()) b();»',
    '«const x = g(); return a?.(x);|return a?.(g());»',
    '«const x = g(); return a.m(x);|return a.m(g());»',
    '«const x = a.m; return x();|return a.m();»',
    '«const x = a.x; return [g(), x];|return [g(), a.x];»',
    '«const { x, y } = g(); return [x, y];|return [g().x, g().y];»',
    '«const h = () => x; h(); const x = 1; return h;|const h = () => 1; h(); return h;»',
  ])('does not pass %s', async (body) => {
    expect(await isSame(...sidesOf(unreachable(body)))).toContain('never ran');
  });
});

describe.each([{}, { compilerOptions: { module: 'commonjs' } }])('with the options %j', (options) => {
  it.each([
    ["import «* as lib|{ a, b }» from 'lib'; export const f = () => «lib.a|a»(1);", 'a(1)', 'b(1)'],
    [
      "import «* as z|{ z }» from 'zod'; export const f = () => Math.random() < 0 && !z.string();",
      '{ z }',
      '{ coerce as z }',
    ],
    [
      "import «z|{ z }» from 'zod'; export const f = () => Math.random() < 0 && !z.string();",
      '{ z }',
      '{ coerce as z }',
    ],
  ])('%s', (text, from, to) => expectOnlyTwinToFail(text, from, to, /never|calls lib/, options));

  it('sees through a constant for a part of a package', () => {
    const text = "import «* as lib|{ a, b }» from 'lib'; «const a = lib.a;|» export const f = () => a(1);";
    return expectOnlyTwinToFail(text, '{ a, b }', '{ b as a }', /never|calls lib/, options);
  });

  it('tells a value that is passed on from its type', async () => {
    const text = "export «|type »{ Shape } from './shapes.js'; export { Box } from './shapes.js';";
    await expectOnlyTwinToFail(text, '{ Box', 'type { Box', 'Box has no value at run time', options);
  });

  it('asks nothing of the helpers that the compiler adds', () => {
    const text =
      "import «* as all|{ next }» from './count.js'; export const f = (n: number) => «all.next() + n|n + next()»;";
    return expectOnlyTwinToFail(text, 'n +', 'n -', /differs on/, options);
  });
});

const PARSER = String.raw`
  export function parse(text: string): number[] {
    let at = 0;
    const take = (source: string) => { const pattern = new RegExp(source, 'y'); pattern.lastIndex = at;
      const found = pattern.exec(text)?.[0]; at += found?.length ?? 0; return found; };
    const all: number[] = [];
    if (take('\\[') && take('[0-9]') && take('(?:,|;)') && take('[x-z]') && take('\\]')) all.push(«at * 2|at + at»);
    return all;
  }`.replace('(?:,|;)', '(?:,OR;)');

it.each([
  ['«const a = { b: [1] }, c = 2;|const a = { b: [1] }; const c = 2;» export const f = () => [a, c];', '= 2', '= 3'],
  [
    "«const a = { b: [-1] }; const c = () => a;|» export const f = () => 'a';",
    'export',
    "const d = JSON.parse('1'); export",
  ],
  ['const «A|B» = 77; export const f = (n: number) => (n > «A|B» ? 1 : 2);', '77', '78'],
  ["«const A = 'a';|» export function f() { «|const A = 'a';» return Math.random() < 0 ? A : 1 + ''; }", "'a'", "'b'"],
  [
    'export class A { a = 1; «private unused() { return 1; }|» private toJSON() { return 1; } }',
    'return 1',
    'return 2',
  ],
  [
    'const g = (a: string, «|depth: number»): string => h(a«|, depth + 1»), h = (a: string«|, depth: number») => a; export const f = (a: string) => g(a«|, 0»);',
    '=> a;',
    '=> (depth === Math.PI ? a + a : a);',
  ],
  [
    'export class A { f() { this.own(«1|2»); this.hook(1); return 1; } private own(a: number) {} hook(a: number) {} }',
    'hook(1)',
    'hook(2)',
  ],
  [
    `const run = <T,>(work: () => T) => «work|work()»;
    export const f = (a: number, b: number) => run(() => (Math.random() < 0 ? a : a + b))«()|»;`,
    '? a :',
    '? b :',
  ],
  [
    "import { load } from 'lib'; export «async |»function f(id: number) { return «(await load(id)).id|load(id).then((all) => all.id)»; }",
    'all.id',
    'all.next',
  ],
  [
    `«|function need(name: string, value: unknown) { if (value == null) throw new Error(name + ' is missing'); }»
    export function f(a: { id: number }) { «if (a.id == null) throw new Error('id is missing');|need('id', a.id);» return a.id; }`,
    '== null',
    '=== undefined',
  ],
  [
    "export function f(a: 'b') { switch (a) { case 'b': return 1; default: throw new Error(«'Bad ' + a|['Bad', String(a)].join(' ')»); } }",
    'String(a)',
    'JSON.stringify(a)',
  ],
  ['export function f(a: number[]) { «if (a) return [...a]; return [];|return a ? [...a] : [];» }', ': []', ': [0]'],
  [
    'export function f(a: string) { «|const b = { c: a.length + 7 };» return a; }',
    'return a',
    'return b.c < 0 ? a + a : a',
  ],
  ['«export default (a: number) => a + 1;|const f = (a: number) => 1 + a; export default f;»', '1 +', '2 +'],
  ['export const f = (a: string[], n: number) => (a ? a.length : «n + 1|1 + n»);', '1 + n', '2 * n'],
  [PARSER, 'at + at', 'at + 1'],
  [
    'export const api = () => ({ a: (x: 1) => ({ b: { c: (y: 2) => ({ d: (z: number) => «x + y + z|y + x + z» }) } }) });',
    '+ z',
    '- z',
  ],
  [
    `${ZOD} const A = z.string().max(5); export const all = [{ s: A }, { s: «A|z.string().max(5)» }];`,
    '{ s: z.string().max(5)',
    '{ s: z.string().max(6)',
  ],
  ['export class A { b: string; f(c, d: number) { return «d + 1|1 + d»; } }', '1 + d', '2 + d'],
])('%s', (text, from, to) => expectOnlyTwinToFail(text, from, to));

it.each([
  [
    'export class A { b: string; f(d: number) { return «d + 1|1 + d»; } }',
    'b: string',
    'b: string; private c: 1',
    'does not compile',
  ],
  ['/** Made by «tool|@scope/tool@1.0». */ export const a = 1;', '@scope/tool', '@deprecated', 'JSDoc tags'],
  ['«|/* eslint-disable */» export const a = 1;', 'disable', 'enable', 'other directives'],
  ['/* eslint-disable« no-var|» */ export const a = 1;', 'disable', 'disable no-void', 'other directives'],
  [
    "«|import type { a } from 'lib';» export type A = typeof «import('lib').|»a;",
    'import type',
    "import 'lib'; import type",
    'now imports',
  ],
])('%s', (text, from, to, reason) => expectOnlyTwinToFail(text, from, to, reason));

it('does not compare output with errors if a missing import is hidden too', async () => {
  const text = "// @ts-ignore\nimport type { A, B } from 'gone'; export type C = «A|B»; export const f = (a) => a;";
  expect(await isSame(...sidesOf(text))).toContain("Cannot find module 'gone'");
});

it('gives a decoder what the encoder wrote, though it takes a reader too', async () => {
  const text = `import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
    export const encode = (id: number) => new BinaryWriter().uint32(16).int32(id);
    export function decode(input: BinaryReader OR Uint8Array) {
      const reader = input instanceof BinaryReader ? input : new BinaryReader(input);
      return reader.uint32() «==|===» 16 ? reader.int32() : 0;
    }`;
  await expectOnlyTwinToFail(text, '===', '>=');
});

it('loads a .js file as CommonJS if only that can', async () => {
  const [before, after] = sidesOf('exports.f = /** @param {number} a */ (a) => «a + 1|1 + a»;');
  const stored = `${folderWith({ 'a.js': before })}/a.js`;
  await expect(after).toBehaveLikeStored(stored);
  await expect(expect(after.replace('1', '2')).toBehaveLikeStored(stored)).rejects.toThrow('f differs on f(');
});

it('does not take a private method for unused if its object is handed on', async () => {
  const text = 'export class A { f(to: (a: object) => void) { to(this); } private onCall() { return «1|2»; } }';
  expect(await isSame(...sidesOf(text))).toContain('A.onCall has changed code that never ran');
});

it('tries null where undefined has led to changed code', async () => {
  const text = `const isSet = (a: unknown) => a !== undefined && a !== null;
    export function f(a: { b: { c: { d: { e: { f: { g: { h: { i: { j: { k: undefined OR null } } } } } } } } } }) {
      return «a.b.c.d.e.f.g.h.i.j.k !== undefined|isSet(a.b.c.d.e.f.g.h.i.j.k)»;
    }`;
  expect(await isSame(...sidesOf(text))).toContain('f differs on');
});

describe('a change that looks like one of these', () => {
  const hidden = (body) => `class H { private onPing() { return «1|2»; } } ${body}`;
  const reader = (body) => `export class R { private at = 0; get byte() { return this.at++; } f() { ${body} } }`;
  it.each([
    ["import { insert } from 'lib'; export function f() { insert(1)«.then()|»; }", 'calls lib'],
    ["import { insert } from 'lib'; export function f() { return insert(1).then().«commit|undo»(); }", 'calls lib'],
    [
      'export async function f(g: Promise<1>) { try { return «await |»g; } catch { return 0; } }',
      'what is awaited in a `try`',
    ],
    [hidden("export const f = (kind: 'Ping') => (new H() as any)['on' + kind]();"), 'differs on'],
    [hidden("export function f() { const h: any = new H(); return h['on' + 'Ping'](); }"), 'differs on'],
    [
      "export class H { private static onPing() { return «1|2»; } static f() { return (H as any)['on' + 'Ping'](); } }",
      'differs on',
    ],
    [
      `export class C {
        private send = (token: void) => 1;
        private logIn() { this.send = () => 2; }
        f() { «const token = this.logIn(); return this.send(token);|return this.send(this.logIn());» }
      }`,
      'differs on',
    ],
    [reader('return «this.byte != null ? this.byte : 0|this.byte ?? 0»;'), 'differs on'],
    [reader('«const a = this.byte; return [this.byte, a];|return [this.byte, this.byte];»'), 'differs on'],
    [
      'export const f = (n: number, a: string, end: string): string => n === 1 ? a + «end|end.trim()» : a + f(n - 1, a, end);',
      'differs on',
    ],
    ['function a() { return 1; } function b() { return 2; } export { «a|b» as f };', 'differs on'],
    [
      `export class A {
        private hook(n: number) {}
        f() { this.hook(1); return { hook: (n: number) => Math.sign(n), go() { return this.hook(«1|2»); } }.go(); }
      }`,
      'never showed',
    ],
    ['// deno-lint-ignore-file no-explicit-any« ban-types|»\nexport const a = 1;', 'other directives'],
  ])('does not pass: %s', async (text, reason) => {
    expect(await isSame(...sidesOf(text))).toContain(reason);
  });

  it.each([
    "import «* as api|{ url }» from 'api'; export const f = () => «api.url|url»('a');",
    "import «api|{ url }» from 'api'; export const f = () => «api.url|url»('a');",
    "import * as api from 'api'; «|const url = api.url;» export const f = () => «api.url|url»('a');",
  ])('does not pass a function that loses its `this`: %s', async (text) => {
    const root = folderWith({
      'node_modules/api/package.json': '{ "name": "api", "main": "index.js" }',
      'node_modules/api/index.js': "exports.base = '/v1/'; exports.url = function (a) { return this.base + a; };",
      'node_modules/api/index.d.ts': 'export function url(path: string): string;',
    });
    expect(await isSame(...sidesOf(text), { root })).toContain('f differs on');
  });

  it('still passes if the objects of a class are only asked for their members', async () => {
    const text = `class H { a = 1; private unused() { return «1|2»; } }
      export function f() { const h = new H(); return h.a + new H().a; }`;
    expect(await isSame(...sidesOf(text))).toBe(true);
  });
});

describe('of the functions in one object', () => {
  const codec = (body) => `const limit = (n: number) => Limits.check(n);
    const Limits = { check(n: number) { ${body} }, other: () => 1 };
    export const Pet = { plain: (n: number) => n, checked: (n: number) => limit(n) };`;

  it('searches in full those that reach a change through others', () =>
    expectOnlyTwinToFail(codec('return «n > 4000|4000 < n»;'), '4000 < n', '4000 <= n', 'Pet.checked differs on'));

  it('takes a computed name for any method', () =>
    expectOnlyTwinToFail(
      `const writers = { path: (text: string) => «encodeURIComponent(text)|encodeURIComponent(String(text))» };
      export const Params = { write: (kind: keyof typeof writers, text: string) => writers[kind](text) };`,
      'encodeURIComponent',
      'encodeURI',
      'Params.write differs on',
    ));

  it('gives a changed decoder what its encoder writes', () =>
    expectOnlyTwinToFail(
      `export const Pet = {
        encode: (pet: { age: number }) => pet.age.toString(36).padStart(7, '~'),
        decode: (text: string) => (text.length === 7 && text[0] === '~' ? «text.replaceAll('~', '')|text.split('~').join('')» : ''),
      };`,
      "join('')",
      "join('-')",
      'Pet.decode differs on',
    ));
});

it('does not pass a comparison that gains its `=`, though no sample makes both sides equal', () =>
  expectOnlyTwinToFail(
    'export const f = (n: number) => Number.isInteger(n) && Math.abs(n) < 99 && «n * 3 > 0.5|3 * n > 0.5»;',
    '3 * n >',
    'n * 3 >=',
    'gained or lost its `=`',
  ));
