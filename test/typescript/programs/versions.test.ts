import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';
import { folderWith, link, REPOSITORY, write } from '../../support/folders.js';
import { observe } from '../../support/processors.js';

/** A project whose `typescript`, or that of one of its folders, is one of the repository's. */
function projectWith(typescript, files = {}, folder = '.') {
  const root = link(folderWith(files));
  mkdirSync(`${root}/${folder}/node_modules`, { recursive: true });
  symlinkSync(`${REPOSITORY}/node_modules/${typescript}`, `${root}/${folder}/node_modules/typescript`);
  return root;
}

describe('a tsconfig for an older TypeScript', () => {
  const root = projectWith('typescript5', {
    'src/x.ts': 'export const x = 1;',
    'node_modules/@types/host/index.d.ts': 'declare const hostName: string;',
    'node_modules/closed/package.json': '{ "exports": {} }',
    'node_modules/closed/deep.d.ts': 'export type Deep = number;',
  });
  const under = (compilerOptions) => {
    write(root, { 'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es2020'], ...compilerOptions } }) });
    return { root, tsconfig: 'tsconfig.json' };
  };

  it.each([
    { baseUrl: '.' },
    { moduleResolution: 'node10' },
    { downlevelIteration: true },
    { esModuleInterop: false },
    { target: 'es5' },
    { importsNotUsedAsValues: 'remove', ignoreDeprecations: '5.0' },
  ])("is judged by the project's own, with no option set: %j", async (options) => {
    // Only version 5 takes every @types package and an implicit `any` by default.
    const code = 'export const f = (a) => a; export type Host = typeof hostName;';
    expect((await generated(code, under(options))).module.f(1)).toBe(1);
    expect(await generated('export const a: string = 1;', under(options))).toFailCompilationWith([{ code: 2322 }]);
  });

  it('is read by processors as that version reads it', async () => {
    const code = `import { x } from 'src/x'; import type { Deep } from 'closed/deep';
      export declare class A { a: typeof hostName; b: Deep; c?: boolean; d: typeof x }`;
    const types = await observe(
      code,
      (find) => find('A').members.map(({ type }) => type.text),
      under({ baseUrl: '.' }),
    );
    expect(types).toEqual(['string', 'number', 'boolean', '1']);
  });

  it('goes with every consumer', async () => {
    const result = await generated('export enum A { B }', under({ baseUrl: '.', skipLibCheck: true }));
    expect(result).toCompileUnder(['nodenext', 'commonjs', 'bundler', 'verbatim']);
    expect(await failureOf(() => expect(result).toCompileUnder('erasable'))).toContain('TS1294');
  });

  it('is refused if that version refuses it too', async () => {
    expect(await misuseOf(() => generated('', under({ baseUrl: '.', strcit: true })))).toContain("'strcit'");
  });

  it('is left to ours if it has no removed option', async () => {
    expect(await generated('export const f = (a) => a;', under({}))).toFailCompilationWith([{ code: 7006 }]);
  });
});

it('takes a TypeScript that is installed in a folder of its own', async () => {
  const root = projectWith('typescript5', { 'old/package.json': '{}' }, 'old');
  const options = { root, typescript: './old', compilerOptions: { baseUrl: '.' } };
  expect((await generated('export const a = 1;', options)).module.a).toBe(1);
  expect(await misuseOf(() => generated('', { root, typescript: './new' }))).toContain(
    'names "./new", which is not a folder with TypeScript installed',
  );
});

it.each([undefined, 'typescript5', 'typescript70'])(
  "takes `lib: null` for the target's library (%s)",
  async (typescript) => {
    const options = (target) => ({ typescript, compilerOptions: { target, lib: null } });
    expect(await generated('export const a = [1].at(0);', options('es2022'))).toCompile();
    expect(await generated('export const a = [1].at(0);', options('es2020'))).toFailCompilationWith([{ code: 2550 }]);
  },
);

it('finds a global type that a consumer lacks, also where libraries are checked', async () => {
  const result = await generated({ 'a.ts': 'export async function* f() {}', 'b.d.ts': 'export type B = 1;' });
  const consumer = { name: 'old', compilerOptions: { lib: ['es5', 'es2015.promise'] } };
  expect(await failureOf(() => expect(result).toCompileUnder(consumer))).toContain('TS2318');
});

it('finds a global type that a consumer lacks where the output is declarations alone', async () => {
  const result = await generated({ 'b.d.ts': 'export type B = 1;' });
  const consumer = { name: 'bare', compilerOptions: { lib: ['es2015.promise'] } };
  expect(await failureOf(() => expect(result).toCompileUnder(consumer))).toContain('TS2318');
});

it("names the judge, and the project's own compiler if that accepts the code", async () => {
  const root = projectWith('typescript5');
  const failure = async (code) => failureOf(async () => expect(await generated(code, { root })).toCompile());
  expect(await failure('export module A { export const a = 1; }')).toMatch(
    /TypeScript 7\.1\.\d+\. Your project's TypeScript 5\.9\.\d+ accepts this code.*typescript: 'typescript'/,
  );
  expect(await failure('export const a: string = 1;')).toMatch(/Checked by TypeScript 7\.1\.\d+\.$/);
});
