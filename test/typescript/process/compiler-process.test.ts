import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { generated } from '../../support/fixtures.js';
import { folderWith, link, REPOSITORY, read, write } from '../../support/folders.js';
import { node } from '../../support/processes.js';
import { firstRound } from '../../support/processors.js';

it.each([200, 70_000, 3_000_000])('carries a text of %i characters there and back', async (length) => {
  const text = `${'é'.repeat(length - 1)}!`;
  let seen: unknown;
  await compile(
    firstRound((round) => {
      seen = round.rootElements[0].type.value;
    }),
    `export const a = '${text}';`,
  );
  expect(seen === text).toBe(true);
});

// Only TypeScript compiles an enum, so the compiler is asked for its JavaScript while the check is on its way.
it('keeps the answers apart when a file is compiled during its check', async () => {
  expect((await generated('export enum E { A = 2 }')).module.E.A).toBe(2);
  expect(await generated('export enum E { A }\nexport const a: string = E.A;')).toFailCompilationWith({ code: 2322 });
});

it('says which package is missing, or that the compiler in it does not start', async () => {
  const platform = `@typescript/typescript-${process.platform}-${process.arch}`;
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'node_modules/typescript/package.json': read(REPOSITORY, 'node_modules/typescript/package.json'),
  });
  cpSync(`${REPOSITORY}/dist/engine.cjs`, `${folder}/engine.cjs`);
  const start = async () => (await node(['-e', "require('./engine.cjs').session()"], folder)).output;
  expect(await start()).toContain(`TypeScript's compiler for this platform, ${platform}, is not installed.`);
  write(folder, { [`node_modules/${platform}/package.json`]: '{}' });
  expect(await start()).toMatch(/TypeScript's compiler, .*tsc(\.exe)?, could not be started\./);
});

it('reads the package.json of its working folder anew for each compilation', async () => {
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'a.ts': 'export const a = 1;',
    'mapped.ts': "export { a } from '#a';",
    'main.js': `
      import { writeFileSync } from 'node:fs';
      import { compile } from 'vitest-environment-generated/core';
      for (const imports of [{}, { '#a': './a.ts' }, {}]) {
        writeFileSync('package.json', JSON.stringify({ type: 'module', imports }));
        const { errors } = await compile(() => "export { a } from '../mapped.js';", {});
        console.log(JSON.stringify(errors.map(({ code }) => code)));
      }`,
  });
  expect((await node(['main.js'], link(folder))).output).toBe('[2307]\n[]\n[2307]\n');
});
