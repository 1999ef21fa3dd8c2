// Why contracts beat snapshots: they do not care how the code is written, and they do care what it does.
import { expect, it } from 'vitest';
import { contract, describeGenerated, source } from 'vitest-environment-generated';
import { comparatorProcessor } from '../src/processor.js';

const sources = {
  'person.ts': source`
    import { ComparableField } from '../src/annotations.js';
    export class Person {
      @ComparableField() age: number;
      constructor(age: number) { this.age = age; }
    }
  `,
};

const contracts = [
  contract('the younger comes first', ({ Person, PersonComparator }) => {
    expect(new PersonComparator().compare(new Person(1), new Person(40))).toBe(-1);
  }),
  contract('the same age is a tie', ({ Person, PersonComparator }) => {
    expect(new PersonComparator().compare(new Person(7), new Person(7))).toBe(0);
  }),
  contract(
    'it takes only people',
    source`
      import { PersonComparator } from './person.comparator.js';
      // @ts-expect-error
      () => new PersonComparator().compare(1, 2);
    `,
  ),
];

/** Another generator altogether: a plain function, with another algorithm and another layout. */
const bySubtraction = (minuend: string, subtrahend: string) => () => ({
  'person.comparator.ts': source`
    import type { Person as Subject } from './person.js';
    const difference = (a: Subject, b: Subject) => ${minuend}.age - ${subtrahend}.age;
    export const PersonComparator = class {
      compare = (a: Subject, b: Subject) => Math.sign(difference(a, b));
    };
  `,
});

describeGenerated('the processor', comparatorProcessor, sources, (result) => {
  it('meets the contracts', () => expect(result).toSatisfyContract(contracts));
});

describeGenerated('a generator that is written differently', bySubtraction('a', 'b'), sources, (result) => {
  it('meets the same contracts', () => expect(result).toSatisfyContract(contracts));
});

describeGenerated('a generator with a flipped sign', bySubtraction('b', 'a'), sources, (result) => {
  it('compiles, and breaks the contract about order', async () => {
    expect(result).toCompile();
    await expect(expect(result).toSatisfyContract(contracts)).rejects.toThrow(
      /1 failed:\s+✗ the younger comes first\s+expected 1 to be -1/,
    );
  });
});
