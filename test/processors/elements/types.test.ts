import { describe, expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { code, defineProcessor, typeParametersOf } from 'vitest-environment-generated/processor';
import { misuseOf } from '../../support/fixtures.js';
import { firstRound, observe } from '../../support/processors.js';

const SOURCES = {
  'node_modules/lib/package.json': '{ "name": "lib", "types": "index.d.ts" }',
  'node_modules/lib/index.d.ts': 'export declare class Stream<T> { next: T }',
  'a.ts': `import type { Stream } from 'lib';
    export namespace Shapes { export class Circle { radius = 1 } }
    interface Hidden<T> { t: T } export interface Uses<T extends Hidden<1>> { stream: Stream<1>; hidden: Hidden<1>; list: 1[]; t: T }`,
};

it('finds elements by name', async () => {
  const seen = await observe(SOURCES, (find, { findElement }) => [
    findElement('Shapes.Circle.radius', 'a.ts') === find('Shapes.Circle.radius'),
    findElement('Hidden', find('Uses')) === find('Hidden'),
    findElement('Stream', 'lib') === find('Uses.stream').type.element,
    findElement('Date').kind,
    [
      findElement('Hidden'),
      findElement('A', 'absent.ts'),
      findElement('A', 'absent'),
      findElement('Shapes.No', 'a.ts'),
    ],
  ]);
  expect(seen).toEqual([true, true, true, 'interface', [undefined, undefined, undefined, undefined]]);
});

it('finds types by their text, and compares them with those of the sources', async () => {
  const seen = await observe(SOURCES, (find, { findType }) => {
    const iterable = findType('Iterable<number>');
    return [
      findType('Stream<1>', 'lib').isSameType(find('Uses.stream').type),
      findType('Hidden<2>', 'a.ts').isSameType(find('Uses.hidden').type),
      [find('Uses.list').type.isAssignableTo(iterable), findType('string[]').isAssignableTo(iterable)],
      [findType('Absent'), findType('Set<Absent>'), findType('1', 'absent.ts')],
      find('Uses').enclosing.members.length,
    ];
  });
  expect(seen).toEqual([true, false, [true, false], [undefined, undefined, undefined], 3]);
});

it.each([
  [({ findType }) => findType('1; let a'), 'was given "1; let a", which is not a type'],
  [({ findElement }) => findElement('A', 1), 'second argument must be an element'],
  [({ findType }) => findType('Date').isSameType('Date'), "isSameType's argument must be a type"],
])('throws at a misused look-up (%#)', async (action, message) => {
  expect(await misuseOf(() => compile(firstRound(action), 'class A {}'))).toContain(message);
});

it('erases type arguments', async () => {
  const seen = await observe(SOURCES, (find, { findType }) => [
    find('Uses').members.map(({ type }) => type.erasure.text),
    find('Uses.stream').type.isAssignableTo(findType('Stream', 'lib').erasure),
    find('Uses.hidden').type.erasure.isSameType(find('Hidden').type.erasure),
  ]);
  expect(seen).toEqual([['Stream<any>', 'Hidden<any>', 'any[]', 'Hidden<any>'], true, true]);
});

it('tells whether two types are the same', async () => {
  const same = [
    ['{ a: 1; b: 2 }', '{ b: 2; a: 1 }'],
    ['Set<{ a: 1 }>', 'Set<{ a: 1 }>'],
    ['List', '{ next?: List }'],
    ['<T>(a: T) => T[]', '<U>(b: U) => U[]'],
    ['Partial<{ a: 1 }>', '{ a?: 1 }'],
  ];
  const different = [
    ['A', 'B'],
    ['any', 'string'],
    ['any[]', 'string[]'],
    ['{ a: any }', '{ a: 1 }'],
    ['{ readonly a: 1 }', '{ a: 1 }'],
    ['{ a?: 1 }', '{}'],
    ['E.A', '0'],
    ['<T, U>(a: T, b: U) => T', '<T, U>(a: T, b: U) => U'],
    ['(a: unknown) => a is 1', '(a: unknown) => boolean'],
    ['new () => A', 'new () => B'],
    ['Missing', 'Missing'],
  ];
  const pairs = [...same, ...different];
  const sources = `class A {} class B {} enum E { A, B } type List = { next?: List };
    ${pairs.map(([a, b], index) => `interface P${index} { a: ${a}; b: ${b} }`).join('\n')}`;
  const found = await observe(sources, (find) =>
    pairs.filter((_, index) => find(`P${index}.a`).type.isSameType(find(`P${index}.b`).type)),
  );
  expect(found).toEqual(same);
});

it('has the type parameters, predicates and constructors of a type, and the arguments of its alias', async () => {
  const sources = `type Pair<A, B> = { a: A; b: B };
    interface S { guard: <T extends object = Date>(this: S, a: unknown) => a is T; make: new (a: 1) => S; pair: Pair<1, 2>;
      sure(): asserts this is Date; check(a: 1): asserts a; plain(): boolean }`;
  const predicate = ({ predicate: it }) => it && [it.asserts, it.parameter, it.type?.text];
  const seen = await observe(sources, (find) => {
    const [guard] = find('S.guard').type.signatures;
    const [make] = find('S.make').type.constructSignatures;
    return [
      [`${code`${typeParametersOf(guard)}`}`, guard.thisType.text, predicate(guard)],
      [make.parameters[0].type.text, make.returnType.text, make.thisType],
      `${find('S.pair').type.aliasArguments}`,
      ['S.sure', 'S.check', 'S.plain'].map(find).map(predicate),
    ];
  });
  expect(seen).toEqual([
    ['<T extends object = Date>', 'S', [false, 'a', 'T']],
    ['1', 'S', undefined],
    '1,2',
    [[true, 'this', 'Date'], [true, 'a', undefined], undefined],
  ]);
});

describe('an element that is kept until the last round', () => {
  const sources = `import type { Db, Log } from './made.js';
    export interface S extends Log { db: Db | null; logs: Log[]; far: Far; open(db: Db): Log }
    export interface Far { db: Db }`;
  async function keeping(first, last) {
    let seen: unknown;
    const processor = defineProcessor({
      name: 'keeper',
      annotations: '*',
      init: () => ({}),
      process(round, state) {
        if (round.isLast) seen = last(state.kept, state.read, round);
        if (round.number > 1) return;
        state.kept = round.rootElements[0];
        state.read = first(state.kept);
        round.filer.createSource('made.ts', 'export class Db {} export interface Log { level: 1 }');
      },
    });
    expect(await compile(processor, sources)).toCompile();
    return seen;
  }
  const all = ({ allMembers, members, missingTypes }) => [
    allMembers.map(({ name, type }) => `${name}: ${type}`),
    members[2].type.properties[0].type.kind,
    members[3].parameters[0].type.kind,
    missingTypes,
  ];

  it('sees the types that were generated meanwhile, even where it was read before', async () => {
    expect(await keeping(all, all)).toEqual([
      ['level: 1', 'db: Db | null', 'logs: Log[]', 'far: Far', 'open: (db: Db) => Log'],
      'declared',
      'declared',
      [],
    ]);
  });

  it('is the same object, and so are its members and the types that have not changed', async () => {
    const parts = ({ members, type }) => [members[0], members[2].type, type];
    const compare = (kept, before, { findElement }) => [
      findElement('S', 'fixture.ts') === kept,
      ...parts(kept).map((part, index) => part === before[index]),
    ];
    expect(await keeping(parts, compare)).toEqual([true, true, true, true]);
  });
});
