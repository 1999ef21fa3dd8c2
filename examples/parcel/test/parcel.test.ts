import { expect, it } from 'vitest';
import { awkward, contract, describeGenerated, source } from 'vitest-environment-generated';
import { property, roundTripLaws } from 'vitest-environment-generated/laws';
import { parcelProcessor } from '../src/processor.js';

const IMPORT = "import { AutoParcel } from '../src/annotations.js';";

const sources = {
  'user.ts': source`
    ${IMPORT}
    import type { Address } from './places/address.js';
    export enum Role { Guest, Admin = 'admin' }
    @AutoParcel
    export abstract class User {
      abstract readonly id: bigint;
      abstract readonly name: string;
      abstract readonly score: number;
      abstract readonly active: boolean;
      abstract readonly role: Role;
      abstract readonly size: 'S' | 'L' | null;
      abstract readonly joined: Date;
      abstract readonly grid: number[][];
      abstract readonly nickname?: string;
      abstract readonly homes: readonly Address[];
      greet() { return 'Hello, ' + this.name; }
    }
    export type Values = Omit<User, 'greet' | 'homes'> & { homes: { street: string }[] };
  `,
  'places/address.ts': source`
    import { AutoParcel } from '../../src/annotations.js';
    @AutoParcel
    export class Address { street = ''; }
    export enum Rights { Read = 1, Write = 2, Run = 4 }
    @AutoParcel
    export class File { rights: Rights = Rights.Read; shared: (Rights | 'nobody' | null)[] = []; }
    @AutoParcel
    export class Tree { children: Tree[] = []; }
    @AutoParcel
    export class Counter { accessor count = 0; step?: number = 5; get double() { return this.count * 2; } }
  `,
};

describeGenerated(parcelProcessor, sources, (result) => {
  it('reads back whatever it wrote', async () => {
    await expect(result).toSatisfyContract([
      property(
        'a user',
        ['Values'],
        ({ UserParcel, User }, values) => {
          const user = UserParcel.fromParcel(new UserParcel(values).toParcel());
          expect(user).toEqual(values);
          expect(user).toBeInstanceOf(User);
          expect(user.greet()).toBe(`Hello, ${values.name}`);
        },
        { seed: 1 },
      ),
      roundTripLaws({
        encode: (m) => (tree) => new m.TreeParcel(tree).toParcel(),
        decode: (m) => m.TreeParcel.fromParcel,
        equals: () => (a, b) => JSON.stringify(a) === JSON.stringify(b),
        values: 'Tree',
        seed: 1,
      }),
    ]);
  });

  it('keeps accessor fields, and the absence of what has a default', () => {
    const { CounterParcel } = result.module;
    const counter = CounterParcel.fromParcel(new CounterParcel({ count: 7 }).toParcel());
    expect([counter.double, counter.step]).toEqual([14, undefined]);
  });

  it.each([0, 1, 3, 7])('keeps the flags %i', (rights) => {
    const { FileParcel } = result.module;
    const values = { rights, shared: [rights, 'nobody', null] };
    expect(FileParcel.fromParcel(new FileParcel(values).toParcel())).toEqual(values);
  });

  it('is compact', () => {
    expect(new result.module.AddressParcel({ street: 'Elm' }).toParcel()).toHaveLength(4);
  });

  it('throws for a parcel that is cut short anywhere, or goes on', async () => {
    await expect(result).toSatisfyContract(
      property(
        'any length but the right one',
        ['Values'],
        ({ UserParcel }, values) => {
          const bytes = new UserParcel(values).toParcel();
          for (let length = 0; length < bytes.length; length++) {
            expect(() => UserParcel.fromParcel(bytes.slice(0, length))).toThrow('truncated');
          }
          expect(() => UserParcel.fromParcel(Uint8Array.of(...bytes, 0))).toThrow('goes on');
        },
        { seed: 1, runs: 10 },
      ),
    );
  });

  it('suits every consumer', async () => {
    expect(result).toCompileUnder('all');
    await expect(result).toLoad();
    await expect(result).toBeDeterministic();
  });
});

it('survives awkward field names and literals', async () => {
  await expect(parcelProcessor).toSurvive([...awkward.names, ...awkward.strings], {
    sources: (text) =>
      `/** @AutoParcel */\nexport abstract class Item { abstract [${JSON.stringify(text)}]: ${JSON.stringify(text)} | 1 }`,
    contract: (text) =>
      contract('comes back', ({ ItemParcel }) => {
        expect(ItemParcel.fromParcel(new ItemParcel({ [text]: text }).toParcel())[text]).toBe(text);
      }),
  });
});

describeGenerated.each([
  { field: 'seen = new Set<string>();', message: 'Set<string> is not supported' },
  { field: 'callbacks: (() => void)[] = [];', message: '(() => void)[] is not supported' },
  { field: 'private secret = 1;', message: 'it is not public' },
  { field: 'toParcel = 1;', message: 'the name of a generated method' },
  { field: 'readonly id = 1;', message: 'cannot be read back' },
])(
  '$field',
  ({ field }) => ({
    generators: parcelProcessor,
    sources: `${IMPORT}\n@AutoParcel export class Item {\nname = '';\n${field}\n}`,
  }),
  (result, { field, message }) => {
    it('is an error at that field', () => expect(result).toFailCompilationWith([{ message, lineContaining: field }]));
  },
);
