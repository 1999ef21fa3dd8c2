import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { code, importOf, value } from 'vitest-environment-generated/processor';
import { application, build } from '../../build/application.js';
import { read } from '../../support/folders.js';
import { firstRound } from '../../support/processors.js';

const maker = firstRound(({ filer, findElement }) =>
  filer.createSource(
    'out/made.ts',
    code`export const make = (): ${importOf('D', 'd.d.ts')} => new ${value(findElement('A', 'a.ts'))}();
      export type Self = ${importOf('Own', 'out/made.ts')}; export interface Own {}`,
  ),
);

it.each([
  [{ rewriteRelativeImportExtensions: true }, './a.js', '../a.ts'],
  [{ allowImportingTsExtensions: true, noEmit: true }, './a.ts', '../a.ts'],
  [{ allowImportingTsExtensions: true, noEmit: true }, './a.js', '../a.js'],
  [{}, './a', '../a.js'],
])('with %j and an import of %s, a fixture gets %s', async (compilerOptions, existing, expected) => {
  const sources = {
    'a.ts': 'export class A {}',
    'b.ts': `export * from '${existing}';`,
    'd.d.ts': 'export type D = {};',
  };
  const result = await compile(maker, sources, { compilerOptions });
  expect(result).toCompile();
  expect(result.files['out/made.ts'].match(/(?<=from ').*(?=')/g)).toEqual([expected, '../d.js']);
  expect(result.module.make()).toBeInstanceOf(result.module.A);
});

it('leaves extensions out in a project that mostly does', async () => {
  const app = application({
    'tsconfig.json':
      '{ "compilerOptions": { "module": "preserve", "lib": ["es2022"], "types": [] }, "include": ["src"] }',
    'src/a.ts': "import { Named } from './named';\n@Named export class A {}",
    'src/b.ts': "export * from './a';",
    'src/c.ts': "export * from './a.js';",
  });
  expect(await build(app)).toMatchObject({ code: 0 });
  expect(read(app, 'gen/A.ts')).toContain("from '../src/a';");
});

it("imports a file of an installed package by the package's name", async () => {
  const sources = {
    'node_modules/lib/package.json': '{ "name": "lib", "exports": { "./runtime": "./dist/run.js" } }',
    'node_modules/lib/dist/run.js': '',
    'node_modules/lib/dist/run.d.ts': 'export type Run = 1;',
    'a.ts': 'export {};',
  };
  const writer = firstRound(({ filer }) =>
    filer.createSource('made.ts', code`export type T = ${importOf('Run', 'node_modules/lib/dist/run.d.ts')};`),
  );
  expect(await compile(writer, sources)).toGenerate('made.ts', {
    containing: "import type { Run } from 'lib/runtime';",
  });
});
