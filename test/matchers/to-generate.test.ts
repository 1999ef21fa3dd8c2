import { expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { generated, misuseOf } from '../support/fixtures.js';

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
