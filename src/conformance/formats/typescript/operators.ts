// TypeScript's own ways to make a type from another, inside and around the common ones.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are TypeScript's template literal types
import type { CaseTemplate } from '../../cases/case.js';
import type { Leaves } from '../../cases/leaves.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import {
  BOOLEAN,
  list,
  listed,
  named,
  nullable,
  number,
  object,
  optional,
  type Shape,
  string,
  tuple,
} from '../../shapes/shape.js';
import { block } from '../writing.js';
import { TYPESCRIPT_POSITIONS, type } from './cases.js';

const COMMON = ['nullable', 'list', 'map', 'union', 'slot'];
const ITEM = named('§Item', object({ label: string() }));

const PAIR = 'export interface §Pair {\n  label: string;\n  count: number;\n}';
const FLAGGED = 'export interface §Flagged {\n  flag: boolean;\n}';
const LABELLED = object({ label: string(), flag: BOOLEAN });
const child = (parents: string): string => `${PAIR}\n\n${FLAGGED}\n\nexport interface §Child extends ${parents} {}`;
const template = (declaration: string): Shape =>
  type('`a-${§Part}`', listed({ accepts: ['a-red', 'a-green'], refuses: ['a-blue'], misshapen: [7] }), declaration);

const COMBINED: Leaves = {
  'extends/omit-first': type('§Child', LABELLED, child("Omit<§Pair, 'count'>, §Flagged")),
  'extends/pick-second': type('§Child', LABELLED, child("§Flagged, Pick<§Pair, 'label'>")),
  'extends/partial': type('§Child', object({ flag: optional(BOOLEAN) }), child('Partial<§Flagged>')),
  'extends/adding-index': type(
    '§Child',
    object({ flag: BOOLEAN }, BOOLEAN),
    `${FLAGGED}\n\nexport interface §Child extends §Flagged {\n  [key: string]: boolean;\n}`,
  ),
  'extends/in-namespace': type(
    '§Space.§Child',
    LABELLED,
    `export namespace §Space ${block([child("§Flagged, Pick<§Pair, 'label'>")])}`,
  ),
  'template/of-alias': template("export type §Part = 'red' | 'green';"),
  'template/of-enum': template("export enum §Part {\n  Red = 'red',\n  Green = 'green',\n}"),
  'index/of-list-field': type(
    "§Outer['items'][number]",
    object({ flag: BOOLEAN }),
    `${FLAGGED}\n\nexport interface §Outer {\n  items: §Flagged[];\n}`,
  ),
  'index/of-map-field': type(
    "§Outer['items'][string]",
    BOOLEAN,
    'export interface §Outer {\n  items: Record<string, boolean>;\n}',
  ),
  'tuple/labelled-rest': type('[label: string, ...counts: number[]]', tuple([string()], number())),
};

/** JSON has no value of these, so their output need only compile and load. */
const BEYOND_JSON = {
  date: 'Date',
  bigint: 'bigint',
  set: 'Set<string>',
  map: 'Map<string, number>',
  bytes: 'Uint8Array',
  undefined: 'string | undefined',
  function: '(label: string) => void',
};

function beyondJson(): CaseTemplate[] {
  return Object.entries(BEYOND_JSON).map(([id, text]) => ({
    id: `beyond-json/${id}`,
    role: 'none',
    snippet: { source: `export interface § ${block([`value: ${text};`, `items?: (${text})[];`])}` },
  }));
}

export function operatorTemplates(): CaseTemplate[] {
  const positions = { ...POSITIONS, ...TYPESCRIPT_POSITIONS };
  const own = Object.keys(TYPESCRIPT_POSITIONS);
  const inside = own.flatMap((inner) => ['optional', ...COMMON].map((outer) => `${outer}/${inner}`));
  const around = own.flatMap((outer) => COMMON.map((inner) => `${outer}/${inner}`));
  const templates = [
    ...crossed(positions, ['required'], COMBINED),
    ...crossed(positions, [...inside, ...around], { 'ref/object': ITEM }),
    ...crossed(positions, own, { 'ref/nullable-list': nullable(list(nullable(ITEM))) }),
  ];
  // Every other one uses its types before they are declared, so that a generator must find them to sort its output.
  const ordered = templates.map((each, index) => ({
    ...each,
    id: `operator/${each.id}`,
    isSubjectFirst: index % 2 === 0,
  }));
  return [...ordered, ...beyondJson()];
}
