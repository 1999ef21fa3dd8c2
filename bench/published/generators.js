// Published generators as their maintainers would test them: each with its spec, and loaded only when it is used.
import { readFileSync } from 'node:fs';
import { command, onDisk } from 'vitest-environment-generated/core';

async function heyApi(...plugins) {
  const { createClient } = await import('@hey-api/openapi-ts');
  const logs = { level: 'silent', file: false };
  return onDisk(({ dir }) => createClient({ input: `${dir}/api.json`, output: `${dir}/gen`, plugins, logs }));
}

async function orval(client) {
  const { generate } = await import('orval');
  return onDisk(({ dir }) =>
    generate({ input: `${dir}/api.json`, output: { target: `${dir}/api.ts`, client } }, dir, {
      throwOnError: true,
      logLevel: 'silent',
    }),
  );
}

function buf(plugin, ...opt) {
  const template = { version: 'v2', plugins: [{ local: plugin, out: 'gen', opt }] };
  return command('buf', ['generate', '--template', JSON.stringify(template)]);
}

/** By name: the package whose version counts, and a function that gives the generator and its spec. */
export const GENERATORS = {
  'hey-api, types and zod': [
    '@hey-api/openapi-ts',
    async () => [await heyApi('@hey-api/typescript', 'zod'), { format: 'openapi-3.1' }],
  ],
  'hey-api, fetch client': [
    '@hey-api/openapi-ts',
    async () => [
      await heyApi('@hey-api/typescript', '@hey-api/sdk', '@hey-api/client-fetch'),
      { format: 'openapi-3.1', request: (m, { name, ...input }) => m[name](input), response: ({ data }) => data },
    ],
  ],
  'orval, zod': ['orval', async () => [await orval('zod'), { format: 'openapi-3.1' }]],
  'orval, fetch client': [
    'orval',
    async () => [
      await orval('fetch'),
      {
        format: 'openapi-3.0',
        request(m, { name, path, query, headers, body, operation }) {
          const given = [...Object.values(path), ...(operation.hasBody ? [body] : []), query];
          return m[name](...given.slice(0, m[name].length - 1), { headers });
        },
        response: ({ data }) => data,
      },
    ],
  ],
  kubb: [
    '@kubb/core',
    async () => {
      // It renders with React, whose development build records a stack for each element.
      process.env.NODE_ENV = 'production';
      const [{ build }, { pluginOas }, { pluginTs }, { pluginZod }] = await Promise.all(
        ['core', 'plugin-oas', 'plugin-ts', 'plugin-zod'].map((name) => import(`@kubb/${name}`)),
      );
      const generate = ({ dir }) => {
        const plugins = [
          pluginOas({ output: false, validate: false }),
          pluginTs({ output: { path: 'types.ts' } }),
          pluginZod({ output: { path: 'zod.ts' }, version: '4' }),
        ];
        return build({
          config: {
            root: dir,
            // Given a path, it bundles the file again for each plugin.
            input: { data: JSON.parse(readFileSync(`${dir}/api.json`, 'utf8')) },
            output: { path: 'gen', barrelType: false, format: false, extension: { '.ts': '.js' } },
            plugins,
          },
        });
      };
      return [onDisk(generate), { format: 'openapi-3.1' }];
    },
  ],
  'openapi-typescript': [
    'openapi-typescript',
    async () => {
      const { default: convert, astToString } = await import('openapi-typescript');
      return [
        async ({ sources }) => astToString(await convert(JSON.parse(sources['api.json']), { silent: true })),
        { format: 'openapi-3.1' },
      ];
    },
  ],
  'json-schema-to-zod': [
    'json-schema-to-zod',
    async () => {
      const { jsonSchemaToZod } = await import('json-schema-to-zod');
      return [
        ({ sources }) => jsonSchemaToZod(JSON.parse(sources['schema.json']), { module: 'esm' }),
        { format: 'json-schema-7' },
      ];
    },
  ],
  quicktype: [
    'quicktype-core',
    async () => {
      const { InputData, JSONSchemaInput, quicktype } = await import('quicktype-core');
      const generate = async ({ sources: { 'schema.json': schema } }) => {
        const [input, inputData] = [new JSONSchemaInput(undefined), new InputData()];
        await input.addSource({ name: JSON.parse(schema).title, schema });
        inputData.addInput(input);
        return (await quicktype({ inputData, lang: 'typescript', rendererOptions: { 'just-types': true } })).lines.join(
          '\n',
        );
      };
      return [generate, { format: 'json-schema-7' }];
    },
  ],
  'GraphQL Code Generator': [
    '@graphql-codegen/typescript',
    async () => {
      const [{ codegen }, { parse }, types, operations] = await Promise.all(
        [
          '@graphql-codegen/core',
          'graphql',
          '@graphql-codegen/typescript',
          '@graphql-codegen/typescript-operations',
        ].map((name) => import(name)),
      );
      const generate = async ({ sources }) => {
        const text = sources['operations.graphql'];
        const plugin = text ? operations : types;
        const documents = text ? [{ document: parse(text) }] : [];
        return codegen({
          filename: 'gen.ts',
          schema: parse(sources['schema.graphql']),
          documents,
          config: {},
          plugins: [{ plugin: {} }],
          pluginMap: { plugin },
        });
      };
      return [generate, { format: 'graphql' }];
    },
  ],
  'ts-proto': [
    'ts-proto',
    async () => [
      buf('protoc-gen-ts_proto'),
      {
        format: 'protobuf',
        roundTrip: (m, name) => (json) => m[name].toJSON(m[name].fromJSON(json)),
        binary: (m, name) => ({
          decode: (bytes) => m[name].toJSON(m[name].decode(bytes)),
          encode: (json) => m[name].encode(m[name].fromJSON(json)).finish(),
        }),
      },
    ],
  ],
  'protobuf-es': [
    '@bufbuild/protoc-gen-es',
    async () => {
      const { fromBinary, fromJson, toBinary, toJson } = await import('@bufbuild/protobuf');
      const roundTrip = (m, name) => (json) => toJson(m[`${name}Schema`], fromJson(m[`${name}Schema`], json));
      const binary = (m, name) => {
        const schema = m[`${name}Schema`];
        return {
          decode: (bytes) => toJson(schema, fromBinary(schema, bytes)),
          encode: (json) => toBinary(schema, fromJson(schema, json)),
        };
      };
      return [buf('protoc-gen-es', 'target=ts', 'json_types=true'), { format: 'protobuf', roundTrip, binary }];
    },
  ],
  'ts-to-zod': [
    'ts-to-zod',
    async () => {
      const { generate } = await import('ts-to-zod');
      return [
        ({ sources }) => generate({ sourceText: sources['schema.ts'] }).getZodSchemasFile('./schema.js'),
        { format: 'typescript' },
      ];
    },
  ],
};
