import { expect, it } from 'vitest';
import { compile, source } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf, throwing } from '../../support/fixtures.js';

const result = await generated(
  {
    'point.ts': source`
      // größe
      export class Point { x = 0; "y" = (1 + 2); label() { return "p"; } }
      export type Axis = | 'x' | 'y';
    `,
    'list.txt': 'alpha\nbeta\n',
  },
  {},
  { 'input.ts': 'export {};' },
);
const point = (members: string) => `export class Point {\n${members}\n}\nexport type Axis = "x" | "y"`;

it('passes for a generated file, and not for a source', () => {
  expect(result).toGenerate();
  expect(result).toGenerate('./point.ts');
  expect(result).not.toGenerate('input.ts');
  expect(() => expect(result).toGenerate('pont.ts')).toThrow(
    'to generate pont.ts, but it generated only: point.ts, list.txt.',
  );
});

it('finds text, and shows the nearest line', () => {
  expect(result).toGenerate('list.txt', { text: 'beta' });
  expect(result).toGenerate({ text: /^alpha$/m });
  expect(() => expect(result).toGenerate('list.txt', { text: 'betta' })).toThrow(/has no such text[\s\S]*> 2 \| beta/);
});

it('compares trees whatever the layout, quotes and comments', () => {
  expect(result).toGenerate('point.ts', {
    equivalentTo: point("x = 0\ny = 1 + 2 /* three */\nlabel() { return 'p' }"),
  });
});

it.each([
  ["x = 1; y = 1 + 2; label() { return 'p' }", 'has `0` in place of `1`'],
  ["x = 0; y = 1 - 2; label() { return 'p' }", 'has `1 + 2` in place of `1 - 2`'],
  ["readonly x = 0; y = 1 + 2; label() { return 'p' }", 'in place of `readonly x = 0;`'],
  ['x = 0; y = 1 + 2;', 'also has `label()'],
  ["x = 0; y = 1 + 2; label() { return 'p' } z = 1", 'lacks `z = 1`'],
])('tells %s apart', (members, message) => {
  expect(() => expect(result).toGenerate('point.ts', { equivalentTo: point(members) })).toThrow(message);
});

it('keeps the meaning of parentheses and raw template text', async () => {
  const code = await generated('export const a = (1 + 2) * 3, b = String.raw`\\n`;');
  expect(code).not.toGenerate({ equivalentTo: 'export const a = 1 + 2 * 3, b = String.raw`\\n`;' });
  expect(code).not.toGenerate({ equivalentTo: 'export const a = (1 + 2) * 3, b = String.raw`\n`;' });
});

it('finds declarations and members among others', () => {
  expect(result).toGenerate('point.ts', { containing: "class Point { label() { return 'p' } x = 0 }" });
  expect(() => expect(result).toGenerate('point.ts', { containing: 'class Point { z = 0 }' })).toThrow(
    /point.ts lacks `z = 0`[\s\S]*> 2 \|/,
  );
  expect(() => expect(result).toGenerate('point.ts', { containing: 'class Line {}' })).toThrow('lacks `class Line {}`');
});

it('can be negated', async () => {
  expect(await generated({})).not.toGenerate();
  expect(() => expect(result).not.toGenerate('list.txt')).toThrow(
    'not to generate list.txt, but it generated list.txt.',
  );
});

it.each([
  [[undefined], 'path must be a string'],
  [['../a.ts'], 'leads outside'],
  [['point.ts', 'class'], 'expected must be an object'],
  [['point.ts', {}], 'exactly one of'],
  [['point.ts', { text: 'a', containing: 'b' }], 'exactly one of'],
  [['point.ts', { containing: '// nothing' }], 'has no code in it'],
  [['point.ts', { equivalentTo: 'class {' }], 'is not valid TypeScript'],
])('refuses %j', async (given, message) => {
  expect(await misuseOf(() => expect(result).not.toGenerate(...given))).toContain(message);
});

it('does not take a missing file as one without the text', () => {
  expect(() => expect(result).not.toGenerate('mistyped.ts', { text: 'any' })).toThrow('it generated only');
});

it('does not take a file that cannot be parsed as one without the code', async () => {
  const broken = await generated({ 'a.ts': 'export {};', 'b.ts': 'export interface A { pin: 1; b: ; }', 'c.txt': 'c' });
  const containing = 'interface A { pin: 1 }';
  expect(() => expect(broken).not.toGenerate('b.ts', { containing })).toThrow('b.ts cannot be parsed');
  expect(() => expect(broken).not.toGenerate({ equivalentTo: containing })).toThrow('b.ts cannot be parsed');
  expect(() => expect(broken).not.toGenerate('c.txt', { containing })).toThrow('c.txt is not code');
  expect(broken).not.toGenerate('a.ts', { containing });
  expect(result).not.toGenerate({ containing });
});

it.each([
  ['enum E { B, A }', 'enum E { A, B }', 'has `A` (value 1) in place of `A` (value 0)'],
  ['enum E { A = 5, B }', 'enum E { A = 5, B = 1 }', 'has `B` (value 6) in place of `B = 1`'],
  ['enum E { A = 1 << 2, X, B }', 'enum E { A = 1 << 2, B }', '`B` (2 after the last written value)'],
  ['const A = 1; export type { A };', 'export { A };', 'lacks `export { A };`'],
  ['const A = 1; export { type A };', 'export { A };', 'lacks `export { A };`'],
  ["import type { A } from 'a';", "import { A } from 'a';", 'in place of'],
  ['export declare class A {}', 'class A {}', 'in place of'],
])('sees that %s does not contain %s', async (output, containing, message) => {
  const code = await generated(output);
  expect(() => expect(code).toGenerate({ containing })).toThrow(message);
});

it.each([
  [{ 'a.ts': 'enum E { A, B, C = 7, D }' }, 'enum E { A, B = 1, D = 8 }'],
  [{ 'a.ts': "enum E { A = 'a', B = 'b' }" }, "enum E { B = 'b' }"],
  [{ 'a.ts': 'const A = 1, B = 2; export type { B, A };' }, 'export type { A };'],
  [{ 'a.d.ts': 'export declare class A { b: 1 }' }, 'class A { b: 1 }'],
])('sees that %j contains %s', async (output, containing) => {
  expect(await generated(output)).toGenerate({ containing });
});

it('says where expected code is not valid, and why a compilation generated nothing', async () => {
  const result = await generated('export const a = 1;');
  expect(await misuseOf(() => expect(result).toGenerate({ containing: '\nconst = 1;' }))).toContain(
    'not valid TypeScript (line 2)',
  );
  expect(await misuseOf(() => expect(result).toGenerate(1, { text: 'a' }))).toContain("toGenerate's path must be");
  const failed = await compile(throwing(new Error('No schema')), {});
  expect(await failureOf(() => expect(failed).toGenerate('a.ts'))).toMatch(/it generated nothing.*No schema/s);
});
