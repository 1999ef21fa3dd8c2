// No false alarm: a right generator passes every case, under every check that its format has.
import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated/core';
import { rightGenerator } from '../conformance/right-generator.js';
import { rightGraphQl } from '../conformance/right-graphql.js';
import { rightProtobuf } from '../conformance/right-protobuf.js';

const notRun = ({ checks }) => Object.keys(checks).filter((check) => !checks[check].ran);

it.each([
  ['json-schema-7', ['request', 'response', 'binary']],
  ['json-schema-2020', ['request', 'response', 'binary']],
  ['openapi-3.0', ['binary']],
  ['openapi-3.1', ['binary']],
])('passes a right generator for %s', async (format, unchecked) => {
  const { generator, spec } = rightGenerator(format);
  const report = await checkConformance(generator, { ...spec, severalFiles: true });
  expect(report.success, report.text).toBe(true);
  expect(notRun(report)).toEqual(unchecked);
});

it.each([
  ['graphql', rightGraphQl, ['roundTrip', 'request', 'response', 'binary']],
  ['protobuf', rightProtobuf, ['request', 'response']],
])('passes a right generator for %s', async (_, { generator, spec }, unchecked) => {
  const report = await checkConformance(generator, { ...spec, severalFiles: true });
  expect(report.success, report.text).toBe(true);
  expect(notRun(report)).toEqual(unchecked);
});

it("passes TypeScript's own types", async () => {
  const report = await checkConformance(({ sources }) => sources['schema.ts'], {
    format: 'typescript',
    severalFiles: true,
  });
  expect(report.success, report.text).toBe(true);
  expect(notRun(report)).toEqual(['validator', 'roundTrip', 'request', 'response', 'binary']);
});
