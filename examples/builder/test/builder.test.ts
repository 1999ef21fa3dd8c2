import { expect, it } from 'vitest';
import { awkward, contract, describeGenerated, source } from 'vitest-environment-generated';
import { property } from 'vitest-environment-generated/laws';
import { builderProcessor } from '../src/processor.js';

const IMPORT = "import { Builder } from '../src/annotations.js';";

const sources = {
  'person.ts': source`
    ${IMPORT}
    @Builder
    export class Person {
      name!: string;
      age!: number;
      nickname?: string;
      country = 'NZ';
      tags!: string[];
    }
  `,
  'order.ts': source`
    ${IMPORT}
    import type { OrderBuilder } from './order.builder.js';
    @Builder
    export class Order {
      readonly id: number;
      readonly note: string | null;
      constructor(builder: OrderBuilder) {
        this.id = builder.getId();
        this.note = builder.getNote();
      }
    }
  `,
  'shapes.ts': source`
    ${IMPORT}
    /** @Builder */
    export interface Page<T> { items: readonly T[]; next?: Page<T>; onLoad: () => void }
    @Builder
    export class Circle { constructor(readonly radius: number, readonly unit: 'cm' | 'in' = 'cm') {} }
  `,
  'accounts.ts': source`
    ${IMPORT}
    import type { PersonBuilder } from './person.builder.js';
    class Entity { constructor(readonly id: string) {} }
    @Builder
    export class Account extends Entity { email!: string; draft?: PersonBuilder | null }
    @Builder
    export class Token { readonly secret!: string }
    @Builder
    export class Lamp {
      #watts = 40;
      accessor room!: string;
      get watts() { return this.#watts; }
      set watts(watts) { this.#watts = watts; }
      get hours() { return 0; }
      private set hours(_) {}
      get label() { return this.room + ' ' + this.watts; }
    }
    @Builder
    export class Server {
      readonly address: string;
      constructor(readonly name: string, { host, port = 80 }: { host: string; port?: number }) {
        this.address = host + ':' + port;
      }
    }
  `,
};

const contracts = [
  contract('fills an inherited constructor, and misses what that leaves unset', ({ AccountBuilder }) => {
    expect(new AccountBuilder().setId('1').setEmail('a@b').build()).toEqual({ id: '1', email: 'a@b' });
    expect(() => new AccountBuilder().setId('1').build()).toThrow('Not set: email');
  }),
  contract('sets a readonly field that nothing else would', ({ TokenBuilder }) => {
    expect(new TokenBuilder().setSecret('s').build().secret).toBe('s');
  }),
  contract('sets accessor fields and public setters', ({ LampBuilder }) => {
    expect(new LampBuilder().setRoom('hall').setWatts(9).build().label).toBe('hall 9');
    expect(new LampBuilder().setRoom('hall').build().label).toBe('hall 40');
    expect(() => new LampBuilder().build()).toThrow('Not set: room');
    expect(['setHours', 'setLabel'].filter((name) => name in new LampBuilder())).toEqual([]);
  }),
  contract('fills a destructured parameter key by key', ({ ServerBuilder }) => {
    const builder = new ServerBuilder().setName('web');
    expect(() => builder.build()).toThrow('Not set: host');
    expect(builder.setHost('a').build()).toEqual({ name: 'web', address: 'a:80' });
    expect(builder.setPort(0).build().address).toBe('a:0');
  }),
  contract(
    'waits for types that are generated',
    source`
      import { AccountBuilder } from './accounts.builder.js';
      new AccountBuilder().setDraft(null);
      // @ts-expect-error
      new AccountBuilder().setDraft(1);
    `,
  ),
  contract('sets each field', ({ Person, PersonBuilder }) => {
    const person = new PersonBuilder().setName('Ada').setAge(36).setNickname('A').setCountry('UK').build();
    expect(person).toBeInstanceOf(Person);
    expect(person).toEqual({ name: 'Ada', age: 36, nickname: 'A', country: 'UK', tags: [] });
  }),
  contract('leaves optional fields out, and keeps defaults', ({ PersonBuilder, CircleBuilder }) => {
    expect(new PersonBuilder().setName('Ada').setAge(36).build()).toEqual({
      name: 'Ada',
      age: 36,
      country: 'NZ',
      tags: [],
    });
    expect(new CircleBuilder().setRadius(2).build()).toEqual({ radius: 2, unit: 'cm' });
  }),
  contract('names every unset field', ({ PersonBuilder }) => {
    expect(() => new PersonBuilder().build()).toThrow('Not set: name, age');
    expect(() => new PersonBuilder().setName('Ada').build()).toThrow('Not set: age');
  }),
  contract('takes 0, the empty string and null as set', ({ PersonBuilder, OrderBuilder }) => {
    expect(new PersonBuilder().setName('').setAge(0).build()).toMatchObject({ name: '', age: 0 });
    expect(new OrderBuilder().setId(0).setNote(null).build()).toEqual({ id: 0, note: null });
  }),
  contract('adds to arrays without changing what was built or given', ({ PersonBuilder }) => {
    const given = ['a'];
    const builder = new PersonBuilder().setName('Ada').setAge(36).setTags(given).addTags('b', 'c');
    const first = builder.build();
    first.tags.push('mine');
    expect(builder.addTags('d').build().tags).toEqual(['a', 'b', 'c', 'd']);
    expect([first.tags, given]).toEqual([['a', 'b', 'c', 'mine'], ['a']]);
  }),
  contract('builds a part without checking it', ({ PersonBuilder }) => {
    expect(new PersonBuilder().setAge(3).buildPartial()).toStrictEqual({ age: 3 });
  }),
  contract(
    'is typed',
    source`
      import { PageBuilder } from './shapes.builder.js';
      const builder = new PageBuilder<number>().addItems(1, 2).setOnLoad(() => {});
      const first: number | undefined = builder.build().items[0];
      expect(first).toBe(1);
      expect('next' in builder.build()).toBe(false);
      // @ts-expect-error
      builder.addItems('three');
    `,
  ),
  property(
    'rebuilds any circle',
    ['Circle'],
    (m, circle) => {
      expect(new m.CircleBuilder().setRadius(circle.radius).setUnit(circle.unit).build()).toStrictEqual(circle);
    },
    { seed: 1 },
  ),
];

describeGenerated.each(['undefined', 'flag'])(
  'with %s for "unset"',
  (builderUnset) => ({ generators: builderProcessor, sources, options: { generatorOptions: { builderUnset } } }),
  (result, builderUnset) => {
    const options = { generatorOptions: { builderUnset } };

    it('meets the same contracts', () => expect(result).toSatisfyContract(contracts));

    it('suits every consumer', async () => {
      expect(result).toCompile({ warnings: 0 });
      expect(result).toCompileUnder('all');
      expect(result).toImportOnly([]);
      await expect(result).toLoad();
      await expect(result).toBeDeterministic();
    });

    it('survives awkward names and comments', async () => {
      await expect(builderProcessor).toSurvive([...awkward.names, ...awkward.strings], {
        options,
        sources: (text) =>
          `/** @Builder */\nexport interface Item {\n/** ${text.replace(/\*\/|@/g, '')} */\n${JSON.stringify(text)}: number }`,
        contract: (name) =>
          contract('sets it', ({ ItemBuilder }) => {
            const setter = Object.getOwnPropertyNames(ItemBuilder.prototype).find((key) => key.startsWith('set')) ?? '';
            expect(Object.entries(new ItemBuilder()[setter](1).build())).toEqual([[name, 1]]);
          }),
      });
    });
  },
);

it('keeps colliding names apart, or says that it cannot', async () => {
  await expect(builderProcessor).toSurvive(awkward.collisions, {
    sources: (names) =>
      `/** @Builder */\nexport interface Item { ${names.map((name) => `${JSON.stringify(name)}: number`).join('; ')} }`,
    allowRejection: true,
  });
});

it('survives classes that hide a global', async () => {
  await expect(builderProcessor).toSurvive(['Object', 'Error', 'Array', 'value', 'built', 'entries'], {
    sources: (name) => `/** @Builder */\nexport class ${name} { size!: number; sizes!: number[] }`,
    contract: (name) =>
      contract('throws', (m) => expect(() => new m[`${name}Builder`]().build()).toThrow('Not set: size')),
  });
});

describeGenerated.each([
  { code: 'export abstract class Shape {}', message: 'it is abstract' },
  { code: 'export class Point { constructor([x, y]: [number, number]) {} }', message: 'a destructured parameter' },
  { code: 'export interface Bag { [key: string]: 1 }', message: 'it has an index signature' },
])(
  '$code',
  ({ code }) => ({ generators: builderProcessor, sources: `/** @Builder */\n${code}` }),
  (result, { message }) => {
    it('is refused', () => expect(result).toFailCompilationWith([{ message, line: 2 }]));
  },
);

describeGenerated(
  'an unknown representation',
  builderProcessor,
  sources,
  { generatorOptions: { builderUnset: 'null' } },
  (result) => {
    it('is refused', () => expect(result).toFailCompilationWith(['builderUnset must be one of: undefined, flag']));
  },
);
