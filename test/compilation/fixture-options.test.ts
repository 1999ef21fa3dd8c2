import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { command, compile, contract, onDisk } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../support/fixtures.js';
import { write } from '../support/folders.js';
import { firstRound } from '../support/processors.js';

describe.each([undefined, 'typescript5'])("check: 'output' (%s)", (typescript) => {
  const options = { check: 'output', typescript };
  const sources = { 'in.ts': 'export interface A { b: Missing } export const one = 1;', 'bad.ts': 'export type = ;' };

  it('ignores errors in the sources, in every matcher', async () => {
    const result = await generated("import { one } from './in.js'; export const two = one + 1;", options, sources);
    expect(result).toCompile();
    expect(result.module.two).toBe(2);
    expect(result).toCompileUnder('strictest');
    expect(result).toHaveType('typeof two', 'number');
    await expect(result).toSatisfyContract(contract('c', "import { two } from './generated.js'; expect(two).toBe(2);"));
  });

  it("finds the output's errors, which a source's syntax error would hide", async () => {
    expect(await generated('export const a: string = 1;', options, sources)).toFailCompilationWith([{ code: 2322 }]);
    expect(await generated({ 'a.d.ts': 'export type A = B;' }, options, sources)).toFailCompilationWith([
      { code: 2304 },
    ]);
    expect(await generated({ 'a.js': 'let a; let a;' }, options, sources)).toFailCompilationWith([{ file: 'a.js' }]);
  });

  it('does not pass on no output, or when a processor could not run', async () => {
    const empty = await generated({}, options, sources);
    expect(await failureOf(() => expect(empty).toCompile())).toContain('nothing was generated');
    expect(
      await compile(
        firstRound(() => {}),
        sources,
        options,
      ),
    ).toFailCompilationWith({ file: 'bad.ts' });
  });
});

describe("suppressions: 'ignore'", () => {
  const options = { suppressions: 'ignore' };

  it.each(['// @ts-nocheck', '/* eslint-disable */ // @ts-ignore', '/** @ts-ignore */'])(
    'looks past %s',
    async (comment) => {
      const output = `${comment}\nexport const a: string = 1;`;
      expect(await generated(output)).toCompile();
      const result = await generated(output, options);
      expect(result).toFailCompilationWith([{ code: 2322, line: 2, column: 14 }]);
      expect(await failureOf(() => expect(result).toCompile())).toContain(`1 | ${comment}`);
      expect(result.files['generated.ts']).toBe(output);
    },
  );

  it('holds for consumers too', async () => {
    expect(await generated('// @ts-nocheck\nconst a = 1; export {};', options)).not.toCompileUnder('strictest');
  });

  it("leaves sources, @ts-expect-error and users' text alone", async () => {
    const sources = "// @ts-nocheck\nexport const wrong: string = 1; export type Text = '// @ts-ignore';";
    const output = `// @ts-nocheck
      import type { Text } from './fixture.js';
      export const text: Text = '// @ts-ignore', other: Text = \`// @ts-ignore\`;
      // @ts-expect-error
      export const b: string = 1;`;
    const result = await generated(output, options, sources);
    expect(result).toCompile();
    expect(result.module.text).toBe('// @ts-ignore');
  });
});

describe('overwrite', () => {
  const options = { overwrite: true };
  const sources = { 'old.ts': 'export const old = 1;', 'index.ts': "export * from './old.js';", 'n.txt': '1' };

  it('lets a second step rewrite the first', async () => {
    const format = ({ sources }) => ({ 'generated.ts': sources['generated.ts'].replace('1', '2') });
    const result = await compile([() => 'export const a = 1;', format], {}, options);
    expect(result.module.a).toBe(2);
    await expect(result).toBeDeterministic();
    expect(await compile([() => 'export const a = 1;', format], {})).toFailCompilationWith('can only add files');
  });

  it.each([
    ['a function', () => ({ 'old.ts': null, 'new.ts': 'export const fresh = 1;' })],
    ['onDisk', onDisk(({ dir }) => [rmSync(`${dir}/old.ts`), write(dir, { 'new.ts': 'export {};' })])],
    ['a command', command(process.execPath, ['-e', "fs.renameSync('old.ts', 'new.ts')"])],
  ])('finds a barrel that %s has left stale', async (_, generator) => {
    const result = await compile(generator, sources, options);
    expect(result).toFailCompilationWith([{ code: 2307, file: 'index.ts' }]);
    expect([Object.keys(result.files), result.sources]).toEqual([['new.ts'], sources]);
  });

  it('counts a source that was written again as output, also with the same text', async () => {
    const generator = onDisk(({ dir }) => write(dir, { 'old.ts': sources['old.ts'], 'n.txt': '2' }));
    expect((await compile(generator, sources, options)).files).toEqual({ 'old.ts': sources['old.ts'], 'n.txt': '2' });
  });

  it('forgets the exports of a deleted source, and lets a folder take its name', async () => {
    const result = await compile(
      () => ({ 'a.ts/b.ts': 'export const b = 1;', 'a.ts': null }),
      { 'a.ts': 'export const a = 1;' },
      options,
    );
    expect(Object.keys(result.module)).toEqual(['b']);
  });

  it('refuses to delete what is not there, and null without the option', async () => {
    await expect(generated({ 'a.ts': null }, options)).rejects.toThrow('cannot delete a.ts: there is no such file');
    await expect(generated({ 'n.txt': null }, {}, sources)).rejects.toThrow('must return a string for "n.txt"');
  });
});

it.each([
  [{ check: 'sources' }, 'options.check must be one of all, output'],
  [{ suppressions: true }, 'options.suppressions must be one of respect, ignore'],
  [{ overwrite: 'yes' }, 'options.overwrite must be true or false'],
  [{ transpiler: 'babel' }, 'options.transpiler must be one of auto, swc'],
])('refuses %j', async (options, message) => {
  expect(await misuseOf(() => generated('', options))).toContain(message);
});
