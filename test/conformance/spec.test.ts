import { describe, expect, it } from 'vitest';
import { checkConformance, describeConformance } from 'vitest-environment-generated';
import { code, defineAnnotation, defineProcessor, identifier } from 'vitest-environment-generated/processor';
import { folderWith, link } from '../support/folders.js';
import { node } from '../support/processes.js';
import { rightGenerator } from './right-generator.js';

const copy = ({ sources }) => sources['schema.ts'];
/** It fails the three cases with a list of lists. */
const flatten = (input) => copy(input).replace(/\[\]\[\]/g, '[]');
const check = (generator, more) =>
  checkConformance(generator, { format: 'typescript', only: ['list/list/*', 'list/ref/*'], ...more });

describe('known', () => {
  it('is printed as the list that would succeed', async () => {
    const report = await check(flatten);
    expect(report).toMatchObject({ success: false, known: ['list/list/*'] });
    expect(report.text).toContain("known: ['list/list/*'],");
    const again = await check(flatten, { known: report.known });
    expect(again.success).toBe(true);
    expect(again.text).toContain('typescript, 5 cases: 2 passed, 3 failed (3 known)');
  });

  it('fails once a known case passes, and keeps what has not run', async () => {
    const report = await check(copy, { known: ['list/list/*', 'map/map/*'] });
    expect(report).toMatchObject({ success: false, known: ['map/map/*'] });
    expect(report.text).toContain('3 known cases no longer fail: list/list/string/plain, ');
  });
});

it('lets a generator refuse a case, but not crash, with allowRejection', async () => {
  const generator = (input) => {
    if (copy(input).includes('string[][]')) throw new Error('Too deep.');
    return copy(input).includes(')[][]') ? undefined.crash : copy(input);
  };
  const only = ['list/list/*'];
  expect((await check(generator, { only, allowRejection: true })).cases).toMatchObject([
    { outcome: 'refused', reason: expect.stringContaining('Too deep.') },
    { outcome: 'failed' },
    { outcome: 'passed' },
  ]);
  expect((await check(generator, { only })).cases[0].outcome).toBe('failed');
});

it('fails a case on which the generator leaves a rejection unhandled', async () => {
  const generator = (input) => {
    if (copy(input).includes('string[][]')) Promise.reject(new Error('Dropped.'));
    return copy(input);
  };
  expect((await check(generator)).causes).toEqual([
    {
      check: 'generate',
      ids: ['list/list/string/plain'],
      message: 'The generator left an error unhandled: Error: Dropped.',
    },
  ]);
});

it("runs the user's own cases, on the fixture that `sources` makes", async () => {
  const own = { schema: 'export type Money = { cents: number };', name: 'Money', accepts: [{ cents: 1 }] };
  const report = await check(({ sources }) => sources['input.txt'], {
    only: ['ours/*'],
    sources: (files) => ({ 'input.txt': files['schema.ts'] }),
    cases: [
      { ...own, id: 'ours/right', misshapen: [{ cents: '1' }] },
      { ...own, id: 'ours/wrong', misshapen: [{ cents: 2 }] },
    ],
  });
  expect(report.cases).toMatchObject([
    { outcome: 'passed', sources: { 'input.txt': `${own.schema}\n` } },
    { outcome: 'failed', failures: [{ check: 'type', message: expect.stringContaining('Money admits {"cents":2}') }] },
  ]);
});

it('runs a processor', async () => {
  const Guard = defineAnnotation('Guard');
  const processor = defineProcessor({
    name: 'guard',
    annotations: [Guard],
    process(round) {
      for (const each of round.elementsAnnotatedWith(Guard))
        round.filer.createSource(
          `${each.name}.guard.ts`,
          code`export const ${identifier(`is${each.name}`)} = (json: any) => typeof json?.value === 'string';`,
          [each],
        );
    },
  });
  const sources = (files) => ({ 'schema.ts': files['schema.ts'].replace(/^export /gm, '/** @Guard */\n$&') });
  const { cases } = await check(processor, { sources, only: ['required/string/plain', 'optional/string/plain'] });
  expect(cases.map(({ failures }) => failures[0]?.message.split('\n')[0])).toEqual([
    undefined,
    'It refuses {}, which the schema accepts',
  ]);
});

describe('misuse', () => {
  it.each([
    [{ format: 'openapi' }, /spec.format must be one of json-schema-7, .*, but it is "openapi"/],
    [{ only: ['list'] }, /spec.only has "list", which matches no case. For all that start so, write "list\/\*"/],
    [{ only: ['*nothing'] }, /spec.only has "\*nothing", which matches no case/],
    [{ only: ['list/*', '!list/*'] }, /spec.only leaves no case to run/],
    [{ only: [] }, /spec.only must be an array of ids that is not empty/],
    [
      { known: ['const/aray'] },
      /spec.known has "const\/aray", which matches no case. The nearest ids are: const\/array/,
    ],
    [{ known: ['*/nothing'] }, /spec.known has "\*\/nothing", which matches no case/],
    [{ validators: false }, /spec cannot have "validators". It takes: validator,/],
    [{ request: () => {} }, /spec.request is for OpenAPI/],
    [{ consumers: 'deno' }, /must be one of all, .* but it is "deno"/],
    [{ options: { keep: 'a' } }, /spec.options cannot have keep/],
    [{ sources: () => {} }, /What spec.sources returns must be an object of texts by path/],
    [{ cases: [{ id: 'a/b', schema: {} }] }, /spec.cases\[0\].schema must be a string/],
    [{ cases: [{ id: 'a/b', schema: 'x', accepts: [1n] }] }, /accepts must be an array of JSON values/],
    [{ cases: [{ id: 'const/array', schema: 'x' }] }, /the id "const\/array", which another case has too/],
  ])('refuses %o', (spec, message) => expect(check(copy, spec)).rejects.toThrow(message));

  it('is thrown while tests are collected', () => {
    expect(() => describeConformance(copy, { format: 'yaml' })).toThrow('spec.format must be one of');
    expect(() => describeConformance('title', { format: 'graphql' })).toThrow('generators must be a function');
  });
});

describe('the set-up', () => {
  const { generator, spec } = rightGenerator('openapi-3.1');
  const only = ['string/plain', 'number/range', 'request/path/integer'];
  const adapted = (adapters) => checkConformance(generator, { ...spec, only, ...adapters });

  it.each([
    [() => '', /✗ generate: .* what was generated is blank/],
    [() => 'export const a: 1 = 2;', /✗ compile: TS2322/],
    [() => "export * from 'no-such-package';", /The output imports no-such-package, which is not installed/],
    [() => 'export const a = () => document;', /Under server[\s\S]*pass `consumers: false`/],
    [
      (input) => copy(input).replace('string', 'any'),
      /is `any` at .value[\s\S]*<Name> was taken for the subject's type/,
    ],
    ...[true, false].map((answer) => [
      (input) =>
        copy(input).replace(/export interface (Case\w+)/, `export const is$1 = (_: unknown) => ${answer};\n$&`),
      /✗ validator: It (accepts|refuses)[\s\S]*is<Name> was taken for the subject's validator/,
    ]),
  ])('stops at once if the plainest case fails (%#)', async (wrong, message) => {
    const { message: said } = await check(wrong).catch((error) => error);
    expect(said).toMatch(/^The plainest case, plain\/object, fails, so no other has been run/);
    expect(said).toMatch(message);
  });

  it.each([
    [
      { validator: (m, name) => m[`z${name}`] },
      /The validator adapter found no export named zCase\w+\n\s+The exports are: .*isCase/,
    ],
    [{ validator: () => undefined }, /The validator adapter returned undefined/],
    [{ validator: (m, name) => m[`copy${name}`] }, /gave a function that returned .*, not a boolean/],
    [{ validator: (m, name) => (json) => m[`is${name}`].parse(json) }, /The validator adapter threw TypeError/],
    [{ type: (name) => `${name}Type` }, /The type adapter gave Case\w+Type, which does not compile/],
    [{ type: () => {} }, /The type adapter returned undefined/],
    [{ roundTrip: () => (json) => json }, /The roundTrip adapter used no export/],
    [{ request: () => {} }, /The request adapter made no request/],
    [
      { request: (m, { name, ...input }) => m[name]({ ...input, headers: {} }) },
      /plain\/request[\s\S]*has no size, where/,
    ],
  ])("names an adapter's mistake (%#)", (adapters, message) => expect(adapted(adapters)).rejects.toThrow(message));

  it('skips a later case that an adapter cannot reach, which is neither a fault nor a pass', async () => {
    const validator = (m, name) => (m.source.includes('maximum') ? m.missing : m[`is${name}`]);
    const report = await adapted({ validator });
    expect(report.success).toBe(false);
    expect(report.cases.filter(({ outcome }) => outcome !== 'passed')).toMatchObject([
      {
        id: 'number/range',
        outcome: 'skipped',
        failures: [],
        reason: expect.stringContaining('no export named missing'),
      },
    ]);
  });
});

it('loads the cases only when they are used', async () => {
  const script = `const core = require('vitest-environment-generated/core');
    const loaded = () => console.log(Object.keys(require.cache).some((file) => file.endsWith('cases.cjs')));
    loaded();
    core.checkConformance(() => '', { format: 'protobuf', only: ['nothing'] }).catch(loaded);`;
  expect((await node(['-e', script], link(folderWith()))).output).toBe('false\ntrue\n');
});

describeConformance(flatten, { format: 'typescript', only: ['list/list/*', 'const/zero'], known: ['list/list/*'] });

describe('options', () => {
  const only = ['const/zero', 'const/true'];
  const failures = async (generator, spec) =>
    (await check(generator, { only, ...spec })).cases.map(({ failures }) => failures[0]?.message.split('\n')[0]);
  const forZero = (line) => (input) => (copy(input).includes('= 0') ? `${line}\n${copy(input)}` : copy(input));

  it('takes other consumers', async () => {
    const [zero, other] = await failures(forZero('export enum Kind { A }'), { consumers: ['erasable', 'nodenext'] });
    expect([zero, other]).toEqual([expect.stringMatching(/^Under erasable, TS1294/), undefined]);
  });

  it('looks behind suppressions when asked to', async () => {
    const generator = forZero('// @ts-nocheck\nexport const size: string = 1;');
    expect(await failures(generator)).toEqual([undefined, undefined]);
    expect((await failures(generator, { options: { suppressions: 'ignore' } }))[0]).toMatch(/^TS2322/);
  });

  it('lets another TypeScript judge', async () => {
    const options = { typescript: 'typescript5' };
    expect(await failures(forZero('export const size: string = 1;'), { options })).toEqual([
      expect.stringMatching(/^TS2322/),
      undefined,
    ]);
  });

  it('reaches a validator behind top-level await', async () => {
    const generator = (input) =>
      `export const is${/Case\w+/.exec(copy(input))} = await ((json: any) => typeof json?.value === 'string');`;
    expect(await failures(generator)).toEqual([
      'It refuses 0, which the schema accepts',
      'It refuses true, which the schema accepts',
    ]);
  });
});
