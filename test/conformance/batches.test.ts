// A case's outcome is what it would be alone.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkConformance, command } from 'vitest-environment-generated';
import { folderWith } from '../support/folders.js';

const namesIn = (source) => Array.from(source.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name);
const outcomesOf = ({ cases }) => Object.fromEntries(cases.map(({ id, outcome }) => [id, outcome]));
const failing = ({ cases }) => cases.filter(({ outcome }) => outcome !== 'passed').map(({ id }) => id);

/** Checks a generator in both ways, and gives the cases that fail and the number of runs in batches. */
async function inBothWays(write, only) {
  let runs = 0;
  const generator = ({ sources }) => {
    runs++;
    return write(sources['schema.ts']);
  };
  const spec = { format: 'typescript', only, text: false };
  const batched = await checkConformance(generator, { ...spec, batch: true });
  const found = { failing: failing(batched), runs };
  expect(outcomesOf(batched)).toEqual(outcomesOf(await checkConformance(generator, { ...spec, batch: false })));
  return found;
}

it('needs one run for a family that passes', async () => {
  expect(await inBothWays((source) => source, ['list/*'])).toEqual({ failing: [], runs: 2 });
});

it('finds the cases that crash it, though the error names none', async () => {
  const write = (source) => (source.includes('boolean[]') ? undefined.crash : source);
  expect((await inBothWays(write, ['list/*/plain'])).failing).toEqual(['list/boolean/plain']);
});

it('blames no case for what only their company causes', async () => {
  const write = (source) =>
    namesIn(source)
      .map((name, index) => `export const ${name}Size: 0 = ${index};`)
      .join('\n');
  expect((await inBothWays(write, ['const/*', '!const/object'])).failing).toEqual([]);
});

it('blames every user of a helper that is at fault', async () => {
  const write = (source) => {
    const users = source
      .split('\n\n')
      .filter((each) => each.includes('true'))
      .flatMap(namesIn);
    const helper = users.length > 0 ? 'function helper(): string {\n  return 1;\n}' : '';
    return `${source}\n${users.map((name) => `export const use${name} = helper;`).join('\n')}\n${helper}`;
  };
  expect((await inBothWays(write, ['enum/*'])).failing).toEqual(['enum/booleans', 'enum/true', 'enum/mixed']);
});

it('blames the type that hides a global, and not its neighbours', async () => {
  const write = (source) =>
    `${source}\n${namesIn(source)
      .map((name) => `export type ${name}List = Array<${name}>;`)
      .join('\n')}`;
  expect((await inBothWays(write, ['type-name/A*', 'type-name/B*', 'type-name/D*', 'type-name/S*'])).failing).toEqual([
    'type-name/Array',
  ]);
});

it('does not suspect a type whose name is only a member on the line that fails', async () => {
  const only = ['type-name/A*', 'type-name/D*', 'type-name/S*', 'type-name/Map'];
  const writeWith = (member) => (source) => `${source}\nexport const all = [globalThis.${member}] as Array<unknown>;`;
  const [named, unnamed] = [await inBothWays(writeWith('Map'), only), await inBothWays(writeWith('Math'), only)];
  expect(named.failing).toEqual(['type-name/Array']);
  expect(named.runs).toBe(unnamed.runs);
});

it('notices a case for which nothing is written', async () => {
  const write = (source) => source.replace(/^export type \w+ = false;$/m, '');
  expect((await inBothWays(write, ['const/*'])).failing).toEqual(['const/false']);
});

it('gives a function a document for each case, so that none lends another its helper', async () => {
  const generator = ({ sources: { 'schema.ts': source } }) =>
    `${source.includes('string[]') ? 'type List<T> = T[];' : ''}\n${source.replace(/: (\w+)\[\]/g, ': List<$1>')}`;
  const report = await checkConformance(generator, { format: 'typescript', only: ['list/*'] });
  expect(failing(report)).toContain('list/boolean/plain');
});

it('checks a runtime that every document has, and the code that uses it', async () => {
  const generator = ({ sources }) => ({
    'runtime/index.ts':
      'export default (value: string) => value;\nexport const fail = (): never => { throw new Error("No"); };',
    'main.ts': `import keep, { fail } from './runtime/index.js';\nexport const ${namesIn(sources['schema.ts'])}Key = ${
      /= (true|false);/.test(sources['schema.ts'])
        ? 'fail()'
        : `keep(${/= (0|'');/.exec(sources['schema.ts'])?.[1] ?? "''"})`
    };`,
  });
  const { causes } = await checkConformance(generator, { format: 'typescript', only: ['const/*'], batch: false });
  expect(causes.map(({ check, ids }) => [check, ids])).toEqual([
    ['load', ['const/true', 'const/false']],
    ['compile', ['const/zero']],
  ]);
});

it("makes cases of the names in the generator's own output", async () => {
  const generator = ({ sources }) =>
    `type Helper<T> = T[];\n${sources['schema.ts'].replace(/: (\w+)\[\]/g, ': Helper<$1>')}`;
  const report = await checkConformance(generator, { format: 'typescript', only: ['own-name/*'] });
  expect(failing(report)).toEqual(['own-name/type/Helper']);
});

it('lets a command learn from one family where it crashes in the next', async () => {
  const runsFor = async (only) => {
    const log = `${folderWith()}/runs`;
    const script = 'echo >> "$0"; ! grep -q boolean schema.ts && cp schema.ts out.ts';
    const spec = { format: 'typescript', edition: 1, only, type: false, text: false, load: false } as const;
    await checkConformance(command('sh', ['-c', script, log]), { ...spec, options: { root: folderWith() } });
    return readFileSync(log).length;
  };
  // Each of the three has one run for the plainest case.
  expect(await runsFor(['optional/*', 'nullable/*'])).toBeLessThan(
    (await runsFor(['optional/*'])) + (await runsFor(['nullable/*'])) - 1,
  );
});
