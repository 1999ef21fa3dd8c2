// Schemas that refer to other files.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import {
  allOf,
  anyOf,
  BOOLEAN,
  enumOf,
  holding,
  type JsonObject,
  list,
  map,
  named,
  number,
  object,
  optional,
  ref,
  type Shape,
  SUBJECT,
  string,
} from '../../shapes/shape.js';
import { ALL, among, having, LABEL, NUMBER, STRING, schema } from './spelling.js';
import { jsonFile } from './writer.js';

const ITEM = object({ label: string() });
const OTHER = object({ count: number() });
const COUNT = having({ count: NUMBER }, 'count');

const at = ($ref: string, means: Shape): Shape => schema(ALL, { $ref }, means);

/** JSON is YAML too, so a file's ending is all that differs. */
export function jsonFiles(files: Readonly<Record<string, JsonObject>>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, jsonFile(content)]));
}

function template(id: string, subject: Shape, files: Readonly<Record<string, JsonObject>>): CaseTemplate {
  return { id: `files/${id}`, subject, furtherFiles: jsonFiles(files) };
}

const PLACES = {
  field: holding,
  items: (item: Shape): Shape => holding(list(item)),
  values: (item: Shape): Shape => holding(map(item)),
  'all-of': (item: Shape): Shape => allOf(item, OTHER),
  'any-of': (item: Shape): Shape => holding(anyOf(item, BOOLEAN)),
  alias: (item: Shape): Shape => holding(named('§Alias', item)),
};
const FOLDERS = { beside: '', dotted: './', below: './models/v1/' };

/** `subjectAt` is how another file in the same folder refers to the subject. */
export function schemasInFiles(subjectAt: string, endings: readonly string[]): CaseTemplate[] {
  const choices = { place: keysOf(PLACES), folder: keysOf(FOLDERS), part: ['whole', 'fragment'], ending: endings };
  const crossed = coveringPairs(choices).map(({ place, folder, part, ending }) => {
    const path = `${FOLDERS[folder]}§Item.${ending}`;
    const subject = PLACES[place](at(part === 'whole' ? path : `${path}#/definitions/§Part`, ITEM));
    const content = part === 'whole' ? LABEL : { definitions: { '§Part': LABEL } };
    return template(`${place}/${folder}/${part}/${ending}`, subject, { [path.replace('./', '')]: content });
  });
  const two = (first: Shape, second: Shape): Shape => object({ first, second });
  const node = ($ref: string): JsonObject => having({ label: STRING, next: { $ref } }, 'label');
  const nodeShape = (next: Shape): Shape => object({ label: string(), next: optional(next) });
  const cycle = named('§Node', nodeShape(ref('§Node')));
  const defining = (part: JsonObject): JsonObject => ({ definitions: { '§Part': part } });
  return [
    ...crossed,
    template('kind/enum', holding(at('color.json', enumOf('red', 'green'))), { 'color.json': among('red', 'green') }),
    template('chain/across-folders', holding(at('a/outer.json', holding(ITEM))), {
      'a/outer.json': having({ value: { $ref: '../b/inner.json' } }, 'value'),
      'b/inner.json': LABEL,
    }),
    template('chain/within-file', holding(at('outer.json#/definitions/§Outer', holding(ITEM))), {
      'outer.json': {
        definitions: { '§Outer': having({ value: { $ref: '#/definitions/§Part' } }, 'value'), '§Part': LABEL },
      },
    }),
    template('cycle/own-file', holding(at('node.json', cycle)), { 'node.json': node('#') }),
    template('cycle/two-files', holding(at('a.json', cycle)), { 'a.json': node('b.json'), 'b.json': node('a.json') }),
    template('cycle/to-subject', nodeShape(at('node.json', nodeShape(ref(SUBJECT)))), { 'node.json': node(subjectAt) }),
    template('same-name/of-files', two(at('a/item.json', ITEM), at('b/item.json', OTHER)), {
      'a/item.json': LABEL,
      'b/item.json': COUNT,
    }),
    template(
      'same-name/in-two-files',
      two(at('a.json#/definitions/§Part', ITEM), at('b.json#/definitions/§Part', OTHER)),
      {
        'a.json': defining(LABEL),
        'b.json': defining(COUNT),
      },
    ),
    template('same-name/as-own', two(named('§Part', ITEM), at('b.json#/definitions/§Part', OTHER)), {
      'b.json': defining(COUNT),
    }),
    template('same-file/two-spellings', two(at('a/item.json', ITEM), at('./a/../a/item.json', ITEM)), {
      'a/item.json': LABEL,
    }),
  ];
}
