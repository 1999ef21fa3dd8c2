import { expect, it } from 'vitest';
import { awkward, contract, describeGenerated, source } from 'vitest-environment-generated';
import { roundTripLaws } from 'vitest-environment-generated/laws';
import { jsonProcessor } from '../src/processor.js';
import * as runtime from '../src/runtime.js';

const sources = {
  'person.ts': source`
    import type { Pet } from './pet.js';
    export enum Role { Guest, Admin = 'admin' }
    /** @Json */
    export interface Person {
      name: string;
      id: bigint;
      role: Role;
      born: Date | null;
      age?: number;
      pets: Pet[];
      scores: Record<string, number>;
      address: { street: string; verified: boolean };
      manager?: Person;
    }
  `,
  'pet.ts': source`
    /** @Json */
    export type Pet = { kind: 'cat' | 'dog'; seen?: Date | null };
  `,
};

const json = {
  name: 'Ada',
  id: '7',
  role: 0,
  born: null,
  pets: [],
  scores: {},
  address: { street: 'Elm', verified: true },
};

// With `provide`, generated code throws this test's own JsonError.
describeGenerated(jsonProcessor, sources, { provide: { '../src/runtime.js': runtime } }, (result) => {
  it('reads back what it wrote, through text', async () => {
    await expect(result).toSatisfyContract(
      roundTripLaws({
        encode: (m) => (person) => JSON.stringify(m.PersonJson.toJson(person)),
        decode: (m) => (text) => m.PersonJson.fromJson(JSON.parse(text)),
        values: 'Person',
        seed: 1,
      }),
    );
  });

  it('drops what the type does not have', () => {
    expect(result.module.PersonJson.fromJson({ ...json, extra: 1 })).toStrictEqual({ ...json, id: 7n });
  });

  it('reads any ISO timestamp, and writes no number that JSON would lose', () => {
    const person = result.module.PersonJson.fromJson({ ...json, born: '1970-01-01T01:00:00+01:00' });
    expect(person.born).toEqual(new Date(0));
    expect(() => result.module.PersonJson.toJson({ ...person, age: Infinity })).toThrow('no form for Infinity');
  });

  it.each([
    [{ ...json, born: '2020-02-30T00:00:00Z' }, '$.born must be a date'],
    [null, '$ must be an object, but it is null'],
    [{ ...json, name: undefined }, '$.name must be a string, but it is missing'],
    [{ ...json, role: 1 }, '$.role must be one of 0, "admin", but it is 1'],
    [{ ...json, born: '2020-02-30' }, '$.born must be a date in ISO format, but it is "2020-02-30"'],
    [{ ...json, scores: { 'a b': '1' } }, '$.scores["a b"] must be a number, but it is "1"'],
    [
      { ...json, manager: { ...json, pets: [{ kind: 'cat' }, { kind: 'fish' }] } },
      '$.manager.pets[1].kind must be one of',
    ],
  ])('names the path of a bad value (%#)', (bad, message) => {
    expect(() => result.module.PersonJson.fromJson(bad)).toThrow(message);
    expect(() => result.module.PersonJson.fromJson(bad)).toThrow(runtime.JsonError);
  });

  it('suits every consumer', async () => {
    expect(result).toCompileUnder('all');
    await expect(result).toLoad();
    await expect(result).toBeDeterministic();
  });
});

it('survives awkward keys and literals', async () => {
  await expect(jsonProcessor).toSurvive([...awkward.names, ...awkward.strings], {
    sources: (text) => `/** @Json */\nexport interface Item { ${JSON.stringify(text)}: ${JSON.stringify(text)} }`,
    contract: (text) => [
      roundTripLaws({
        encode: (m) => m.ItemJson.toJson,
        decode: (m) => m.ItemJson.fromJson,
        values: 'Item',
        runs: 1,
        seed: 1,
      }),
      contract('misses it', (m) => expect(() => m.ItemJson.fromJson({ [`${text}!`]: text })).toThrow('it is missing')),
    ],
  });
});

describeGenerated(
  'a type without a JSON form',
  jsonProcessor,
  '/** @Json */ export interface Job {\n  inner: {\n    run: () => void } }',
  (result) => {
    it('is an error at its field', () =>
      expect(result).toFailCompilationWith([{ message: '() => void has no JSON form', line: 3 }]));
  },
);

describeGenerated(
  'a type that grows for ever',
  jsonProcessor,
  'export interface Grow<T> { next?: Grow<T[]> }\n/** @Json */ export interface Item { grow: Grow<1> }',
  (result) => {
    it('is refused', () => expect(result).toFailCompilationWith([{ message: 'never ends', line: 1 }]));
  },
);
