import { describe, expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';
import { folderWith } from '../../support/folders.js';

const failure = (result, ...given) => failureOf(() => expect(result).toCompileUnder(...given));
const LOOSE = { compilerOptions: { strict: false, strictNullChecks: false, noImplicitAny: false } };

it.each([
  ['strictest', 'export class A { b: string }', 2564, LOOSE],
  ['strictest', 'export const a: string = null;', 2322, LOOSE],
  ['strictest', 'export const a = (b) => b;', 7006, LOOSE],
  ['strictest', 'export const a: { b?: string } = { b: undefined };', 2375],
  ['strictest', 'export const a: string = ["b"].concat()[0];', 2322],
  ['strictest', 'export const a = (b: Record<string, 1>) => b.c;', 4111],
  ['strictest', 'class A { b() {} } export class B extends A { b() {} }', 4114],
  ['strictest', 'export function a(b: boolean) { if (b) return 1; }', 7030],
  ['strictest', 'export function a(b: number) { switch (b) { case 1: b++; case 2: b++; } }', 7029],
  ['strictest', 'const a = 1; export {};', 6133],
  ['strictest', 'export const a = (b: 1) => 1;', 6133],
  ['strictest', 'export function a() { return; a(); }', 7027],
  ['strictest', 'export function a() { b: for (;;) {} }', 7028],
  ['bundler', 'const a = 1; export = a;', 1203],
  ['bundler', { 'a.ts': "export { B } from './b.js';", 'b.ts': 'export type B = 1;' }, 1205],
  ['verbatim', { 'a.ts': "export { B } from './b.js';", 'b.ts': 'export type B = 1;' }, 1205],
  ['commonjs', 'export const a = import.meta.url;', 1470],
])('%s refuses %j', async (preset, output, code, options?) => {
  expect(await failure(await generated(output, options), preset)).toMatch(
    new RegExp(`✗ ${preset} +1 error: TS${code}`),
  );
});

it.each([
  ['commonjs', { verbatimModuleSyntax: true }, {}],
  ['verbatim', { module: 'commonjs' }, {}],
  ['verbatim', { module: 'nodenext' }, { 'package.json': '{}' }],
])('%s takes a plain export from a compilation with %j', async (preset, compilerOptions, sources) => {
  expect(await generated('export const a = 1;', { compilerOptions }, sources)).toCompileUnder(preset);
});

it('nodenext is an ES module package, whatever the fixture is', async () => {
  const files = { 'a.ts': "export * from './b';", 'b.ts': 'export {};' };
  expect(await failure(await generated(files, {}, { 'package.json': '{}' }), 'nodenext')).toContain('TS2835');
});

it.each([undefined, 'typescript5', 'typescript70'])(
  "gives a consumer its target's library (%s)",
  async (typescript) => {
    const result = await generated('export const sorted = (a: URL[]) => a.toSorted();');
    const old = (more?) => ({ name: 'old', typescript, compilerOptions: { target: 'es2018', ...more } });
    expect(await failure(result, old())).toMatch(/✗ old +1 error: TS2550/);
    expect(result).toCompileUnder(old({ lib: ['es2023', 'dom'] }));
  },
);

describe('except', async () => {
  const result = await generated('export enum A { B }');

  it('leaves consumers out', async () => {
    expect(result).toCompileUnder('all', { except: ['erasable'] });
    expect(await failure(result, 'all', { except: ['bundler'] })).toContain(
      'under 6 consumers, but it fails under erasable',
    );
  });

  it.each([
    ['all', { except: ['erasible'] }, 'except must be one of nodenext'],
    ['erasable', { except: ['erasable'] }, 'leaves no consumer'],
    ['all', { except: 'erasable' }, 'must be an array of strings'],
  ])('refuses %j with %j', async (targets, options, message) => {
    expect(await misuseOf(() => expect(result).not.toCompileUnder(targets, options))).toContain(message);
  });
});

describe('server', () => {
  const NODE = { compilerOptions: { types: ['node'] } };

  it.each([
    ['export interface Post { comments: Comment[] }', 'Comment'],
    ['export const draft = { status };', 'status'],
    ['export const page = () => globalThis.document;', 'document'],
    ['export const bytes = () => Buffer.alloc(1);', 'Buffer'],
    [{ 'a.d.ts': 'export type At = Location;' }, 'Location'],
  ])('refuses %j, which is not in all', async (output, name) => {
    const result = await generated(output, name === 'Buffer' ? NODE : {});
    expect(result).toCompileUnder('all');
    expect(await failure(result, 'server')).toMatch(new RegExp(`1 error: TS2304[\\s\\S]*Cannot find name '${name}'`));
  });

  it.each([
    'export const get = (url: URL, init: RequestInit, body?: BodyInit): Promise<Response> => fetch(url, { ...init, body });',
    'export const wait = () => setTimeout(() => console.log(crypto.randomUUID(), new TextEncoder(), new FormData()));',
    'export interface Comment { name: string } export const a = (status: number, b: Comment) => ({ status, top: b.name });',
    '// @ts-ignore\nexport const page = () => document;',
    '// @ts-nocheck\nexport {};\nconst page = () => document;',
  ])('takes %j', async (output) => {
    expect(await generated(output)).toCompileUnder('server');
  });
});

describe('in files that the compiler leaves unchecked', () => {
  const root = folderWith({ 'node_modules/old/package.json': '{}', 'node_modules/old/sub.js': '' });
  const others = { 'b.js': 'export const b = 1;', 'dir/index.js': 'export {};', 'data.json': '{ "c": 1 }' };
  const unchecked = (code) =>
    Promise.all(
      [{ 'a.js': code }, { 'a.ts': `// @ts-nocheck\n${code}` }].map((file) => generated(file, { root }, others)),
    );

  it.each([
    ["import './b';", "it needs the file's whole name"],
    ["export * from './dir';", "it needs the file's whole name"],
    ["export const later = () => import('./b');", "it needs the file's whole name"],
    ["import './missing.js';", "Node cannot find './missing.js'."],
    ["import 'old/sub';", "Node cannot find 'old/sub'"],
    ["import data from './data.json'; export { data };", "only with { type: 'json' }"],
    ["import { c } from './data.json' with { type: 'json' }; export { c };", 'only as the default export'],
    ["export const later = () => require('old');", "does not define 'require'"],
    ['export const here = () => [__dirname];', "does not define '__dirname'"],
  ])('nodenext refuses %s', async (code, message) => {
    for (const result of await unchecked(code)) expect(await failure(result, 'nodenext')).toContain(message);
  });

  it.each([
    "import './b.js?v=1'; import 'old/sub.js'; import 'node:fs'; import 'not-installed';",
    "import data from './data.json' with { type: 'json' }; export { data };",
    "export const a = (module) => [module, { exports: 1 }.exports, typeof require === 'function' && require('old')];",
  ])('nodenext takes %s', async (code) => {
    for (const result of await unchecked(code)) expect(result).toCompileUnder('nodenext');
  });

  it('nodenext takes an import of types without an extension, and CommonJS in a package of its own', async () => {
    const types = "// @ts-nocheck\nimport { B } from './b';\nexport const a: B = 1;";
    expect(await generated({ 'a.ts': types, 'b.ts': 'export type B = 1;' })).toCompileUnder('nodenext');
    const commonJs = { 'package.json': '{}', 'a.js': "require('./b');", 'b.js': '' };
    expect(await generated(commonJs)).toCompileUnder('nodenext');
  });

  it.each(['// @ts-nocheck\n', '// @ts-ignore\n'])('erasable refuses an enum under %j', async (comment) => {
    expect(await failure(await generated(`${comment}export enum A { B }`), 'erasable')).toContain('TS1294');
    expect(await generated(`${comment}export const a: string = 1;`)).toCompileUnder('erasable');
  });
});
