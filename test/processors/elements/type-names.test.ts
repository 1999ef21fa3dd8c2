import { describe, expect, it } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { code, typeParametersOf, value } from 'vitest-environment-generated/processor';
import { firstRound } from '../../support/processors.js';

const library = (name, types, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, types: 'index.d.ts', ...manifest }),
  [`node_modules/${name}/index.d.ts`]: types,
});

const LIBRARIES = {
  ...library('@types/ui', 'export = UI; declare class UI { ui: 1 } declare namespace UI { interface Node { a: 1 } }'),
  ...library(
    'server',
    `import type { Far } from './node_modules/far/index.js'; import type { Inner, Listed, Deep } from './inner.js';
     export * as parts from './parts.js';
     interface Options { port: number } interface Chain { next: Chain } declare class Secret { private s }
     interface Twin { type: 1 } export const Twin: Twin;
     export interface Request<P = Secret, Q = P> { p: P; q: Q; far: Far; inner: Inner; listed: Listed; deep: Deep }
     export class Base { options: Options; chain: Chain; secrets?: Secret[]; open(secret: Secret): Promise<Secret>; pick<T>(secret: Secret): T }
     export {};`,
    { exports: { '.': './index.d.ts', './listed': './listed.d.ts' } },
  ),
  'node_modules/server/parts.d.ts': 'export class Inner { private i }',
  'node_modules/server/listed.d.ts': 'export class Listed { private l }',
  'node_modules/server/inner.d.ts':
    "export * from './parts.js'; export * from './listed.js'; export interface Deep { d: 1 }",
  ...library('server/node_modules/far', 'export interface Far { f: 1 }', { name: 'far' }),
  'ambient.d.ts': `declare module 'timers' { class Timer { private t } global { namespace Host { interface Timeout { ref(): void } } } }
    declare module 'events' { class Emitter { private e } namespace Emitter { class Port { private p } } export = Emitter }`,
};

const DECLARATIONS = source`
  import type { Arbitrary } from 'fast-check';
  import type UI from 'ui';
  import type { Base, Request, Twin } from 'server';
  export enum E { A, 'b c' }
  export namespace N { export interface Inner<T> { t: T } }
  class Hidden { h = 1 } export { Hidden as Shown };
  export default class Main { m = 1; static readonly key: unique symbol = Symbol() as never }
  export class Box<T> { t?: T }
  export type Alias<T> = { alias: T };
  export interface Date { own: 1 }
  export const constant = { a: 1 }, token = Symbol();
  export interface Tree { v: number; next: Tree }
  export interface Growing<T> { t: T; next: Growing<T[]> }
  export type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
  interface Private { p: 1 } export interface Page<T, M = Private> { t: T; m: M }
  type Role = 'admin' | 'user'; type Pair<T> = [T, T]; type Json = string | Json[] | { [key: string]: Json };
  type Same = { type: 1 }; export const Same = 1;
  type Unwrap<T> = T extends Promise<infer U> ? U : T;
`;

/** Each type with the text that it must be written as, if that is not its own. */
const TYPES: (string | [string, string])[] = [
  ...[
    'string | null',
    'E',
    "(typeof E)['b c']",
    'Main',
    'Alias<Alias<1>>',
    'readonly (1 | Main)[]',
    '(readonly 1[])[]',
  ],
  ...['object', 'typeof Main', 'typeof E', 'Record<string, Main>', 'Partial<N.Inner<1>>', '{ [key: number]: E }'],
  ...['Arbitrary<Main>', 'Promise<Map<E, Set<Main>>>', 'Uint8Array', 'typeof globalThis', 'N.Inner<Hidden>[]'],
  ...["'a\\'b' | -1n", "Main & { a?: 1; readonly 'b-c': E }", "{ 0: 1; '1': 2 }", '{ [K in E]: 1 }'],
  ['E.A | boolean', 'boolean | E.A'],
  ['[a: 1, b?: Main, ...E[]]', '[1, Main?, ...E[]]'],
  ['typeof constant', '{ a: number }'],
  ['{ [K in "a" | "b"]: Main }', '{ a: Main; b: Main }'],
  ['(own: Date, global: globalThis.Date) => void', '(own: Date, global: globalThis.Date) => void'],
  // Signatures
  ...['((a: Main, b?: 1, ...c: E[]) => void) | undefined', '<const T extends Main = Main>(this: Main, a: T) => T'],
  ...['new () => Arbitrary<N.Inner<Hidden>>', 'abstract new () => Main', '{ (): 1; new (): 2; a: Main }'],
  ...['(a: unknown) => a is Main', '(a: unknown) => asserts a', '{ m(a: 1): 1; m(a: 2): 2; n?(): void }'],
  ['({ m }: Main, [a]: 1[]) => void', '(__0: Main, __1: 1[]) => void'],
  // Symbols
  ...['{ [Symbol.iterator](): Iterator<Main> }', '{ [token]: 1; [Main.key]: 2 }', 'typeof token', 'typeof Main.key'],
  // What depends on a type variable
  ...['<T>(a: keyof T, b: T[keyof T], c: NoInfer<T>) => T extends string ? [T] : never'],
  ...['<T>() => { -readonly [K in keyof T]-?: T[K] }', '<T, U>(a?: T | U) => [...T[], U]'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a template literal type
  ...['<T extends string>() => `a\\`${Uppercase<T>}\\n${number}`'],
  ['<T>(a: T) => Unwrap<T>', "Holder['it$']"],
  ['typeof Box<Main>', "Holder['it$']"],
  // Aliases that are not exported
  ['Role', "'admin' | 'user'"],
  ['Pair<Role>', "['admin' | 'user', 'admin' | 'user']"],
  ['Same', '{ type: 1 }'],
  ['Json[]', "Holder['it$']"],
  // Recursion without a name, and defaults
  ...['DeepPartial<Tree>', 'Set<DeepPartial<Growing<1>>>', 'Page<1>', 'Request', 'Request<1>', 'Request<1, 2>'],
  ['DeepPartial<[Role, Tree]>', "DeepPartial<['admin' | 'user', Tree]>"],
  // Libraries
  ...['UI', 'Host.Timeout'],
  ['UI.Node', 'Node'],
  ["import('timers').Timer", 'Timer'],
  ["import('events')", 'Emitter'],
  ["import('events').Port", 'Port'],
  ["Request['inner']", 'parts.Inner'],
  ["Request['listed']", 'Listed'],
  ["Request['deep']", '{ d: 1 }'],
  ["Request['far']", '{ f: 1 }'],
  ["Base['options']", '{ port: number }'],
  ['typeof Twin', '{ type: 1 }'],
  ...["Base['chain']", "Base['secrets']"],
];

const writing = (sources, write, options = {}) =>
  compile(
    firstRound((round) => {
      const find = (name) => round.findElement(name, 'a.ts');
      round.filer.createSource('out/made.ts', write(find), [find('Holder')]);
    }),
    { ...LIBRARIES, ...(typeof sources === 'string' ? { 'a.ts': sources } : sources) },
    options,
  );

describe('a type that the source can name', async () => {
  const cases = TYPES.map((each) => (typeof each === 'string' ? [each, each] : each));
  // Two conditional types fit only if what follows `extends` is identical.
  const checks = cases.map(
    (_, index) =>
      `export const same${index} = (a: <T>() => T extends made.T${index} ? 1 : 2): (<T>() => T extends Holder['it${index}'] ? 1 : 2) => a;`,
  );
  const result = await writing(
    {
      'a.ts': `${DECLARATIONS}export interface Holder {\n${cases.map(([type], index) => `it${index}: ${type};\n`).join('')}}`,
      'check.ts': ["import type { Holder } from './a.js'; import type * as made from './out/made.js';", ...checks].join(
        '\n',
      ),
    },
    (find) => code`${find('Holder').members.map(({ type }, index) => code`export type T${index} = ${type};`)}`,
  );

  it('comes out identical for the compiler', () => {
    expect(result).toCompile();
    const compilerOptions = { module: 'nodenext', verbatimModuleSyntax: true, noUnusedLocals: true };
    expect(result).toCompileUnder([{ name: 'all at once', compilerOptions }]);
  });

  it.each(cases.map((each, index) => [...each, index]))('%s is written %s', (_, expected, index) => {
    const line = result.files['out/made.ts']?.split('\n').find((each) => each.startsWith(`export type T${index} `));
    expect(line).toBe(`export type T${index} = ${expected.replace('it$', `it${index}`)};`);
  });
});

const lastLines = (result, count) => result.files['out/made.ts'].trim().split('\n').slice(-count);

it('writes what has no name by way of the element that has it', async () => {
  const result = await writing(
    `import { Base } from 'server'; export class Holder extends Base {}
     type Json = string | Json[]; export function send(json: Json[]) { return [json]; }`,
    (find) => {
      const [secrets, open] = [find('Holder.secrets'), find('Holder.open')];
      const types = [
        () => secrets.type.defined.elementType,
        () => find('send').parameters[0].type,
        () => find('send').returnType,
        () => open.parameters[0].type,
      ];
      return code`${types.map((type, index) => code`export type T${index} = ${type()};`)}`;
    },
  );
  expect(result).toCompile();
  expect(lastLines(result, 4)).toEqual([
    "export type T0 = Exclude<Holder['secrets'], undefined>[number];",
    'export type T1 = Parameters<typeof send>[0];',
    'export type T2 = ReturnType<typeof send>;',
    "export type T3 = Parameters<Holder['open']>[0];",
  ]);
});

it.each([
  ["import { Base } from 'server';\nexport class Holder extends Base {}", 'Secret cannot be imported from its package'],
  [
    'type Json = Json[] | 1; export class Holder {\npick<T>(json: Json) {} }',
    'it contains itself, and has no exported',
  ],
])("is an error at the user's element where nothing names a type (%#)", async (sources, message) => {
  const result = await writing(sources, (find) => code`export type T = ${find('Holder.pick').parameters[0].type};`);
  expect(result).toFailCompilationWith([{ origin: 'generator', message, file: 'a.ts', line: 2 }]);
});

it('never writes any for what is missing', async () => {
  const result = await writing(
    "import type { Late } from './late.js';\nexport interface Holder { it: { late: Late | null } }",
    (find) => code`export type T = ${find('Holder.it').type};`,
  );
  expect(lastLines(result, 1)).toEqual(['export type T = { late: Late | null };']);
});

it('writes `this` as its owner, except in a subtype', async () => {
  const result = await writing('export class Holder<T> { t?: T; next?: this }', (find) => {
    const [owner, next] = [find('Holder'), find('Holder.next').type.defined];
    return code`
      export class Heir<T> extends ${value(owner)}<T> { override next?: ${next} = this; inner?: { it: ${next} } }
      export class Other${typeParametersOf(owner)} { next?: ${next} }
    `;
  });
  expect(result).toCompile();
  expect(lastLines(result, 2)).toEqual([
    'export class Heir<T> extends Holder<T> { override next?: this = this; inner?: { it: Holder<T> } }',
    'export class Other<T> { next?: Holder<T> }',
  ]);
});

it('keeps apart type variables of one name', async () => {
  const result = await writing(
    'interface Mapper<A> { map: <T>(a: A, t: T) => void } export interface Holder<T> extends Mapper<T> {}',
    (find) => code`export type Copy<T> = ${find('Holder.map').type};`,
  );
  expect(lastLines(result, 1)).toEqual(['export type Copy<T> = <T2>(a: T, t: T2) => void;']);
});

it('keeps an `undefined` that counts', async () => {
  const result = await writing(
    'export const Holder = { f(a = 1, b: string) {}, it: {} as { a?: 1; b?: 1 | undefined } };',
    (find) => code`export type T = ${find('Holder').type};`,
    { compilerOptions: { exactOptionalPropertyTypes: true } },
  );
  expect(lastLines(result, 1)).toEqual([
    'export type T = { f(a: number | undefined, b: string): void; it: { a?: 1; b?: 1 | undefined } };',
  ]);
});
