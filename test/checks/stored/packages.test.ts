// Output that hands its work to a package, which cannot do it as it would in an application.
import { describe, expect, it } from 'vitest';
import { sidesOf } from '../../support/changes.js';
import { twinsWith } from '../../support/twins.js';

const packageOf = (name, code, types) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module', main: 'index.js' }),
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/index.d.ts`]: types,
});

const sources = {
  ...packageOf(
    'ui',
    `export const useQuery = () => null.current, useMutation = useQuery, useClient = useQuery, useState = useQuery, inject = useQuery;
    export const field = () => () => {};
    export const route = (path) => new (class Route { path = path; from = new Error().stack.split('\\n')[3].slice(0, -1); })();`,
    `export function useQuery(options: { key: unknown[]; run?(given: { page: number; signal: AbortSignal }): unknown }): { data?: number; error?: number };
    export function useMutation(options: { run(given: any): unknown }): object;
    export function inject(key: string): any;
    export function useClient(): { forget(key: string): void };
    export function useState<T>(first: T): [T, (next: T) => void];
    export function field(options: object): (...all: any[]) => void;
    export function route(path: string): object;`,
  ),
  ...packageOf(
    'db',
    '',
    `interface Statement { raw(): this; database: Database; all(...values: unknown[]): unknown[] }
    export class Database { private a; prepare(sql: string): Statement }
    export class Pool {
      private a;
      query(stream: { submit(): void }): { submit(): void };
      query(text: string, values: unknown[]): Promise<{ rows: { id: number }[] }>;
    }
    interface Pending extends Promise<string[]> { values(): Pending }
    export interface Sql { (text: string): Pending; unsafe(text: string): Pending }`,
  ),
  ...packageOf(
    '@faker-js/faker',
    'let state = 0; export const faker = { seed(next) { state = next; }, number: { int: ({ max = 999 } = {}) => state++ % (max + 1) } };',
    'export const faker: { seed(seed: number): void; number: { int(limits?: { max?: number }): number } };',
  ),
};
const { isSame, expectOnlyTwinToFail } = twinsWith(sources, /differs on/);

describe('a hook', () => {
  const hook = (body) => `import { inject, useClient, useMutation, useQuery, useState } from 'ui';
    export function usePet(id: number, options?: { retries: number }) { ${body} }`;

  it.each([
    [
      'const query = useQuery({ key: [«id + 1|1 + id»] }); return query;',
      '1 + id',
      '2 + id',
      'calls ui in another way',
    ],
    [
      'const query = useQuery({ key: [] }); return «Object.assign(query, { id })|{ ...query, id }»;',
      '...query, id',
      'id, ...query',
    ],
    [
      '«return useQuery({ key: [] }).data ?? 1;|const { data: a } = useQuery({ key: [] }); return a == null ? 1 : a;»',
      'a == null',
      '!a',
    ],
    [
      'const { data, error } = useQuery({ key: [] }); return [«!(!data OROR !error)|Boolean(data && error)», data, error];',
      '&&',
      'OROR',
    ],
    ['const [, set] = useState(id); return () => set(«id * 2|2 * id»);', '2 * id', '3 * id', 'calls what a hook gives'],
    [
      "return useQuery({ key: [], run: ({ page }) => fetch(«'/pets/' + id|'/pets/'.concat(String(id))») });",
      '/pets/',
      '/pet/',
    ],
    [
      "const client = useClient(); return useQuery({ key: [], run() { client.forget(«'a' + id|['a', id].join('')»); } });",
      "['a'",
      "['b'",
      'in another way',
    ],
  ])('is compared in %s', (body, from, to, reason = /differs on/) =>
    expectOnlyTwinToFail(hook(body), from, to, reason),
  );

  it.each([
    "return useQuery({ key: [], run: ({ signal }) => fetch('/pets', { method: 'GET'«, signal|» }) });",
    "return useMutation({ run: (given) => fetch('/pets/' + «encodeURIComponent|encodeURI»(given.pet.id)) });",
    "const defaults = inject('a'); return { «...defaults, ...options|...options, ...defaults» };",
    "const a = inject('a'); return async () => [«await |»a.send()];",
    "const a = inject('a'), all = a.get(1), one = a.get(2); return [all, one, «one|all»];",
    "const [a, b, c, «d, e|e, d»] = inject('a'); return [a, b, c, d, e];",
    "return inject('a') «??|OROR» '/api';",
    "const a = inject('a'), b = inject('b'); return [a, b, '/' + «a|b»];",
    "const { tenant } = inject('a'); return '/' + «encodeURIComponent(tenant)|tenant»;",
  ])('does not hide the change in %s', async (body) => {
    expect(await isSame(...sidesOf(hook(body)))).toMatch(/differs on .*, with made-up results of hooks:/);
  });

  it('shows which part of its result is given away', async () => {
    const text = hook('return { a: useQuery({ key: [id] }).«data|error» };');
    expect(await isSame(...sidesOf(text))).toContain('stored:    useQuery().data\n    generated: useQuery().error');
  });
});

it.each([
  ['db: Database', "return db.prepare('a').raw().all(«id + 1|1 + id»).map((row) => [row]);", '1 + id', '2 + id'],
  ['db: Pool', "return (await db.query('a', [id])).rows.map((row) => «row.id + 1|1 + row.id»);", '1 + row', '2 + row'],
  [
    'db: Sql',
    "return (await db.unsafe('a').values()).map((row) => «row + id|[row, id].join('')»);",
    "join('')",
    'join()',
  ],
])('is given a look-alike for %s', (parameter, body, from, to) =>
  expectOnlyTwinToFail(
    `import type { Database, Pool, Sql } from 'db'; export async function f(${parameter}, id: number) { ${body} }`,
    from,
    to,
  ),
);

it.each([
  ['db: Pool', "return (await db.query('a', [])).rows«|.reverse()»;"],
  ['db: Sql', "const query = db('a'), rows = await query; return [rows, «rows|await query»];"],
  ['db: Pool', "const a = await db.query('a', []), b = await db.query('b', []); return [a.rows, b.rows, «a|b».rows];"],
  ['db: { id: number }[]', 'return db[«0|db.length - 1»];'],
])('sees with %s the change in %s', async (parameter, body) => {
  const text = `import type { Pool, Sql } from 'db'; export async function f(${parameter}) { ${body} }`;
  expect(await isSame(...sidesOf(text))).toContain('f differs on');
});

it('compares calls of faker by their results', () =>
  expectOnlyTwinToFail(
    "import { faker } from '@faker-js/faker'; export const f = () => faker.number.int(«{}|»);",
    'int()',
    'int({ max: 5000 })',
    'never showed',
  ));

it.each([
  ['export const a: number = «faker.number.int() * 0|0»;', 'Loading calls @faker-js/faker in another way'],
  [
    'export function f() { «faker.seed(7); |»const a = faker.number.int(); «|faker.seed(7); »return a; }',
    'f differs on',
  ],
])('does not let its own seed hide the change in %s', async (text, message) => {
  expect(await isSame(...sidesOf(`import { faker } from '@faker-js/faker'; ${text}`))).toContain(message);
});

it('tries many seeds of faker', async () => {
  const text = "import { faker } from '@faker-js/faker'; export const f = () => faker.number.int() % «50|51»;";
  expect(await isSame(...sidesOf(text))).toContain('f differs on');
});

it('gives faker the same seed on both sides', () =>
  expectOnlyTwinToFail(
    `import { faker } from '@faker-js/faker';
    export const pet = () => «({ id: faker.number.int(), age: faker.number.int() })|Object.fromEntries([['id', faker.number.int()], ['age', faker.number.int()]]) as { id: number; age: number }»;`,
    "'age', faker.number.int()",
    "'age', faker.number.int({ max: 9 })",
  ));

it('does not count the line that a package notes as its caller', () =>
  expectOnlyTwinToFail(
    "import { route } from 'ui'; export function f(id: string) { «return route('/' + id);|const path = ['/', id].join('');\n\nreturn route(path);» }",
    "['/'",
    "['//'",
  ));

it.each([
  ["import { field } from 'ui'; export class A { @field({ «a: 0, b: 2|b: 2, a: 0» }) c = 1 }", 'b: 2', 'b: 3'],
  ["import «{ field }|* as ui» from 'ui'; export class A { @«|ui.»field({}) c = 1 }", '({})', '({ a: 1 })'],
])('lets a decorator be respelled, and no more: %s', (text, from, to) =>
  expectOnlyTwinToFail(text, from, to, 'a change in a decorator'),
);

it.each([
  "import { field } from 'ui'; @field({ orderBy: { «a: 'x', b: 'y'|b: 'y', a: 'x'» } }) export class A {}",
  "import { field } from 'ui'; @field({ «a: 1, b: 'text'|b: 'text', a: 1» }) export class A {}",
  "import { field } from 'ui'; import «|type »{ Pool } from 'db'; @field({}) export class A { constructor(a: Pool) {} }",
  "import { field } from 'ui'; import «|type »* as db from 'db'; @field({}) export class A { constructor(a: db.Pool) {} }",
  "import { field } from 'ui'; export class A { @field({}) name«: string|» = ''; }",
])('does not pass what a decorator may read: %s', async (text) => {
  expect(await isSame(...sidesOf(text))).toMatch(/a change in .*a decorator/);
});
