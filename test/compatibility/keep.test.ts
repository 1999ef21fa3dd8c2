// Kept fixtures as the packed package gives them to `tsc` and to an editor.
import { createRequire } from 'node:module';
import { beforeAll, expect, it } from 'vitest';
import { read, write } from '../support/folders.js';
import { installed, reportOf } from '../support/installed.js';
import { node } from '../support/processes.js';

const HEAD = `import { expect, it } from 'vitest';
import { compile, contract, describeGenerated } from 'vitest-environment-generated';
import { equalityLaws, property } from 'vitest-environment-generated/laws';
export const used = [compile, contract, describeGenerated, equalityLaws, expect, it, property];
`;

const PERSON = `${HEAD}
const generator = () => ({
  'person.ts': "import { unit } from '../src/unit.js'; import type { Age } from './age'; const unused = 1;" +
    "export class Person { constructor(readonly age: Age) {} label() { return this.age + unit; } }",
  'age.ts': 'export type Age = number; export const same = (a: Age, b: Age) => a === b; export const twice = 1;',
  'plain.js': 'export const fromJs = 1, twice = 2;',
});
describeGenerated(generator, {}, { keep: 'person' }, (result) => {
  it('has types', async () => {
    expect(new result.module.Person(1).label()).toBe('1y');
    await expect(result).toSatisfyContract([
      contract('labels', (m) => new m.Person(m.fromJs).label() === '1y'),
      equalityLaws({ equals: (m) => m.same, values: 'Age' }),
    ]);
  });
  void (async () => {
    result.module.Persn; // 2551
    new result.module.Person('1'); // 2345
    result.module.twice; // 2339
    result.fresh().module.nothing; // 2339
    (await result.import('age.ts')).Person; // 2339
    await expect(result).toSatisfyContract(contract('c', (m) => m.nothing)); // 2339
    await expect(result).toSatisfyContract([property('p', ['Age'], (m) => m.nothing)]); // 2339
    await expect(result).not.toSatisfyContract(equalityLaws({ equals: (m) => m.nothing, values: 'Age' })); // 2339
    (await compile(generator, {}, { keep: 'person' })).module.nothing; // 2339
    (await compile(generator, {})).module.anything;
    (await compile(generator, {}, { keep: 'unkept' })).module.anything;
    await expect(await compile(generator, {})).toSatisfyContract(contract('c', (m) => m.anything));
    (await compile<{ a: 1 }>(generator, {})).module.b; // by hand 2339
    describeGenerated<{ a: 1 }>(generator, {}, (own) => own.module.b); // by hand 2339
  });
});`;

const keeping = (value) =>
  `${HEAD} it('keeps', () => compile(() => 'export const a = ${value};', {}, { keep: 'shared' }));`;
const OPTIONS = { strict: true, module: 'nodenext', noEmit: true, noUnusedLocals: true, skipLibCheck: true };

let project: string;
beforeAll(async () => {
  project = await installed(['vitest@4', 'typescript@5.9', 'fast-check@4'], {
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS, include: ['test', '.generated/index.d.ts'] }),
    'src/unit.ts': "export const unit = 'y';",
    'test/person.test.ts': PERSON,
  });
});

const vitest = (...args) =>
  reportOf(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--testTimeout=60000', ...args],
    project,
  );

async function errorsOfTsc() {
  const { output } = await node(['node_modules/typescript/bin/tsc'], project);
  return Array.from(output.matchAll(/^(.*)\((\d+),\d+\): error TS(\d+)/gm), (match) => match.slice(1).join(' '));
}

const marked = (pattern) =>
  PERSON.split('\n').flatMap((line, index) =>
    pattern.test(line) ? `test/person.test.ts ${index + 1} ${line.slice(-4)}` : [],
  );

function completionsAfter(text) {
  const ts = createRequire(`${project}/`)('typescript');
  const config = ts.parseJsonConfigFileContent(JSON.parse(read(project, 'tsconfig.json')), ts.sys, project);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => config.options,
    getScriptFileNames: () => config.fileNames,
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const found = service.getCompletionsAtPosition(`${project}/test/person.test.ts`, PERSON.indexOf(text) + text.length);
  return found?.entries.map(({ name }) => name) ?? [];
}

it('is `any` before the first run, and has its real types after it', async () => {
  expect(await errorsOfTsc()).toEqual(marked(/by hand \d+$/));
  expect(completionsAfter('new result.module.')).toEqual([]);
  expect(await vitest('person')).toMatchObject({ code: 0, passed: 1 });
  expect(await errorsOfTsc()).toEqual(marked(/ \d{4}$/));
  expect(completionsAfter('new result.module.').sort()).toEqual(['Person', 'fromJs', 'same']);
});

it.each(['forks', 'threads'])('shares a name between files only for the same fixture, on %s', async (pool) => {
  for (const [first, second, passed] of [
    [1, 1, 2],
    [2, 2, 2],
    [3, 4, 1],
  ]) {
    write(project, { 'names/a.test.ts': keeping(first), 'names/b.test.ts': keeping(second) });
    const report = await vitest('names', `--pool=${pool}`, '--no-file-parallelism');
    expect(report.passed, report.output).toBe(passed);
    if (passed === 1)
      expect(report.failures.keeps).toMatch(/already names a different fixture in names\/[ab]\.test\.ts/);
  }
});
