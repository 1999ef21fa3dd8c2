import openapiTS, { astToString } from 'openapi-typescript';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const types: GeneratorFunction = async ({ sources }) =>
  astToString(await openapiTS(JSON.parse(sources['api.json']), { silent: true }));

describeConformance(types, {
  format: 'openapi-3.1',
  batch: true,
  known: 'test/conformance/openapi.known.txt',
});
