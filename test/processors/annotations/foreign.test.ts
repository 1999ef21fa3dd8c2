import { describe, expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { defineAnnotation, defineProcessor } from 'vitest-environment-generated/processor';
import { firstRound, observe } from '../../support/processors.js';

const LEGACY = { compilerOptions: { experimentalDecorators: true } };
const Column = defineAnnotation('Column', { from: 'orm', defaults: { nullable: false } });
const sourcesWith = (decorators: string) => ({
  'node_modules/orm/package.json': '{ "name": "orm", "types": "index.d.ts" }',
  'node_modules/orm/index.d.ts': 'export function Column(...given: unknown[]): any;',
  'a.ts': `import { Column } from 'orm';
    enum Kind { A } class Other { static make() {} } function check() { return true; } const arrow = (a: 1) => a;
    declare const unknown: { nullable: boolean }, list: 1[]; const TOKEN = Symbol(), SHARED = { size: 1, at: check() };
    export class C {
${decorators} a = '' }`,
});
const described = (value) =>
  Array.isArray(value) ? value.map(described) : value?.kind ? `${value.kind} ${value.name}` : value;
const reading = (decorators: string, read, annotation = Column) =>
  observe(sourcesWith(decorators), (find) => read(find('C.a').annotation(annotation)), LEGACY);

it('reads what a name or a thunk stands for', async () => {
  const expected = {
    '() => Other': 'class Other',
    '(_type: unknown) => [Other]': ['class Other'],
    'function () { return Kind; }': 'enum Kind',
    '() => String': 'interface String',
    Kind: 'enum Kind',
    Date: 'interface Date',
    check: 'function check',
    parseInt: 'function parseInt',
    arrow: 'variable arrow',
    TOKEN: 'variable TOKEN',
    'Other.make': 'method make',
    'Other.name': 'Other',
    'Number.MAX_SAFE_INTEGER': Number.MAX_SAFE_INTEGER,
    'SHARED.size': 1,
    'Other, Kind': ['class Other', 'enum Kind'],
    '...[1, 2], 3, { nullable: true }': [1, 2, 3],
  };
  const decorators = Object.keys(expected).map((text) => `@Column(${text})`);
  const seen = await observe(sourcesWith(decorators.join(' ')), (find) => find('C.a').annotations(Column), LEGACY);
  expect(seen.map(({ value }) => described(value))).toEqual(Object.values(expected));
});

describe.each([
  ["{ nullable: true, default: () => 'now()' }", (given) => given.nullable, true, (given) => given.default, 36],
  ['() => Other, (other: any) => other.a, { size: 1 }', (given) => given.size, 1, (given) => given.value[1], 22],
  ['{ deep: [1, check()] }', (given) => given.deep[0], 1, (given) => ({ ...given.deep }), 21],
  ['{ size: 1, ...unknown, name: 2 }', (given) => given.name, 2, (given) => given.size, 20],
  ['{ ...unknown, name: 2 }', (given) => given.name, 2, (given) => given.undeclared, 11],
  ["'text', unknown", (given) => given.value, 'text', (given) => given.nullable, 17],
  ['SHARED', (given) => given.size, 1, (given) => given.at, 9],
  ['check()', (given) => given.nullable, false, (given) => given.value, 9],
  ['...list', (given) => typeof given, 'object', (given) => given.nullable, 9],
])('@Column(%s)', (text, readable, expected, unreadable, column) => {
  it('gives what can be read', async () => {
    expect(await reading(`@Column(${text})`, readable)).toBe(expected);
  });

  it('is an error only at what is read and cannot be', async () => {
    const reader = firstRound((round) => unreadable(round.elementsAnnotatedWith(Column)[0].annotation(Column)));
    expect(await compile(reader, sourcesWith(`@Column(${text})`), LEGACY)).toFailCompilationWith([
      { origin: 'generator', message: '@Column cannot be given', line: 5, column },
    ]);
  });
});

it('names the arguments after `parameters`', async () => {
  const Named = defineAnnotation('Column', { from: 'orm', parameters: ['target', 'inverse', '...more'] });
  const read = ({ target, more }) => [described(target), more];
  expect(await reading('@Column(() => Other, check(), { a: 1 }, 2)', read, Named)).toEqual([
    'class Other',
    [{ a: 1 }, 2],
  ]);
  expect(await reading('@Column()', read, Named)).toEqual([undefined, []]);
});

it('hands over an element once, however often the decorator is repeated', async () => {
  const seen = await observe(
    sourcesWith('@Column(1) @Column(2)'),
    (_, round) =>
      round
        .elementsAnnotatedWith(Column)
        .map((each) => [each.annotation(Column).value, each.annotations(Column).length]),
    LEGACY,
  );
  expect(seen).toEqual([[1, 2]]);
});

it('waits for a class behind a thunk that is yet to be generated', async () => {
  const seen: string[] = [];
  const processor = defineProcessor({
    name: 'reader',
    annotations: [Column],
    process(round) {
      if (round.number === 1) round.filer.createSource('made.ts', 'export class Made {}');
      for (const each of round.elementsAnnotatedWith(Column))
        seen.push(`${round.number} ${each.annotation(Column).value}`);
    },
  });
  const sources = sourcesWith('@Column(() => Made)');
  sources['a.ts'] += "\nimport { Made } from './made.js';";
  expect(await compile(processor, sources, LEGACY)).toCompile();
  expect(seen).toEqual(['2 Made']);
});

it('lists every decorator, with no annotation for it', async () => {
  const sources = sourcesWith('@Renamed(Kind.A, check()) @own');
  sources['a.ts'] += "\nimport { Column as Renamed } from 'orm'; function own(..._: unknown[]) {}";
  const seen = await observe(
    sources,
    (find) => {
      const [first, second] = find('C.a').decorators;
      return [
        [first.name, first.from, first.is(Column), first.position, first.arguments[0].value],
        first.arguments.map(({ text, type }) => `${text}: ${type}`),
        [second.name, second.from, second.is(Column), second.arguments],
      ];
    },
    LEGACY,
  );
  expect(seen).toEqual([
    ['Column', 'orm', true, { file: 'a.ts', line: 5, column: 1 }, 0],
    ['Kind.A: Kind', 'check(): boolean'],
    ['own', undefined, false, []],
  ]);
});
