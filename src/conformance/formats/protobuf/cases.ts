// What only protobuf can express: its scalars, well-known types, oneof, map keys, nested types and services.

import type { CaseTemplate } from '../../cases/case.js';
import { commonTemplates, PLAIN } from '../../cases/common.js';
import { COMMON_LEAVES, type Leaves } from '../../cases/leaves.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import type { TextCases } from '../../cases/text.js';
import { commonPlaces, type ObjectSyntax, SOME_STRINGS, unchanged } from '../../cases/text-places.js';
import {
  BOOLEAN,
  enumOf,
  holding,
  integer,
  type Listing,
  list,
  listed,
  named,
  noted,
  object,
  optional,
  ref,
  type Shape,
  string,
  withDefault,
  written,
} from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { jsonNameOf } from './writer.js';

export const type = (text: string, meaning: Shape | Listing, declares = ''): Shape =>
  written({ formats: ['protobuf'], text, declares, means: 'kind' in meaning ? meaning : listed(meaning) });

const SIGNED: Listing = { accepts: [7, 0, -1, 2147483647, -2147483648], refuses: [2147483648, 1.5, true], zero: 0 };
const UNSIGNED: Listing = { accepts: [7, 0, 4294967295], refuses: [-1, 4294967296], zero: 0 };
const long = (...more: string[]): Listing => ({
  accepts: ['7', '0', ...more],
  refuses: ['text', true],
  zero: '0',
  spells: 'number',
});
const BYTES: Listing = { accepts: ['aGk=', '', '+/8='], refuses: [7], zero: '' };
const ITEM = object({ label: string() });

export const SCALARS: Leaves = {
  'number/uint32': type('uint32', UNSIGNED),
  'number/sint32': type('sint32', SIGNED),
  'number/int64': type('int64', long('-1', '4294967296')),
  'number/double': type('double', { accepts: [1.5, 0, -1e300], refuses: ['text'], zero: 0 }),
  'bytes/plain': type('bytes', BYTES),
  'enum/top-level': type(
    '§Color',
    enumOf('¤_COLOR_UNSPECIFIED', '¤_COLOR_RED'),
    'enum §Color {\n  ¤_COLOR_UNSPECIFIED = 0;\n  ¤_COLOR_RED = 1;\n}',
  ),
  'well-known/timestamp': type('google.protobuf.Timestamp', {
    accepts: ['2024-02-29T12:30:00Z', '1970-01-01T00:00:00Z', '1969-12-31T23:59:59.500Z'],
    refuses: ['text'],
    spells: 'instant',
  }),
  'well-known/string-value': type('google.protobuf.StringValue', { accepts: ['text', ''], refuses: [7] }),
  'well-known/struct': type('google.protobuf.Struct', {
    accepts: [{ a: 1, b: [null, 'x', { c: false }] }, {}],
    refuses: [7],
  }),
  'well-known/value': type('google.protobuf.Value', { accepts: ['text', '', 0, false, [1], { a: null }] }),
};

const known = (name: string, ...accepts: Json[]): Shape => type(`google.protobuf.${name}`, { accepts });

export const RARER: Leaves = {
  'number/int32-bounds': type('int32', SIGNED),
  'number/sfixed32': type('sfixed32', SIGNED),
  'number/fixed32': type('fixed32', UNSIGNED),
  'number/int64-bounds': type('int64', long('9223372036854775807', '-9223372036854775808')),
  'number/uint64-bounds': type('uint64', long('18446744073709551615')),
  'number/sint64': type('sint64', long('-4294967296')),
  'number/fixed64': type('fixed64', long('4294967296')),
  'number/sfixed64': type('sfixed64', long('-4294967296')),
  'number/float': type('float', { accepts: [1.5, 0, -0.25], refuses: ['text'], zero: 0 }),
  'number/not-finite': type('double', { accepts: ['NaN', 'Infinity', '-Infinity'], zero: 0 }),
  'enum/negative-number': type(
    '§Sign',
    enumOf('¤_ZERO', '¤_MINUS', '¤_FAR'),
    'enum §Sign {\n  ¤_ZERO = 0;\n  ¤_MINUS = -1;\n  ¤_FAR = 2147483647;\n}',
  ),
  'enum/digit-after-prefix': type(
    '§Size',
    enumOf('¤_SIZE_0', '¤_SIZE_2X'),
    'enum §Size {\n  ¤_SIZE_0 = 0;\n  ¤_SIZE_2X = 1;\n}',
  ),
  'enum/aliases': type(
    '§State',
    // Either name of an alias may come back.
    { accepts: ['¤_OFF'], zero: '¤_OFF' },
    'enum §State {\n  option allow_alias = true;\n  ¤_OFF = 0;\n  ¤_ON = 1;\n  ¤_RUNNING = 1;\n}',
  ),
  'object/no-fields': named('§Nothing', object({})),
  'object/nested-elsewhere': type(
    '§Outer.Middle.Inner',
    ITEM,
    'message §Outer {\n  message Middle {\n    message Inner {\n      string label = 1;\n    }\n  }\n}',
  ),
  'object/qualified': type('.conformance.§Item', ITEM, 'message §Item {\n  string label = 1;\n}'),
  'well-known/timestamp-nanos': type('google.protobuf.Timestamp', {
    accepts: ['2024-02-29T12:30:00.123456789Z'],
    spells: 'instant',
  }),
  'well-known/duration': known('Duration', '3s', '-1.500s', '0s'),
  'well-known/empty': known('Empty', {}),
  'well-known/field-mask': known('FieldMask', 'label,userName.first'),
  'well-known/list-value': known('ListValue', [1, 'a', null], []),
  'well-known/bool-value': known('BoolValue', true, false),
  'well-known/int32-value': known('Int32Value', 7, 0),
  'well-known/double-value': known('DoubleValue', 1.5, 0),
  'well-known/bytes-value': known('BytesValue', 'aGk=', ''),
  'well-known/int64-value': type('google.protobuf.Int64Value', { accepts: ['7', '0'], spells: 'number' }),
};

const MAP_KEYS = {
  int32: ['-1', '0'],
  uint32: ['4294967295'],
  int64: ['-1', '9007199254740993'],
  fixed64: ['7'],
  bool: ['true', 'false'],
};

/** The two positions that give the subject more than one field, or another label. */
function withFields(leaves: Leaves): CaseTemplate[] {
  return Object.entries(leaves).flatMap(([id, leaf]) => [
    {
      id: `oneof/${id}`,
      subject: object({ value: noted(leaf, { oneof: 'choice' }), flag: noted(BOOLEAN, { oneof: 'choice' }) }),
    },
    { id: `proto2/optional/${id}`, subject: holding(optional(leaf)) },
    { id: `proto2/required/${id}`, subject: holding(noted(leaf, { suffix: 'required' })) },
  ]);
}

const file = (id: string, source: string, subject?: Shape, syntax: 'proto2' | 'proto3' = 'proto3'): CaseTemplate => ({
  id,
  role: subject ? 'schema' : 'none',
  subject,
  snippet: { source, syntax },
});
const wholeFile = (id: string, source: string, subject?: Shape): CaseTemplate => ({
  ...file(id, '', subject),
  snippet: { source: `syntax = "proto3";\n${source}` },
  needsOwnDocument: true,
});
const MESSAGE = 'message § {\n  string label = 1;\n}';
const inOneof = (oneof: string, shape: Shape): Shape => noted(shape, { oneof });

function ownTemplates(): CaseTemplate[] {
  return [
    ...crossed(POSITIONS, ['required', 'optional', 'list', 'map'], SCALARS),
    ...crossed(POSITIONS, ['required', 'optional', 'list', 'map'], RARER),
    ...withFields({ ...COMMON_LEAVES, ...SCALARS }),
    ...withFields(RARER).filter(({ id }) => id.startsWith('oneof/')),
    ...['int32', 'bool'].map((key) => {
      const entry = key === 'bool' ? 'false' : '0';
      return {
        id: `map/key/${key}-to-message`,
        subject: holding(
          type(
            `map<${key}, §Item>`,
            { accepts: [{ [entry]: { label: 'a' } }], zero: {} },
            'message §Item {\n  string label = 1;\n}',
          ),
        ),
      };
    }),
    wholeFile('file/no-package', `${MESSAGE}\n\nmessage §Holder {\n  map<string, §> value = 1;\n}`, ITEM),
    wholeFile(
      'file/dotted-package',
      `package a.class.v1;\n\n${MESSAGE}\n\nmessage §Holder {\n  a.class.v1.§ value = 1;\n}`,
      ITEM,
    ),
    wholeFile('file/only-an-enum', 'package conformance;\n\nenum § {\n  ¤_UNSPECIFIED = 0;\n}'),
    file(
      'option/comments',
      '// Detached */\n\n/* Block */\nmessage § {\n  option deprecated = true;\n  string label = 1; // Trailing */\n  // Enum */\n  enum Kind {\n    // Value */\n    FIRST = 0 [deprecated = true];\n  }\n  // Oneof */\n  oneof choice {\n    // Member */\n    bool flag = 2;\n  }\n}',
      ITEM,
    ),
    ...Object.entries(MAP_KEYS).map(([key, keys]) => ({
      id: `map/key/${key}`,
      subject: holding(
        type(`map<${key}, string>`, { accepts: [Object.fromEntries(keys.map((each) => [each, each])), {}], zero: {} }),
      ),
    })),
    {
      id: 'oneof/two',
      subject: object({
        a: inOneof('first', string()),
        b: inOneof('first', integer()),
        c: inOneof('second', string()),
        label: string(),
      }),
    },
    { id: 'oneof/cycle', subject: object({ label: inOneof('choice', string()), next: inOneof('choice', ref('§')) }) },
    ...['class', 'constructor', 'toString', 'snake_case', 'case', 'value', '__proto__'].flatMap((name) => [
      { id: `oneof/named/${name}`, subject: object({ label: inOneof(name, string()), flag: inOneof(name, BOOLEAN) }) },
      {
        id: `oneof/member/${name}`,
        subject: object({
          key: noted(string(), { oneof: 'choice', declaredAs: name }),
          flag: inOneof('choice', BOOLEAN),
        }),
      },
    ]),
    { id: 'proto2/default/int64', subject: holding(withDefault(type('int64', long('5')), '5')) },
    { id: 'proto2/packed', subject: holding(noted(list(integer()), { suffix: 'packed = true' })) },
    { id: 'option/unpacked', subject: holding(noted(list(integer()), { suffix: 'packed = false' })) },
    { id: 'option/deprecated', subject: holding(noted(string(), { suffix: 'deprecated = true' })) },
    ...['JS_STRING', 'JS_NUMBER'].map((kind) => ({
      id: `option/${kind}`,
      subject: holding(noted(type('int64', long()), { suffix: `jstype = ${kind}` })),
    })),
    file(
      'option/field-numbers',
      'message § {\n  reserved 2 to 9;\n  reserved "old";\n  string label = 536870911;\n  repeated int32 items = 268435456;\n}',
      object({ label: string(), items: list(integer()) }),
    ),
    file(
      'option/shadowed-type',
      'message §Item {\n  bool flag = 1;\n}\n\nmessage § {\n  message §Item {\n    string label = 1;\n  }\n  §Item value = 1;\n  .conformance.§Item other = 2;\n}',
      object({ value: ITEM, other: object({ flag: BOOLEAN }) }),
    ),
    file(
      'option/nested-like-top-level',
      'message §_Item {\n  bool flag = 1;\n}\n\nmessage § {\n  message Item {\n    string label = 1;\n  }\n  Item value = 1;\n  §_Item other = 2;\n}',
      object({ value: ITEM, other: object({ flag: BOOLEAN }) }),
    ),
    file('option/any', 'message § {\n  google.protobuf.Any value = 1;\n  google.protobuf.NullValue nothing = 2;\n}'),
    file(
      'option/service',
      `${MESSAGE}\n\nservice §Service {\n  rpc Read(§) returns (§);\n  rpc Watch(stream §) returns (stream google.protobuf.Empty);\n}`,
      ITEM,
    ),
    file(
      'option/method-names',
      `${MESSAGE}\n\nservice §Service {\n  rpc Delete(§) returns (§);\n  rpc constructor(§) returns (§);\n  rpc get_item(§) returns (§);\n}`,
      ITEM,
    ),
    file(
      'proto2/default/special',
      'message § {\n  optional double a = 1 [default = inf];\n  optional float b = 2 [default = nan];\n  optional bytes c = 3 [default = "\\000\\377\'"];\n  optional uint64 d = 4 [default = 18446744073709551615];\n}',
      undefined,
      'proto2',
    ),
    file(
      'proto2/enum-from-one',
      'message § {\n  enum Kind {\n    FIRST = 1;\n    SECOND = 2;\n  }\n  optional Kind value = 1;\n}',
      holding(optional(enumOf('FIRST', 'SECOND'))),
      'proto2',
    ),
    file(
      'proto2/group',
      'message § {\n  optional group Item = 1 {\n    optional string label = 2;\n  }\n}',
      object({ item: optional(object({ label: optional(string()) })) }),
      'proto2',
    ),
    file(
      'proto2/extension',
      'message § {\n  optional string label = 1;\n  extensions 100 to 199;\n}\n\nextend § {\n  repeated int32 ¶_more = 100;\n}',
      object({ label: optional(string()) }),
      'proto2',
    ),
  ];
}

/** A field's key in JSON is derived from its name. */
const SYNTAX: ObjectSyntax = {
  objectOf: (fields) =>
    object(Object.fromEntries(fields.map(([name, shape]) => [jsonNameOf(name), noted(shape, { declaredAs: name })]))),
  hasMaps: true,
};

// The writer gives an enum no comment, and only an identifier can name a field.
const { 'enum-description': _, ...PLACES } = commonPlaces(SYNTAX, []);

export const PROTOBUF_TEXT: TextCases = {
  syntax: SYNTAX,
  places: {
    ...PLACES,
    // The output has a field's key, and need not keep its name.
    field: { ...PLACES.field, kept: () => undefined },
    'json-name': {
      family: 'json-name',
      texts: [...SOME_STRINGS, 'kebab-case', '@type', '1st', 'größe', '__proto__', 'constructor'],
      template: (key) => ({ subject: object({ [key]: noted(string(), { declaredAs: 'value' }) }) }),
      kept: unchanged,
    },
  },
};

export function protobufTemplates(): CaseTemplate[] {
  return [PLAIN, ...commonTemplates(PROTOBUF_TEXT), ...ownTemplates()];
}
