import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkConformance, describeConformance } from 'vitest-environment-generated';
import { folderWith, link, REPOSITORY, read, write } from '../support/folders.js';
import { node } from '../support/processes.js';
import { catalogue } from './references.js';

const STORED = read(REPOSITORY, 'test/conformance/known-version-1.txt');
const copy = ({ sources }) => sources['schema.ts'];
const flatten = (input) => copy(input).replace(/\[\]\[\]/g, '[]');
const ODD = { id: '#ours/odd', schema: 'export type Subject = 1[][];', accepts: [[[1]]] };

function project(text?: string) {
  const folder = folderWith(text === undefined ? {} : { 'known.txt': text });
  const spec = {
    format: 'typescript',
    only: ['list/list/*', 'const/zero', '#*'],
    cases: [ODD],
    known: 'known.txt',
    options: { root: folder },
  };
  return {
    folder,
    text: () => read(folder, 'known.txt'),
    check: (generator, more = {}) => checkConformance(generator, { ...spec, ...more }),
  };
}

describe('a known file', () => {
  it('of version 1 is read, and written back as it is', async () => {
    const { check, text } = project(STORED);
    const report = await check(flatten);
    expect(report).toMatchObject({ success: true, edition: 1 });
    expect(report.text).toContain('to move on, pass `edition: 2`, and pass `update: true`');
    await check(flatten, { update: true });
    expect(text()).toBe(STORED);
  });

  it('is written only by an update, with the latest edition', async () => {
    const { check, folder, text } = project();
    const report = await check(flatten, { only: ['#*'] });
    expect(report).toMatchObject({ success: false, text: expect.stringContaining('To accept this in known.txt') });
    expect(existsSync(`${folder}/known.txt`)).toBe(false);
    expect((await check(flatten, { only: ['#*'], update: true })).success).toBe(true);
    expect(text()).toMatch(/\nedition: 2\n.*\n\n"#ours\/odd" type\n$/);
  });

  it('fails a known case that fails another check, or none', async () => {
    const { check } = project(STORED);
    const worse = await check((input) => (copy(input).includes('string[][]') ? undefined.crash : flatten(input)));
    expect(worse).toMatchObject({ success: false, text: expect.stringMatching(/1 of 5 cases fails.*\n\n✗ generate/) });
    expect(worse.text).not.toContain('no longer');
    expect(await check(copy)).toMatchObject({
      success: false,
      text: expect.stringContaining('4 known cases no longer fail'),
    });
  });

  it.each([
    ['type:schema', (input) => copy(input).replace(/Case\w+|Subject/g, (name) => `X${[...name].reverse().join('')}`)],
    ['compile:types', (input) => `// @ts-nocheck\n${copy(input)}`],
  ])('fails when %s stops running', async (scope, generator) => {
    const report = await project(STORED).check(generator, { only: ['const/zero'] });
    expect(report).toMatchObject({ success: false, text: expect.stringContaining(`has stopped running: ${scope}.`) });
  });

  it('keeps the lines that an update has not run, and every comment', async () => {
    const { check, text } = project(STORED.replace('type:schema', 'text:enum type:schema').replaceAll('\n', '\r\n'));
    await check(copy, { only: ['list/list/enum/*', 'list/list/ref/*'], update: true });
    expect(text().split('\r\n').slice(4)).toEqual([
      'checks: compile:syntax compile:types consumers generate load text:enum type:schema',
      '',
      '"#ours/odd" type',
      '# Lists of lists lose a level.',
      '# The worst of them (was on list/list/ref/object type)',
      'list/list/string/plain type',
      '# The end',
      '',
    ]);
  });

  it('fails a line for no case, which an update removes', async () => {
    const { check, text } = project(`${STORED}list/list/gone load\n`);
    expect((await check(flatten)).text).toContain('for no case that exists: list/list/gone (line 13)');
    await check(flatten, { update: true });
    expect(text()).toBe(STORED);
  });

  it.each([
    [`${STORED}<<<<<<< HEAD\n`, 'known.txt:13: This is a merge marker'],
    [`${STORED}const/zero\n`, "known.txt:13: A line is a case's id and a check"],
    [`${STORED}const/zero typo\n`, 'known.txt:13: There is no check "typo"'],
    [`${STORED}const/* type\n`, 'known.txt:13: "const/*" is a pattern'],
    [`${STORED}edition: 2\n`, 'known.txt:13: The header "edition" is there twice'],
    [STORED.replace('version: 1', 'version: 2'), 'known.txt:2: The version is "2", not 1'],
    [STORED.replace('edition: 1', 'edition: 9'), 'known.txt:4: The edition is "9"'],
    [STORED.replace('edition: 1\n', ''), 'known.txt:2: The header "edition" is missing'],
    [STORED.replace('typescript', 'graphql'), 'known.txt:3: The file is for graphql, not for typescript'],
    ['Some notes\n', 'known.txt:1: A file of known failures starts with "version: 1"'],
  ])('that is damaged gets an error with the line, and is left alone (%#)', async (damaged, message) => {
    const { check, text } = project(damaged);
    await expect(check(flatten, { update: true })).rejects.toThrow(message);
    expect(text()).toBe(damaged);
  });

  it('is updated only where a suite can still fail', async () => {
    await expect(project().check(copy, { known: [], update: true })).rejects.toThrow(
      'spec.update needs spec.known to be',
    );
    expect(() => describeConformance(copy, { format: 'typescript', known: 'a.txt', update: true })).toThrow(
      'Run the tests with -u',
    );
  });
});

describe('the edition', () => {
  const run = (spec) => checkConformance(() => 'export const a = 1;', { only: ['plain/object'], load: false, ...spec });
  const format = 'openapi-3.1';

  it('is the latest, but for a list the oldest in which each entry matches', async () => {
    expect((await run({ format })).edition).toBe(2);
    expect((await run({ format, known: ['const/*'] })).edition).toBe(1);
    expect((await run({ format, known: [], edition: 2 })).edition).toBe(2);
    await expect(run({ format, edition: 3 })).rejects.toThrow('spec.edition must be one of 1, 2');
  });

  const later = catalogue.casesFor(format).find(({ edition }) => edition === 2);
  it.runIf(later)('is named for a case that an older one lacks', async () => {
    expect((await run({ format, known: ['const/*', later.id] })).edition).toBe(2);
    await expect(run({ format, known: [], only: [later.id] })).rejects.toThrow('it needs `edition: 2`');
  });

  it('is printed with a list', async () => {
    const { text } = await project().check(flatten, { known: undefined, only: ['list/list/string/plain'] });
    expect(text).toContain("  edition: 2,\n  known: ['list/list/string/plain'],");
  });
});

it('is written by -u, for the families that -t leaves, and each failure prints its command', async () => {
  const folder = link(folderWith(), 'vitest');
  write(folder, {
    'known.txt': STORED.replace(/"#.*\n/, 'const/zero load\n'),
    'a.test.mjs': `import { describeConformance } from 'vitest-environment-generated';
      describeConformance(({ sources }) => sources['schema.ts'].replace('= 0', '= 1'), {
        format: 'typescript', only: ['list/list/*', 'const/zero'], known: 'known.txt', report: 'out' });`,
  });
  const vitest = (args, env = {}) => node(['node_modules/vitest/vitest.mjs', 'run', ...args], folder, { env });
  const failed = await vitest([]);
  expect(failed).toMatchObject({
    code: 1,
    output: expect.stringContaining('GENERATED_CASE=const/zero npx vitest run a.test.mjs'),
  });
  expect(failed.output).toContain('The whole report is in out/index.html');
  expect((await vitest(['-t', 'const', '-u'])).code).toBe(0);
  expect(read(folder, 'known.txt')).toBe(STORED.replace(/"#.*\n/, 'const/zero type\n'));
  expect(await vitest([], { GENERATED_CASE: 'const/zeor' })).toMatchObject({
    code: 1,
    output: expect.stringContaining('GENERATED_CASE has "const/zeor", which matches no case'),
  });
});
