import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightGenerator } from './right-generator.js';

const { generator, spec } = rightGenerator('json-schema-7');
const IN_FILES = { ...spec, consumers: false, text: false, severalFiles: true, only: ['files/cycle/*'], known: [] };

it('passes a generator that reads every file', async () => {
  const { success, text, edition } = await checkConformance(generator, IN_FILES);
  expect(success, text).toBe(true);
  expect(edition).toBe(2);
});

it('fails one that reads only the first, and shows the others', async () => {
  const ofOne = ({ sources }) => generator({ sources: { 'schema.json': sources['schema.json'] } });
  const { cases, text } = await checkConformance(ofOne, IN_FILES);
  expect(new Set(cases.map(({ outcome }) => outcome))).toEqual(new Set(['failed']));
  expect(text).toMatch(/The input, files\/cycle\/.*\n +\S+\.json:\n/s);
});

it('says what those cases need', async () => {
  await expect(checkConformance(generator, { ...IN_FILES, severalFiles: false })).rejects.toThrow(
    'Those cases need `severalFiles: true`.',
  );
});
