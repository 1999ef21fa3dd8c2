// A format is its folder and a line in a list, and a check is its file and a line in a list.
import { expect, it } from 'vitest';
import { REPOSITORY, read, treeOf } from '../support/folders.js';
import { catalogue } from './references.js';

const files = treeOf(`${REPOSITORY}/src/conformance`);
const folders = [...new Set(Object.keys(files).flatMap((path) => /^formats\/([^/]+)\//.exec(path)?.[1] ?? []))];

/** The lines that name a format, import from its folder, or look at its name. Comments and examples may. */
function linesAboutAFormat(text) {
  const names = [...Object.keys(catalogue.FORMATS), ...folders].join('|');
  const naming = new RegExp(`(?<!\\.\\./)\\b(${names})\\b`);
  const looking =
    /spec\.format\s*[.!=]|\bformat\.(startsWith|endsWith|includes|match)|(test|switch) ?\((spec\.)?format\)/;
  const code = text.split('\n').filter((line) => !/^\s*(\/\/|\/?\*|Example:)/.test(line));
  return code.filter((line) => naming.test(line) || looking.test(line));
}

it.each([
  "if (format === 'graphql') return;",
  "import { jsonNameOf } from '../formats/protobuf/writer.js';",
  "const isJson = spec.format.startsWith('json');",
  'const isJson = /^json/.test(format);',
])('takes this for a question about the format: %s', (line) => {
  expect(linesAboutAFormat(line)).toEqual([line]);
});

it("asks which format it is only in the formats' folders", () => {
  const outside = Object.entries({ ...files, runner: read(REPOSITORY, 'src/runners/describe-conformance.ts') }).filter(
    ([path]) => !/^formats\/(index\.ts|[^/]+\/)/.test(path),
  );
  expect(outside).not.toEqual([]);
  expect(outside.flatMap(([path, text]) => linesAboutAFormat(text).map((line) => `${path}: ${line}`))).toEqual([]);
});

it('lists the folder of each format', () => {
  expect(folders).not.toEqual([]);
  expect(folders.filter((folder) => !files['formats/index.ts'].includes(`'./${folder}/index.js'`))).toEqual([]);
});

it('has no format to fall back on', () => {
  expect(() => catalogue.casesFor('json-schema-4')).toThrow(/templates/);
});

it('defines each check in a file of its own, and lists it', () => {
  const definitions = Object.entries(files).flatMap(([path, text]) =>
    Array.from(
      text.matchAll(/^export const (\w+): CheckDefinition = \{\n {2}name: '(\w+)'/gm),
      ([, constant, name]) => ({ path, constant, name }),
    ),
  );
  const fileOf = (name) => `checks/${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.ts`;
  expect(definitions).not.toEqual([]);
  expect(definitions.filter(({ path, name }) => path !== fileOf(name))).toEqual([]);
  expect(
    definitions.filter(({ name, constant }) => !files['checks/index.ts'].includes(`${name}: ${constant},`)),
  ).toEqual([]);
});
