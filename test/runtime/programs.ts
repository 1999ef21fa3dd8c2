// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are code
import type { Program } from './agreement.js';

const one = (main: string, compilerOptions = {}): Program => ({
  files: { 'main.ts': `export const own = 1;\n${main}` },
  compilerOptions,
});
const fromEachSide = (files: Program['files'], compilerOptions = {}): Program => ({
  files,
  compilerOptions,
  entries: Object.keys(files).filter((path) => path.endsWith('ts')),
});
const COMMONJS = { 'package.json': '{ "type": "commonjs" }' };
const NODE = { module: 'nodenext', types: ['node'] };
const ATTEMPT =
  'const attempt = (action: () => unknown) => { try { return action(); } catch (error) { return (error as Error).name; } };';

const inheritanceCycle = {
  'base.ts': "import { Child } from './child.js'; log('base'); export class Base { make = () => new Child(); }",
  'child.ts': "import { Base } from './base.js'; log('child'); export class Child extends Base {}",
};
const fields = `
  class Base { set a(value: number) { log('setter', value); } b?: number = 1; }
  class Child extends Base { declare b: number; c?: string; d = this.e; constructor(readonly f = 5) { super(); } get e() { return this.f; } }
  log(Object.entries(new Child()));`;

/** Programs that compile. */
export const RUNNING: Record<string, Program> = {
  'live bindings': {
    files: {
      'a.ts': 'export let n = 0; export function bump() { n++; } export { n as "odd name", n as default };',
      'b.ts': "export { n as m } from './a.js'; export * from './a.js'; export * as all from './a.js';",
      'main.ts':
        "import d, { n, bump, 'odd name' as o } from './a.js'; import * as b from './b.js'; bump(); log(d, n, o, b.m, b.all.n, { n }, Object.keys(b));",
    },
  },
  'namespace objects': {
    files: {
      'a.ts': 'export const b = 1, a = 2;',
      'main.ts': `import * as ns from './a.js'; ${ATTEMPT}
        log(Object.keys(ns), Object.getPrototypeOf(ns), Object.prototype.toString.call(ns), Object.isExtensible(ns), Object.getOwnPropertyDescriptor(ns, 'a'));
        log(attempt(() => Object.assign(ns, { a: 3 })), attempt(() => delete (ns as { a?: 2 }).a), ns === (await import('./a.js')));`,
    },
  },
  'this in imported functions and at the top': {
    files: {
      'a.ts': 'export function self(this: unknown, ..._: unknown[]) { return typeof this; }',
      'main.ts':
        "import { self } from './a.js'\nlog(self(), (self)(), self?.(), self``, typeof this)\nself()\nif (own()) self()\nexport function own() { return true }",
    },
  },
  'names that hide an import': {
    files: {
      'a.ts': "export const x = 'import', __proto__ = 1;",
      'main.ts': `import { x, __proto__ } from './a.js';
        export const f = (x: string) => x, g = (y = x) => { { let x = 'block'; y += x; } return y; };
        x: for (const x of ['loop']) { log(x); continue x; }
        try { throw 'caught'; } catch (x) { log(x); }
        class C { x = x; static [x] = 1; }
        const { [x]: y = x } = { import: undefined };
        log(f('parameter'), g(), { x: 1 }.x, new C(), y, (function x() { return typeof x; })(), Object.keys({ __proto__ }), \`é😀\${x}\`);`,
    },
  },
  'default exports': {
    files: {
      'a.ts': 'export default function () {}',
      'b.ts': 'export default class {}',
      'c.ts': 'export default (() => {});',
      'd.ts': 'let n = 1; export default n; n++;',
      'e.ts': 'export default async function* named() {}\n[1].map(String);',
      'main.ts':
        "import a from './a.js'; import b from './b.js'; import c from './c.js'; import d from './d.js'; import e from './e.js'; log(a.name, b.name, c.name, d, e.name);",
    },
  },
  'destructured exports': one(
    'export const { a, b: [c = 2, ...d], ...e } = { a: 1, b: [undefined, 3], f: 4 }; log({ ...(await Promise.resolve({ a, c, d, e })) });',
  ),
  'a cycle of classes': fromEachSide(inheritanceCycle),
  'a cycle of classes in CommonJS': fromEachSide({ ...inheritanceCycle, ...COMMONJS }, { module: 'commonjs' }),
  'hoisting and dead zones in a cycle': fromEachSide({
    'a.ts':
      "import './b.js'; export function f() { return 1; } export var v = 2; export let l = 3; export default function () { return 4; }",
    'b.ts': `import d, { f, v, l } from './a.js'; import * as a from './a.js'; ${ATTEMPT}
      log(f(), d(), v, attempt(() => l), attempt(() => typeof l), attempt(() => Object.keys(a)), 'l' in a);`,
  }),
  'a cycle through a barrel': fromEachSide({
    'index.ts': "export * from './a.js'; export * from './b.js';",
    'a.ts': "import { b } from './index.js'; export const a = { b };",
    'b.ts': "export const b = 1; log('b');",
  }),
  'top-level await': fromEachSide({
    'slow.ts':
      "log('slow starts'); await new Promise((resolve) => setTimeout(resolve, 1)); log('slow ends'); export {};",
    'quick.ts': "log('quick'); for await (const n of [1]) log(n); export {};",
    'sync.ts': "export const f = async () => { await 1; }; export class C { async m() { await 1; } }; log('sync');",
    'main.ts': "import './slow.js'; import './quick.js'; import './sync.js'; log('main');",
  }),
  'a failure, remembered': {
    files: {
      'bad.ts': "log('runs'); await 1; throw new RangeError('no'); export {};",
      'main.ts':
        "const load = () => import('./bad.js').catch((error) => error); log((await load()) === (await load())); await import('./bad.js'); export {};",
    },
  },
  'import()': {
    files: {
      'sub/a.ts': "log('a'); export const a = 1;",
      'main.ts':
        "const name = './sub/a'; log('first', (await import(`${name}.js`)).a, (await import('./sub/a.js')).a); await import(`${name}bsent.js`); export {};",
    },
  },
  'import() with a query': {
    files: {
      'a.ts': "log('a'); export const a = 1;",
      'main.ts': "for (const query of ['', '?1', '?1', '#2']) log((await import(`./a.js${query}`)).a); export {};",
    },
  },
  'a file name that is no URL': {
    files: { 'a#b.ts': 'export const a = 1;', 'main.ts': "import { a } from './a#b.js'; log(a);" },
  },
  'import.meta': one(
    "log(import.meta.url.replace(/^(file:).*\\//, '$1'), import.meta.filename.slice(import.meta.dirname.length), import.meta.resolve('./a.js') === new URL('a.js', import.meta.url).href);",
    NODE,
  ),
  'resources beside a module': {
    files: {
      'sub/text.txt': 'héllo',
      'sub/data.json': '{ "a": 1 }',
      'main.ts': `import fs, { readFileSync } from 'node:fs'; import { readFile } from 'node:fs/promises'; import { createRequire } from 'node:module';
        const url = new URL('./sub/text.txt', import.meta.url);
        log(readFileSync(url, 'utf8'), await readFile(import.meta.dirname + '/sub/text.txt', 'utf8'), fs.readdirSync(new URL('sub', import.meta.url)));
        log(createRequire(import.meta.url)('./sub/data.json')); await fs.promises.readFile(new URL('absent', url));`,
    },
    compilerOptions: NODE,
  },
  JSON: {
    files: {
      'a.json': '{ "a": [1], "__proto__": 2 }',
      'main.ts': "import a from './a.json' with { type: 'json' }; log(a, Object.keys(a));",
    },
    compilerOptions: NODE,
  },
  'standard decorators': one(`
    const note = (label: string) => (log('made', label), (_: unknown, context: DecoratorContext) => { log(label, context.kind, context.name); context.addInitializer(() => log('init', label)); });
    const double = (_: undefined, __: ClassFieldDecoratorContext) => (value: number) => value * 2;
    @note('class') export class A { @note('field') @double a = 1; @note('static') static b() {} @note('accessor') accessor c = 3; @note('private') #d() {} e() { this.#d(); } }
    log(new A(), A.name);`),
  'legacy decorators with metadata': one(
    `Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => log(key, [value].flat().map((type) => (type as Function)?.name)) });
    const note = (...given: unknown[]) => log(given.length, given[1]);
    type Name = string; enum E { A } interface I {}
    @note export class A { @note a: Name = ''; @note e?: E; constructor(@note i: I, d: Date) {} @note m(@note n: number): Promise<void> { return Promise.resolve(); } }`,
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  ),
  'const enums': {
    files: {
      'a.ts': "log('a is loaded'); export const enum A { B = 1 << 2, C = 'c' }",
      'ambient.d.ts': 'declare const enum Ambient { D = 7 }',
      'main.ts': "import { A } from './a.js';\nexport const all = [A.B, A.C, Ambient.D]; log(all);",
    },
  },
  'JavaScript that imports without an extension': {
    compilerOptions: { module: 'nodenext' },
    files: {
      'a.js': "export { b } from './b';",
      'b.js': 'export const b = 1;',
      'a.d.ts': 'export const b: 1;',
      'main.ts': "import { b } from './a.js'; log(b);",
    },
  },
  'a types condition in imports': {
    files: {
      'package.json': '{ "type": "module", "imports": { "#a": { "types": "./types.ts", "default": "./real.js" } } }',
      'types.ts': "export const a = 'types';",
      'real.ts': "export const a = 'real';",
      'main.ts': "import { a } from '#a'; log(a);",
    },
  },
  'a const enum from the project': one("import { Flag } from '../library/flags.js'; log(Flag.On);"),
  'enums and namespaces that merge': one(
    "enum A { B, C = 'c' } enum A { D = 5 } namespace A { export const e = A.D; } namespace N.M { export let n = 1; n++; } log(A, N);",
  ),
  'class fields that are defined': one(fields.replace('d = this.e;', 'd = [this.e];')),
  'class fields that are assigned': one(fields, { useDefineForClassFields: false }),
  'class fields for an old target': one(fields, { target: 'es2017' }),
  'parameter properties beside fields': one(
    "class A { a = 1; #p = 2; static s = A.name; static { log('block'); } constructor(readonly b: number, private c = 3) {} } log(Object.entries(new A(2)), A.s);",
  ),
  'using declarations': one("{ using a = { [Symbol.dispose]: () => log('disposed') }; log('body'); }", {
    lib: ['esnext', 'dom'],
  }),
  'classic JSX': {
    files: {
      'h.ts': 'export const h = (...given: unknown[]) => given; export const F = "fragment";',
      'jsx.d.ts': 'declare namespace JSX { interface IntrinsicElements { [name: string]: object } }',
      'main.tsx': "import { h, F } from './h.js'; log(<><a href='x' {...{ b: 1 }}>  one &amp;\n two {3}</a></>);",
    },
    compilerOptions: { jsx: 'react', jsxFactory: 'h', jsxFragmentFactory: 'F' },
    entries: ['main.tsx'],
  },
  'automatic JSX': {
    files: {
      'package.json': '{ "name": "ui", "type": "module", "exports": { "./jsx-runtime": "./runtime.js" } }',
      'runtime.ts':
        'export const jsx = (...given: unknown[]) => given; export declare namespace JSX { interface IntrinsicElements { a: object } }',
      'main.tsx': "log(<a key='k'>one</a>); export {};",
    },
    compilerOptions: { jsx: 'react-jsx', jsxImportSource: 'ui' },
    entries: ['main.tsx'],
  },
  're-exported types': {
    files: {
      'a.ts': "log('a'); export interface I {} export type T = 1; export class C {}",
      'b.ts':
        "log('b'); export { I } from './a.js'; import { T, C } from './a.js'; export { T }; export default T; export type { C };",
      'main.ts':
        "import * as b from './b.js'; import { C } from './a.js';\nexport let c: C | undefined; log(Object.keys(b));",
    },
  },
  'imports of types that stay': {
    files: {
      'a.ts': "log('a'); export type T = 1;",
      'main.ts': "import { type T } from './a.js';\nexport const t: T = 1; log(t);",
    },
    compilerOptions: { verbatimModuleSyntax: true },
  },
  'imports of types that go': {
    files: {
      'a.ts': "log('a'); export type T = 1; export const v = 1;",
      'main.ts': "import { type T, v } from './a.js';\nexport const t: T | typeof v = 1; log(t);",
    },
  },
  'its own Object, exports and require': {
    files: {
      'a.ts':
        "export const Object = 1, exports = 2, require = (name: string) => name, module = 4, Symbol = 5, Promise = 6, __host = 7, __imports = 8; export default require('x');",
      'main.ts':
        "import d, * as a from './a.js'; import { Object, require } from './a.js'; log(d, a, Object, require('y'));",
    },
  },
  'no CommonJS names in a module': one('log(typeof require, typeof exports, typeof module, typeof __dirname);', NODE),
  '.cts and export =': {
    files: {
      'a.cts': 'function f() { return 1; } f.extra = 2; export = f;',
      'b.cts':
        "import f = require('./a.cjs'); import m = require('./m.mjs'); export let n = f() + m.m; export const bump = () => n++; export default 'inner';",
      'm.mts': 'export const m = 10;',
      'main.ts':
        "import f from './a.cjs'; import b, { n, bump } from './b.cjs'; bump(); log(f(), f.extra, n, b.n, b.default);",
    },
    compilerOptions: NODE,
  },
  'import = in a module': {
    files: { 'a.cts': 'export = 1;', 'main.ts': "import a = require('./a.cjs'); log(a);" },
    compilerOptions: NODE,
  },
  'plain JavaScript': {
    files: {
      'a.js': '#!/usr/bin/env node\nexport const a = 1;',
      'b.cjs': 'exports.b = this === exports; return;',
      'main.ts': "import { a } from './a.js'; import { b } from './b.cjs'; log(a, b);",
    },
    compilerOptions: { noImplicitAny: false },
  },
  'an export that only the types have': {
    files: {
      'a.js': 'export {};',
      'a.d.ts': 'export const a: 1;',
      'main.ts': "import { a } from './a.js'; log('runs', a);",
    },
  },
  'a module that only the types have': {
    files: { 'a.d.ts': 'export const a: 1;', 'main.ts': "import { a } from './a.js'; log('runs', a);" },
  },
  'packages from a module': one(
    "import next, { count } from 'esm-only'; import { build } from 'dual'; import old, { named } from 'old'; log(next(), count, build, old, named);",
    NODE,
  ),
  'packages from CommonJS': {
    files: {
      ...COMMONJS,
      'main.ts':
        "import { build } from 'dual'; import old from 'old'; log(build, old); import('node:path').then(({ sep }) => sep);",
    },
    compilerOptions: NODE,
  },
  'subpath imports': {
    files: {
      'package.json': '{ "type": "module", "imports": { "#a": "./lib/a.js" } }',
      'lib/a.ts': 'export const a = 1;',
      'main.ts': "import { a } from '#a'; log(a);",
    },
    compilerOptions: NODE,
  },
  'rewritten extensions': {
    files: { 'a.ts': 'export const a = 1;', 'main.ts': "import { a } from './a.ts'; log(a);" },
    compilerOptions: { rewriteRelativeImportExtensions: true },
  },
  'folders that have a file of their name': {
    files: {
      'api.ts': "export const who = 'file';",
      'api/index.ts': "export const who = 'folder';",
      'api/sub/use.ts': "export { who as up } from '..'; export { who as dot } from '../.';",
      'lib/package.json': '{ "main": "start", "types": "types.d.ts" }',
      'lib/types.d.ts': 'export const who: string;',
      'lib/start.js': "exports.who = 'main';",
      ...COMMONJS,
      'main.ts':
        "import * as a from './api'; import * as b from './api/'; import * as c from './api/sub/use'; import * as d from './lib'; log(a.who, b.who, c.up, c.dot, d.who);",
    },
    compilerOptions: NODE,
  },
  'module syntax in CommonJS': fromEachSide({ 'a.cts': 'export const a = 1;', 'b.ts': 'export {};', ...COMMONJS }),
  'import attributes': {
    files: {
      'a.json': '{ "a": 1 }',
      'b.js': 'export default 1;',
      'bare.js': "import a from './a.json';",
      'named.js': "import { a } from './a.json' with { type: 'json' };",
      'wrong.js': "export * from './b.js' with { type: 'json' };",
      'unknown.js': "import './a.json' with { type: 'text' };",
      'main.ts': `const load = (path: string, options?: any) => import(path, options).then(() => 'loads', (error) => error.name);
        for (const name of ['bare', 'named', 'wrong', 'unknown']) log(name, await load('./' + name + '.js'));
        for (const options of [1, { with: 1 }, { with: { type: 1 } }, { with: { type: 'json' } }, {}]) log(await load('./b.js', options));
        log(await load('./a.json', { with: { type: 'json' } })); export {};`,
    },
    compilerOptions: NODE,
  },
  'a sealed namespace': {
    files: {
      'a.ts': 'export const a = 1;',
      'main.ts': `import * as ns from './a.js'; ${ATTEMPT}
        log(Object.seal(ns).a, attempt(() => Object.freeze(ns)), [1, 2].map((value) => Reflect.defineProperty(ns, 'a', { value })));`,
    },
  },
  'what swc would change': fromEachSide({
    'hole.ts': 'export let n = 0, a = 0; function* g() { for (;;) yield ++n; } [a, ,] = g(); log(n);',
    'loop.ts': 'export let n = 0; function* g() { for (;;) yield ++n; } for ([,] of [g()]); log(n);',
    'name.ts': 'export let f: Function; (f) = () => {}; log(f.name);',
    'block.ts': 'export function f() {} { function f() {} log(f.name); }',
  }),
  'await in a computed name, and arguments at the top': {
    files: {
      'a.js': `log(typeof arguments, (function () { return (() => arguments.length)(); })(1));
        try { (() => arguments)(); } catch (error) { log(error.name); }`,
      'main.ts': "import './a.js'; log(Object.keys({ get [await 'k']() { return 1; } }));",
    },
    compilerOptions: { noUncheckedSideEffectImports: false },
  },
  'what require gives': {
    files: {
      'a.mts': "const a = 1; export { a as 'module.exports' };",
      'main.cts':
        "log(require('./a.mjs'), __filename.slice(__dirname.length), typeof require.cache, typeof module.children);",
    },
    compilerOptions: NODE,
    entries: ['main.cts'],
  },
  'awkward text': one(
    "log('\\ud83d', '\u2028', String.raw`\\u{`, /[/]\\//.source, 1_0n, '</script>', (<T,>(a: T) => a)<1>(1));",
  ),
};

/** Programs that do not. Most have the faults that published generators have had. */
export const FAILING: Record<string, Program> = {
  'a folder import without an extension': {
    files: { 'client/index.ts': 'export const a = 1;', 'main.ts': "export * from './client';" },
    compilerOptions: NODE,
  },
  'a parameter property that cannot be erased': one('class A { constructor(private a: string) {} }', {
    erasableSyntaxOnly: true,
  }),
  'a slash in a regular expression': one('export const a = [/^[0-9]+/[0-9]+$/];'),
  'the end of a comment in a description': one(
    'export const a = { /** src/*/index */ entry: 1 }; const b: string = 1;',
  ),
  'two values with one name': one("export enum A { a_b = 'a.b', a_b = 'a-b' }"),
  'a declaration that hides Object': one(
    'export const Object = { create: () => ({}) }; export const f = (a: {}) => Object.entries(a).map(([key]) => key);',
  ),
  'a missing module and a missing export': {
    files: { 'a.ts': 'export {};', 'main.ts': "import { a } from './a.js'; import './b.js'; import c from './c.js';" },
  },
  'a type that is re-exported as a value': {
    files: { 'a.ts': 'export type T = 1;', 'main.ts': "export { T } from './a.js';" },
    compilerOptions: { isolatedModules: true },
  },
  'an error in a declaration file': {
    files: { 'a.d.ts': 'export const a: Missing;', 'main.ts': 'export {};' },
    compilerOptions: { skipLibCheck: false },
  },
  'declarations that cannot be written': one('export const A = class { private a = 1; };', { declaration: true }),
  'scripts that clash': { files: { 'a.ts': 'const a = 1;', 'main.ts': 'const a = 2;' } },
  'errors in the grammar': one('class A { constructor() {} constructor() {} } break; const a: string = 1;'),
  'top-level await in CommonJS': { files: { ...COMMONJS, 'main.ts': 'await 1; export {};' }, compilerOptions: NODE },
  'an unused expectation': one(
    "// @ts-expect-error\nconst a = '😀'; const b: 1 = '😀'.length, é: 2 = 3;\n// @ts-expect-error\nlog(1);",
  ),
};
