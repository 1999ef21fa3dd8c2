// The places in a schema where text can go, and the awkward text that is tried in each.
import { awkward } from '../../checks/contracts/awkward.js';
import {
  BOOLEAN,
  constant,
  enumOf,
  type Fields,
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
} from '../shapes/shape.js';
import type { OwnNames, TemplateBody } from './case.js';

export interface TextPlace {
  /** How the ids of its cases start; `text/<place>` by default. */
  readonly family?: string;
  readonly texts: readonly string[];
  template(text: string): TemplateBody;
  /** What the output must keep of the text. Left out where a generator may change it, as in a type's name. */
  kept?(text: string): string | undefined;
  /** For a format's own place: which of the generator's own names to try there. */
  ownNames?(names: OwnNames): readonly string[];
}

/** What the common places need to know of a format. */
export interface ObjectSyntax {
  /** An object whose fields are declared under these names. */
  objectOf(fields: readonly (readonly [name: string, shape: Shape])[]): Shape;
  readonly hasMaps: boolean;
}

/** For a format in which a field's name is its key in JSON. */
export const PLAIN_OBJECTS: ObjectSyntax = { objectOf: (fields) => object(Object.fromEntries(fields)), hasMaps: true };

// No format says what half of a surrogate pair means.
const STRINGS = awkward.strings.filter((text) => text.isWellFormed());
const NAMES = awkward.names;
const BOTH = [...new Set([...NAMES, ...STRINGS])];
/** One or two of each kind, for the places that share most of their code with another. */
export const SOME_STRINGS = [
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
const FIELD_NAMES = ['valueOf', 'toJSON', 'self', 'data'];

export const unchanged = (text: string): string => text;

const patternFor = (text: string): string => `^${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`;

/** A subject that uses types of these names, with enough besides to make a generator write its helpers. */
export function usingTypes({ hasMaps }: ObjectSyntax, names: readonly string[]): TemplateBody {
  const keys = ['label', 'title', 'note', 'hint'];
  const types = names.map((name, index) => named(name, object({ [keys[index] as string]: string() })));
  const [first, ...others] = types as [Shape, ...Shape[]];
  const otherFields: Fields = Object.fromEntries(
    others.map((type, index) => [['second', 'third', 'fourth'][index], type]),
  );
  const subject = object({
    value: first,
    items: list(first),
    ...otherFields,
    ...(hasMaps && { counts: map(string()) }),
    next: optional(number()),
    flag: optional(BOOLEAN),
  });
  return { subject, globalNames: names.filter((name) => !name.includes('§')) };
}

type CommonPlace =
  | 'field'
  | 'required-field'
  | 'inner-field'
  | 'enum'
  | 'inline-enum'
  | 'const'
  | 'enum-description'
  | 'default'
  | 'description'
  | 'pattern'
  | 'type';

/** `fieldTexts` are tried as the names of fields, besides the awkward names. */
export function commonPlaces(
  syntax: ObjectSyntax,
  fieldTexts: readonly string[] = STRINGS,
): Record<CommonPlace, TextPlace> {
  const { objectOf } = syntax;
  return {
    field: {
      family: 'field-name',
      texts: [...NAMES, ...fieldTexts, ...FIELD_NAMES, ...CASINGS],
      // A second field shows whether the first has hidden something that the code for the others needs.
      template: (name) => ({
        subject: objectOf([
          [name, optional(string())],
          ['flag', BOOLEAN],
        ]),
      }),
      kept: unchanged,
    },
    'required-field': {
      family: 'field-name/required',
      texts: ['__proto__', 'constructor', 'toString', 'kebab-case', "it's", 'class', '0', ''],
      template: (name) => ({ subject: objectOf([[name, string()]]) }),
    },
    'inner-field': {
      family: 'field-name/inner',
      texts: ['constructor', 'class', 'kebab-case', "it's", '1st', '@type', '_', 'größe', '名前', 'snake_case', ''],
      template: (name) => ({ subject: holding(list(objectOf([[name, object({ label: string() })]]))) }),
    },
    enum: {
      family: 'enum-value',
      texts: [...BOTH, ...CASINGS],
      template: (value) => ({ subject: holding(named('§Choice', enumOf('first', value))) }),
      kept: unchanged,
    },
    'inline-enum': {
      family: 'enum-value/inline',
      texts: SOME_STRINGS,
      template: (value) => ({ subject: holding(list(enumOf('first', value))) }),
      kept: unchanged,
    },
    const: { texts: SOME_STRINGS, template: (value) => ({ subject: holding(constant(value)) }), kept: unchanged },
    'enum-description': {
      texts: SOME_STRINGS,
      template: (description) => ({
        subject: holding(named('§Choice', noted(enumOf('red', 'green'), { description }))),
      }),
    },
    default: {
      texts: STRINGS,
      template: (value) => ({ subject: holding(withDefault(trying(string(), value), value)) }),
      kept: unchanged,
    },
    description: {
      texts: STRINGS,
      template: (description) => ({ subject: noted(holding(noted(string(), { description })), { description }) }),
      kept: unchanged,
    },
    pattern: {
      texts: STRINGS,
      template: (text) => ({ subject: holding(string({ pattern: patternFor(text) }, text, `${text}x`, 'x')) }),
      kept: patternFor,
    },
    type: {
      family: 'type-name',
      texts: [...NAMES, ...TYPE_NAMES, ...CASINGS],
      template: (name) => usingTypes(syntax, [name]),
    },
  };
}
