import fc from 'fast-check';
import { expect, it } from 'vitest';
import { roundTripLaws } from 'vitest-environment-generated/laws';
import { failureOf, generated, misuseOf } from '../../support/fixtures.js';

const result = await generated('export const unused = 1;');

/** The laws of a codec that is given one value, and gives back another. */
const comingBack = (value, back, more = {}) =>
  expect(result).toSatisfyContract(
    roundTripLaws({ encode: () => () => '', decode: () => () => back, values: fc.constant(value), runs: 1, ...more }),
  );

class Cached {
  #cache?: number;
  #run = () => this.n;
  constructor(readonly n: number) {}
  get cache() {
    this.#cache ??= this.#run();
    return this.#cache;
  }
}

it.each([
  ['a date', (n) => new Date(n)],
  ['a map', (n) => new Map([['a', { n }]])],
  ['a set', (n) => new Set([[n]])],
  ['a pattern', (n) => new RegExp('a', n === 1 ? 'i' : '')],
  ['an error', (n) => new (n === 1 ? TypeError : RangeError)('a')],
  ["an error's message", (n) => new Error(`${n}`)],
  ['a boxed value', (n) => Object(n === 1 ? 0 : -0)],
  ['a buffer', (n) => Uint8Array.of(n).buffer],
  ['a URL', (n) => new URL(`https://a.test/${n}`)],
  ['headers', (n) => new Headers({ a: `${n}` })],
  ['a built-in that only prints itself', (n) => new Intl.Locale(n === 1 ? 'en' : 'de')],
  ['an object with a number for a key', (n) => ({ 0: n })],
  ['an instance against a plain object', (n) => (n === 1 ? new Cached(1) : { n: 1, cache: 1 })],
  ['an object that is used twice', (n) => ((part) => [part, n === 1 ? part : { a: 2 }])({ a: 1 })],
])('sees into %s', async (_, make) => {
  await comingBack(make(1), make(1));
  expect(await failureOf(() => comingBack(make(1), make(2)))).toContain('Broken law: decode(encode(a)) is a');
});

it('takes a copy for a shared object, a Buffer for its bytes, and a filled cache for an empty one', async () => {
  const [part, used] = [{ a: 1 }, new Cached(1)];
  expect(used.cache).toBe(1);
  await comingBack([part, part], [{ a: 1 }, { a: 1 }]);
  await comingBack(Uint8Array.of(1), Buffer.of(1));
  await comingBack(new Cached(1), used);
});

it('needs equals for a Blob, unless only a getter gives it', async () => {
  const [one, other] = [new Blob(['a']), new Blob(['b'])];
  expect(await misuseOf(() => comingBack(one, one))).toContain('A Blob cannot be compared');
  await comingBack(one, other, { equals: () => (a, b) => a.size === b.size });
  class Upload {
    name = 'a';
    get blob() {
      return one;
    }
  }
  await comingBack(new Upload(), new Upload());
});

it('says so if the two values print the same, and only then', async () => {
  const [First, Second] = [class Same {}, class Same {}];
  expect(await failureOf(() => comingBack(new First(), new Second()))).toContain('which prints the same');
  expect(await failureOf(() => comingBack(1, 2))).toContain('It came back as 2.');
});
