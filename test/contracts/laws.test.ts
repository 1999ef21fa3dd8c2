import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { comparatorLaws, equalityLaws, property, roundTripLaws } from 'vitest-environment-generated/laws';
import { failureOf, generated, misuseOf } from '../support/fixtures.js';

const result = await generated(source`
  export interface Person { name: string; age: number; born?: Date }
  export const byAge = (a: Person, b: Person) => Math.sign(a.age - b.age);
  export const neverZero = (a: Person, b: Person) => (a.age < b.age ? -1 : 1);
  export const zeroIfIdentical = (a: Person, b: Person) => (a === b ? 0 : a.age < b.age ? -1 : 1);
  export const oneSided = (a: Person, b: Person) => Number(a.age > b.age);
  export const fuzzy = (a: Person, b: Person) => (Math.abs(a.age - b.age) <= 1 ? 0 : byAge(a, b));
  export const boolean = (a: Person, b: Person) => a.age > b.age;
  export const throws = (a: Person, b: Person) => a.born!.getTime() - b.born!.getTime();
  export const sameAge = (a: Person, b: Person) => a.age === b.age;
`);
const failure = (laws) => failureOf(() => expect(result).toSatisfyContract(laws));
const comparing = (name: string, seed = 1) =>
  comparatorLaws({ compare: (m) => m[name], values: 'Person', seed, runs: 300 });

it('passes lawful functions', async () => {
  await expect(result).toSatisfyContract([
    comparing('byAge'),
    equalityLaws({ equals: (m) => m.sameAge, hash: () => (a) => a.age, values: 'Person', seed: 1 }),
    roundTripLaws({ encode: () => structuredClone, decode: () => async (a) => a, values: 'Person', seed: 1 }),
    property(
      'sums',
      [fc.nat(), () => fc.nat(), 'Person'],
      (m, a, b, person) => a + b >= a && m.sameAge(person, person),
      { seed: 1 },
    ),
  ]);
});

it.each([
  ['neverZero', 'compare(a, a) is 0'],
  ['zeroIfIdentical', 'compare(a, copy of a) is 0'],
  ['oneSided', 'have opposite signs'],
  ['fuzzy', 'imply a ≤ c'],
  ['boolean', 'is a number'],
])('catches the comparator %s on every seed', async (name, law) => {
  for (let seed = 0; seed < 10; seed++) expect(await failure(comparing(name, seed))).toContain(law);
});

it('shows where generated code threw', async () => {
  expect(await failure(comparing('throws'))).toMatch(/It threw TypeError[\s\S]*> 8 \| export const throws/);
});

it.each([
  [{ equals: () => Object.is }, 'equals(a, copy of a) is true'],
  [{ equals: () => (a, b) => a.age <= b.age }, 'equals(a, b) is equals(b, a)'],
  [{ equals: (m) => m.sameAge, hash: () => (a) => a.name }, 'equal values have the same hash'],
  [{ equals: (m) => m.sameAge, hash: () => () => undefined }, 'the same hash'],
])('catches a broken equality (%#)', async (functions, law) => {
  expect(await failure(equalityLaws({ ...functions, values: 'Person', seed: 1 }))).toContain(law);
});

it('prints the law, a shrunk counterexample and a seed that replays', async () => {
  const lossy = (seed?: number) =>
    roundTripLaws({ encode: () => JSON.stringify, decode: () => JSON.parse, values: 'Person', seed });
  const message = await failure(lossy(7));
  expect(message).toContain('Broken law: decode(encode(a)) is a');
  expect(message).toContain("Counterexample: { name: '', age: 0, born: 1970-01-01T00:00:00.000Z }");
  expect(message).toContain('Replay with { seed: 7 }');
  const echo = (seed?: number) => property('is empty', [fc.noShrink(fc.uuid())], (_, id) => id === '', { seed });
  const first = await failure(echo());
  expect(await failure(echo(Number(/seed: (-?\d+)/.exec(first)?.[1])))).toBe(first);
});

it('refuses misuse', async () => {
  expect(await misuseOf(() => comparatorLaws({ values: 'Person' }))).toContain('compare must be a function');
  expect(await misuseOf(() => property('p', [], () => true))).toContain('at least one');
  expect(await misuseOf(() => property('p', ['Person'], () => true, { runs: 0 }))).toContain(
    'runs must be a whole number from 1',
  );
  expect(await misuseOf(() => expect(result).not.toSatisfyContract(property('p', ['Persn'], () => true)))).toContain(
    'The fixture exports: Person',
  );
});

it('compares private fields through their getters, and asks for equals if there are none', async () => {
  const field = '#size: number; constructor(size: number) { this.#size = size; }';
  const classes = await generated(`
    export class Open { ${field} get size() { return this.#size; } get next() { return new Open(this.#size + 1); } }
    export class Shut { ${field} }`);
  const trip = (values, decode) =>
    expect(classes).toSatisfyContract(roundTripLaws({ encode: () => (a) => a.size, decode, values, seed: 1 }));
  await trip('Open', (m) => (size) => new m.Open(size));
  expect(await failureOf(() => trip('Open', (m) => () => new m.Open(0)))).toContain('Broken law');
  expect(await misuseOf(() => trip('Shut', (m) => () => new m.Shut(0)))).toContain('Give roundTripLaws `equals`');
});

it('shows a counterexample as it was before the code changed it', async () => {
  const values = fc.constant(0).map(() => [2, 1]);
  const laws = roundTripLaws({ encode: () => (list) => list.sort(), decode: () => (list) => list, values });
  expect(await failure(laws)).toMatch(/Counterexample: \[ 2, 1 \]\s+It came back as \[ 1, 2 \]/);
});

it('takes values of another realm as its own', async () => {
  const decode = () => (time) => runInNewContext(`[{ at: new Date(${time}) }]`);
  const values = fc.nat().map((time) => [{ at: new Date(time) }]);
  await expect(result).toSatisfyContract(
    roundTripLaws({
      encode:
        () =>
        ([{ at }]) =>
          +at,
      decode,
      values,
      seed: 1,
    }),
  );
});

it('compares what search parameters hold, and refuses what it cannot look into', async () => {
  const losing = (make) =>
    expect(result).toSatisfyContract(
      roundTripLaws({ encode: () => String, decode: () => () => make('a=2'), values: fc.constant(make('a=1')) }),
    );
  expect(await failureOf(() => losing((text) => new URLSearchParams(text)))).toContain('Broken law');
  expect(await misuseOf(() => losing((text) => new Blob([text])))).toContain('A Blob cannot be compared');
});
