// Awkward text in each place where text goes.
import { awkward } from '../../checks/contracts/awkward.js';
import { jsonNameOf } from '../formats/protobuf.js';
import type { Draft, OwnNames } from '../model/case.js';
import {
  BOOLEAN,
  constant,
  enumOf,
  holding,
  list,
  map,
  named,
  noted,
  number,
  object,
  optional,
  type Shape,
  string,
  trying,
  withDefault,
} from '../model/shape.js';
import type { Format } from '../spec.js';
import { slug } from './naming.js';
import { awkwardFormField, awkwardOperation, awkwardParameters } from './requests.js';

/** What stands in each place in the cases that the awkward ones are compared with. */
export const PLAIN_TEXT = 'plaintext';

// No format says what half of a surrogate pair means.
const STRINGS = awkward.strings.filter((text) => text.isWellFormed());
const NAMES = awkward.names;
const BOTH = [...new Set([...NAMES, ...STRINGS])];
/** One or two of each kind, for the places that share most of their code with another. */
const SOME_STRINGS = [
  "it's",
  'say "hi"',
  'back`tick',
  '$'.concat('{name}'),
  'my\\table',
  'trailing\\',
  '*/',
  '$&',
  'two\nlines',
  'a\u2028b',
];
/** Keywords of JSON Schema, which a careless walk over a schema takes for its own. */
const KEYWORDS = ['properties', 'required', 'items', 'description', 'allOf', 'additionalProperties', '$id', 'nullable'];
/** More globals and members that output leans on. */
const TYPE_NAMES = [
  'Boolean',
  'Function',
  'Uint8Array',
  'BigInt',
  'Set',
  'RegExp',
  'Blob',
  'File',
  'Request',
  'URL',
  'Omit',
  'Required',
];
const CASINGS = ['snake_case', 'PascalCase', 'UPPER_CASE', 'userID', 'line_1', '_leading', 'trailing_', 'a__b'];
/** What clients like to call their own arguments and variables. */
const CLIENT_NAMES = ['body', 'data', 'options', 'params', 'query', 'url', 'path', 'headers', 'config', 'signal'];
const FIELD_NAMES = ['valueOf', 'toJSON', 'self', 'data'];

type Maker = (text: string, format: Format) => Omit<Draft, 'id'>;

/** Protobuf derives a field's key from its name. */
function fields(format: Format, entries: readonly (readonly [string, Shape])[]): Shape {
  const keyed = entries.map(([name, shape]) =>
    format === 'protobuf' ? [jsonNameOf(name), noted(shape, { declaredAs: name })] : [name, shape],
  );
  return object(Object.fromEntries(keyed));
}

/** Uses of some types that make a generator bring out its helpers and the globals that they need. */
function using(format: Format, names: readonly string[]): Omit<Draft, 'id'> {
  const types = names.map((name, index) =>
    named(name, object({ [['label', 'title', 'note', 'hint'][index] as string]: string() })),
  );
  const [first, ...others] = types as [Shape, ...Shape[]];
  const subject = object({
    value: first,
    items: list(first),
    ...Object.fromEntries(others.map((type, index) => [['second', 'third', 'fourth'][index], type])),
    ...(format !== 'graphql' && { counts: map(string()) }),
    next: optional(number()),
    flag: optional(BOOLEAN),
  });
  return { subject, claims: names.filter((name) => !name.includes('§')) };
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const PLACES = {
  // A second field shows whether the first has hidden something that the code for the others needs.
  field: (name, format) => ({
    subject: fields(format, [
      [name, optional(string())],
      ['flag', BOOLEAN],
    ]),
  }),
  'required-field': (name, format) => ({ subject: fields(format, [[name, string()]]) }),
  'inner-field': (name, format) => ({ subject: holding(list(fields(format, [[name, object({ label: string() })]]))) }),
  enum: (value) => ({ subject: holding(named('§Choice', enumOf('first', value))) }),
  'inline-enum': (value) => ({ subject: holding(list(enumOf('first', value))) }),
  const: (value) => ({ subject: holding(constant(value)) }),
  default: (value) => ({ subject: holding(withDefault(trying(string(), value), value)) }),
  description: (description) => ({ subject: noted(holding(noted(string(), { description })), { description }) }),
  pattern: (text) => ({ subject: holding(string({ pattern: `^${escaped(text)}$` }, text, `${text}x`, 'x')) }),
  'json-name': (key) => ({ subject: object({ [key]: noted(string(), { declaredAs: 'value' }) }) }),
  'enum-description': (description) => ({
    subject: holding(named('§Choice', noted(enumOf('red', 'green'), { description }))),
  }),
  deprecation: (reason, format) => ({
    subject: holding(
      noted(string(), format === 'graphql' ? { suffix: `@deprecated(reason: ${JSON.stringify(reason)})` } : {}),
    ),
  }),
  example: (text) => ({ subject: holding(noted(string(), { keywords: { title: text, examples: [text] } })) }),
  type: (name, format) => using(format, [name]),
  operation: (name) => awkwardOperation([name]),
  parameter: (name) => awkwardParameters('query', [name]),
  'path-parameter': (name) => awkwardParameters('path', [name]),
  'header-parameter': (name) => awkwardParameters('header', [name]),
  'form-field': awkwardFormField,
} satisfies Record<string, Maker>;

type Place = keyof typeof PLACES;

/** The places whose text must come out as it went in. Names of types and operations may be made safe. */
const KEPT: readonly Place[] = [
  'field',
  'enum',
  'inline-enum',
  'const',
  'default',
  'description',
  'pattern',
  'json-name',
  'parameter',
];

function textsFor(format: Format): Partial<Record<Place, readonly string[]>> {
  const isJson = /^(json|openapi)/.test(format);
  return {
    field: [
      ...NAMES,
      ...(format === 'protobuf' ? [] : STRINGS),
      ...FIELD_NAMES,
      ...CASINGS,
      ...(isJson ? KEYWORDS : []),
    ],
    'required-field': ['__proto__', 'constructor', 'toString', 'kebab-case', "it's", 'class', '0', ''],
    'inner-field': [
      'constructor',
      'class',
      'kebab-case',
      "it's",
      '1st',
      '@type',
      '_',
      'größe',
      '名前',
      'snake_case',
      '',
    ],
    enum: [...BOTH, ...CASINGS],
    'inline-enum': SOME_STRINGS,
    const: SOME_STRINGS,
    ...(format !== 'protobuf' && { 'enum-description': SOME_STRINGS }),
    default: STRINGS,
    description: STRINGS,
    pattern: STRINGS,
    type: [...NAMES, ...TYPE_NAMES, ...CASINGS],
    ...(format === 'protobuf' && {
      'json-name': [...SOME_STRINGS, 'kebab-case', '@type', '1st', 'größe', '__proto__', 'constructor'],
    }),
    ...(format === 'graphql' && { deprecation: SOME_STRINGS }),
    ...(isJson && format !== 'openapi-3.0' && { example: SOME_STRINGS }),
    ...(format.startsWith('openapi') && {
      operation: NAMES.filter((name) => name !== ''),
      parameter: [...NAMES.filter((name) => name !== ''), 'filter[name]', 'ids[]', 'a&b', 'my\\table'],
      'header-parameter': ['class', 'x_snake', '1st', "it's", 'a.b', '$ref'],
      'form-field': ['class', 'snake_case', '1st', "it's", 'a.b', 'ids[]', 'two words', 'größe'],
      'path-parameter': [
        ...CLIENT_NAMES,
        'class',
        'default',
        'kebab-case',
        'snake_case',
        'PascalCase',
        'a.b',
        '1st',
        '$ref',
        'größe',
        'constructor',
      ],
    }),
  };
}

function inPlace(format: Format, place: Place, id: string, text: string): Draft {
  const kept = place === 'pattern' ? `^${escaped(text)}$` : text;
  // The key of a protobuf field is not its name.
  const isKept = KEPT.includes(place) && !(format === 'protobuf' && place === 'field');
  return { id, ...(PLACES[place] as Maker)(text, format), ...(isKept && { placed: { place, text: kept } }) };
}

const FAMILIES: Partial<Record<Place, string>> = {
  ...{ field: 'field-name', 'required-field': 'field-name/required', 'inner-field': 'field-name/inner' },
  ...{ enum: 'enum-value', 'inline-enum': 'enum-value/inline', type: 'type-name', operation: 'operation-name' },
  ...{
    parameter: 'parameter-name',
    'path-parameter': 'parameter-name/path',
    'header-parameter': 'parameter-name/header',
    'form-field': 'field-name/form',
    'json-name': 'json-name',
  },
};

function collisions(format: Format): Draft[] {
  const kinds = [string(), BOOLEAN, number(), list(string())];
  return awkward.collisions.flatMap((group) => {
    const id = group.map(slug).join('+');
    return [
      {
        id: `collision/field/${id}`,
        subject: fields(
          format,
          group.map((name, index) => [name, kinds[index] as Shape]),
        ),
      },
      { id: `collision/enum/${id}`, subject: holding(named('§Choice', enumOf(...group))) },
      // After the subject's name, they collide only with each other.
      {
        id: `collision/type/${id}`,
        ...using(
          format,
          group.map((name) => `§_${name}`),
        ),
      },
      ...(format.startsWith('openapi')
        ? [
            { id: `collision/operation/${id}`, ...awkwardOperation(group.map((name) => `¶_${name}`)) },
            { id: `collision/parameter/${id}`, ...awkwardParameters('query', group) },
          ]
        : []),
    ];
  });
}

/** A type whose name is the one that a generator would make up for a field's inline type. */
const MADE_UP_NAMES: Draft[] = Object.entries({
  object: object({ flag: BOOLEAN }),
  enum: enumOf('red', 'green'),
}).flatMap(([id, inline]) =>
  ['§Value', '§_Value'].map((name) => ({
    id: `collision/inline-${id}/${slug(name)}`,
    subject: object({ value: inline, next: named(name, object({ label: string() })) }),
  })),
);

export function texts(format: Format): Draft[] {
  const places = Object.entries(textsFor(format)) as [Place, readonly string[]][];
  return [
    ...places.flatMap(([place, all]) =>
      [...new Set(all)].map((text) =>
        inPlace(format, place, `${FAMILIES[place] ?? `text/${place}`}/${slug(text)}`, text),
      ),
    ),
    ...collisions(format),
    ...MADE_UP_NAMES,
  ];
}

/** For each place whose text must be kept, a case with plain text there, and one that brings out a generator's helpers. */
export function controls(format: Format): Draft[] {
  const places = KEPT.filter((place) => place in textsFor(format));
  return [
    ...places.map((place) => inPlace(format, place, `control/${place}`, PLAIN_TEXT)),
    { id: 'control/helpers', ...using(format, ['§Item']) },
  ];
}

/** Cases with the names that a generator itself uses. */
export function ownNames(format: Format, { declared, derived, inner }: OwnNames): Draft[] {
  const taken = textsFor(format);
  const each = (place: Place, names: readonly string[]): Draft[] =>
    names
      .filter((name) => taken[place]?.includes(name) === false && name !== 'flag')
      .map((name) => ({ ...inPlace(format, place, `own-name/${place}/${slug(name)}`, name), placed: undefined }));
  return [
    ...each('type', declared),
    // Beside another type than the subject, whose own exports must stay where the adapters look for them.
    ...derived.map((name) => ({
      id: `own-name/derived/${slug(name)}`,
      ...using(format, ['§Item', name.replace('§', '§Item')]),
    })),
    ...each('field', inner),
    ...each(
      'operation',
      declared.filter((name) => /^[a-z]/.test(name)),
    ),
    ...each('path-parameter', inner.slice(0, 15)),
  ];
}
