import { expect, it, vi } from 'vitest';
import { contract } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../support/fixtures.js';
import { folderWith, link, REPOSITORY, write } from '../support/folders.js';
import { node } from '../support/processes.js';
import { observe } from '../support/processors.js';

const root = link(
  folderWith({
    'base.json': '{ "compilerOptions": { "noUnusedLocals": true, "paths": { "~/*": ["./src/*"] } } }',
    'tsconfig.json':
      '{ "extends": "./base.json", "compilerOptions": { "strict": false, "outDir": "out", "rootDir": "src", "composite": true }, "include": ["src"] }',
    'old.json':
      '{ "compilerOptions": { "baseUrl": "src", "module": "commonjs", "moduleResolution": "node", "target": "es5" } }',
    'broken.json': '{ "compilerOptions": { "strict": yes } }',
    'src/x.ts': 'export const x: number = 1;',
    'lib/plain.mjs': 'export const plain = {};',
    'lib/plain.d.mts': 'export const plain: object;',
  }),
  'typescript5',
  'typescript6',
);

it('lays compilerOptions over the defaults', async () => {
  const code = 'export const f = (a) => [document.title, a].toSorted();';
  expect(await generated(code)).toFailCompilationWith([{ code: 7006 }]);
  expect(await generated(code, { compilerOptions: { noImplicitAny: false } })).toCompile();
  expect(await generated('export const a = process.pid;')).toFailCompilationWith("Cannot find name 'process'");
  expect(await generated('export const a = process.pid;', { compilerOptions: { types: ['node'] } })).toCompile();
});

it.each([undefined, 'typescript5', 'typescript6'])(
  'starts from a tsconfig, with extends and paths (%s)',
  async (typescript) => {
    const options = { root, tsconfig: 'tsconfig.json', typescript };
    expect((await generated("import { x } from '~/x'; export const f = (a) => a + x;", options)).module.f(1)).toBe(2);
    expect(await generated('const a = 1; export {};', options)).toFailCompilationWith([{ code: 6133 }]);
    expect(
      await generated('const a = 1; export {};', { ...options, compilerOptions: { noUnusedLocals: false } }),
    ).toCompile();
  },
);

it('points from a removed option to the typescript option, if the project has no older TypeScript', async () => {
  const code = "import { x } from 'x'; export const y = x + 1;";
  const message = await misuseOf(() => generated(code, { root, tsconfig: 'old.json' }));
  expect(message).toMatch(/old\.json[\s\S]*'baseUrl' has been removed[\s\S]*the `typescript` option/);
  const options = { root, tsconfig: 'old.json', typescript: 'typescript5' };
  const result = await generated(code, options);
  expect(result.module.y).toBe(2);
  await expect(result).toSatisfyContract(contract('c', "import { y } from './generated.js'; expect(y).toBe(2);"));
  expect(await observe(code, (find) => find('y').type.text, options)).toBe('number');
});

it.each([undefined, 'typescript5', 'typescript70'])(
  'refuses a tsconfig that does not parse (%s)',
  async (typescript) => {
    const root = link(
      folderWith({
        'cut.json': '{\n  "compilerOptions": { "strict": true',
        'closed.json': '{ "compilerOptions": {} },\n"noUnusedLocals": true }',
        'child.json': '{ "extends": "./cut.json" }',
      }),
      'typescript5',
      'typescript70',
    );
    const refusal = (tsconfig) => misuseOf(() => generated('export {};', { root, tsconfig, typescript }));
    expect(await refusal('cut.json')).toContain("TS1005: '}' expected. (cut.json:2:38)");
    expect(await refusal('closed.json')).toContain('TS1012');
    expect(await refusal('child.json')).toContain('TS1005');
  },
);

it.each(['typescript5', 'typescript6', 'typescript70'])('lets %s give the verdict', async (typescript) => {
  const wrong = await generated('\nexport const a: string = 1;', { typescript });
  expect(wrong).toFailCompilationWith([{ code: 2322, file: 'generated.ts', line: 2, column: 14 }]);
  expect((await generated('export const enum A { B = 2 } export const a = A.B;', { typescript })).module.a).toBe(2);
});

it('uses an alias for types and for running', async () => {
  const options = { root, alias: { '@acme/x': 'src/x.ts', plain: 'lib/plain.mjs' } };
  const { module } = await generated("export { x } from '@acme/x'; export { plain } from 'plain';", options);
  expect([module.x, module.plain]).toEqual([1, {}]);
  expect(await generated("import { x } from '@acme/x'; export const y: string = x;", options)).toFailCompilationWith([
    { code: 2322 },
  ]);
});

it('runs with what is provided, and checks against the real types', async () => {
  const readFileSync = vi.fn(() => 'mocked');
  const options = { root: REPOSITORY, compilerOptions: { types: ['node'] }, provide: { 'node:fs': { readFileSync } } };
  const { module } = await generated(
    "import { readFileSync, rmSync } from 'fs'; export const a = readFileSync('a'), b = () => rmSync;",
    options,
  );
  expect(module.a).toBe('mocked');
  expect(module.b).toThrow("The object provided for 'fs' has no property 'rmSync'");
  expect(
    (
      await generated(
        { 'deep/a.ts': "export { x } from '../../src/x.js';" },
        { root, provide: { '../src/x.js': { x: 5 } } },
      )
    ).module.x,
  ).toBe(5);
});

it.each([undefined, 'typescript6'])('sees a project file change between compilations (%s)', async (typescript) => {
  const valueNow = async (value: string) => {
    write(root, { 'src/changing.ts': `export const value = ${value};` });
    return generated("import { value } from '../src/changing.js'; export const a: number = value;", {
      root,
      typescript,
    });
  };
  expect((await valueNow('1')).module.a).toBe(1);
  expect((await valueNow('2')).module.a).toBe(2);
  expect(await valueNow("''")).toFailCompilationWith([{ code: 2322 }]);
});

it.each(['typescript5', 'typescript6'])(
  'sees a declaration file change, even at the same size (%s)',
  async (typescript) => {
    const declaredAs = (type: string) => {
      write(root, { 'lib/changing.d.ts': `export const value: ${type};` });
      return generated("import type { value } from '../lib/changing.js'; export const a: typeof value = 1;", {
        root,
        typescript,
      });
    };
    expect(await declaredAs('number')).toCompile();
    expect(await declaredAs('string')).toFailCompilationWith([{ code: 2322 }]);
  },
);

it('writes a project that tsc opens to GENERATED_DUMP, and says where', async () => {
  vi.stubEnv('GENERATED_DUMP', 'dump');
  const code = "import { x } from '../src/x.js';\nimport { x as y } from 'y';\nexport const a: string = x + y;";
  const result = await generated(code, { root, alias: { y: 'src/x.ts' } }).finally(() => vi.unstubAllEnvs());
  const [, folder] = /The fixture is in (.*)/.exec(await failureOf(() => expect(result).toCompile())) ?? [];
  const { output } = await node([`${REPOSITORY}/node_modules/typescript/bin/tsc`, '-p', '.'], folder);
  expect(output.trim()).toBe("generated.ts(3,14): error TS2322: Type 'number' is not assignable to type 'string'.");
});

it.each([
  [{ compilerOption: {} }, 'cannot have "compilerOption". It takes: compilerOptions'],
  [{ compilerOptions: { strcit: true } }, "Unknown compiler option 'strcit'"],
  [{ compilerOptions: { target: 'es3000' } }, "'--target' option must be"],
  [{ compilerOptions: { strcit: true }, typescript: 'typescript5' }, "Unknown compiler option 'strcit'"],
  [{ compilerOptions: { types: ['absent'] } }, "Cannot find type definition file for 'absent'"],
  [{ tsconfig: 'absent.json' }, 'there is no such file'],
  [{ tsconfig: 'broken.json' }, 'broken.json'],
  [{ root: 'absent' }, 'there is no such folder'],
  [{ alias: { a: 'absent.ts' } }, 'options.alias["a"]'],
  [{ alias: { './a.js': 'src/x.ts' } }, 'cannot redirect a relative specifier'],
  [{ provide: { a: 1 } }, 'provide must be an object of objects'],
  [{ typescript: 'vitest-environment-generated' }, 'must name TypeScript 5, 6 or 7'],
  [{ timeout: 0 }, 'timeout must be a number of milliseconds'],
])('refuses %j', async (options, message) => {
  expect(await misuseOf(() => generated('export {};', { root, ...options }))).toContain(message);
});

it.each([undefined, 'typescript5', 'typescript70'])(
  'checks generated declarations, but no others (%s)',
  async (typescript) => {
    const broken = 'export interface A { b: Missing }';
    const compileWith = (options) =>
      generated({ 'a.d.ts': broken }, { typescript, ...options }, { 'given.d.ts': broken });
    const errors = [{ code: 2304, file: 'a.d.ts' }];
    expect(await compileWith({})).toFailCompilationWith(errors);
    expect(await compileWith({ compilerOptions: { skipLibCheck: true } })).toCompile();
    expect(await generated({ 'a.d.ts': 'export type A = ;' }, { typescript })).toFailCompilationWith([{ code: 1110 }]);
  },
);

it('holds generated declarations to each consumer', async () => {
  const result = await generated({ 'a.d.ts': "export type { B } from './b';", 'b.d.ts': 'export type B = 1;' });
  expect(await failureOf(() => expect(result).toCompileUnder('nodenext'))).toContain('a.d.ts:1:24');
});

it.each([undefined, 'typescript5', 'typescript70'])('checks JavaScript under checkJs (%s)', async (typescript) => {
  const options = { typescript, compilerOptions: { checkJs: true } };
  const wrong = '/** @type {string} */ export const a = 1;';
  expect(await generated({ 'a.js': wrong }, options)).toFailCompilationWith([{ code: 2322, file: 'a.js' }]);
  expect(await generated({ 'a.js': wrong, 'a.ts': 'export {};' }, options)).toCompile();
  expect((await generated({ 'a.js': 'export const a = 1;' }, options)).module.a).toBe(1);
});

it('refuses a tsconfig that only refers to others', async () => {
  write(root, { 'solution.json': '{ "files": [], "references": [{ "path": "./tsconfig.json" }] }' });
  expect(await misuseOf(() => generated('', { root, tsconfig: 'solution.json' }))).toContain(
    'only refers to other projects. Name one of those instead: tsconfig.json.',
  );
});

it('lets no unused name satisfy a @ts-expect-error in a contract', async () => {
  const result = await generated('export const a: any = 1;', { compilerOptions: { noUnusedLocals: true } });
  const typed = contract('c', "import { a } from './generated.js';\n// @ts-expect-error\nconst text: string = a;");
  expect(await failureOf(() => expect(result).toSatisfyContract(typed))).toContain('TS2578');
});
