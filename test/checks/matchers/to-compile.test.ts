import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf, throwing } from '../../support/fixtures.js';
import { firstRound } from '../../support/processors.js';

const good = await generated('export const a = 1;');
const bad = await generated('export const a = 1;\nexport const b: string = a;');
const warned = await compile(
  firstRound((round) => round.messager.warning('Mind the gap')),
  'export {};',
);

it('passes without errors, and counts warnings when asked', () => {
  expect(good).toCompile();
  expect(good).toCompile({ warnings: 0 });
  expect(warned).toCompile();
  expect(warned).toCompile({ warnings: 1 });
});

it('fails with the error in its frame', async () => {
  expect(await failureOf(() => expect(bad).toCompile())).toBe(
    [
      'Expected the fixture to compile, but it failed with 1 error:',
      '',
      "generated.ts:2:14 - error TS2322: Type 'number' is not assignable to type 'string'.",
      '  1 | export const a = 1;',
      '> 2 | export const b: string = a;',
      '    |              ^',
      '',
      'Checked by TypeScript 7.1.2.',
    ].join('\n'),
  );
});

it('fails on an unwanted warning, and shows it', () => {
  expect(() => expect(warned).toCompile({ warnings: 0 })).toThrow(
    /with 0 warnings, but it has 1 warning.\s+warning: Mind the gap/,
  );
});

it('can be negated, but not by a crash', async () => {
  expect(bad).not.toCompile();
  expect(() => expect(good).not.toCompile()).toThrow('Expected the fixture not to compile, but it did.');
  const crashed = await compile(throwing(new TypeError('oops')), {});
  expect(() => expect(crashed).not.toCompile()).toThrow(/a generator crashed, which proves nothing[\s\S]*oops/);
});

it('keeps the report of 3,000 errors short', async () => {
  const many = await generated(
    Array.from({ length: 3000 }, (_, index) => `export const a${index}: string = 1;`).join('\n'),
  );
  const message = await failureOf(() => expect(many).toCompile());
  expect(message).toMatch(/failed with 3,000 errors[\s\S]*and 2,997 more diagnostics/);
  expect(message.length).toBeLessThan(1500);
});

it('shows the part of a very long line that matters', async () => {
  const long = await generated(`export const a = [${'1, '.repeat(5000)}missing];`);
  const message = await failureOf(() => expect(long).toCompile());
  expect(message).toContain('1, missing];');
  expect(message.length).toBeLessThan(600);
});

it('refuses misuse, negated too', async () => {
  expect(await misuseOf(() => expect(generated('export {};')).not.toCompile())).toContain(
    'a promise (is an `await` missing?)',
  );
  expect(await misuseOf(() => expect({ success: true }).toCompile())).toContain('must be a compilation');
  expect(await misuseOf(() => expect(good).not.toCompile({ warning: 0 }))).toContain(
    'cannot have "warning". It takes: warnings',
  );
  expect(await misuseOf(() => expect(good).toCompile({ warnings: -1 }))).toContain('warnings must be a whole number');
});

it('fails when negated on the right number of warnings, and passes on an error without output', async () => {
  expect(await failureOf(() => expect(warned).not.toCompile({ warnings: 1 }))).toContain('but it did.');
  expect(
    await compile(
      firstRound((round) => round.messager.error('No')),
      { 'a.txt': 'a' },
    ),
  ).not.toCompile();
});
