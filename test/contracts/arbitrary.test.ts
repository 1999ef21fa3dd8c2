import fc from 'fast-check';
import { expect, it } from 'vitest';
import { contract, source } from 'vitest-environment-generated';
import { literal } from 'vitest-environment-generated/processor';
import { generated, misuseOf } from '../support/fixtures.js';

const result = await generated(source`
  export enum Colour { Red = 'red', Green = 'green' }
  export enum Level { Low, High = 5 }
  export interface Page<T> { items: readonly T[]; next?: Page<T> }
  export type Tree = { leaf: number } | { left: Tree; right: Tree };
  export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  export interface Growing<T> { value: T; next?: Growing<T[]> }
  export interface Everything {
    text: string; count: number; big: bigint; flag: boolean; nothing: null; date: Date; level: Level;
    choice: 'a' | 1 | true; maybe?: string; id: \`id-\${number}\`; unknown: unknown;
    tuple: [string, number?, ...boolean[]]; record: Record<string, number>; keyed: Partial<Record<'a' | 'b', 1>>;
    open: 'a' | (string & {}); both: { a: 1 } & { b: 2 }; map: Map<string, Date[]>; set: ReadonlySet<number>; ['__proto__']: 1;
  }
  export class Account {
    #balance: number;
    tags: string[] = [];
    constructor(readonly owner: string, balance: number) {
      if (balance < 0) throw new RangeError();
      this.#balance = balance;
    }
    get balance() { return this.#balance; }
  }
  export class Box<T> { constructor(readonly item: T) {} }
  export interface Callback { user: { onDone: () => void } }
  export interface Endless { next: Endless }
  export interface Later { value: Promise<number> }
  export abstract class Shape { sides = 0 }
  export class Bag extends Map<string, number> {}
  export type Tagged = { [Symbol.species]: number };
  export class Dial { #level = 0; get level() { return this.#level; } set level(to) { if (to < 0) throw new RangeError(); this.#level = to; } }
  export type Email = string & { brand: 'email' };
`);
const sample = (type: string, numRuns = 40) => fc.sample(result.arbitrary(type), { numRuns, seed: 1 });

function expression(value: unknown): string {
  if (value instanceof Map) return `new Map(${value.size === 0 ? '' : expression([...value])})`;
  if (value instanceof Set) return `new Set(${expression([...value])})`;
  if (Array.isArray(value)) return `[${value.map(expression)}]`;
  if (typeof value !== 'object' || value === null || value instanceof Date) return String(literal(value));
  return `{ ${Object.entries(value).map(([key, item]) => `[${JSON.stringify(key)}]: ${expression(item)}`)} }`;
}

it.each(['Everything', 'Page<Tree>', 'Json', 'Growing<number>'])(
  'derives values that the compiler takes as %s',
  async (type) => {
    const declarations = sample(type).map((value, index) => `const value${index}: ${type} = ${expression(value)};`);
    const imports = "import type { Everything, Growing, Json, Page, Tree } from './generated.js';";
    await expect(result).toSatisfyContract(contract('typed', [imports, ...declarations].join('\n')));
  },
);

it('gives every member of an enum', () => expect(new Set(sample('Colour'))).toEqual(new Set(['red', 'green'])));

it('makes instances through their constructors', () => {
  for (const account of sample('Account')) {
    expect(account).toBeInstanceOf(result.module.Account);
    expect(account.balance).toBeGreaterThanOrEqual(0);
  }
  expect(new Set(sample('Dial').map(({ level }) => Math.sign(level)))).toEqual(new Set([0, 1]));
  expect(sample('Account').some(({ tags }) => tags.length > 0)).toBe(true);
  expect(new Set(sample('Box<Level>').map(({ item }) => item))).toEqual(new Set([0, 5]));
});

it('includes duplicates, empties and edges, but not NaN, infinities, -0 or invalid Dates', () => {
  const values = sample('Everything', 500);
  const counts = values.map(({ count }) => count);
  expect(counts).toEqual(expect.arrayContaining([0, -1, Number.MAX_SAFE_INTEGER]));
  expect(new Set(counts).size).toBeLessThan(300);
  expect(counts.filter((count) => !Number.isFinite(count) || Object.is(count, -0))).toEqual([]);
  expect(values.filter(({ date }) => Number.isNaN(date.getTime()))).toEqual([]);
  for (const isEdge of [({ text }) => text === '', ({ set }) => set.size === 0, (value) => !('maybe' in value)]) {
    expect(values.filter(isEdge).length).toBeGreaterThan(10);
  }
});

it.each([
  ['Callback', 'Callback.user.onDone has the type () => void'],
  ['Later', 'Later.value has the type Promise<number>'],
  ['Endless', 'it has no finite value'],
  ['Shape', 'which is abstract'],
  ['Email', 'brand'],
  ['Bag', 'extends a built-in container'],
  ['Tagged', 'has a symbol as a key'],
  ['Page', "Generic type 'Page<T>' requires 1 type argument"],
])('refuses %s, and says why', async (type, message) => {
  expect(await misuseOf(() => result.arbitrary(type))).toContain(message);
});

const narrowed = (type, options) => fc.sample(result.arbitrary(type, options), { numRuns: 60, seed: 1 });

it('narrows numbers to integers', () => {
  expect(narrowed('number[]', {}).flat().every(Number.isInteger)).toBe(false);
  expect(narrowed('number[]', { integers: true }).flat().every(Number.isInteger)).toBe(true);
});

it('takes an arbitrary for a path, wherever its type is used and nowhere else', () => {
  const leaves = (tree) => ('leaf' in tree ? [tree.leaf] : [...leaves(tree.left), ...leaves(tree.right)]);
  const pairs = narrowed('[Tree, number]', { overrides: { 'Tree.leaf': fc.constant(7) } });
  expect(new Set(pairs.flatMap(([tree]) => leaves(tree)))).toEqual(new Set([7]));
  expect(new Set(pairs.map(([, number]) => number)).size).toBeGreaterThan(5);
  const pages = narrowed('Page<Email>', { overrides: { Email: fc.constant('a@b') } });
  expect(new Set(pages.flatMap(({ items }) => items))).toEqual(new Set(['a@b']));
  const [{ user }] = narrowed('Callback', { overrides: { 'Callback.user.onDone': fc.constant(Date) } });
  expect(user.onDone).toBe(Date);
});

it('refuses a path that no value has', async () => {
  expect(await misuseOf(() => narrowed('Tree', { overrides: { 'Tree.leef': fc.nat() } }))).toContain(
    'overrides has "Tree.leef", which is no part of a derived value. The nearest paths are: Tree.le',
  );
  expect(await misuseOf(() => narrowed('Tree', { overrides: { 'Tree.leaf': 1 } }))).toContain('arbitraries by path');
});
