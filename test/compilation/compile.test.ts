import { existsSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { generated, misuseOf, throwing } from '../support/fixtures.js';
import { folderWith } from '../support/folders.js';
import { firstRound } from '../support/processors.js';

describe('function generators', () => {
  it('run in order, each on the sources and the output so far', async () => {
    const result = await compile(
      [
        async ({ sources, options }) => ({ 'b.txt': sources['a.txt'] + options.suffix }),
        ({ sources }) => `export const text = '${sources['b.txt']}';`,
      ],
      { 'a.txt': 'a' },
      { generatorOptions: { suffix: '!' } },
    );
    expect(result.sources).toEqual({ 'a.txt': 'a' });
    expect(result.files).toEqual({ 'b.txt': 'a!', 'generated.ts': "export const text = 'a!';" });
    expect(result.module.text).toBe('a!');
  });

  it('run before processors, wherever they stand', async () => {
    const lister = firstRound(({ filer, rootElements }) =>
      filer.createResource('names', rootElements.map(({ name }) => name).join()),
    );
    expect((await compile([lister, () => 'export class A {}'], {})).files.names).toBe('A');
  });

  it.each([new Error('no'), 'text', undefined, null, Symbol('s'), Object.create(null)].map((each) => [each]))(
    'turn a throw into a crash with its cause (%#)',
    async (thrown) => {
      const { errors } = await compile(Object.defineProperty(throwing(thrown), 'name', { value: 'mine' }), {});
      expect(errors).toEqual([
        {
          severity: 'error',
          origin: 'crash',
          message: expect.stringContaining('The generator "mine" threw'),
          cause: thrown,
        },
      ]);
    },
  );

  it('are stopped when time is up, under fake timers too', async () => {
    vi.useFakeTimers();
    const stuck = () => new Promise<string>(() => {});
    const result = await compile(stuck, {}, { timeout: 50 }).finally(() => vi.useRealTimers());
    expect(result).toFailCompilationWith([
      { origin: 'crash', message: 'The generator "stuck" did not finish within 50 ms' },
    ]);
    expect(await generated('export {};')).toCompile();
  });

  it.each([
    [undefined, 'but it returned undefined'],
    [['a'], 'must return text by path'],
    [new Map(), 'must return text by path'],
    [{ 'a.ts': 1 }, 'must return a string for "a.ts", but it returned 1'],
    [{ 'a.ts': Promise.resolve('') }, 'is an `await` missing?'],
    [{ '../a.ts': '' }, 'leads outside'],
    [{ '/a.ts': '' }, 'is absolute'],
  ])('may not return %o', async (output, message) => {
    const mine = () => output;
    await expect(compile(mine, {})).rejects.toThrow(message);
    await expect(compile(mine, {})).rejects.toThrow('The generator "mine"');
  });

  it('may not change their input, and the change goes nowhere', async () => {
    const [sources, generatorOptions] = [{ 'a.txt': 'a' }, { names: ['b', 'a'] }];
    const rewriter = (input) => Object.assign(input.sources, { 'a.txt': 'b' });
    const sorter = ({ options }) => `// ${options.names.sort()}`;
    await expect(compile(rewriter, sources)).rejects.toThrow(
      'The generator "rewriter" changed its input: sources["a.txt"]',
    );
    await expect(compile(sorter, sources, { generatorOptions })).rejects.toThrow('changed its input: options["names"]');
    expect([sources, generatorOptions]).toEqual([{ 'a.txt': 'a' }, { names: ['b', 'a'] }]);
  });

  it('may not write over a source, or where case alone differs', async () => {
    expect(await generated({ 'a.ts': '1' }, {}, { 'a.ts': '2' })).toFailCompilationWith([
      'cannot write a.ts: it is a source file',
    ]);
    expect(await generated({ 'User.ts': '', 'user.ts': '' })).toFailCompilationWith(['differ only by case']);
  });
});

describe('the verdict', () => {
  it('is on the final program', async () => {
    const result = await generated(
      'export const a = 1;',
      {},
      "import { a } from './generated.js'; export const b = a + 1;",
    );
    expect(result.module.b).toBe(2);
  });

  it('gives every field of a diagnostic, counting from 1 in the text as written', async () => {
    const { diagnostics, success, files } = await generated({ 'sub\\a.ts': "\nconst é = '😀', b: 1 = 2;" });
    expect(diagnostics).toEqual([
      {
        severity: 'error',
        origin: 'typescript',
        code: 2322,
        file: 'sub/a.ts',
        line: 2,
        column: 17,
        message: "Type '2' is not assignable to type '1'.",
      },
    ]);
    expect([success, Object.keys(files)]).toEqual([false, ['sub/a.ts']]);
  });

  it('has syntax errors alone', async () => {
    expect(await generated({ 'a.ts': 'const a = ;', 'b.ts': 'export const b: string = 1;' })).toFailCompilationWith([
      { code: 1109 },
    ]);
  });

  it("leaves out what follows from a generator's error, and nothing else", async () => {
    const refuser = firstRound(({ messager }) => messager.error('No'));
    const sources = "import { A } from './a.js';\nexport const b = A.map((c) => c);\nexport const d: string = 1;";
    expect(await compile(refuser, sources)).toFailCompilationWith(['No', { code: 2322, line: 3 }]);
  });

  it('reports JavaScript that cannot be parsed', async () => {
    expect(await generated({ 'a.js': '\nexport const = 1;' })).toFailCompilationWith([
      { origin: 'swc', file: 'a.js', line: 2 },
    ]);
  });
});

describe('a fixture', () => {
  it('reaches the project, but is never supplied by the disk or written to it', async () => {
    const root = folderWith({
      'src/x.ts': 'export const x = 1;',
      'b.ts': 'export {};',
      '.generated-fixture/b.ts': 'export {};',
    });
    expect((await generated("export { x } from '../src/x.js';", { root })).module.x).toBe(1);
    expect(await generated("export * from './b.js';", { root })).toFailCompilationWith([{ code: 2307 }]);
    expect(existsSync(`${root}/.generated-fixture/generated.ts`)).toBe(false);
  });

  it('sees no other, even at the same time', async () => {
    const results = await Promise.all(
      Array.from({ length: 12 }, (_, index) =>
        compile(
          async () => {
            await new Promise((resolve) => setTimeout(resolve, (index * 7) % 5));
            return `import { n } from './n.js'; export const value: ${index} & Shared = n;`;
          },
          { 'n.ts': `export const n = ${index};`, 'global.d.ts': `type Shared = ${index};` },
        ),
      ),
    );
    expect(results.map(({ module }) => module.value)).toEqual([...results.keys()]);
    expect(await generated("export { n } from './n.js'; export type A = Shared;")).toFailCompilationWith([
      { code: 2307 },
      { code: 2304 },
    ]);
  });
});

describe('a compilation', () => {
  it('cannot be changed', async () => {
    const result = await generated('export const a: string = 1;');
    for (const part of [result, result.files, result.sources, result.errors, result.diagnostics, result.errors[0]]) {
      expect(Object.isFrozen(part)).toBe(true);
    }
  });

  it('runs a file only when one of its exports is read', async () => {
    const log: string[] = [];
    const file = (name: string) => `import { log } from 'log'; log.push('${name}'); export const ${name} = 1;`;
    const result = await generated(
      { 'a.ts': file('a'), 'b.ts': file('b') },
      { provide: { log: { log } } },
      { 'log.d.ts': "declare module 'log';" },
    );
    inspect(result);
    expect([Object.keys(result.module), log]).toEqual([['a', 'b'], []]);
    expect([result.module.b, result.module.b, log]).toEqual([1, 1, ['b']]);
    expect([result.fresh().module.b, log]).toEqual([1, ['b', 'b']]);
  });

  it('lists the candidates for an unknown or ambiguous name', async () => {
    const { module } = await generated({
      'a.ts': 'export const person = 1, twice = 1; export type Only = 1;',
      'b.ts': "export const twice = 2; export { person } from './a.js';",
    });
    expect(module.person).toBe(1);
    expect(() => module.persn).toThrow('No file exports a value named "persn". The exports are: person, twice.');
    expect(() => module.Only).toThrow('No file exports a value named "Only"');
    expect(() => module.twice).toThrow('"twice" is ambiguous: it is exported by a.ts, b.ts.');
    expect(await module).toBe(module);
  });

  it('throws its errors instead of giving modules', async () => {
    const result = await generated('export const a: string = 1;');
    expect(() => result.module).toThrow(/the compilation failed with 1 error[\s\S]*TS2322/);
    await expect(result.import('generated.ts')).rejects.toThrow('TS2322');
  });

  it('imports one file, with top-level await', async () => {
    const result = await generated({ 'a.ts': 'export const a = await 1;', 'b.json': '[2]', 'c.txt': '' });
    expect(() => result.module.a).toThrow('Use await result.import("a.ts")');
    expect([(await result.import('./a.js')).a, result.module.a, (await result.import('b.json')).default]).toEqual([
      1,
      1,
      [2],
    ]);
    await expect(result.import('c.txt')).rejects.toThrow('it is not code');
    await expect(result.import('aa.ts')).rejects.toThrow('there is no such file. These can be imported: a.ts, b.json.');
  });

  it("runs in the test's realm", async () => {
    const { module } = await generated(source`
      export const data = { list: [new Date(0)] };
      export const fail = () => (null as unknown as string).length;
      export const later = (action: () => void) => setTimeout(action, 1000);
    `);
    expect(module.data).toStrictEqual({ list: [new Date(0)] });
    expect(module.fail).toThrow(TypeError);
    const action = vi.fn();
    vi.useFakeTimers();
    module.later(action);
    vi.advanceTimersByTime(1000).useRealTimers();
    expect(action).toHaveBeenCalledOnce();
  });

  it("gets the test's instance of a package", async () => {
    const { module } = await generated("export { Arbitrary } from 'fast-check';");
    expect(module.Arbitrary).toBe((await import('fast-check')).Arbitrary);
  });

  it.each([
    ['swc', ''],
    ['TypeScript', 'enum Unused { A }'],
  ])('has stack traces that name the file and line, when compiled by %s', async (_, extra) => {
    const { module } = await generated({
      'a.ts': `interface A {\n  a: 1;\n}\nimport { b } from './sub/b.js';\nexport const a = () => [b, b()];\n${extra}`,
      'sub/b.ts': `type B = 1;\n\nexport function b(): B {\n  throw new Error('é');\n}\n${extra}`,
    });
    expect(module.a).toThrow(
      expect.objectContaining({ stack: expect.stringMatching(/\/sub\/b\.ts:4:9\)\n.*\/a\.ts:5:\d+\)/) }),
    );
  });
});

it.each([
  [() => compile('a', {}), 'generators must be a function'],
  [() => compile([() => '', undefined], {}), 'generators[1] must be'],
  [() => compile([], undefined), 'sources must be text by path'],
  [() => compile([], { 'a.ts': 1 }), 'The source "a.ts" must be a string'],
  [() => compile([], { '../a.ts': '' }), 'leads outside'],
  [() => compile([], { 'A.ts': '', 'a.ts': '' }), 'The sources "A.ts" and "a.ts" differ only by case'],
  [() => compile([], { a: '', 'a/b': '' }), 'one name for a file and for a folder'],
])('refuses misuse (%#)', async (action, message) => {
  expect(await misuseOf(action)).toContain(message);
});

it.each([
  ['export const a = 1;\nexport const a = 2;', { message: "'a' has already been declared", line: 2 }],
  ['\n\nexport const a = /(/;', { message: 'Invalid regular expression', line: 3 }],
  ['export { nothing };', { message: '"nothing" is not declared' }],
])('refuses JavaScript that Node would not start: %j', async (text, query) => {
  expect(await generated({ 'a.js': text })).toFailCompilationWith([{ origin: 'swc', file: 'a.js', ...query }]);
});

it('takes exports that are declared further down', async () => {
  const text =
    "export { a, B, c, d, sep }; { var a = 1; } class B {} function c() {} const { d } = {}; import { sep } from 'node:path';";
  expect((await generated({ 'a.js': text })).module.a).toBe(1);
});
