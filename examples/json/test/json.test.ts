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

const shapes = source`
  export type Id = string & { readonly __brand: 'Id' };
  /** @flags */
  export enum Rights { Read = 1, Write = 2 }
  interface Dated { at: Date }
  /** @Json */
  export type Shape = { kind: 'circle'; radius: number } | ({ kind: 'group' | 'layer'; parts: (Shape | null)[] } & Dated);
  /** @Json */
  export interface Drawing { shape: Shape | string | null; size: [number, bigint?]; link?: \`#\${number}\` }
  /** @Json */
  export interface Grant { id: Id; rights: Rights }
`;

describeGenerated('unions, intersections, tuples and brands', jsonProcessor, shapes, (result) => {
  it('come back as they were', async () => {
    await expect(result).toSatisfyContract(
      roundTripLaws({
        encode: (m) => (drawing) => JSON.stringify(m.DrawingJson.toJson(drawing)),
        decode: (m) => (text) => m.DrawingJson.fromJson(JSON.parse(text)),
        values: 'Drawing',
        seed: 1,
      }),
    );
    expect(result.module.GrantJson.fromJson({ id: 'a', rights: 3 })).toEqual({ id: 'a', rights: 3 });
  });

  it.each([
    ['Shape', { kind: 'square' }, '$.kind must be one of "circle", "group", "layer", but it is "square"'],
    [
      'Shape',
      { kind: 'group', at: '2020-01-01T00:00Z', parts: [{ kind: 'circle' }] },
      '$.parts[0].radius must be a number',
    ],
    ['Shape', { kind: 'layer', parts: [] }, '$.at must be a date'],
    ['Drawing', { shape: 1 }, '$.shape must be'],
    ['Drawing', { shape: null, size: [] }, '$.size must be an array of 1 to 2 items'],
    ['Drawing', { shape: null, size: [1], link: '#a' }, '$.link must be a string of the form'],
    ['Grant', { id: 1 }, '$.id must be a string'],
    ['Grant', { id: 'a', rights: 4 }, '$.rights must be a combination of 1, 2'],
  ])('name the path of a bad %s (%#)', (name, bad, message) => {
    expect(() => result.module[`${name}Json`].fromJson(bad)).toThrow(message);
  });
});

describeGenerated.each(['Date | string', '{ a: 1 } | { b: 1 }', 'string[] | number[]'])(
  '%s',
  (type) => ({ generators: jsonProcessor, sources: `/** @Json */ export interface Item {\n  it: ${type} }` }),
  (result) => {
    it('is refused', () => expect(result).toFailCompilationWith([{ message: 'cannot be told apart', line: 2 }]));
  },
);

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
