import { expect, it } from 'vitest';
import { command, compile, onDisk } from 'vitest-environment-generated';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';
import { write } from '../../support/folders.js';
import { firstRound } from '../../support/processors.js';

const sources = { 'a.ts': 'export class A {}', 'b.ts': 'export class B {}' };
const failure = async (generator) => {
  const result = await compile(generator, sources);
  await expect(result).not.toBeDeterministic();
  return failureOf(() => expect(result).toBeDeterministic());
};

it('passes for a generator that sorts its input', async () => {
  await expect(await compile((input) => `// ${Object.keys(input.sources).sort()}`, sources)).toBeDeterministic();
});

it('shows the first difference between runs', async () => {
  let runs = 0;
  const message = await failure(() => `export {};\n// run ${runs++}`);
  expect(message).toContain('a run on the same input differs at generated.ts:2:8.');
  expect(message).toMatch(/First run:[\s\S]*run 0[\s\S]*That run:[\s\S]*run 2/);
});

it('finds a dependence on the order of the sources', async () => {
  expect(await failure((input) => `// ${Object.keys(input.sources)}`)).toContain('with the sources in reverse order');
  const lister = firstRound(({ filer, rootElements }) =>
    filer.createResource('names.txt', rootElements.map(({ name }) => name).join()),
  );
  expect(await failure(lister)).toContain('in reverse order differs at names.txt:1:1');
});

it('finds a date, a scratch path and a changing file name', async () => {
  const { Date: before } = globalThis;
  expect(await failure(() => `// ${new Date().getFullYear()}`)).toContain('with the clock a year ahead');
  expect(Date).toBe(before);
  expect(await failure(onDisk(({ dir }) => write(dir, { 'out.txt': dir })))).toContain('differs at out.txt');
  let runs = 0;
  expect(await failure(() => ({ [`${runs++}.txt`]: '' }))).toContain('did not generate 0.txt');
});

it('says so when negated in vain, and does not pass on no output', async () => {
  const [same, empty] = [await generated('export {};'), await generated({})];
  expect(await failureOf(() => expect(same).not.toBeDeterministic())).toContain('but every run gave the same files.');
  expect(await failureOf(() => expect(empty).toBeDeterministic())).toContain('nothing was generated');
  expect(await misuseOf(() => expect(same).toBeDeterministic(3))).toContain('takes no arguments');
});

it('finds a dependence on the order that reversing does not show', async () => {
  const middle = await compile((input) => `// ${Object.keys(input.sources)[1]}`, { a: '', b: '', c: '' });
  expect(await failureOf(() => expect(middle).toBeDeterministic())).toContain('with the first source last differs');
});

it('moves the clock that Intl reads, and puts it back', async () => {
  const before = Object.getOwnPropertyDescriptors(Intl.DateTimeFormat.prototype);
  const year = new Intl.DateTimeFormat('en', { year: 'numeric' });
  expect(await failure(() => `// ${year.format()}`)).toContain('with the clock a year ahead');
  expect(await failure(() => `// ${year.formatToParts()[0].value}`)).toContain('with the clock a year ahead');
  await expect(await compile(() => `// ${year.format(0)}`, {})).toBeDeterministic();
  expect(Object.getOwnPropertyDescriptors(Intl.DateTimeFormat.prototype)).toEqual(before);
});

const writing = (expression, options?) =>
  compile(command(process.execPath, ['-e', `fs.writeFileSync('out', String(${expression}))`], options), {});
const sorted = (...words) => `${JSON.stringify(words)}.sort((a, b) => a.localeCompare(b))`;

it.each([
  [sorted('Zoo', 'Aachen'), 'with LC_ALL=nb_NO.UTF-8'],
  [sorted('id', 'Item'), 'with LC_ALL=tr_TR.UTF-8'],
  [sorted('User', 'Zone'), 'with LC_ALL=et_EE.UTF-8'],
  ['new Date(0).getHours()', 'with TZ='],
  ['path.basename(process.cwd())', 'in a folder of another name'],
  ['Math.random()', 'on the same input'],
])('finds that a command depends on %s', async (expression, condition) => {
  const result = await writing(expression);
  expect(await failureOf(() => expect(result).toBeDeterministic())).toContain(`but a run ${condition}`);
});

it('leaves a command the locale and time zone that the test gives it', async () => {
  const env = { LANG: 'en_US.UTF-8', TZ: 'UTC' };
  await expect(await writing(`${sorted('Zoo', 'Aachen')} + new Date(0).getHours()`, { env })).toBeDeterministic();
});

it.each([
  [{ 'x.ts': 'export {};', 'y.ts': 'export {};' }, 'also generated y.ts'],
  [new Error('Second time'), /failed:.*Second time/s],
])('tells a further run that gives %j', async (later, message) => {
  let runs = 0;
  const generator = () =>
    runs++ === 0 ? { 'x.ts': 'export {};' } : later instanceof Error ? Promise.reject(later) : later;
  expect(await failure(generator)).toMatch(message);
});

it('has nothing to judge after errors, though they come alike every time', async () => {
  const result = await generated('export const a: string = 1;');
  expect(await failureOf(() => expect(result).toBeDeterministic())).toContain('TS2322');
  expect(await misuseOf(() => expect(result).toBeDeterministic(2))).toContain('takes no arguments');
});
