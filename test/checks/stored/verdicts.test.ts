import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { folderWith } from '../../support/folders.js';

const ZOD = "import { z } from 'zod';";
const sources = {
  'node_modules/lib/package.json': '{ "name": "lib", "type": "module", "main": "index.js" }',
  'node_modules/lib/index.js': `export const note = () => {}, mark = () => () => {}, other = mark;
    export const use = () => null.current; export class Big { toNumber() { return 1; } }`,
  'node_modules/lib/index.d.ts': `export function note(value: unknown): void; export function use(key: unknown): string;
    export const mark: () => (...all: any[]) => void, other: typeof mark; export class Big { toNumber(): number }`,
};

/** 'same', or the message. */
function verdictOn(text, options = {}, name = 'a.ts') {
  const [before, after] = sidesOf(text);
  const assertion = expect(after).toBehaveLikeStored(`${folderWith({ [name]: before })}/${name}`, {
    sources,
    ...options,
  });
  return assertion.then(
    () => 'same',
    ({ message }) => message,
  );
}

describe('is the same without being compiled', () => {
  it.each([
    `import { «a, b|b, a as c» } from «'gone'|"gone"»;«|\n\n» export const f = «(x) => a(x, b)|y => (c(y, b))»`,
    'export function f({ «id|id: key» }: Gone) { «// One\n|/* Two */» return { «id|id: key» }; }',
    '«type A = B; export type B = { a: 1 }|export type B = { "a": 1; }; type C = B»; export const a: «A|C» = gone;',
    'export type F = <«T|U»>(«a: T|b: U») => «a|b» is Gone;',
    '/** «Old|New» words.\n * @param «a|b» «the id|the\n * id» */ export function f(«a|b»: Gone) { if («a|b») «go();|{ go(); }» }',
    'export const a = «"text"|`text`», b = «0x10|16», c: Gone = 1;',
  ])('%s', async (text) => expect(await verdictOn(text)).toBe('same'));

  it.each([
    ['a.json', '{ «"a": 1, "b": [2]|"b":[2.0],"a":1» }'],
    ['a.txt', 'one«\r\n|\n»two'],
    ['a.snap', '{ a?: string«,|;\n» b: Gone }'],
    ['a.snap', 'get(«a|b»: Gone) { return «a|b»; }'],
    ['a.ts.snap', 'const a = gone(«1|\n1,\n»);'],
  ])('in %s: %s', async (name, text) => expect(await verdictOn(text, {}, name)).toBe('same'));
});

describe('is the same once it has been compared', () => {
  it.each([
    'export «type A = { b: 1 } & { c: 2 }|interface A { c: 2; b: 1 }»',
    "import { use } from 'lib'; export «const f = (a: 1) => use(a as unknown);|function f(a: 1): string { const b = use(a); return b; }»",
    'export const f = (all: number[]) => «all.reduce((a, b) => a + b, 0)|{ let sum = 0; for (const one of all) sum += one; return sum; }»;',
    `${ZOD} export const s = z.object({ a: «z.string().optional()|z.optional(z.string())», b: z.array(z.int()).«min(1)|nonempty()» });`,
    `${ZOD} const Pet = z.object({ mail: z.email(), id: z.int() });
    export async function load() { return Pet.parse(await (await fetch(«'/a/' + 'b'|'/a/b'»)).json()); }`,
    "import type { Big } from 'lib'; export const f = (a: Big) => «a.toNumber() * 2|2 * a.toNumber()»;",
    '«function unused() { return 1; }|» export const a = 1;',
    "import { note } from 'lib'; export const f = (a: number) => note({ b: «a + 1|1 + a» });",
  ])('%s', async (text) => expect(await verdictOn(text)).toBe('same'));

  it('loads as CommonJS what only that can', async () => {
    const old = {
      'node_modules/old/part.js': 'exports.two = 2;',
      'node_modules/old/part.d.ts': 'export const two: 2;',
    };
    const root = folderWith({ ...old, 'node_modules/old/package.json': '{}' });
    const text = "import { two } from 'old/part'; export const f = (n: number) => «n * two|two * n»;";
    expect(await verdictOn(text, { options: { root } })).toBe('same');
  });

  it('follows imports that end in .ts', async () => {
    const text = "import { two } from './two.ts'; export const f = (n: number) => «n * two|two * n»;";
    expect(await verdictOn(text, { sources: { 'two.ts': 'export const two = 2;' } })).toBe('same');
  });

  it('takes no note of the boundary of a form that is sent under another content type', async () => {
    const text = `export async function send(name: string) {
      const body = new FormData();
      body.append('name', «name + name|name.repeat(2)»);
      await fetch('/a', { method: 'POST', body, headers: { 'content-type': 'multipart/form-data' } });
    }`;
    expect(await verdictOn(text)).toBe('same');
  });

  it('takes a prelude for a fragment', async () => {
    expect(await verdictOn('z.number().«min|gte»(1)', { prelude: ZOD }, 'a.snap')).toBe('same');
    expect(await verdictOn('const s = z.number().«min|gt»(1);', { prelude: ZOD }, 'a.snap')).toContain(
      's differs on 1',
    );
  });

  it('leaves out what is excepted', async () => {
    const text = 'export const api = { a: () => «1|2», b: () => «1|2 - 1» };';
    expect(await verdictOn(text, { except: ['api.a'] })).toBe('same');
    expect(await verdictOn(text, { except: ['api.b'] })).toContain('api.a differs');
  });
});

describe('differs', () => {
  it.each([
    [
      `export function read(from: { at: number; end: number; skip(all: number[]): void }) {
        while (from.at <= from.end) from.skip([from.at]);
        return «1|2»;
      }`,
      'read differs on read(',
    ],
    ['export «type |»{ A }; class A {}', 'A has a value, which it has not in the reference'],
    ['export const f = (a: number, b: number) => «a - b|b - a»;', 'f differs on f('],
    [
      `type Given = RequestInit & { path: string; query?: Record<string, any> };
      export class Client {
        constructor(readonly base: Partial<Given> = {}) {}
        request = ({ path, query, ...rest }: Given) =>
          fetch(path + '?' + Object.keys(query ?? {}).map((key) => «encodeURIComponent|encodeURI»(key)), { ...this.base, ...rest });
      }`,
      'in its requests[0].url',
    ],
    ['export const «a|b» = 1;', 'a is missing'],
    ['const «a|b» = 1;', 'a is missing'],
    ['export interface A { b?: 1«| OR undefined» }', 'has another type at A.b'],
    [
      'export interface A { «/** @deprecated */|» b: 1 }',
      'A.b has other directives or JSDoc tags:\n    stored:    @deprecated\n    generated: none',
    ],
    ['export interface A { «/** @deprecated */|» b: 1; «|/** @deprecated */» c: 1 }', 'A.c has other directives'],
    ['«// @ts-nocheck\n|»export const a = 1;', 'stored:    @ts-nocheck'],
    ['«/* eslint-disable */|»export const a = 1;', 'stored:    eslint-disable'],
    ['«"use client";|»export const a = 1;', 'stored:    "use client"'],
    ['export «const |»enum E { A }', 'E has gained or lost `const`'],
    [`${ZOD} export const s = z.object({ a: z.string().describe('«One|Two»') });`, `s.notes['value.a'][0].description`],
    [`${ZOD} export const s = z.string().min(2, '«Short|Too short»');`, 'in its messages[0]'],
    ["export function f(a: boolean) { if (a) throw new Error('«No|Never»'); }", 'in its message'],
    ['export const f = (): { a?: 1 OR undefined } => ({ «a: undefined|» });', 'in its result.a'],
    ['export namespace N { export const «a|b» = 1; }', 'N has another type'],
    ['export class A { constructor(public «a|b»: 1) {} }', 'A has another type'],
    [String.raw`export const a: string = '«\ud800|\\uD800»';`, 'a has another value'],
    ['const «a = 1, b = 2|b = 1, a = 2»; export const c = [a, b];', 'c has another value'],
    [
      'let all = 0; export const get = () => all; export function add(n: number) { all «+|-»= n; return true; }',
      'then get()',
    ],
  ])('%s', async (text, message) => {
    const verdict = await verdictOn(text);
    expect(verdict).toContain('but it differs:');
    expect(verdict).toContain(message);
  });

  it.each([
    ['a.json', '[«18446744073709551615|18446744073709551614»]', '-[18446744073709551615]\n+[18446744073709551614]'],
    ['a.md', '# «One|Two»', 'a.md has other content'],
    ['a.snap', '- a«\n| »- b', 'cannot be read as code'],
    ['a.snap', '{ «a|b»: string }', 'has another type at Fragment'],
  ])('in %s: %s', async (name, text, message) => expect(await verdictOn(text, {}, name)).toContain(message));
});

describe('is unverified', () => {
  const lib = "import * as lib from 'lib';";
  it.each([
    [
      'export function f(a: string) { if (a.length * 7 === 7 * 1e6) return «a|a.trim()»; return a; }',
      'f has changed code that never ran',
    ],
    [
      "export const f = (a: string) => (typeof a === 'string'«| && a.length < Infinity» ? 1 : 2);",
      'a changed condition that was never false',
    ],
    [
      'const limits = { a: 1, b: «2|3» }; export const f = () => limits.a;',
      'a changed value that never showed in anything observed',
    ],
    [
      'export const f = () => new Promise<1>((done) => setTimeout(done, «500|600», 1));',
      'calls the host in another way',
    ],
    [`${lib} export const f = (a: 1, b: 2) => lib.note(«a|b»);`, 'stored:    lib.note(1)\n    generated: lib.note(2)'],
    [`${lib} const a = () => 1, b = () => 2; export const f = () => lib.note(«a|b»);`, 'lib.note(the function b)'],
    [`${lib} export const f = (a: number) => lib.use(«a + 1|1 + a»);`, 'f cannot be exercised: no call succeeded'],
    [`${lib} export class A { @lib.«mark|other»() b = 1 }`, 'a change in a decorator'],
    ['export const f = (a: string) => /^(«ab|ab{1}»)$/.test(a);', 'a changed pattern'],
    ["export { a } from './b«|.js»';", "imports './b.js' in place of './b'"],
    ['declare global { interface Window { a: «1|2» } } export const b = 1;', 'a `declare global`'],
    ['export class A { protected b?: «1|2» }', 'a protected member'],
    ['export const a: «1|2» = gone;', 'The old version does not compile'],
    ['export const a = z.«int|number»();', 'give the matcher its imports in `prelude`'],
    ["export const a: number = «1|'1'»;", 'The new version does not compile'],
    ["// @ts-nocheck\nimport type { A, B } from 'gone'; export type C = «A|B»;", "Cannot find module 'gone'"],
    ["export const a: number = «1|JSON.parse('')»;", 'does not load in its new version'],
    [
      'export const f = () => «g()|g()»; f(); «function g() { return 1; }|const g = () => 1;»',
      'does not load in its new version',
    ],
    ['export const a = «1|(»;', 'cannot be parsed'],
    [
      "import { connect } from 'node:net'; export function f(): void { try { connect(«1|2 - 1», '127.0.0.1'); } catch {} }",
      'wants a socket, which is refused',
    ],
    [
      "import { execSync } from 'node:child_process'; export const f = () => execSync(«'true'|'tr' + 'ue'»);",
      'wants a child process',
    ],
    [
      "import { rmSync } from 'node:fs'; export const f = () => rmSync('absent-' + «'file'|'fi' + 'le'»);",
      'wants a change to a file',
    ],
  ])('%s', async (text, message) => {
    const verdict = await verdictOn(text, { sources: { ...sources, 'b.ts': 'export const a = 1;' } });
    expect(verdict).toContain('but that is unverified:');
    expect(verdict).toContain(message);
  });

  it('shows a diff of those declarations alone', async () => {
    const verdict = await verdictOn(
      'const a = { b: «1|2» };\nexport const f = () => typeof a;\nexport const g = () => «1|2 - 1»;',
    );
    expect(verdict).toContain('a in a.ts:\n-const a = { b: 1 };\n+const a = { b: 2 };');
    expect(verdict).not.toContain('2 - 1');
  });
});

it('never calls the same an edit that changes what a function returns', async () => {
  const tokens = 'a < 9 ? a * 2 + 1 : ( a % 3 === 0 && b ) ? - a : a / 4'.split(' ');
  const others = {
    a: '1',
    b: 'true',
    '<': '<=',
    '*': '+',
    '+': '-',
    '===': '!==',
    '&&': '||',
    '-': '+',
    '/': '*',
    '%': '/',
  };
  const edits = fc.sample(fc.nat(tokens.length - 1), { seed: 3, numRuns: 14 });
  const edited = [...new Set(edits)].flatMap((at) => {
    const other = others[tokens[at]] ?? (/\d/.test(tokens[at]) && String(Number(tokens[at]) + 1));
    return other ? tokens.with(at, other).join(' ').replace('||', 'OROR') : [];
  });
  expect(edited.length).toBeGreaterThan(5);
  for (const body of edited)
    expect(
      await verdictOn(`export const f = (a: number, b: boolean): number => «${tokens.join(' ')}|${body}»;`),
      body,
    ).not.toBe('same');
});
