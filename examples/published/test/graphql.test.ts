import { codegen } from '@graphql-codegen/core';
import * as typescript from '@graphql-codegen/typescript';
import { parse } from 'graphql';
import { expect, it } from 'vitest';
import { contract, describeGenerated, type GeneratorFunction } from 'vitest-environment-generated';

const plugin: GeneratorFunction = ({ sources, options }) =>
  codegen({
    filename: 'generated.ts',
    schema: parse(sources['schema.graphql']),
    documents: [],
    config: options,
    plugins: [{ typescript: {} }],
    pluginMap: { typescript },
  });

const sources = { 'schema.graphql': 'enum Role { ADMIN GUEST } type Query { role: Role!, nickname: String }' };

describeGenerated('the typescript plugin', plugin, sources, (result) => {
  it('keeps the values of an enum', () => expect(Object.values(result.module.Role)).toEqual(['ADMIN', 'GUEST']));

  it('allows null only where the schema does', async () => {
    await expect(result).toSatisfyContract(
      contract(
        'nullability',
        `import { type Query, Role } from './generated.js';
        ({ role: Role.Admin, nickname: null }) satisfies Query;
        // @ts-expect-error
        ({ role: null }) satisfies Query;`,
      ),
    );
  });

  it('writes enums, which Node cannot strip', () => expect(result).not.toCompileUnder('erasable'));
});

describeGenerated('with enumsAsConst', plugin, sources, { generatorOptions: { enumsAsConst: true } }, (result) => {
  it('suits every consumer', () => expect(result).toCompileUnder('all'));
});
