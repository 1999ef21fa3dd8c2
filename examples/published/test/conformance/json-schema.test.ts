import { jsonSchemaToZod } from 'json-schema-to-zod';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const toZod: GeneratorFunction = ({ sources }) =>
  jsonSchemaToZod(JSON.parse(sources['schema.json']), { module: 'esm' });

describeConformance(toZod, {
  format: 'json-schema-7',
  // It leaves `$ref` to a step before it, so these are families without any.
  only: ['string/*', 'number/*', 'enum/*', 'const/*', 'format/*', 'pattern/*', 'array/*', 'text/pattern/*'],
  known: 'test/conformance/json-schema.known.txt',
});
