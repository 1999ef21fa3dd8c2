// Awkward keys in each place where a type can name one.
import { quote } from '../../../base/writer/names.js';
import type { CaseTemplate } from '../../cases/case.js';
import { slug } from '../../cases/naming.js';
import {
  anyOf,
  BOOLEAN,
  constant,
  enumOf,
  holding,
  number,
  object,
  optional,
  type Shape,
  string,
} from '../../shapes/shape.js';
import { type } from './cases.js';

const KEYS = [
  'plain',
  'kebab-case',
  'a.b',
  'two words',
  "it's",
  'say "hi"',
  'a\\b',
  '1st',
  '@type',
  'class',
  'größe',
  '',
];

function placesFor(key: string): Record<string, Shape> {
  const text = quote(key);
  const base = `export interface §Base {\n  ${text}: string;\n  flag: boolean;\n}`;
  const only = object({ [key]: string() });
  return {
    pick: type(`Pick<§Base, ${text}>`, only, base),
    'pick-two': type(`Pick<§Base, ${text} | 'flag'>`, object({ [key]: string(), flag: BOOLEAN }), base),
    omit: type(`Omit<§Base, ${text}>`, object({ flag: BOOLEAN }), base),
    indexed: type(`§Base[${text}]`, string(), base),
    'indexed-twice': type(
      `§Outer[${text}][${text}]`,
      string(),
      `${base}\n\nexport interface §Outer {\n  ${text}: §Base;\n}`,
    ),
    keyof: type('keyof §Base', enumOf(key, 'flag'), base),
    partial: type('Partial<§Base>', object({ [key]: optional(string()), flag: optional(BOOLEAN) }), base),
    record: type(`Record<${text}, string>`, only),
    mapped: type(`{ [K in ${text}]: string }`, only),
    'extends-omit': type(
      '§Child',
      object({ flag: BOOLEAN }),
      `${base}\n\nexport interface §Child extends Omit<§Base, ${text}> {}`,
    ),
    'enum-member': type('§Choice', enumOf('a', 'b'), `export enum §Choice {\n  ${text} = 'a',\n  Other = 'b',\n}`),
    tag: anyOf(object({ [key]: constant('a'), label: string() }), object({ [key]: constant('b'), count: number() })),
  };
}

export function keyTemplates(): CaseTemplate[] {
  return KEYS.flatMap((key) =>
    Object.entries(placesFor(key)).map(([place, shape]) => ({
      id: `key/${place}/${slug(key)}`,
      subject: holding(shape),
    })),
  );
}
