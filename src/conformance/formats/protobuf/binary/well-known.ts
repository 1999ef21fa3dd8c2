// The well-known types, whose JSON does not show their fields. `Any` is left out, as it needs a registry.
import type { Json } from '../../../spec.js';
import { mismatch } from './scalars.js';

const WRAPPED = {
  Double: 'double',
  Float: 'float',
  Int64: 'int64',
  UInt64: 'uint64',
  Int32: 'int32',
  UInt32: 'uint32',
  Bool: 'bool',
  String: 'string',
  Bytes: 'bytes',
};

export const WELL_KNOWN_PROTO: string = `syntax = "proto3"; package google.protobuf;
message Timestamp { int64 seconds = 1; int32 nanos = 2; }
message Duration { int64 seconds = 1; int32 nanos = 2; }
message Empty {}
message FieldMask { repeated string paths = 1; }
message Struct { map<string, Value> fields = 1; }
message ListValue { repeated Value values = 1; }
enum NullValue { NULL_VALUE = 0; }
message Value {
  oneof kind { NullValue null = 1; double number = 2; string string = 3; bool boolean = 4; Struct object = 5; ListValue list = 6; }
}
${Object.entries(WRAPPED)
  .map(([name, type]) => `message ${name}Value { ${type} value = 1; }`)
  .join('\n')}`;

function partsOf(json: Json, pattern: RegExp): (string | undefined)[] {
  return (typeof json === 'string' && pattern.exec(json)?.slice(1)) || mismatch(json);
}

const nanosOf = (fraction = ''): number => Number(fraction.padEnd(9, '0'));

const FIELDS: Readonly<Record<string, (json: Json) => Json>> = {
  ...Object.fromEntries(Object.keys(WRAPPED).map((name) => [`${name}Value`, (value: Json) => ({ value })])),
  Timestamp(json) {
    const [time, fraction, zone] = partsOf(json, /^(.{19})(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/);
    return { seconds: Date.parse(`${time}${zone}`) / 1000, nanos: nanosOf(fraction) };
  },
  Duration(json) {
    const [sign, seconds, fraction] = partsOf(json, /^(-?)(\d+)(?:\.(\d{1,9}))?s$/);
    return { seconds: `${sign}${seconds}`, nanos: `${sign}${nanosOf(fraction)}` };
  },
  FieldMask(json) {
    const [text = ''] = partsOf(json, /^(.*)$/);
    return { paths: text.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).match(/[^,]+/g) ?? [] };
  },
  Struct: (fields) => ({ fields }),
  ListValue: (values) => ({ values }),
  Value: (json) => (json === null ? { null: 0 } : { [Array.isArray(json) ? 'list' : typeof json]: json }),
};

const PACKAGE = '.google.protobuf.';

/** In these types, null is a value. Elsewhere it means that a field is not set. */
export const HOLDS_NULL: readonly string[] = [`${PACKAGE}Value`, `${PACKAGE}NullValue`];

/** A message's JSON with a key for each field. */
export function byField(typeName: string, json: Json): Json {
  const convert = typeName.startsWith(PACKAGE) ? FIELDS[typeName.slice(PACKAGE.length)] : undefined;
  return convert ? convert(json) : json;
}
