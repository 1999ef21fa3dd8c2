import { describe, expect, it } from 'vitest';
import { awkward, contract, describeGenerated, source } from 'vitest-environment-generated';
import { comparatorLaws } from 'vitest-environment-generated/laws';
import { comparatorProcessor } from '../src/processor.js';

const fixture = (body: string) => ({
  'person.ts': `import { ComparableField } from '../src/annotations.js';\n${body}`,
});

const personWith = (type: string, annotation = '@ComparableField') =>
  fixture(source`
    export class Person {
      ${annotation} age: ${type};
      constructor(age: ${type}) { this.age = age; }
    }
    export class Version {
      major: number;
      constructor(major: number) { this.major = major; }
      compareTo(other: Version) { return this.major - other.major; }
    }
  `);

describeGenerated(comparatorProcessor, personWith('number'), (result) => {
  it('orders by age', () => {
    const { Person, PersonComparator } = result.module;
    expect(new PersonComparator().compare(new Person(1), new Person(2))).toBe(-1);
  });

  it('takes only people', async () => {
    await expect(result).toSatisfyContract(
      contract(
        'typed',
        `import { PersonComparator } from './person.comparator.js';
        // @ts-expect-error
        () => new PersonComparator().compare(1, 2);`,
      ),
    );
  });

  it('suits every consumer, and brings no dependency', async () => {
    expect(result).toCompileUnder('all');
    expect(result).toImportOnly([]);
    await expect(result).toLoad();
    await expect(result).toBeDeterministic();
  });
});

describeGenerated.each([
  { type: 'number', low: '-1.5', high: '20' },
  { type: 'bigint', low: '2n ** 60n', high: '2n ** 60n + 1n' },
  { type: 'string', low: '"10"', high: '"9"' },
  { type: 'boolean', low: 'false', high: 'true' },
  { type: 'Date', low: 'new Date(0)', high: 'new Date(1)' },
  { type: 'Version', low: 'new Version(1)', high: 'new Version(8)' },
])(
  'a field of type $type',
  ({ type }) => ({ generators: comparatorProcessor, sources: personWith(type) }),
  (result, { low, high }) => {
    it('gives -1, 0 or 1', async () => {
      await expect(result).toSatisfyContract(
        contract(
          'signs',
          `import { Person, Version } from './person.js';
          import { PersonComparator } from './person.comparator.js';
          const { compare } = new PersonComparator();
          expect(compare(new Person(${low}), new Person(${high}))).toBe(-1);
          expect(compare(new Person(${low}), new Person(${low}))).toBe(0);
          expect(compare(new Person(${high}), new Person(${low}))).toBe(1);`,
        ),
      );
    });

    it('is a total order', async () => {
      await expect(result).toSatisfyContract(
        comparatorLaws({ compare: (m) => new m.PersonComparator().compare, values: 'Person', seed: 1 }),
      );
    });
  },
);

describeGenerated.each(['number', 'Version'])(
  "greaterThan: 'negative' on a %s",
  (type) => ({
    generators: comparatorProcessor,
    sources: personWith(type, "@ComparableField({ greaterThan: 'negative' })"),
  }),
  (result, type) => {
    it('reverses the order', () => {
      const { Person, PersonComparator, Version } = result.module;
      const people = [1, 3, 2].map((age) => new Person(type === 'number' ? age : new Version(age)));
      expect(people.toSorted(new PersonComparator().compare)).toEqual([people[1], people[2], people[0]]);
    });
  },
);

describeGenerated(
  'two classes in a file, one of them generic',
  comparatorProcessor,
  fixture(`
    export class Box<T extends { compareTo(other: T): number }> { constructor(@ComparableField readonly item: T) {} }
    export class Crate { @ComparableField size = 0; }`),
  { compilerOptions: { experimentalDecorators: true } },
  (result) => {
    it('get a comparator each', () => {
      const { Box, BoxComparator, Crate, CrateComparator } = result.module;
      expect(new BoxComparator().compare(new Box({ compareTo: () => 7 }), new Box({}))).toBe(1);
      expect(new CrateComparator().compare(new Crate(), new Crate())).toBe(0);
    });
  },
);

describeGenerated.each([
  { what: 'a type without compareTo', member: '@ComparableField() tags: string[] = [];', message: 'has no compareTo' },
  { what: 'a mixed union', member: '@ComparableField() id: string | number = 0;', message: 'has no compareTo' },
  { what: 'an optional field', member: '@ComparableField() age?: number;', message: 'may be null or undefined' },
  { what: 'a private field', member: '@ComparableField() private age = 0;', message: 'cannot be private' },
  { what: 'a #private field', member: '@ComparableField() #age = 0;', message: 'cannot be private' },
  { what: 'a static field', member: '@ComparableField() static age = 0;', message: 'cannot be static' },
])(
  '$what',
  ({ member }) => ({ generators: comparatorProcessor, sources: fixture(`export class Person {\n${member}\n}`) }),
  (result, { member, message }) => {
    it('is an error at the field', () => expect(result).toFailCompilationWith([{ message, lineContaining: member }]));
  },
);

describe('a second annotated field', () => {
  const result = describeGenerated(
    comparatorProcessor,
    fixture(`export class Person {
      @ComparableField() age = 0;
      @ComparableField() height = 0;
    }`),
  );

  it('is an error at that field', () => {
    expect(result).toFailCompilationWith([
      { message: 'You can have only one ComparableField per class', lineContaining: 'height' },
    ]);
  });
});

it('survives awkward field names', async () => {
  await expect(comparatorProcessor).toSurvive(awkward.names, {
    sources: (name) => fixture(`export class Person { @ComparableField() [${JSON.stringify(name)}] = 0; }`),
    contract: (name) =>
      contract('reads the field', ({ PersonComparator }) => {
        expect(new PersonComparator().compare({ [name]: 2 }, { [name]: 1 })).toBe(1);
      }),
  });
});
