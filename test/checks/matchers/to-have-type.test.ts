import { describe, expect, it } from 'vitest';
import { describeGenerated } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

const OUTPUT = `
  import { z } from 'zod';
  export interface User { id: string; tags?: string[]; address: { lines: readonly string[] } | null }
  export interface Tree { value: number; children: Tree[] }
  export interface Twin { value: number; children: { value: number; children: Twin[] }[] }
  export interface Page<T> { items: T[]; map<U>(change: (item: T) => U): Page<U> }
  export interface Leaf<T> { items: T[]; map<V>(other: (each: T) => V): Leaf<V> }
  export type Deep<T> = { value: T; next: Deep<T[]> };
  export type Steep<T> = { value: T; next: Steep<T[]> };
  export type Box<T> = { in: T };
  export type Bin<T> = { in: T };
  export enum Color { Red = 'red', Blue = 'blue' }
  export enum Hue { Red = 'blue', Blue = 'red' }
  export class Account { private secret = 1; #other = 2; name = ''; peek() { return this.#other + this.secret; } }
  export const userSchema = z.object({ id: z.string(), age: z.number().optional() });`;

describeGenerated(
  () => OUTPUT,
  {},
  (result) => {
    it.each([
      ['User', '{ address: null | { lines: ReadonlyArray<string> }; tags?: Array<string>; id: string }'],
      ['{ a: 1 } & { b: 2 }', '{ a: 1; b: 2 }'],
      ['{ a: { x: 1 } } & { a: { y: 2 } }', '{ a: { x: 1; y: 2 } }'],
      ["({ kind: 'a' } | { kind: 'b' }) & { kind: 'a' }", "{ kind: 'a' }"],
      ['{ a: string } | { a: number[] } | { a: string[] }', '{ a: string[] } | { a: string } | { a: number[] }'],
      ['Tree | Twin', 'Tree'],
      ['boolean', 'false | true'],
      ['Tree', 'Twin'],
      ['Page<string>', 'Leaf<string>'],
      ['Deep<string>', 'Steep<string>'],
      ["Pick<User, 'id'>", '{ id: string }'],
      ['Record<string, number>', '{ [key: string]: number }'],
      ['Account', '{ name: string; peek(): number }'],
      ["import('zod').infer<typeof userSchema>", '{ id: string; age?: number }'],
      ['(a: string, b?: number) => void', '(x: string, y?: number | undefined) => void'],
      ['<T>(a: T) => Partial<T>', '<U>(a: U) => { [K in keyof U]?: U[K] }'],
      ['Promise<{ a: 1 }>', 'Promise<{ a: 1 }>'],
      ['string & { brand: 1 }', '{ brand: 1 } & string'],
      ['User // a comment', 'User'],
    ])('takes %s for %s', (actual, expected) => {
      expect(result).toHaveType(actual, expected);
      expect(result).toHaveType(expected, actual);
    });

    it.each([
      ['any', 'unknown', ''],
      ['any', 'string', ''],
      ['never', 'string', ''],
      ['{ a: any }', '{ a: string }', '.a'],
      ['{ a?: string }', '{ a: string | undefined }', '.a'],
      ['{ a: string }', '{ a: string | undefined }', '.a'],
      ['{ readonly a: 1 }', '{ a: 1 }', '.a'],
      ['Readonly<{ a: 1 }>', '{ a: 1 }', '.a'],
      ['{ a: 1; b?: 2 }', '{ a: 1 }', '.b'],
      ["{ 'a/b': 1 }", "{ 'a/b': 2 }", "['a/b']"],
      ['readonly string[]', 'string[]', ''],
      ['[1, 2?]', '[1, 2]', ''],
      ['[1, ...2[]]', '[1, ...3[]]', '[1]'],
      ['Record<string, any>', 'Record<string, unknown>', '[string]'],
      ['Record<string, 1>', '{}', '[string]'],
      ['Tree', '{ value: number; children: { value: string; children: Tree[] }[] }', '.children[].value'],
      ['User', '{ id: string; tags?: string[]; address: { lines: readonly number[] } | null }', '.address.lines[]'],
      ['{ a: 1; x: 1[] } | { a: 2 }', '{ a: 1; x: 2[] } | { a: 2 }', '.x[]'],
      ['Box<Box<Box<Box<Box<Box<Box<1>>>>>>>', 'Bin<Bin<Bin<Bin<Bin<Bin<Bin<2>>>>>>>', '.in.in.in.in.in.in.in'],
      ['Page<string>', 'Leaf<number>', '.items[]'],
      ['Promise<any>', 'Promise<string>', '<T>'],
      ['Date', 'RegExp', ''],
      ['Color', "'red' | 'blue'", ''],
      ['Color', 'Hue', ''],
      ["'1'", '1', ''],
      ["'\\ud83d'", "'\\ud83e'", ''],
      ['string & { brand: 1 }', 'string', ''],
      ['(a: any) => void', '(a: string) => void', '(a)'],
      ['(a?: string) => void', '(a: string) => void', ''],
      ['(a: unknown) => a is string', '(a: unknown) => boolean', ''],
      ['<T>(a: T) => Partial<T>', '<T>(a: T) => Required<T>', '()'],
      ['<T, U>(a: T, b: U) => T', '<T, U>(a: T, b: U) => U', '()'],
      ['<T extends string>(a: T) => T', '<T>(a: T) => T', '<constraint of T>'],
      // biome-ignore lint/suspicious/noTemplateCurlyInString: they are template literal types
      ['`a${string}`', '`b${string}`', ''],
    ])('tells %s from %s', async (actual, expected, path) => {
      const message = await failureOf(() => expect(result).toHaveType(actual, expected));
      expect(message).toContain(path ? `they differ at ${actual}${path}:` : 'they differ:');
      expect(result).not.toHaveType(expected, actual);
    });

    it('shows what each has at the first path that differs', async () => {
      expect(await failureOf(() => expect(result).toHaveType('Tree', '{ value?: number }'))).toBe(
        'Expected Tree to be the type { value?: number }, but they differ at Tree.value:\n\n' +
          '  expected: number | undefined (optional)\n  found:    number',
      );
    });

    it('names the member that a long union lacks', async () => {
      const message = await failureOf(() => expect(result).toHaveType('1 | 2 | 3 | 4', '1 | 2 | 3 | 4 | 5'));
      expect(message).toContain('expected: 1 | 2 | 3 | 4 | 5, with 5');
    });

    it('fails under .not for the same type', async () => {
      expect(await failureOf(() => expect(result).not.toHaveType('Tree', 'Twin'))).toBe(
        'Expected Tree not to be the type Twin, but it is.',
      );
    });

    it.each([
      ['Usr', 'string', /"Usr" does not compile: Cannot find name 'Usr'.* The fixture exports: User/],
      ['User', "User['nope']", /"User\['nope'\]" does not compile: Property 'nope' does not exist/],
      ['User', '{ a: ', /does not compile/],
      ['User', 'User; type X = 1', /is not one type expression/],
      ['User', undefined, /second argument must be a type expression/],
    ])('takes %s against %s as misuse, under .not too', async (actual, expected, message) => {
      expect(await misuseOf(() => expect(result).not.toHaveType(actual, expected))).toMatch(message);
    });

    it('gives up on a type that never ends, and does not pass', async () => {
      const endless = await generated('export type D<T> = { next: D<T[]> }; export type R = { next: R };');
      expect(await misuseOf(() => expect(endless).toHaveType('D<1>', 'R'))).toContain('they keep growing');
    });
  },
);

describe('the scope', () => {
  it('has declaration files and sources, and an export hides a global', async () => {
    const result = await generated({ 'a.d.ts': 'export interface Response { ok: 1 }' }, {}, 'export type One = 1;');
    expect(result).toHaveType('Response', '{ ok: One }');
  });

  it('refuses an ambiguous name, but not a key of that name', async () => {
    const result = await generated({ 'a.ts': 'export type id = 1;', 'b.ts': 'export type id = 2;' });
    expect(await misuseOf(() => expect(result).toHaveType('id', '1'))).toContain('Write import("./a.js").id');
    expect(result).toHaveType("{ id: import('./b.js').id }", '{ id: 2 }');
  });

  it('tells an optional property from undefined under exactOptionalPropertyTypes', async () => {
    const result = await generated('export {}', { compilerOptions: { exactOptionalPropertyTypes: true } });
    expect(result).not.toHaveType('{ a?: 1 }', '{ a?: 1 | undefined }');
  });

  it('fails either way after a failed compilation', async () => {
    const result = await generated('export type A = ;');
    expect(await failureOf(() => expect(result).not.toHaveType('A', '1'))).toContain('the compilation failed');
  });
});

it('follows a chain of thousands of types to its end', async () => {
  const chain = (name, end) => {
    const links = Array.from({ length: 3000 }, (_, at) => `export interface ${name}${at} { n: ${name}${at + 1} }`);
    return `${links.join('\n')}\nexport type ${name}3000 = ${end};`;
  };
  const result = await generated(chain('A', 'string') + chain('B', 'number'));
  expect(await failureOf(() => expect(result).toHaveType('A0', 'B0'))).toMatch(/expected: number\n {2}found: +string/);
});

it('refuses a first argument that is not text', async () => {
  const result = await generated('export type A = 1;');
  expect(await misuseOf(() => expect(result).toHaveType(1, 'A'))).toContain("toHaveType's first argument must be");
});
