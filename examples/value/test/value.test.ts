import { expect, it } from 'vitest';
import { awkward, contract, describeGenerated, source } from 'vitest-environment-generated';
import { equalityLaws, property } from 'vitest-environment-generated/laws';
import { builderProcessor } from '../../builder/src/processor.js';
import { valueProcessor } from '../src/processor.js';

const processors = [valueProcessor, builderProcessor];
const IMPORT = "import { Value } from '../src/annotations.js';";

const sources = {
  'money.ts': source`
    ${IMPORT}
    @Value
    export abstract class Money {
      abstract readonly cents: number;
      abstract get currency(): 'EUR' | 'NZD';
      isFree() { return this.cents === 0; }
    }
  `,
  'invoice.ts': source`
    import type { MoneyValue } from './MoneyValue.js';
    interface Dated { due: Date }
    /** @Value */
    export interface Invoice extends Dated { total: MoneyValue; lines: string[]; note?: string }
    /** @Value */
    export interface Pair<T> { first: T; second: T }
  `,
  'secret.ts': source`
    ${IMPORT}
    import type { SecretValue } from './SecretValue.js';
    @Value
    export abstract class Secret {
      abstract readonly owners: ReadonlySet<string>;
      abstract readonly keys: ReadonlyMap<string, Uint8Array>;
      abstract readonly earlier: SecretValue | null;
      toString() { return '***'; }
    }
  `,
};

describeGenerated(processors, sources, (result) => {
  it('implements the class, and keeps its methods', () => {
    const { Money, MoneyValue } = result.module;
    expect(new MoneyValue(0, 'EUR')).toBeInstanceOf(Money);
    expect(new MoneyValue(0, 'EUR').isFree()).toBe(true);
    expect(String(new MoneyValue(250, 'NZD'))).toBe('Money{cents=250, currency=NZD}');
  });

  it('is immutable, even through what it was given', () => {
    const { InvoiceValue, MoneyValue } = result.module;
    const lines = ['tea'];
    const invoice = new InvoiceValue(new Date(0), new MoneyValue(1, 'EUR'), lines, undefined);
    lines.push('cake');
    expect(invoice.lines).toEqual(['tea']);
    expect(() => invoice.lines.push('cake')).toThrow(TypeError);
    expect(() => Object.assign(invoice, { note: 'late' })).toThrow(TypeError);
  });

  it('keeps a method that the class has, and compares collections by content', () => {
    const secret = (owners, byte) =>
      new result.module.SecretValue(new Set(owners), new Map([['a', Uint8Array.of(byte)]]), null);
    const [first, reordered] = [secret('ab', 1), secret('ba', 1)];
    expect(String(first)).toBe('***');
    expect([reordered, secret('a', 1), secret('ab', 2)].map((other) => first.equals(other))).toEqual([
      true,
      false,
      false,
    ]);
    expect(first.hashCode()).toBe(reordered.hashCode());
  });

  it('keeps the class of what it copies, and of what it cannot', () => {
    class Tags extends Set {}
    const given = [Buffer.from('ab'), Float64Array.of(0.5), new Tags(['a'])];
    const { first } = new result.module.PairValue(given, []);
    expect(first).toStrictEqual(given);
    given[0].fill(0);
    given[1].fill(0);
    expect([first[0].toString(), first[1][0]]).toEqual(['ab', 0.5]);
  });

  it('has a builder, from a later round', async () => {
    await expect(result).toSatisfyContract(
      contract(
        'builds',
        source`
          import { PairValueBuilder } from './PairValue.builder.js';
          const pair = new PairValueBuilder<number>().setFirst(1).setSecond(2).build();
          expect(pair.with({ second: 1 }).equals(pair.with({ first: 1, second: 1 }))).toBe(true);
          expect(pair.equals(pair.with({ second: 3 }))).toBe(false);
          // @ts-expect-error
          () => pair.with({ first: 'one' });
        `,
      ),
    );
  });

  it('obeys the laws', async () => {
    await expect(result).toSatisfyContract([
      equalityLaws({
        equals: () => (a, b) => a.equals(b),
        hash: () => (a) => a.hashCode(),
        values: 'InvoiceValue',
        seed: 1,
      }),
      property(
        'with changes one property',
        ['InvoiceValue', 'string'],
        (_, invoice, note) => {
          const changed = invoice.with({ note });
          expect(changed).toEqual({ ...invoice, note });
          expect(changed.equals(invoice)).toBe(invoice.note === note);
        },
        { seed: 1 },
      ),
    ]);
  });

  it('suits every consumer', async () => {
    expect(result).toCompileUnder('all');
    await expect(result).toLoad();
    await expect(result).toBeDeterministic();
  });
});

const itemWith = (names: readonly string[]) =>
  `/** @Value */\nexport interface Item { ${names.map((name) => `${JSON.stringify(name)}: number`).join('; ')} }`;

it('survives awkward names', async () => {
  await expect(processors).toSurvive([...awkward.names.map((name) => [name]), ...awkward.collisions], {
    sources: itemWith,
    allowRejection: true,
    contract: (names) =>
      contract('keeps each value', ({ ItemValue }) => {
        const item = new ItemValue(...names.keys());
        expect(names.map((name) => item.with({})[name])).toEqual([...names.keys()]);
      }),
  });
});

describeGenerated.each([
  { code: '@Value export class Plain {}', message: 'must be abstract' },
  { code: '@Value export abstract class Job { abstract run(): void }', message: 'cannot implement the method run' },
  {
    code: '@Value export abstract class Link { abstract to: Nowhere }',
    message: 'it needs Nowhere, which was never generated',
  },
])(
  '$code',
  ({ code }) => ({ generators: processors, sources: `${IMPORT}\n${code}` }),
  (result, { message }) => {
    it('is refused', () => expect(result).toFailCompilationWith([{ message, line: 2 }]));
  },
);
