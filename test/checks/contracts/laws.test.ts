import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { comparatorLaws, equalityLaws, property, roundTripLaws } from 'vitest-environment-generated/laws';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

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

const identities = [];

it.each([
  [{ equals: () => Object.is }, 'equals(a, copy of a) is true'],
  [{ equals: () => (a, b) => a.age <= b.age }, 'equals(a, b) is equals(b, a)'],
  [{ equals: () => (a, b) => a !== b }, 'equals(a, a) is true'],
  [{ equals: () => (a, b) => Math.abs(a.age - b.age) <= 1, runs: 500 }, 'a = b and b = c imply a = c'],
  [{ equals: (m) => m.sameAge, hash: () => (a) => identities.push(a) }, 'a value and its copy have the same hash'],
  [{ equals: () => () => true, hash: () => () => 0 }, '`equals` never said no in 500 pairs of values, not even for {'],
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

it('fails when values are never told apart, unless they are all the same', async () => {
  const trip = { encode: () => () => '', decode: () => () => ({}), equals: () => () => true };
  expect(await failure(roundTripLaws({ ...trip, values: 'Person' }))).toContain('`equals` never said no');
  expect(await failure(comparatorLaws({ compare: () => () => 0, values: 'Person' }))).toContain('anything but 0');
  await expect(result).toSatisfyContract([
    equalityLaws({ equals: () => () => true, values: "{ kind: 'only' }" }),
    comparatorLaws({ compare: (m) => m.byAge, values: 'Person', runs: 1 }),
  ]);
});

describe('a property', () => {
  it.each([0, '', null, Number.NaN])('that answers true fails on %j, which may come first', async (no) => {
    for (const isNo of [(call) => call === 0, (call) => call === 5]) {
      const seen = new Map();
      const holds = (_, id) => (isNo(seen.get(id) ?? seen.set(id, seen.size).get(id)) ? no : true);
      expect(await failure(property('p', [fc.noShrink(fc.uuid())], holds))).toContain(', and true for other values.');
    }
  });

  it('may return anything else, and nothing beside true', () =>
    expect(result).toSatisfyContract([
      property('counts', [fc.nat(1)], (_, number) => number),
      property('leaves early', [fc.boolean()], (_, isDone) => isDone || undefined),
    ]));

  it('shows the difference of an assertion', async () => {
    const message = await failure(property('p', [fc.constant('a\tb')], (_, text) => expect(text).toBe('a b')));
    expect(message).toMatch(/Expected: "a b"\s+Received: "a\\tb"/);
    expect(message).not.toContain('narrow');
  });

  it('says how to narrow derived values, and takes that', async () => {
    const whole = (options) => property('whole', ['Person', 'string'], (_, { age }) => Number.isInteger(age), options);
    expect(await failure(whole({ seed: 1 }))).toContain(
      'can be a fraction. To narrow the values, give { integers: true }',
    );
    await expect(result).toSatisfyContract([
      whole({ integers: true }),
      whole({ overrides: { 'Person.age': fc.nat() } }),
    ]);
    expect(await misuseOf(() => property('p', [fc.nat()], () => true, { integers: true }))).toContain('has none');
  });
});

describe('a round trip', async () => {
  const classes = await generated(source`
    const hidden = new WeakMap<object, number>();
    const key = Symbol('key');
    export class Tagged { #n; constructor(n: number) { this.#n = n; } get n() { return this.#n; } get [Symbol.toStringTag]() { return 'T'; } }
    export class Partly { shown = 1; #n; constructor(n: number) { this.#n = { n }; } twice() { return this.#n.n * 2; } }
    export class Aside { constructor(n: number) { hidden.set(this, n); } get n() { return hidden.get(this); } }
    export class Printed { constructor(n: number) { hidden.set(this, n); } toString() { return String(hidden.get(this)); } }
    export class Keyed { [key]: number; constructor(n: number) { this[key] = n; } }
    export class Unlisted { constructor(n: number) { Object.defineProperty(this, 'n', { value: n }); } }
    export class Ring { self = this; constructor(readonly n: number) {} }
    export class Table extends Map { constructor(readonly n: number) { super(); } }
    export class Row extends Array { #n; constructor(n: number) { super(); this.#n = n; } }
    export class Day extends Date { constructor(readonly n: number) { super(0); } }
    export class Bytes extends Uint8Array { constructor(readonly n: number) { super(1); } }
    export class Failure extends Error { #n; constructor(n: number) { super('no'); this.#n = n; } }
    export class Bag extends Set {}
  `);
  const trip = (make, decode) =>
    expect(classes).toSatisfyContract(
      roundTripLaws({
        values: (m) => fc.constant(0).map(() => make(m)),
        encode: () => () => '',
        decode: (m) => () => decode(m),
        runs: 2,
      }),
    );

  it.each('Tagged Partly Aside Printed Keyed Unlisted Ring Table Row Day Bytes Failure'.split(' '))(
    'sees the state of %s',
    async (name) => {
      const making = (n) => (m) => new m[name](n);
      await trip(making(1), making(1));
      expect(await failureOf(() => trip(making(1), making(2)))).toContain('Broken law');
    },
  );

  it('tells a subclass from its built-in base, but not a Buffer from its bytes', async () => {
    const [bag, set] = [(m) => new m.Bag([1]), () => new Set([1])];
    expect(await failureOf(() => trip(bag, set))).toContain('It came back as Set(1) { 1 }');
    await trip(...[() => Uint8Array.of(1), () => Buffer.of(1)]);
  });
});

it('fails when a constructor crashes on a derived value, and drops one that it refuses', async () => {
  const classes = await generated(source`
    export class Tag { initial; constructor(readonly name: string) { this.initial = name[0].toUpperCase(); } }
    export class Big { constructor(size: number) { BigInt(size); } }
    export class Name { constructor(readonly text: string) { if (!text) throw new TypeError('A name is needed'); } }`);
  const any = (type, options?) =>
    expect(classes).toSatisfyContract(property('p', [type], () => true, { seed: 1, ...options }));
  expect(await failureOf(() => any('Tag'))).toMatch(
    /instance of Tag crashed on \{ name: ''.*\s+It threw TypeError[\s\S]*> 1 \|/,
  );
  expect(await failureOf(() => any('Big'))).toContain('It threw RangeError');
  await any('Name');
  await any('Tag', { overrides: { 'Tag.name': fc.constant('a') } });
});

it('refuses a comparator that gives NaN', async () => {
  const laws = comparatorLaws({ compare: () => () => Number.NaN, values: fc.nat() });
  expect(await failure(laws)).toMatch(/compare\(a, b\) is a number.*It gave NaN/s);
});

it('names a finder that gives no function', async () => {
  expect(await failure(equalityLaws({ equals: () => 1, values: fc.nat() }))).toContain(
    '`equals` must find a function among the exports, but it gave 1.',
  );
});

it('speaks of fractions only where the counterexample has one', async () => {
  const refusing = (isRefused, options?) =>
    property('p', ['Person'], (_, each) => !isRefused(each), { seed: 1, ...options });
  expect(await failure(refusing(({ age }) => !Number.isInteger(age)))).toContain('can be a fraction');
  const message = await failure(refusing(({ name }) => name === '', { integers: true, runs: 50 }));
  expect(message).toContain('Replay with { seed: 1, runs: 50 }');
  expect(message).toContain('To narrow derived values');
});

it('fails a property whose cases are all skipped', async () => {
  expect(await failure(property('p', [fc.nat()], () => fc.pre(false), { runs: 1 }))).toContain(
    'Too many cases were skipped',
  );
});

it.each([
  [() => comparatorLaws({ compare: (m) => m.byAge, values: fc.nat(), integers: true }), 'comparator laws has none'],
  [() => property('p', [fc.nat()], () => true, { overrides: {} }), 'this property has none'],
  [() => property('p', 'Person', () => true), "property's values must be an array"],
  [() => property('p', [1], () => true), "property's values must be an array"],
  [() => property('p', ['Person'], true), "property's third argument must be a function"],
  [() => expect(result).toSatisfyContract(property('p', [() => 1], () => true)), 'What `values` returns must be'],
])('refuses the misuse %s', async (action, message) => {
  expect(await misuseOf(action)).toContain(message);
});
