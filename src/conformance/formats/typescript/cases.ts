// What only TypeScript can express: inheritance, generics, indexed access, the utility types and other spellings.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are TypeScript's template literal types

import type { CaseTemplate } from '../../cases/case.js';
import { aloneAndInField, commonTemplates, PLAIN } from '../../cases/common.js';
import { COMMON_LEAVES, type Leaves } from '../../cases/leaves.js';
import { crossed, type Positions } from '../../cases/positions.js';
import type { TextCases } from '../../cases/text.js';
import { commonPlaces, PLAIN_OBJECTS } from '../../cases/text-places.js';
import {
  ANY,
  anyOf,
  BOOLEAN,
  constant,
  enumOf,
  holding,
  list,
  listed,
  map,
  number,
  object,
  optional,
  ref,
  type Shape,
  string,
  trying,
  tuple,
  written,
} from '../../shapes/shape.js';

export const type = (text: string, means: Shape, declares = '', ...parts: Shape[]): Shape =>
  written({ formats: ['typescript'], text, means, declares, parts });

const BASE = 'export interface §Shape {\n  value: %0;\n  flag: boolean;\n}';
const both = (value: Shape): Shape => object({ value, flag: BOOLEAN });

export const TYPESCRIPT_POSITIONS: Positions = {
  inherited: (inner) =>
    type(
      '§Child',
      both(inner),
      'export interface §Parent {\n  value: %0;\n}\n\nexport interface §Child extends §Parent {\n  flag: boolean;\n}',
      inner,
    ),
  generic: (inner) => type('§Box<%0>', holding(inner), 'export interface §Box<T> {\n  value: T;\n}', inner),
  indexed: (inner) => type("§Shape['value']", inner, BASE, inner),
  partial: (inner) => type('Partial<§Shape>', object({ value: optional(inner), flag: optional(BOOLEAN) }), BASE, inner),
  pick: (inner) => type("Pick<§Shape, 'value'>", holding(inner), BASE, inner),
  omit: (inner) => type("Omit<§Shape, 'flag'>", holding(inner), BASE, inner),
  record: (inner) => type('Record<string, %0>', map(inner), '', inner),
  'array-type': (inner) => type('Array<%0>', list(inner), '', inner),
  readonly: (inner) => type('readonly (%0)[]', list(inner), '', inner),
};

const ITEM = object({ label: string() });
const PAIR = 'export interface §Pair {\n  label: string;\n  count?: number;\n}';
const PAIR_SHAPE = object({ label: string(), count: optional(number()) });
const COLOR = enumOf('red', 'green');
const COLOR_ENUM = "export enum §Color {\n  Red = 'red',\n  Green = 'green',\n}";
const LABELLED = 'export interface §Parent {\n  label: string;\n}';
const child = (text: string, means: Shape, parent = LABELLED): Shape =>
  type('§Child', means, `${parent}\n\nexport interface §Child ${text}`);

const TYPESCRIPT_LEAVES: Leaves = {
  'enum/declared': type('§Color', COLOR, COLOR_ENUM),
  'enum/counted': type('§Level', enumOf(0, 1, 5, 6), 'export enum §Level {\n  Low,\n  Middle,\n  High = 5,\n  Top,\n}'),
  'enum/declared-negative': type('§Sign', enumOf(-1, 1), 'export enum §Sign {\n  Minus = -1,\n  Plus = 1,\n}'),
  'enum/quoted-members': type(
    '§Size',
    enumOf('s', 'xl'),
    "export enum §Size {\n  Small = 's',\n  'extra-large' = 'xl',\n}",
  ),
  'enum/member': type('§Color.Red', constant('red'), COLOR_ENUM),
  'enum/from-constant': type('(typeof ¶Colors)[number]', COLOR, "export const ¶Colors = ['red', 'green'] as const;"),

  'spelling/any': type('any', ANY),
  'spelling/object': type('object', listed({ accepts: [{}, { key: 1 }], misshapen: ['text', null] })),
  'spelling/never-field': type(
    '{ label: string; count?: never }',
    listed({ accepts: [{ label: 'a' }], misshapen: [{ label: 'a', count: 1 }] }),
  ),
  'spelling/or-undefined': type('{ label?: string | undefined }', object({ label: optional(string()) })),
  'spelling/null-first': type('null | string', anyOf(string(), constant(null))),
  'spelling/leading-bar': type("| 'red' | 'green'", COLOR),
  'spelling/parentheses': type('((string) | (number))[]', list(anyOf(string(), number()))),
  'spelling/readonly-field': type('{ readonly label: string }', ITEM),
  'spelling/readonly-array': type('ReadonlyArray<string>', list(string())),
  'spelling/numeric-key': type('{ 1: string }', object({ 1: string() })),
  'spelling/number-literals': type('0x10 | 1_000 | 1e-3', enumOf(16, 1000, 0.001)),
  'spelling/template': type(
    '`id-${number}`',
    listed({ accepts: ['id-1', 'id-1.5'], refuses: ['id-x', 'xid-1'], misshapen: [7] }),
  ),
  'spelling/template-of-unions': type("`${'a' | 'b'}.${1 | 2}`", trying(enumOf('a.1', 'a.2', 'b.1', 'b.2'), 'ax1')),
  'spelling/not-exported': type('§Hidden', ITEM, 'interface §Hidden {\n  label: string;\n}'),
  'spelling/in-namespace': type(
    '§Space.Item',
    ITEM,
    'export namespace §Space {\n  export interface Item {\n    label: string;\n  }\n}',
  ),
  'spelling/merged': type(
    '§Twice',
    PAIR_SHAPE,
    'export interface §Twice {\n  label: string;\n}\n\nexport interface §Twice {\n  count?: number;\n}',
  ),
  'spelling/fields-and-index': type(
    '{ label: string; [key: string]: string | number }',
    object({ label: string() }, anyOf(string(), number())),
  ),
  'spelling/number-index': type(
    '{ [key: number]: string }',
    listed({ accepts: [{ 1: 'a' }, {}], misshapen: [{ 1: 7 }] }),
  ),

  'tuple/optional': type('[string, number?]', anyOf(tuple([string()]), tuple([string(), number()]))),
  'tuple/labelled': type('[label: string, count: number]', tuple([string(), number()])),
  'tuple/readonly': type('readonly [string, number]', tuple([string(), number()])),
  'tuple/empty': type('[]', listed({ accepts: [[]], misshapen: [[1], 'text'] })),
  'tuple/leading-rest': type(
    '[...string[], number]',
    listed({ accepts: [[1], ['a', 'b', 1]], misshapen: [['a'], [1, 1]] }),
  ),

  'utility/required': type('Required<§Pair>', object({ label: string(), count: number() }), PAIR),
  'utility/readonly': type('Readonly<§Pair>', PAIR_SHAPE, PAIR),
  'utility/pick-two': type("Pick<§Pair, 'label' | 'count'>", PAIR_SHAPE, PAIR),
  'utility/partial-of-omit': type("Partial<Omit<§Pair, 'count'>>", object({ label: optional(string()) }), PAIR),
  'utility/omit-by-alias': type('Omit<§Pair, §Key>', ITEM, `${PAIR}\n\nexport type §Key = 'count';`),
  'utility/omit-and-replace': type(
    "Omit<§Pair, 'count'> & { count: boolean }",
    object({ label: string(), count: BOOLEAN }),
    PAIR,
  ),
  'utility/record-of-keys': type("Record<'a' | 'b', number>", object({ a: number(), b: number() })),
  'utility/record-of-enum': type('Record<§Color, number>', object({ red: number(), green: number() }), COLOR_ENUM),
  'utility/partial-record': type(
    "Partial<Record<'a' | 'b', number>>",
    object({ a: optional(number()), b: optional(number()) }),
  ),
  'utility/record-of-numbers': type(
    'Record<number, string>',
    listed({ accepts: [{ 1: 'a' }, {}], misshapen: [{ 1: 7 }] }),
  ),
  'utility/exclude': type("Exclude<'red' | 'green' | 'blue', 'blue'>", trying(COLOR, 'blue')),
  'utility/extract': type("Extract<'red' | 'green' | 7, string>", COLOR),
  'utility/non-nullable': type('NonNullable<string | null>', string()),
  'utility/keyof': type('keyof §Pair', enumOf('label', 'count'), PAIR),
  'utility/mapped': type('{ [K in keyof §Pair]: boolean }', object({ label: BOOLEAN, count: optional(BOOLEAN) }), PAIR),
  'utility/conditional': type('§Pair extends { label: string } ? number : string', number(), PAIR),
  'utility/index-of-array': type('§Items[number]', ITEM, 'export type §Items = { label: string }[];'),
  'utility/index-of-tuple': type('§Both[1]', number(), 'export type §Both = [string, number];'),
  'utility/index-twice': type(
    "§Outer['pair']['label']",
    string(),
    `${PAIR}\n\nexport interface §Outer {\n  pair: §Pair;\n}`,
  ),
  'utility/index-of-optional': type("NonNullable<§Pair['count']>", number(), PAIR),
  'utility/generic-default': type('§Box', holding(string()), 'export type §Box<T = string> = { value: T };'),
  'utility/generic-twice': type(
    '{ first: §Box<string>; second: §Box<number> }',
    object({ first: holding(string()), second: holding(number()) }),
    'export type §Box<T> = { value: T };',
  ),

  'extends/nothing-added': child('extends §Parent {}', ITEM),
  'extends/narrowed': child("extends §Parent {\n  label: 'red' | 'green';\n}", object({ label: COLOR })),
  'extends/made-required': child(
    'extends §Pair {\n  count: number;\n}',
    object({ label: string(), count: number() }),
    PAIR,
  ),
  'extends/two': child(
    'extends §Parent, §Other {}',
    object({ label: string(), flag: BOOLEAN }),
    `${LABELLED}\n\nexport interface §Other {\n  flag: boolean;\n}`,
  ),
  'extends/twice': child(
    'extends §Middle {}',
    object({ label: string(), flag: BOOLEAN }),
    `${LABELLED}\n\nexport interface §Middle extends §Parent {\n  flag: boolean;\n}`,
  ),
  'extends/omit': child(
    "extends Omit<§Pair, 'count'> {\n  flag: boolean;\n}",
    object({ label: string(), flag: BOOLEAN }),
    PAIR,
  ),
  'extends/generic': child('extends §Box<string> {}', holding(string()), 'export interface §Box<T> {\n  value: T;\n}'),
  'extends/intersection': child(
    'extends §Parent {}',
    object({ label: string(), flag: BOOLEAN }),
    'export type §Parent = { label: string } & { flag: boolean };',
  ),
  'extends/index-signature': child(
    'extends §Parent {\n  label: string;\n}',
    object({ label: string() }, string()),
    'export interface §Parent {\n  [key: string]: string;\n}',
  ),
};

/** Subjects that are declared with `extends`. */
const TYPESCRIPT_TEMPLATES: CaseTemplate[] = [
  {
    id: 'extends/later-parent',
    subject: type(
      '§',
      object({ label: string(), flag: BOOLEAN }),
      `export interface § extends §Parent {\n  flag: boolean;\n}\n\n${LABELLED}`,
    ),
  },
  {
    id: 'extends/parent-holds-child',
    subject: type(
      '§',
      object({ next: optional(ref('§')), label: string() }),
      'export interface §Parent {\n  next?: §;\n}\n\nexport interface § extends §Parent {\n  label: string;\n}',
    ),
  },
];

export const TYPESCRIPT_TEXT: TextCases = { syntax: PLAIN_OBJECTS, places: commonPlaces(PLAIN_OBJECTS) };

export function typeScriptTemplates(): CaseTemplate[] {
  return [
    PLAIN,
    ...commonTemplates(TYPESCRIPT_TEXT),
    ...crossed(TYPESCRIPT_POSITIONS, Object.keys(TYPESCRIPT_POSITIONS), COMMON_LEAVES),
    ...aloneAndInField(TYPESCRIPT_LEAVES),
    ...TYPESCRIPT_TEMPLATES,
  ];
}
