import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf, throwing } from '../../support/fixtures.js';

const good = await generated('export const a = 1;');
const bad = await generated('export const a: string = 1;\nexport const b = missing;');

it.each([
  'not assignable',
  /cannot FIND name/gi,
  { code: 2322 },
  {
    message: 'Cannot find',
    code: 2304,
    severity: 'error',
    origin: 'typescript',
    file: './generated.ts',
    line: 2,
    column: 18,
  },
  { lineContaining: 'const b' },
])('passes for %j, and again', (query) => {
  expect(bad).toFailCompilationWith(query);
  expect(bad).toFailCompilationWith(query);
});

it('needs one error to meet the whole query', async () => {
  const message = await failureOf(() => expect(bad).toFailCompilationWith({ message: 'not assignable', line: 2 }));
  expect(message).toContain('to fail with { message: "not assignable", line: 2 }, but no error matches.');
  expect(message).toContain('differs: its line is 1 (wanted 2).');
  expect(message).toContain('> 1 | export const a: string = 1;');
});

it('matches text against the message alone', () => {
  for (const text of ['generated.ts', 'TS2322', 'export const']) expect(bad).not.toFailCompilationWith(text);
});

it('says when the fixture compiled', () => {
  expect(() => expect(good).toFailCompilationWith('x')).toThrow(
    'Expected the fixture to fail with "x", but it compiled.',
  );
});

it('takes a list as all the errors, in any order', () => {
  expect(bad).toFailCompilationWith([{ code: 2304 }, { code: 2322 }]);
  expect(bad).toFailCompilationWith([{ origin: 'typescript' }, { code: 2322 }]);
  expect(() => expect(bad).toFailCompilationWith([{ code: 2322 }])).toThrow(/it has 1 more error:\s+generated.ts:2:18/);
  expect(() => expect(bad).toFailCompilationWith([{ code: 2322 }, { code: 2322 }])).toThrow(
    'none is left for { code: 2322 }',
  );
});

it('can be negated', () => {
  expect(good).not.toFailCompilationWith('anything');
  expect(() => expect(bad).not.toFailCompilationWith({ code: 2304 })).toThrow(
    /not to fail with { code: 2304 }, but it did:\s+generated.ts:2/,
  );
});

it("accepts a generator's refusal, and a crash only when asked for one", async () => {
  expect(await compile(throwing(new Error('No such type')), {})).toFailCompilationWith('No such type');
  const crashed = await compile(throwing(new TypeError('name of undefined')), {});
  expect(() => expect(crashed).toFailCompilationWith('name')).toThrow(
    "it is a crash, which only a query with origin: 'crash' accepts",
  );
  expect(() => expect(crashed).not.toFailCompilationWith('other')).toThrow('proves nothing');
  expect(crashed).toFailCompilationWith({ origin: 'crash', message: 'name' });
});

it.each([
  ['', 'not empty'],
  [undefined, 'but it is undefined'],
  [/(?:)/, 'not empty'],
  [{}, 'query is empty'],
  [[], 'empty list'],
  [['a', {}], 'queries[1] is empty'],
  [{ message: undefined, line: 1 }, 'query.message must be'],
  [{ code: 'TS2322' }, 'a number such as 2322'],
  [{ mesage: 'a' }, 'cannot have "mesage". It takes: message'],
  [{ severity: 'warning' }, 'use toHaveDiagnostic'],
])('refuses the query %j, negated too', async (query, message) => {
  expect(await misuseOf(() => expect(bad).toFailCompilationWith(query))).toContain(message);
  expect(await misuseOf(() => expect(bad).not.toFailCompilationWith(query))).toContain(message);
});
