import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { generated, misuseOf, throwing } from '../../support/fixtures.js';
import { firstRound } from '../../support/processors.js';

const result = await compile(
  firstRound(({ messager, rootElements }) => {
    for (const element of rootElements) messager.warning(`${element.name} is deprecated`, element);
    messager.note('Done');
  }),
  'export class A {}\nexport class B {}',
);

it('passes at any severity, and counts', () => {
  expect(result).toHaveDiagnostic({ severity: 'note', message: 'Done' });
  expect(result).toHaveDiagnostic('deprecated', { count: 2 });
  expect(result).toHaveDiagnostic({ severity: 'error' }, { count: 0 });
});

it('fails with the nearest miss', async () => {
  expect(() => expect(result).toHaveDiagnostic('B is obsolete')).toThrow(
    /none matches[\s\S]*fixture.ts:2:14 - warning: B is deprecated/,
  );
  expect(() => expect(result).toHaveDiagnostic('deprecated', { count: 1 })).toThrow(
    'to have 1 diagnostic matching "deprecated", but it has 2',
  );
  const silent = await generated('export {};');
  expect(() => expect(silent).toHaveDiagnostic('a')).toThrow('but it has no diagnostics.');
});

it('can be negated', () => {
  expect(result).not.toHaveDiagnostic('obsolete');
  expect(() => expect(result).not.toHaveDiagnostic('Done')).toThrow(
    /not to have a diagnostic matching "Done", but it has 1:\s+note: Done/,
  );
});

it('does not take a crash for silence', async () => {
  const crashed = await compile(throwing(new TypeError('oops')), {});
  expect(() => expect(crashed).not.toHaveDiagnostic('deprecated')).toThrow('proves nothing');
  expect(() => expect(crashed).toHaveDiagnostic('deprecated', { count: 0 })).toThrow('proves nothing');
});

it('refuses misuse', async () => {
  expect(await misuseOf(() => expect(result).not.toHaveDiagnostic({}))).toContain('query is empty');
  expect(await misuseOf(() => expect(result).toHaveDiagnostic('a', 2))).toContain(
    'options must be an object, but it is 2',
  );
});

it('counts the crashes that it is asked for', async () => {
  expect(await compile(throwing(new TypeError('Oops')), {})).toHaveDiagnostic({ origin: 'crash' }, { count: 1 });
});
