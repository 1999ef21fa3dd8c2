import { codegen } from '@graphql-codegen/core';
import * as typescript from '@graphql-codegen/typescript';
import { parse } from 'graphql';
import { describeConformance, type GeneratorFunction } from 'vitest-environment-generated';

const plugin: GeneratorFunction = ({ sources }) =>
  codegen({
    filename: 'generated.ts',
    schema: parse(sources['schema.graphql']),
    documents: [],
    config: {},
    plugins: [{ typescript: {} }],
    pluginMap: { typescript },
  });

describeConformance(plugin, {
  format: 'graphql',
  // Operations are another plugin's job.
  only: ['!*operation*', '!*variables*', '!selection/*', '!document/*'],
  known: 'test/conformance/graphql.known.txt',
});
