import { describe, expect, it } from 'vitest';
import { awkward, contract } from 'vitest-environment-generated';
import { failureOf, misuseOf, throwing } from '../../support/fixtures.js';

const sources = (text: string) => ({ 'text.json': JSON.stringify(text) });
const textOf = (input) => JSON.parse(input.sources['text.json']);
const careful = (input) => `export const text = ${JSON.stringify(textOf(input))};`;
const careless = (input) => `export const text = '${textOf(input)}';`;
const keeps = (text: string) => contract('keeps the text', (m) => expect(m.text).toBe(text));

it('passes when every input compiles, loads and meets its contract', async () => {
  await expect(careful).toSurvive(awkward.strings, { sources, contract: keeps });
});

it('groups inputs that fail alike, and prints them escaped', async () => {
  const inputs = ['fine', "it's", 'two\nlines', 'docs\\new', 'a\\tb\u2028'];
  const message = await failureOf(() => expect(careless).toSurvive(inputs, { sources, contract: keeps }));
  expect(message).toContain('to survive 5 inputs, but 4 failed');
  expect(message.match(/^✗.*/gm)).toEqual([
    String.raw`✗ 2 did not compile: "it's", "two\nlines"`,
    String.raw`✗ 2 broke a contract: "docs\\new", "a\\tb\u2028"`,
  ]);
});

it('catches a validator that compiles and judges wrongly', async () => {
  const options = {
    sources,
    contract: (list) => contract('accepts its constant alone', (m) => m.accepts([...list]) && !m.accepts([])),
  };
  const validator = (test) => (input) =>
    `const constant: unknown = ${input.sources['text.json']}; export const accepts = (value: unknown) => ${test};`;
  const lists = awkward.collisions.slice(0, 2);
  await expect(validator('JSON.stringify(value) === JSON.stringify(constant)')).toSurvive(lists, options);
  expect(await failureOf(() => expect(validator('value === constant')).toSurvive(lists, options))).toContain(
    '✗ 2 broke a contract',
  );
});

it.each([
  [() => 'throw new Error(); export {};', 'did not load'],
  [() => ({}), 'generated nothing'],
  [() => ({ '../a.ts': '' }), 'crashed the generator'],
  [throwing(new TypeError('oops')), 'crashed the generator'],
])('fails at each stage, whatever allowRejection says (%#)', async (generator, stage) => {
  expect(await failureOf(() => expect(generator).toSurvive(['a'], { sources, allowRejection: true }))).toContain(
    `✗ 1 ${stage}: "a"`,
  );
});

it('accepts a refusal only when allowed, and not of everything', async () => {
  const refuse = throwing(new Error('Not a name'));
  expect(await failureOf(() => expect(refuse).toSurvive(['a'], { sources }))).toContain(
    'got an error from the generator',
  );
  await expect(refuse).toSurvive(['a'], { sources, allowRejection: true });
  expect(await failureOf(() => expect(refuse).toSurvive(awkward.names, { sources, allowRejection: true }))).toContain(
    'it refused every one',
  );
});

it('hands options to each compilation', async () => {
  const options = { compilerOptions: { erasableSyntaxOnly: true } };
  expect(await failureOf(() => expect(() => 'export enum A {}').toSurvive(['a'], { sources, options }))).toContain(
    'TS1294',
  );
});

it('can be negated', async () => {
  await expect(careless).not.toSurvive(["it's"], { sources });
  expect(await failureOf(() => expect(careful).not.toSurvive(['a'], { sources }))).toContain(
    'not to survive 1 input, but it did.',
  );
});

it('refuses misuse', async () => {
  expect(await misuseOf(() => expect(careful).not.toSurvive([], { sources }))).toContain('an array that is not empty');
  expect(await misuseOf(() => expect(careful).not.toSurvive(['a'], {}))).toContain('sources must be a function');
  expect(await misuseOf(() => expect('a').not.toSurvive(['a'], { sources }))).toContain(
    'What toSurvive is called on must be',
  );
  expect(await misuseOf(() => expect(careful).not.toSurvive(['a'], { sources: () => 1 }))).toContain(
    'sources must be text by path',
  );
});

it.each(['names', 'strings', 'collisions'])('has a short list of %s without repeats', (name) => {
  expect(new Set(awkward[name].map(String)).size).toBe(awkward[name].length);
  expect(awkward[name].length).toBeLessThanOrEqual(65);
});

it('does not accept the refusal of nearly every input', async () => {
  const inputs = Array.from({ length: 20 }, (_, index) => String(index));
  const taking = (amount) => (input) => (Number(textOf(input)) < amount ? careful(input) : throwing(new Error('No'))());
  const survival = (amount) => expect(taking(amount)).toSurvive(inputs, { sources, allowRejection: true });
  expect(await failureOf(() => survival(2))).toContain('it refused all but 2, so next to nothing was tested');
  await survival(3);
});

it('keeps a U+FEFF at the start of a text, but not of JSON', async () => {
  const copy = ({ sources }) => ({ 'a.ts': `export const n = ${JSON.parse(sources['n.json'])};`, out: sources.in });
  await expect(copy).toSurvive(['\ufeffa'], {
    sources: (text) => ({ in: text, 'n.json': '\ufeff1' }),
    contract: (text) => contract('copies', (_, { files }) => files.out === text),
  });
});

describe('known', () => {
  const inputs = ['fine', "it's", 'a\n\u2028'];
  const survival = (known) => expect(careless).toSurvive(inputs, { sources, known });

  it('is printed by a failure, and then passes', async () => {
    const message = await failureOf(() => survival(["it's"]));
    expect(message).toContain('but 1 failed');
    await survival(JSON.parse(/known: (.*)$/.exec(message)[1]));
  });

  it('fails when one of its inputs passes, negated too', async () => {
    const mended = '1 known failure no longer fails: "fine".\n\nThe list is now:\n  known: ["it\'s", ';
    expect(await failureOf(() => survival(inputs))).toContain(mended);
    expect(await failureOf(() => expect(careless).not.toSurvive(inputs, { sources, known: inputs }))).toContain(mended);
  });

  it('takes groups by their contents, and nothing that is not an input', async () => {
    await expect(careless).toSurvive([["'", 'a'], ['b']], { sources, known: [["'", 'a']] });
    expect(await misuseOf(() => survival(['*']))).toContain('known has "*", which is not among the inputs');
  });
});

it('blames `sources` for an error in a source, and only for that', async () => {
  const message = (generator, source) =>
    failureOf(() => expect(generator).toSurvive(['a'], { sources: () => ({ 'in.ts': source }) }));
  const [right, wrong] = ['export const a = 1;', 'export const a: string = 1;'];
  expect(await message(() => right, wrong)).toContain('This is in a source file');
  expect(await message(() => wrong, right)).not.toContain('This is in a source file');
});

it('judges JSON by itself, and any other file only through a contract', async () => {
  const text = () => ({ 'a.txt': 'a' });
  const hasText = () => contract('has it', (_, { files }) => files['a.txt'] === 'a');
  await expect(() => ({ 'a.json': '{}' })).toSurvive(['a'], { sources });
  await expect(() => ({ 'a.d.ts': 'export type A = 1;' })).toSurvive(['a'], { sources });
  await expect(text).toSurvive(['a'], { sources, contract: hasText });
  expect(await failureOf(() => expect(text).toSurvive(['a'], { sources }))).toContain('generated nothing');
  const holds = () => contract('holds', () => true);
  expect(await failureOf(() => expect(() => ({})).toSurvive(['a'], { sources, contract: holds }))).toContain(
    'generated nothing',
  );
});

it('prints inputs that are lists, and what has been mended beside what fails', async () => {
  const inputs = [['a', 'b'], ['c']];
  const generator = (input) => `export const a: 1 = ${textOf(input).length};`;
  const message = await failureOf(() => expect(generator).toSurvive(inputs, { sources, known: [['c']] }));
  expect(message).toContain('✗ 1 did not compile: ["a", "b"]');
  expect(message).toContain('1 known failure no longer fails: ["c"].');
  expect(message).toContain("known: [[ 'a', 'b' ]]");
});

it('refuses a text for its inputs, and keep', async () => {
  expect(await misuseOf(() => expect(careful).toSurvive('ab', { sources }))).toContain('must be an array');
  expect(await misuseOf(() => expect(careful).toSurvive(['a'], { sources, options: { keep: 'a' } }))).toContain(
    'cannot have keep',
  );
});
