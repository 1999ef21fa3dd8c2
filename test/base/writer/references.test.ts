import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import {
  code,
  globalOf,
  identifier,
  importOf,
  literal,
  typeParametersOf,
  value,
} from 'vitest-environment-generated/processor';
import { firstRound } from '../../support/processors.js';

const writing = (sources, write, path = 'out/made.ts') =>
  compile(
    firstRound(({ filer, rootElements }) => filer.createSource(path, write(...rootElements))),
    sources,
  );

it('writes imports as a person would', async () => {
  const result = await writing(
    { 'a.ts': 'export class A {} export interface B {}', 'out/c.mts': 'export default class C {}' },
    (a, b, c) => code`
      // Generated.

      export const make = (b: ${b}, c: ${c}, seed: ${importOf('Arbitrary', 'fast-check')}<1>): ${a} => new ${value(a)}() && [b, c, seed];
    `,
  );
  expect(result.files['out/made.ts'].split('\n').slice(0, 6)).toEqual([
    '// Generated.',
    '',
    "import type { Arbitrary } from 'fast-check';",
    "import { A, type B } from '../a.js';",
    "import type C from './c.mjs';",
    '',
  ]);
});

it('gives way to other imports, to local names and to globals', async () => {
  const result = await writing(
    {
      'a.ts': 'export class User { a = 1 } export class Map {}',
      'b.ts': 'export class User { b = 2 } export class Error {}',
    },
    (a, map, b, error) => code`
      export const users = (User: number) => [new ${value(a)}().a, new ${value(b)}().b, User];
      export const maps = [new ${value(map)}(), new Map<1, 1>()];
      export const errors = [new ${value(error)}(), new ${globalOf('Error')}()];
      export class ${identifier('JSON')} { static keys = ${globalOf('JSON')}.parse('["c"]'); }
    `,
  );
  expect(result).toCompileUnder('all');
  const { users, maps, errors, JSON: own } = await result.import('out/made.ts');
  expect([users(3), own.keys]).toEqual([[1, 2, 3], ['c']]);
  expect([maps.map((each) => each instanceof Map), errors.map((each) => each instanceof Error)]).toEqual([
    [false, true],
    [false, true],
  ]);
});

it('declares type parameters again', async () => {
  const result = await writing(
    'export interface Base {} export class Box<T extends Base = Base, U = T[]> { t?: T; u?: U }',
    (_, box) => code`export type Same${typeParametersOf(box)} = ${box.type};`,
  );
  expect(result).toGenerate('out/made.ts', { containing: 'type Same<T extends Base = Base, U = T[]> = Box<T, U>' });
  expect(result).toCompile();
});

it.each(['Secret[]', 'new () => Secret'])('makes %s, which is not exported, an error at its element', async (type) => {
  const result = await writing(
    `export class A {\n  secret!: ${type};\n}\ninterface Secret {}`,
    (a) => code`export type T = ${a.members[0].type};`,
  );
  expect(result).toFailCompilationWith([
    { message: 'Secret is not exported, so out/made.ts cannot import it.', file: 'fixture.ts', line: 4 },
  ]);
});

it('puts parentheses where the text around a type or literal would tear it', async () => {
  const result = await writing('export class A { either!: string | number; call!: () => void }', ({ members }) => {
    const [either, call] = members.map(({ type }) => type);
    return code`
      export const list: ${either}[] = ['a', 1];
      export const calls: [${call} | undefined, ${code.join([call, 'null'], ' | ')}] = [undefined, null];
      export const plain: ${either} | null = null;
      export const make = () => ${literal({ a: 1 })};
      export const numbers = [1 -${literal(-1)}, ${literal(-2)} ** 2, ${literal(3)}.toFixed(), ${literal(-4)}];
    `;
  });
  expect([result.module.make(), result.module.numbers]).toEqual([{ a: 1 }, [2, 4, '3', -4]]);
  expect(result).toGenerate('out/made.ts', { text: 'plain: string | number | null' });
});

it("writes a module's type", async () => {
  const result = await writing(
    { 'a.ts': "export const load = () => import('./b.js');", 'b.ts': 'export const b = 1;' },
    (load) => code`export const read = async (load: ${load.type}): Promise<1> => (await load()).b;`,
  );
  expect(await result.module.read(result.module.load)).toBe(1);
});
