// Messages that differ in how they are encoded: packing, the size of tags and lengths, and the types of a map.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import {
  BOOLEAN,
  holding,
  integer,
  list,
  listed,
  noted,
  object,
  type Shape,
  string,
  trying,
} from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { block } from '../writing.js';
import { RARER, SCALARS, type } from './cases.js';

const PACKABLE = Object.entries({ 'boolean/plain': BOOLEAN, ...SCALARS, ...RARER }).filter(([id]) =>
  /^(boolean|number)\/|^enum\/(top-level|negative-number)/.test(id),
);

/** Each list in the encoding that is not its syntax's default. */
function packings(): CaseTemplate[] {
  return PACKABLE.flatMap(([id, leaf]) => [
    { id: `wire/unpacked/${id}`, subject: holding(noted(list(leaf), { suffix: 'packed = false' })) },
    { id: `wire/proto2/packed/${id}`, subject: holding(noted(list(leaf), { suffix: 'packed = true' })) },
  ]);
}

const KEYS = {
  sint32: '-2147483648',
  fixed32: '4294967295',
  sfixed32: '-1',
  uint64: '4294967296',
  sint64: '-4294967296',
  sfixed64: '-1',
  bool: 'false',
};

/** The type, what it needs declared, and a value. */
const VALUES = {
  bytes: ['bytes', '', '+/8='],
  double: ['double', '', 0],
  enum: ['§Color', 'enum §Color {\n  ¤_NONE = 0;\n  ¤_RED = 1;\n}', '¤_RED'],
  message: ['§Item', 'message §Item {\n  string label = 1;\n}', { label: 'a' }],
} satisfies Record<string, [string, string, Json]>;

function maps(): CaseTemplate[] {
  return coveringPairs({ key: keysOf(KEYS), value: keysOf(VALUES) }).map(({ key, value }) => {
    const [text, declares, item] = VALUES[value];
    const values = { accepts: [{ [KEYS[key]]: item }, {}], zero: {} };
    return { id: `wire/map/${key}/${value}`, subject: holding(type(`map<${key}, ${text}>`, values, declares)) };
  });
}

/** The numbers on both sides of each step in a tag's size, and of the range that protobuf reserves. */
const NUMBERS = [15, 2047, 18999, 262143, 33554431];

function tags(): CaseTemplate[] {
  const subject = trying(object({ label: string(), items: list(integer()) }), { label: 'a', items: [1, 2] });
  return NUMBERS.map((number) => {
    // They are declared in falling order.
    const fields = [`string label = ${number === 18999 ? 20000 : number + 1};`, `repeated int32 items = ${number};`];
    return {
      id: `wire/field-number/${number}`,
      subject,
      snippet: { source: `message § ${block(fields)}`, syntax: 'proto3' },
    };
  });
}

/** A length from 128 on takes two bytes, and that of a string counts bytes and not characters. */
const LENGTHS: Readonly<Record<string, Shape>> = {
  string: trying(string(), 'a'.repeat(127), 'a'.repeat(128), 'é😀'.repeat(22), 'a\0b'),
  list: trying(
    list(integer()),
    Array.from({ length: 13 }, () => -1),
  ),
  varint: trying(integer(), 127, 128, 16383, 16384),
};

const known = (name: string, ...accepts: Json[]): Shape => type(`google.protobuf.${name}`, listed({ accepts }));

const WELL_KNOWN = {
  'duration-edges': known('Duration', '-0.500s', '0.000000001s', '1.000001s', '315576000000s'),
  'timestamp-edges': type('google.protobuf.Timestamp', {
    accepts: ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'],
    spells: 'instant',
  }),
  'float-value': known('FloatValue', 1.5, 0),
  'uint32-value': known('UInt32Value', 4294967295, 0),
  'uint64-value': type('google.protobuf.UInt64Value', { accepts: ['4294967296', '0'], spells: 'number' }),
};

/** JSON reads null as "not set" elsewhere, so these need only compile and load. */
const NULLS: CaseTemplate[] = Object.entries({
  oneof: 'oneof choice {\n    % value = 1;\n    bool flag = 2;\n  }',
  list: 'repeated % value = 1;',
  map: 'map<string, %> value = 1;',
}).map(([id, field]) => ({
  id: `wire/null-value/${id}`,
  role: 'none',
  snippet: { source: `message § {\n  ${field.replace('%', 'google.protobuf.NullValue')}\n}`, syntax: 'proto3' },
}));

export function wireTemplates(): CaseTemplate[] {
  const others = [
    ...crossed(POSITIONS, ['required', 'nested'], LENGTHS).map((each) => ({ ...each, id: `length/${each.id}` })),
    ...crossed(POSITIONS, ['required', 'list', 'map', 'nested'], WELL_KNOWN),
  ];
  return [...packings(), ...maps(), ...tags(), ...NULLS, ...others.map((each) => ({ ...each, id: `wire/${each.id}` }))];
}
