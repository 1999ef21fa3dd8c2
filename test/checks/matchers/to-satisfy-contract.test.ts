import { expect, it } from 'vitest';
import { contract, source } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

const counter = source`
  let count = 0;
  export const next = (step: number) => (count += step);
  export function explode(): never {
    throw new RangeError('Too far');
  }
`;
const result = await generated(counter);
const written = (body: string, name = 'c') =>
  contract(name, `import { explode, next } from './generated.js';\n${body}`);
const failure = (contracts) => failureOf(() => expect(result).toSatisfyContract(contracts));

it('gives each contract fresh modules', async () => {
  const first = [written('expect(next(1)).toBe(1);'), contract('f', (m) => expect(m.next(1)).toBe(1))];
  await expect(result).toSatisfyContract([first, first]);
  expect(result.module.next(1)).toBe(1);
});

it('allows top-level await and expected type errors', async () => {
  await expect(result).toSatisfyContract(
    written("await expect(Promise.resolve(next(2))).resolves.toBe(2);\n// @ts-expect-error\n() => next('a');"),
  );
});

it.each([
  { module: 'commonjs' },
  { module: 'nodenext', verbatimModuleSyntax: true },
  { noUnusedLocals: true, target: 'es2015' },
])('runs under %j', async (compilerOptions) => {
  const body = "import { next } from './generated.js'; expect(await next(2)).toBe(2);";
  await expect(await generated(counter, { compilerOptions })).toSatisfyContract(contract('c', body));
});

it("shows the contract's own line", async () => {
  const message = await failure(written('next(1);\nexpect(next(1)).toBe(3);', 'counts'));
  expect(message).toMatch(/to satisfy the contract "counts", but it failed:\s+✗ counts/);
  expect(message).toMatch(/Expected: 3\s+Received: 2/);
  expect(message).toContain('> 3 | expect(next(1)).toBe(3);');
});

it('shows the generated line that threw', async () => {
  expect(await failure(written('explode();'))).toMatch(
    /RangeError: Too far[\s\S]*> 4 \| {3}throw new[\s\S]*> 2 \| explode\(\);/,
  );
});

it('names the line of a function that failed', async () => {
  const [here, broken] = [new Error(), contract('f', (m) => expect(m.next(1)).toBe(2))];
  const line = /test\.ts:\d+:/.exec(here.stack ?? '')?.[0];
  expect(await failure(broken)).toMatch(new RegExp(`expected 1 to be 2[\\s\\S]*to-satisfy-contract.${line}`));
});

it('runs all, and names every one that failed', async () => {
  const message = await failure([
    written("next('a');", 'mistyped'),
    written('// @ts-expect-error\nnext(1);', 'too hopeful'),
    written('next(1);', 'fine'),
    contract('false', () => false),
    contract('rejects', () => Promise.reject('text')),
    ...[1, 2, 3].map((number) => contract(`extra ${number}`, (m) => m.nxt)),
  ]);
  expect(message).toContain('to satisfy 8 contracts, but 7 failed');
  expect(message.match(/(?<=✗ )[\w ]+/g)).toEqual([
    'mistyped',
    'too hopeful',
    'false',
    'rejects',
    'extra 1',
    'extra 2',
    'extra 3',
  ]);
  expect(message).toMatch(/TS2345[\s\S]*TS2578[\s\S]*It returned false[\s\S]*"text", which is not an Error/);
});

it('fails for an assertion in the contract that was not awaited', async () => {
  expect(await failure(written('expect(Promise.resolve(1)).resolves.toBe(2);'))).toContain('Expected: 2');
});

it('can be negated, but not by code that does not compile', async () => {
  await expect(result).not.toSatisfyContract(written('explode();'));
  expect(await failureOf(() => expect(result).not.toSatisfyContract(written('next(1);')))).toContain(
    'not to satisfy the contract "c", but it does.',
  );
  const broken = await generated('export const a: string = 1;');
  expect(await failureOf(() => expect(broken).not.toSatisfyContract(written('')))).toContain('the compilation failed');
});

it('refuses misuse, negated too', async () => {
  expect(await misuseOf(() => expect(result).not.toSatisfyContract([]))).toContain('an empty list');
  expect(await misuseOf(() => expect(result).not.toSatisfyContract(() => true))).toContain(
    'must be the result of contract(…)',
  );
  expect(await misuseOf(() => expect(result).not.toSatisfyContract(written('next(;')))).toContain(
    '"c" is not valid TypeScript',
  );
  expect(await misuseOf(() => contract('empty', ' '))).toContain('must be source text or a function');
  expect(await misuseOf(() => contract(() => true))).toContain("A contract's name must be");
});

it('refuses a generator function, whose body would never run', async () => {
  expect(
    await misuseOf(() =>
      contract('lazy', function* () {
        yield 1;
      }),
    ),
  ).toContain('a function that is not a generator');
});

const wide = (last) => ({ ...Array.from({ length: 60 }, (_, index) => index), last });

it.each([
  ['a\tb', 'a\\tb', /Expected: "a\\\\tb"\s+Received: "a\\tb"/],
  ['\u001b[0m', '', String.raw`Received: "\u001b[0m"`],
  [{ text: 'a\u00a0b' }, { text: 'a b' }, /- +"text": "a b",\s+\+ +"text": "a\\u00a0b"/],
  [wide('found'), wide('wanted'), /- +"last": "wanted",\s+\+ +"last": "found"/],
  [`${'x'.repeat(900)}found`, `${'x'.repeat(900)}wanted`, /xxwanted[\s\S]*xxfound/],
  [`${'line\n'.repeat(90)}end\r\n`, `${'line\n'.repeat(90)}end\n`, /- end\s+\+ end\\u000d/],
])('shows the difference, with nothing invisible in it (%#)', async (actual, expected, shown) => {
  expect(await failure(contract('same', () => expect(actual).toEqual(expected)))).toMatch(shown);
});

it('shows invisible characters in a text contract too', async () => {
  expect(await failure(written("expect('a\\u200bb').toBe('ab');"))).toContain(String.raw`Received: "a\u200bb"`);
});

it('fails for a rejection that a contract leaves unhandled', async () => {
  expect(await failure(written('void (async () => explode())();'))).toContain('unhandled: RangeError: Too far');
});

it.each([0, '', null, undefined])('passes a function that returns %j', (value) =>
  expect(result).toSatisfyContract(contract('f', () => value)),
);

it('gives a text contract expectTypeOf', async () => {
  const result = await generated('export interface User { id: number }');
  const claiming = (type) =>
    contract(
      'has an id',
      `import type { User } from './generated.js';\nexpectTypeOf<User>().toEqualTypeOf<${type}>();`,
    );
  await expect(result).toSatisfyContract(claiming('{ id: number }'));
  expect(await failureOf(() => expect(result).toSatisfyContract(claiming('{ id: string }')))).toMatch(
    /does not type-check.*contract.ts:2.*Expected: string, Actual: number/s,
  );
  await expect(result).not.toSatisfyContract(claiming('any'));
});

it.each([
  "import expect from './generated.js'; expect(1);",
  "import * as expect from './generated.js'; expect.default(1);",
  "import { default as expectTypeOf } from './generated.js'; expectTypeOf(1); expect(1).toBe(1);",
  'const a = 1, [, { b: expect }] = [a, { b: 2 }]; expect + 1;',
  'class expect {} new expect();',
  'function inner() {\nconst expect = 1; return expect; }\nexpect(inner()).toBe(1);',
  "// import { expect } from 'vitest'\nconst { expect: other } = { expect: 1 }; expect(other).toBe(1);",
])('declares only the globals that a contract does not: %s', async (text) => {
  await expect(await generated('export default (n: number) => n;')).toSatisfyContract(contract('runs', text));
});

it.each(['resolves.toBe(2)', 'resolves.not.toBe(1)', 'rejects.toThrow()'])(
  'fails a text contract that does not await %s',
  async (assertion) => {
    expect(await failure(written(`void expect(Promise.resolve(1)).${assertion};`))).toMatch(/\n +expect\(received\)/);
  },
);

it("shows a function's assertion without the error's name, and the line of the test", async () => {
  const message = await failure(contract('sum', () => expect(1 + 1).toBe(3)));
  expect(message).toMatch(/✗ sum\n +expected 2 to be 3.*Expected: 3|✗ sum\n +expected 2 to be 3.*- 3/s);
  expect(message).toContain('to-satisfy-contract.test.ts');
});
