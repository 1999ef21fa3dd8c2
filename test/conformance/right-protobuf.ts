// A generator for protobuf that gets every case right. It writes types, and leaves values to protobuf-es's reflection.
import { fromBinary, fromJson, ScalarType, toBinary, toJson } from '@bufbuild/protobuf';
import { nestedTypes } from '@bufbuild/protobuf/reflect';
import { protobufRegistry, protobufRoundTrip, succeeds } from './references.js';

const literal = JSON.stringify;
const identifier = ({ typeName }) => `$${typeName.replaceAll('.', '$')}`;
const SCALARS = { [ScalarType.STRING]: 'string', [ScalarType.BOOL]: 'boolean', [ScalarType.INT32]: 'number' };

/** Types are held to values only where a message looks like its JSON, so the other scalars are left open. */
function typeOf(field) {
  const item = field.message ? identifier(field.message) : (SCALARS[field.scalar] ?? 'unknown');
  return { list: `${item}[]`, map: `{ [key: string]: ${item} }` }[field.fieldKind] ?? item;
}

/** The subjects of every document so far, by a key that the output holds. */
const messages = [];

function declare(message) {
  if (message.kind === 'enum')
    return [`export const ${identifier(message)} = ${literal(message.values.map(({ name }) => name))};`];
  if (message.kind !== 'message') return [];
  const fields = message.fields.map((field) => `${literal(field.jsonName)}?: ${typeOf(field)};`);
  const type = `export type ${identifier(message)} = object & { ${fields.join(' ')} };`;
  if (message.parent || !/^Case[A-Z][a-z]+$/.test(message.name)) return [type];
  const key = messages.push(message) - 1;
  return [
    type,
    `export type ${message.name} = ${identifier(message)};`,
    `export const is${message.name} = (json: unknown): boolean => runtime.accepts(${key}, json);`,
    `export const copy${message.name} = (json: unknown): unknown => runtime.copy(${key}, json);`,
    `export const codecOf${message.name} = (): unknown => runtime.codec(${key});`,
  ];
}

function generator({ sources }) {
  const types = [...protobufRegistry(sources).files].flatMap((file) => [...nestedTypes(file)]);
  return ['// @ts-ignore', "import * as runtime from 'runtime';", 'export {};', ...types.flatMap(declare)].join('\n');
}

const copy = (key, json) => protobufRoundTrip(messages[key], json);
const codec = (key) => ({
  decode: (bytes) => toJson(messages[key], fromBinary(messages[key], bytes)),
  encode: (json) => toBinary(messages[key], fromJson(messages[key], json)),
});
const runtime = { copy, codec, accepts: (key, json) => succeeds(() => copy(key, json)) };

export const rightProtobuf = {
  generator,
  spec: {
    format: 'protobuf',
    batch: true,
    roundTrip: (m, name) => m[`copy${name}`],
    binary: (m, name) => m[`codecOf${name}`](),
    options: { provide: { runtime } },
  },
};
