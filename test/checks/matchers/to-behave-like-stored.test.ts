// What does not depend on -u or CI. test/e2e/snapshot-habits.ts has the rest.
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { SAVED_AS } from '../../support/encodings.js';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';
import { folderWith, link, REPOSITORY } from '../../support/folders.js';

const OLD = "export const f = (n: number) =>\n  'é ' + (n * 2);\n";
const SAME = OLD.replace('n * 2', 'n + n');
const OTHER = OLD.replace('n * 2', 'n * 3');

it.each(SAVED_AS)('gives the same verdicts for a file in %s', async (_, encode) => {
  const file = `${folderWith({ 'a.ts': encode(OLD) })}/a.ts`;
  await expect(OLD).toBehaveLikeStored(file);
  await expect(SAME).toBehaveLikeStored(pathToFileURL(file));
  expect(await failureOf(() => expect(OTHER).toBehaveLikeStored(file))).toMatch(
    /a\.ts, but it differs:\n\n✗ f differs on f\(1\), in its result:\n {4}stored: {4}"é 2"\n {4}generated: "é 3"\n\nIf the change is meant, run the tests with -u/,
  );
});

it('finds what a stored file imports beside it', async () => {
  const text = "import { two } from '../two.js'; export const f = (n: number) => n * two;";
  const folder = folderWith({ 'out/a.ts': text, 'two.ts': 'export const two = 2;' });
  await expect(text.replace('n * two', 'two * n')).toBehaveLikeStored(`${folder}/out/a.ts`);
});

it.each([`"./it's.js"`, "'./it\\'s.js'", `"./it's.ts"`])(
  'finds the import %s, which has a quote',
  async (specifier) => {
    const text = `import { two } from ${specifier}; export const f = (n: number) => n * two;`;
    const folder = folderWith({ 'a.ts': text, "it's.ts": 'export const two = 2;' });
    await expect(text.replace('n * two', 'two * n')).toBehaveLikeStored(`${folder}/a.ts`);
    const changed = text.replace('n * two', 'n + two');
    expect(await failureOf(() => expect(changed).toBehaveLikeStored(`${folder}/a.ts`))).toContain('f differs');
  },
);

it('compares a folder with a compilation, or with text by path', async () => {
  const index = "export * from './a.js'; export type { Input } from './input.js';";
  const input = { 'input.ts': 'export type Input = 1;' };
  const folder = folderWith({ 'a.ts': OLD, 'index.ts': index, ...input });
  const failure = (files) =>
    failureOf(async () => expect(await generated(files, {}, input)).toBehaveLikeStored(folder));
  await expect(await generated({ 'a.ts': SAME, 'index.ts': index }, {}, input)).toBehaveLikeStored(folder);
  await expect({ 'a.ts': SAME, 'index.ts': index, ...input }).toBehaveLikeStored(folder);
  expect(await failure({ 'a.ts': OTHER, 'index.ts': index })).toContain('f differs on f(1)');
  expect(await failure({ 'a.ts': OLD })).toContain('index.ts is missing');
  expect(await failure({ 'a.ts': OLD, 'index.ts': index, 'b.ts': OLD })).toContain('b.ts is new');
  expect(await failure({ 'a.ts': OLD, 'index.ts': index.replace("export * from './a.js';", '') })).toContain(
    'f is not exported by index.ts',
  );
});

it('reads only what `include` names', async () => {
  const folder = folderWith({ 'a.ts': OLD, 'notes.md': '', 'broken.ts': Buffer.from([0xff]) });
  await expect({ 'a.ts': SAME, 'b.md': 'b' }).toBehaveLikeStored(folder, { include: ['*.ts', '!broken.ts'] });
});

it('fails on a compilation that failed or is empty, though the text is the same', async () => {
  const files = { 'a.ts': "export const a: 1 = '';" };
  const folder = folderWith(files);
  expect(await failureOf(async () => expect(await generated(files)).toBehaveLikeStored(folder))).toContain('TS2322');
  expect(await failureOf(() => expect({}).toBehaveLikeStored(folder))).toContain('nothing was generated');
});

it("lets the project's own TypeScript judge what only that accepts", async () => {
  const root = link(folderWith({ 'a.ts': 'export module M { export const f = (n: number) => n * 2; }' }));
  symlinkSync(`${REPOSITORY}/node_modules/typescript5`, `${root}/node_modules/typescript`);
  await expect('export module M { export const f = (n: number) => n + n; }').toBehaveLikeStored(`${root}/a.ts`, {
    options: { root },
  });
});

it('refuses misuse', async () => {
  const folder = folderWith({ 'a.ts': OLD });
  const file = `${folder}/a.ts`;
  const result = await compile(() => OLD, {});
  for (const [assertion, message] of [
    [() => expect(OLD).not.toBehaveLikeStored(file), 'cannot be used with .not'],
    [() => expect(1).toBehaveLikeStored(file), 'must be a string, text by path or a compilation, but it is 1'],
    [() => expect(Promise.resolve(OLD)).toBehaveLikeStored(file), 'is an `await` missing?'],
    [() => expect(OLD).toBehaveLikeStored(undefined), 'must be a path'],
    [() => expect(OLD).toBehaveLikeStored(folder), 'is not a file'],
    [() => expect(OLD).toBehaveLikeStored(`${file}/b.ts`), 'ENOTDIR'],
    [() => expect(OLD).toBehaveLikeStored('my hint'), 'write { hint: "my hint" }'],
    [() => expect(OLD).toBehaveLikeStored(file, { include: ['*'] }), 'cannot have include for one text'],
    [() => expect(OLD).toBehaveLikeStored(file, { exept: [] }), 'cannot have "exept"'],
    [() => expect(SAME).toBehaveLikeStored(file, { except: ['g'] }), '"g", which neither side exports'],
    [() => expect(result).toBehaveLikeStored(), 'needs the path of a folder'],
    [() => expect(result).toBehaveLikeStored(file), 'is not a folder'],
    [() => expect(result).toBehaveLikeStored(folder, { prelude: 'a' }), 'cannot have prelude for a compilation'],
    [
      () => expect(result).toBehaveLikeStored(folder, { include: ['*.js'] }),
      'names none of the generated files: generated.ts',
    ],
    [() => expect({ '../a.ts': OLD }).toBehaveLikeStored(folder), 'leads outside'],
  ])
    expect(await misuseOf(assertion)).toContain(message);
});
