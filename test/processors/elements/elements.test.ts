import { expect, it } from 'vitest';
import { source } from 'vitest-environment-generated';
import { observe } from '../../support/processors.js';

const summary = (elements) => elements.map(({ kind, name }) => `${kind} ${name}`);

it('has every kind, at any depth', async () => {
  const sources = source`
    export namespace Outer.Inner {
      export class C<T> {
        #a = 1; static b?: 1; accessor c = 1;
        constructor(protected readonly d: T, e: 1) {}
        get f() { return 1; } set f(value) {}
        async 'g h'() {}
      }
    }
    interface I { i(): void } type A = { a: 1 }; enum E { X, Y = 'y' }
    export const { v, w: [x] } = { v: 1, w: [2] };
    export default function () {}
  `;
  const seen = await observe({ 'dir/a.ts': sources }, (find, { rootElements }) => {
    const type = find('Outer.Inner.C');
    return {
      roots: summary(rootElements),
      members: type.members.map(({ kind, name, modifiers }) => [kind, name, ...modifiers].join(' ')),
      chain: summary([type.enclosing, type.enclosing.enclosing, type.enclosing.enclosing.enclosing]),
      others: summary([
        ...type.typeParameters,
        ...find('Outer.Inner.C.constructor').parameters,
        ...find('I').members,
        ...find('A').members,
      ]),
      values: find('E').members.map(({ value }) => value),
      rest: [type.file, find('x').modifiers, find('x').type.text, find('default').modifiers],
    };
  });
  expect(seen).toEqual({
    roots: ['namespace Outer', 'interface I', 'typeAlias A', 'enum E', 'variable v', 'variable x', 'function default'],
    members: [
      'field #a private',
      'field b static',
      'accessor c accessor',
      'constructor constructor',
      'field d protected readonly',
      'accessor f',
      'method g h async',
    ],
    chain: ['namespace Inner', 'namespace Outer', 'module dir/a.ts'],
    others: ['typeParameter T', 'parameter d', 'parameter e', 'method i', 'field a'],
    values: [0, 'y'],
    rest: ['dir/a.ts', ['export', 'const'], 'number', ['export', 'default']],
  });
});

it('inherits members with their type arguments filled in', async () => {
  const sources = {
    'base.ts': 'export default class Base<T> { id!: T; name = ""; find(key: T): T[] { return [key]; } }',
    'a.ts':
      "import Base from './base.js'; interface Named { name: string } export class User extends Base<bigint> implements Named { override name = 'a'; }",
  };
  const seen = await observe(sources, (find) => {
    const { allMembers, supertypes } = find('User');
    const method = allMembers.find(({ kind }) => kind === 'method');
    return [
      allMembers.map(({ qualifiedName, type }) => `${qualifiedName}: ${type.text}`),
      [method.parameters[0].type.text, method.returnType.text],
      supertypes.map(({ text, element }) => [text, element.file]),
    ];
  });
  expect(seen).toEqual([
    ['Base.id: bigint', 'Base.find: (key: bigint) => bigint[]', 'User.name: string'],
    ['bigint', 'bigint[]'],
    [
      ['Base<bigint>', 'base.ts'],
      ['Named', 'a.ts'],
    ],
  ]);
});

it('has overloads, parameters and documentation', async () => {
  const sources = source`
    /**
     * Parses.
     *
     * Twice.
     * @param text not this
     */
    function parse(text: string): number;
    function parse<T extends object = Date>(text: T, radix?: number, ...more: string[]): T;
    function parse(text: unknown): unknown { return text; }
    function defaults(a = 1, b: 2, c = 3) {}
    interface Merged { a: 1 } interface Merged { b: 2 }
  `;
  const seen = await observe(sources, (find, { rootElements }) => {
    const { doc, overloads } = find('parse');
    const [{ constraint, defaultType }] = overloads[1].typeParameters;
    return {
      count: rootElements.filter(({ name }) => name === 'parse').length,
      doc,
      returns: overloads.map(({ returnType }) => returnType.text),
      parameters: overloads[1].parameters.map(({ name, optional, rest, type }) => [name, optional, rest, type.text]),
      generic: [constraint.text, defaultType.text],
      optional: find('defaults').parameters.map(({ optional }) => optional),
      merged: summary(find('Merged').members),
    };
  });
  expect(seen).toEqual({
    count: 1,
    doc: 'Parses.\n\nTwice.',
    returns: ['number', 'T'],
    parameters: [
      ['text', false, false, 'T'],
      ['radix', true, false, 'number | undefined'],
      ['more', false, true, 'string[]'],
    ],
    generic: ['object', 'Date'],
    optional: [false, false, true],
    merged: ['field a', 'field b'],
  });
});

const typeOf = (text: string, look) =>
  observe(`enum E { A, B } type Id = { id: 1 }; export class Box<T> { item!: T; it!: ${text} }`, (find) =>
    look(find('Box.it').type, find),
  );
const texts = (types) => types.map(({ text }) => text);

it.each([
  ...['string', 'number', 'bigint', 'boolean', 'symbol', 'null', 'undefined', 'void', 'any', 'unknown', 'never'].map(
    (name) => [name, name, ({ text }) => text, name],
  ),
  ["'a'", 'literal', ({ value }) => value, 'a'],
  ['-1n', 'literal', ({ value }) => value, -1n],
  ['true', 'literal', ({ value }) => value, true],
  ['E.B', 'literal', ({ value, element }) => [value, element.name], [1, 'B']],
  ['E', 'enum', ({ element }) => element.name, 'E'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a type
  ['`a${number}`', 'template', (type) => [type.texts, texts(type.types)], [['a', ''], ['number']]],
  ['null | boolean | E', 'union', ({ types }) => texts(types), ['boolean', 'E', 'null']],
  ['Id | null | undefined', 'union', ({ defined, nonNullable }) => texts([defined, nonNullable]), ['Id | null', 'Id']],
  ['Id & Date', 'intersection', ({ types }) => texts(types), ['Id', 'Date']],
  ['readonly T[]', 'array', ({ elementType, readonly }) => [elementType.kind, readonly], ['typeParameter', true]],
  [
    '[1, 2?, ...3[]]',
    'tuple',
    ({ items }) => items.map(({ type, optional, rest }) => [type.defined.text, optional, rest]),
    [
      ['1', false, false],
      ['2', true, false],
      ['3', false, true],
    ],
  ],
  [
    'Map<string, Id>',
    'declared',
    ({ name, isGlobal, typeArguments }) => [name, isGlobal, texts(typeArguments)],
    ['Map', true, ['string', 'Id']],
  ],
  [
    'Box<1>',
    'declared',
    ({ isGlobal, element, properties }) => [isGlobal, element.name, properties[0].type.text],
    [false, 'Box', '1'],
  ],
  ['Id', 'object', ({ alias }) => alias.name, 'Id'],
  [
    'Readonly<Partial<Id>>',
    'object',
    ({ properties }) => properties.map(({ name, optional, readonly }) => [name, optional, readonly]),
    [['id', true, true]],
  ],
  ['Record<string, E>', 'object', ({ indexSignatures: [{ key, value }] }) => texts([key, value]), ['string', 'E']],
  [
    '(a?: 1) => 2',
    'function',
    ({ signatures: [{ parameters, returnType }] }) => [parameters[0].optional, returnType.text],
    [true, '2'],
  ],
  ['T', 'typeParameter', ({ name, constraint }) => [name, constraint], ['T', undefined]],
  ['Missing', 'unresolved', ({ text }) => text, 'Missing'],
  ['keyof T', 'other', ({ text }) => text, 'keyof T'],
])('reads %s as %s', async (text, kind, look, expected) => {
  expect(await typeOf(text, (type) => [type.kind, look(type)])).toEqual([kind, expected]);
});

it.each([
  ["'a' | 1 | E | null", true],
  ['string & { brand: 1 }', true],
  ['string | Date', false],
  ['any', false],
])('knows whether %s is primitive', async (text, expected) => {
  expect(await typeOf(text, ({ isPrimitive }) => isPrimitive)).toBe(expected);
});

it('compares types, and takes a missing one for nothing', async () => {
  const compare = (type, find) => [
    type.isAssignableTo(find('Id').type),
    find('Id').type.isAssignableTo(type),
    type.isAssignableTo('string'),
  ];
  expect(await typeOf('{ id: 1; more: 2 }', compare)).toEqual([true, false, false]);
  expect(await typeOf('Missing', compare)).toEqual([false, false, false]);
});

it.each(['\ufeffa', '\ud83d', '__proto__', '__a'])('keeps the name and value %j', async (text) => {
  const quoted = JSON.stringify(text);
  const seen = await observe(`interface A { ${quoted}: ${quoted} } enum E { M = ${quoted} }`, (find) => {
    const [{ name, type }] = find('A').type.properties;
    return [find('A').members[0].name, name, type.value, find('E.M').value];
  });
  expect(seen).toEqual([text, text, text, text]);
});

it('says so when an element is read after its compilation', async () => {
  const element = await observe('class A {}', (find) => find('A'));
  expect(() => element.type).toThrow('only while their compilation runs');
});

it.each([
  ['Partial<Base>', ['a?', 'readonly b?']],
  ['Required<Base>', ['a', 'readonly b']],
  ['Readonly<Base>', ['readonly a', 'readonly b?']],
  ["Record<'x' | 'y', string>", ['x', 'y']],
  ['Renamed', ['A', 'B?']],
])('has the members inherited through %s', async (supertype, expected) => {
  const sources = `interface Base { a: string; readonly b?: string }
    type Renamed = { -readonly [K in keyof Base as Uppercase<K>]: Base[K] };
    export interface Child extends ${supertype} {}`;
  const describe = ({ modifiers, name, optional, type }) =>
    `${[...modifiers, name].join(' ')}${optional ? '?' : ''}: ${type.defined}`;
  expect(await observe(sources, (find) => find('Child').allMembers.map(describe))).toEqual(
    expected.map((each) => `${each}: string`),
  );
});

it('names a member after the constant that is its key', async () => {
  const sources =
    "const K = 'k'; enum E { A = 'a', B = 2 } export class C { [K] = 1; [E.A] = 1; [E.B] = 1; [Symbol.species] = 1 }";
  expect(await observe(sources, (find) => find('C').members.map(({ name }) => name))).toEqual([
    'k',
    'a',
    '2',
    '[Symbol.species]',
  ]);
});

it('has the constructor that a class inherits, with type arguments filled in', async () => {
  const sources = `class Base<T> { constructor(id: T, size = 1) {} } class Middle extends Base<string> {}
    export class Heir extends Middle {} export class Own extends Middle { constructor() { super(''); } }`;
  const parametersOf = ({ allMembers }) =>
    allMembers.map(({ parameters }) => parameters.map(({ name, type }) => `${name} ${type.defined}`));
  expect(await observe(sources, (find) => ['Heir', 'Own'].map(find).map(parametersOf))).toEqual([
    [['id string', 'size number']],
    [[]],
  ]);
});

it('names the types that an element lacks, through aliases and supertypes but not through other types', async () => {
  const sources = `interface Base { b: B } type Some = Partial<Pick<Base, 'b'>>; type List = C[]; interface Far { d: D }
    export interface Item extends Some { a: A<1> | null; list: List; far: Far }`;
  const seen = await observe(sources, (find) => [find('Item').missingTypes.toSorted(), find('Item.a').type.text]);
  expect(seen).toEqual([['A', 'B', 'C'], 'A<1> | null']);
});

it("has the modifiers of an accessor's setter", async () => {
  const sources = 'class A { get a() { return 1; } private set a(_) {} set b(_: 1) {} get c() { return 1; } }';
  const seen = await observe(sources, (find) => find('A').members.map((each) => each.setterModifiers));
  expect(seen).toEqual([['private'], [], undefined]);
});
