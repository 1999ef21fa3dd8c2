import { generate } from 'ts-to-zod';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const toZod: GeneratorFunction = ({ sources }) =>
  generate({ sourceText: sources['schema.ts'] }).getZodSchemasFile('./schema.js');

describeConformance(toZod, {
  format: 'typescript',
  allowRejection: true,
  known: 'test/conformance/typescript.known.txt',
});
