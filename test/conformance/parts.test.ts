// The types and validators of an operation's parameters, body and response.
import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightGenerator } from './right-generator.js';

const ROLES = ['query', 'body', 'response'];
const ONLY = ROLES.map((role) => `in-operation/${role}/string/enum`);

function check(faults, more = {}) {
  const { generator, spec } = rightGenerator('openapi-3.1', faults);
  return checkConformance(generator, { ...spec, consumers: false, text: false, only: ONLY, ...more });
}

const withoutEnum = ({ enum: _, ...schema }) => schema;
const checksOf = ({ cases }, name) => cases.map(({ checked }) => checked.includes(name));
/** Rewrites the lines that declare a part, but not for the plainest cases, which have no enum. */
const rewriting = (rewrite) => ({
  finish: (code, source) =>
    source.includes('"enum"') ? code.replace(/^export \w+ z?Case[A-Za-z]+_.*/gm, rewrite) : code,
});

it.each([
  ['type', { typed: withoutEnum }],
  ['validator', { schema: withoutEnum }],
])('has only %s catch a part that is too wide', async (name, faults) => {
  const { cases } = await check(faults);
  expect(cases.map(({ id, failures }) => [id, failures.map(({ check }) => check)])).toEqual(
    ONLY.map((id) => [id, [name]]),
  );
});

it.each([
  ['type', { typed: withoutEnum }],
  ['validator', { schema: withoutEnum }],
])('has only %s catch parameters that are too wide in the path and in headers', async (name, faults) => {
  const { cases } = await check(faults, {
    only: ['in-operation/path/same-names/*', 'in-operation/header/same-names/*'],
  });
  expect(cases.map(({ failures }) => failures.map(({ check }) => check))).toEqual([[name], [name]]);
});

it('catches a parameter that has become optional', async () => {
  const faults = rewriting((line) => line.replace('"state":', '"state"?:'));
  const { causes } = await check(faults, { only: ['in-operation/query/overriding/one-required'] });
  expect(causes).toMatchObject([{ check: 'type', message: expect.stringContaining('_Query admits {}') }]);
});

it('passes over a part that the output does not name, and does not count it as checked', async () => {
  const report = await check(rewriting((line) => (line.includes('_Body') ? '' : line)));
  expect(report.success, report.text).toBe(true);
  expect([checksOf(report, 'type'), checksOf(report, 'validator')]).toEqual([
    [true, false, true],
    [true, false, true],
  ]);
});

it('takes no type that is wider already for the plainest case', async () => {
  const finish = (code) => code.replace(/(type \w+_Query =).*/g, '$1 Record<string, string>;');
  const report = await check({ finish }, { validator: false });
  expect(report.success, report.text).toBe(true);
  expect(report.checks.type.note).toContain('query: none found, body: <Name>_Body, response: <Name>_Response');
});

it.each([
  ['inside an export', (name, type) => `export type ${name}Call = { body: ${type} };`],
  [
    'in a table',
    (name, type) =>
      `export interface operations { c${name.slice(1)}: { requestBody?: { content: { 'a/b': ${type} } } } }`,
  ],
])('finds a type %s', async (_, declare) => {
  const finish = (code) => code.replace(/export type (\w+)_Body = (.*);/g, (_, name, type) => declare(name, type));
  const { causes } = await check({ finish, typed: withoutEnum }, { only: [ONLY[1]] });
  expect(causes).toMatchObject([{ check: 'type', ids: [ONLY[1]] }]);
});

it("does not ask the user's adapters, and still stops for one that reaches nothing", async () => {
  const only = [...ONLY, 'string/plain'];
  const report = await check({}, { only, type: (name) => name, validator: (m, name) => m[`is${name}`] });
  expect(checksOf(report, 'type')).toEqual([true, true, true, true]);
  await expect(check({}, { only, type: (name) => `${name}Typo` })).rejects.toThrow('The type adapter gave');
});

it("goes on if only a part's plainest case fails", async () => {
  const finish = (code, source) => (source.includes('"query"') ? `${code}\nexport const broken: 1 = 2;` : code);
  const { cases } = await check({ finish }, { only: ['plain/in-operation/query', ONLY[1]] });
  expect(cases.map(({ failures }) => failures.map(({ check }) => check))).toEqual([['compile'], []]);
  expect(cases[1].checked).toContain('type');
});

it('wants a default to stay optional in what is sent, and not in what comes back', async () => {
  const typed = (schema) => (schema.properties?.size ? { ...schema, required: [...schema.required, 'size'] } : schema);
  const { cases } = await check({ typed }, { only: ['in-operation/*/json/inline'] });
  const outcomes = cases.map(({ id, outcome }) => `${id.split('/')[1]} ${outcome}`);
  expect([...new Set(outcomes)]).toEqual(['body failed', 'response passed']);
});
