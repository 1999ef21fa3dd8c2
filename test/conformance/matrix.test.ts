import { describe, expect, it } from 'vitest';
import { checkConformance, command } from 'vitest-environment-generated';
import { setsOf } from '../../src/conformance/matrix/matrix.js';
import { folderWith, read } from '../support/folders.js';
import { rightGenerator } from './right-generator.js';

const right = rightGenerator('json-schema-7');
const SPEC = { ...right.spec, consumers: false, text: false, type: false, only: ['string/max-length', 'number/range'] };
const SWITCHES = { a: [false, true], b: [false, true], c: [false, true] };

/** Fails on an input with a keyword that `failsOn(options)` gives. */
const failing = (failsOn) => (input) => {
  const keyword = [failsOn(input.options)].flat().find((each) => each && input.sources['schema.json'].includes(each));
  if (keyword) throw new Error(`No ${keyword}`);
  return right.generator(input);
};

const check = (failsOn, more = {}) => checkConformance(failing(failsOn), { ...SPEC, matrix: SWITCHES, ...more });
const causesOf = ({ causes }) => causes.map(({ ids, when }) => [ids.join(), when]);

describe('the sets', () => {
  const matrixOf = (sizes) => Object.fromEntries(sizes.map((size, at) => [`o${at}`, [...Array(size).keys()]]));

  it.each([
    [[1], 1],
    [[2], 2],
    [[4], 4],
    [[2, 1, 2], 4],
    [Array(10).fill(2), 6],
    [Array(30).fill(2), 8],
    [[3, 2, 4, 2], 13],
  ])('have every pair of values for %j', (sizes, most) => {
    const matrix = matrixOf(sizes);
    const sets = [{}, ...setsOf(matrix)];
    const choices = Object.entries(matrix).flatMap(([name, values]) => values.map((value) => ({ name, value })));
    const has = (set, { name, value }) => (set[name] ?? 0) === value;
    const pairs = choices.flatMap((x) => choices.filter((y) => x === y || x.name !== y.name).map((y) => [x, y]));
    expect(pairs.filter(([x, y]) => !sets.some((set) => has(set, x) && has(set, y)))).toEqual([]);
    expect(sets.length).toBeLessThanOrEqual(most);
  });
});

it('gives the options to the generator, the adapters and `sources`', async () => {
  const seen = { generator: new Set(), adapter: new Set(), sources: new Set() };
  const note = (key, options) => void seen[key].add(JSON.stringify(options));
  const report = await check((options) => note('generator', options), {
    matrix: { dates: [undefined, 'date'] },
    options: { ...SPEC.options, generatorOptions: { fixed: 1 } },
    roundTrip: (m, name, _kind, options) => note('adapter', options) ?? m[`copy${name}`],
    sources: (files, options) => note('sources', options) ?? files,
  });
  const sets = new Set(['{"fixed":1}', '{"fixed":1,"dates":"date"}']);
  expect(seen).toEqual({ generator: sets, adapter: sets, sources: sets });
  expect(report.success).toBe(true);
  expect(report.text).toContain('Options: 2 sets of dates.');
  expect(report.text).toContain('A set changed no output for these cases. Does the generator read dates?');
});

it('names the fewest options that bring each failure', async () => {
  const report = await check(({ a, b, c }) => [a && b && 'maximum', (a || c) && 'maxLength']);
  expect(causesOf(report)).toHaveLength(3);
  expect(causesOf(report)).toEqual(
    expect.arrayContaining([
      ['number/range', { a: true, b: true }],
      ['string/max-length', { a: true }],
      ['string/max-length', { c: true }],
    ]),
  );
  expect(report.cases.find(({ id }) => id === 'number/range').failures).toMatchObject([{ when: { a: true, b: true } }]);
  expect(report.text).toContain('✗ generate with {"a":true,"b":true}: ');
});

it('takes a plainest case that fails for one cause, and still tries the rest of its set', async () => {
  const report = await check(({ a, b, c }) => (a ? 'title' : b && c && 'maximum'));
  expect(causesOf(report).sort()).toEqual([
    ['number/range', { b: true, c: true }],
    [expect.stringMatching(/^plain\/[\w-]+$/), { a: true }],
  ]);
  expect(report.text).toContain('If the generator does not take them, mend `matrix`.');
  expect(report.success).toBe(false);
});

it('lets a generator refuse a set with `allowRejection`, and says so', async () => {
  const report = await check(({ a }) => a && 'title', { matrix: { a: [false, true] }, allowRejection: true });
  expect(report.success).toBe(true);
  expect(report.text).toContain('Not checked with {"a":true}: all but the plainest case');
});

it('keeps the options in the known file and on the page, and fails when a failure spreads or goes', async () => {
  const folder = folderWith({});
  const more = { matrix: { mark: ['', 'a #b'] }, known: `${folder}/known.txt` };
  const withMark = ({ mark }) => mark && 'maximum';
  await check(withMark, { ...more, update: true, report: `${folder}/report` });
  expect(read(folder, 'known.txt')).toContain('\nnumber/range generate {"mark":"a \\u0023b"}\n');
  expect(read(folder, 'report/index.html')).toMatch(/<code> with \{.*mark.*a #b.*\}<\/code>/);
  expect((await check(withMark, more)).success).toBe(true);

  const spread = await check(() => 'maximum', more);
  expect(spread.success).toBe(false);
  expect(causesOf(spread)).toEqual([['number/range', {}]]);
  const mended = await check(() => false, more);
  expect(mended.success).toBe(false);
  expect(mended.text).toContain('number/range (generate with {"mark":"a #b"})');
});

describe('a command', () => {
  const script = "fs.writeFileSync('out.ts', 'export const a: number = ' + process.argv[1])";
  const spec = { cases: [{ id: 'ours/a', files: { 'a.txt': '' } }], matrix: { value: ['1', 'true'] } };

  it('takes its arguments from the options', async () => {
    const generator = command(process.execPath, ({ value }) => ['-e', script, value]);
    const report = await checkConformance(generator, spec);
    expect(causesOf(report)).toEqual([['ours/a', { value: 'true' }]]);
    expect(report.text).not.toContain('changed no output');
  });

  it.each([
    [['-e', script], 'spec.matrix cannot reach a command with fixed arguments'],
    [({ wrong }) => ['-e', wrong], "What the function for command's arguments returns must be an array of strings"],
    [({ wrong }) => wrong.split(), "The function for command's arguments threw TypeError"],
  ])('is not blamed for wrong arguments (%#)', async (args, message) => {
    await expect(checkConformance(command(process.execPath, args), spec)).rejects.toThrow(message);
  });
});

it.each([
  [{ matrix: [{ a: true }] }, 'spec.matrix must be an object with the values of each option'],
  [{ matrix: {} }, 'spec.matrix must be an object with the values of each option'],
  [{ matrix: { a: true } }, 'spec.matrix.a must be an array of values, the default first, but it is true.'],
  [{ matrix: { a: [] } }, 'spec.matrix.a must be an array of values'],
  [{ matrix: { a: [1, () => 1] } }, 'spec.matrix.a[1] must be a JSON value'],
  [{ matrix: { a: [1, 1] } }, 'spec.matrix.a has 1 twice.'],
  [{ options: { generatorOptions: { a: 1 } } }, '"a" is in both spec.matrix and spec.options.generatorOptions.'],
  [
    { roundTrip: (m, name, _kind, { b }) => m[b ? 'other' : `copy${name}`] },
    'An adapter does not reach the plainest case with {"b":true}.',
  ],
])('rejects %j', async (more, message) => {
  await expect(check(() => false, more)).rejects.toThrow(message);
});
