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
  // biome-ignore format: as it is printed
  known: [
    '*text/description/at-ts-dash-expect-dash-error', 'collision/enum/_id+id+id_',
    'collision/enum/class+class_+_class', 'collision/enum/user+User+USER', 'collision/enum/userID+userId',
    'collision/enum/userId+user_id', 'collision/type/user+User+USER', 'collision/type/userID+userId',
    'enum-value/_', 'own-name/type/Exact', 'own-name/type/Incremental', 'own-name/type/InputMaybe',
    'own-name/type/MakeEmpty', 'own-name/type/MakeMaybe', 'own-name/type/MakeOptional', 'own-name/type/Maybe',
    'own-name/type/Scalars', 'type-name/Array', 'type-name/Omit', 'type-name/constructor',
    'type-name/hasOwnProperty', 'type-name/toString',
  ],
});
