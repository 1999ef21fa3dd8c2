// Writes a message in the usual way, and in each other that protobuf's encoding guide tells a parser to accept.
import { Buffer } from 'node:buffer';
import type { Item, Message } from './message.js';
import { SCALAR_TYPES, type Scalar, varint, WIRE } from './scalars.js';
import type { Field } from './schema.js';

/** Each with the words for it. What more parsers get wrong comes later, so that it hides nothing. */
export const STYLES = {
  usual: '',
  reversed: 'its fields in reverse order',
  otherPacking: 'a packed list unpacked, or an unpacked one packed',
  chunks: 'a packed list in several parts',
  zeros: 'default values written out',
  unknown: 'fields that it does not know',
  overwritten: 'a field or a key twice, of which the last counts',
  bareEntries: "a map's entry without its default key or value",
  rival: 'two members of a oneof, of which the last counts',
  split: 'an inner message in several parts, which are merged',
} as const;

export type Style = keyof typeof STYLES;

const tag = (number: number, wire: number): Buffer => varint(number * 8 + wire);

function record(number: number, wire: number, payload: Buffer): Buffer {
  const length = wire === WIRE.length ? [varint(payload.length)] : [];
  const end = wire === WIRE.startGroup ? [tag(number, WIRE.endGroup)] : [];
  return Buffer.concat([tag(number, wire), ...length, payload, ...end]);
}

/** One of each wire type. */
function unknownFields({ type }: Message): Buffer[] {
  let number = 18_000;
  while (type.fields.some((field) => field.number === number)) number--;
  return [
    record(number, WIRE.varint, varint(300)),
    record(number, WIRE.i64, Buffer.alloc(8, 1)),
    record(number, WIRE.length, Buffer.from('abc')),
    record(number, WIRE.i32, Buffer.alloc(4, 1)),
  ];
}

const zeroOf = (scalar: Scalar): Buffer => scalar.payloadOf(scalar.zero);

/** A record that a later one replaces. None for an enum, as a closed one may lack the number, or for a message. */
function overwritten({ type, number }: Field): Buffer[] {
  const scalar = SCALAR_TYPES.get(type);
  if (!scalar) return [];
  const other = { string: 'b2xk', boolean: true }[typeof scalar.zero as string] ?? 3;
  return [record(number, scalar.wire, scalar.payloadOf(other))];
}

function scalarRecords(message: Message, field: Field, scalar: Scalar, style: Style): Buffer[] {
  const given = (message.items.get(field) ?? []) as Buffer[];
  const each = (payloads: readonly Buffer[], wire: number): Buffer[] =>
    payloads.map((payload) => record(field.number, wire, payload));
  if (field.isRepeated) {
    const isPacked = scalar.wire !== WIRE.length && field.isPacked !== (style === 'otherPacking');
    if (!isPacked || given.length === 0) return each(given, scalar.wire);
    return each(style === 'chunks' ? given : [Buffer.concat(given)], WIRE.length);
  }
  if (style === 'zeros' && !field.hasPresence) return each([given[0] ?? zeroOf(scalar)], scalar.wire);
  if (style === 'overwritten' && given.length > 0) return [...overwritten(field), ...each(given, scalar.wire)];
  return each(writtenItems(message, field, style) as Buffer[], scalar.wire);
}

function writtenItems(message: Message, field: Field, style: Style): Item[] {
  const items = message.items.get(field) ?? [];
  return message.isMapEntry && style !== 'bareEntries'
    ? items
    : items.filter((item) => !message.isImplied(field, item));
}

/** An entry with the same key and another value, if its values are scalars. */
function earlierEntry(entry: Message): Buffer[] {
  const [key, value] = entry.type.fields as [Field, Field];
  return overwritten(value).map((other) => Buffer.concat([...recordsOf(entry, key, 'usual'), other]));
}

function recordsOf(message: Message, field: Field, style: Style): Buffer[] {
  if (!message.items.has(field) && !SCALAR_TYPES.has(field.type)) return [];
  const content = message.contentOf(field);
  if (!('fields' in content)) return scalarRecords(message, field, content, style);
  const payloads = (writtenItems(message, field, style) as Message[]).flatMap((inner) => {
    const parts = partsOf(inner, style);
    if (style === 'split' && !field.isRepeated && !message.isMapEntry && parts.length > 1) return parts;
    return [...(style === 'overwritten' && field.isMap ? earlierEntry(inner) : []), Buffer.concat(parts)];
  });
  return payloads.map((payload) => record(field.number, field.isDelimited ? WIRE.startGroup : WIRE.length, payload));
}

function partsOf(message: Message, style: Style): Buffer[] {
  const fields = message.type.fields.toSorted((a, b) => (a.number - b.number) * (style === 'reversed' ? -1 : 1));
  const rivalsOf = (field: Field): Field[] =>
    style === 'rival' && field.oneof && message.items.has(field)
      ? fields.filter((other) => other !== field && other.oneof === field.oneof)
      : [];
  return [
    ...(style === 'unknown' && !message.isMapEntry ? unknownFields(message) : []),
    ...fields.flatMap((field) => [...rivalsOf(field).flatMap(overwritten), ...recordsOf(message, field, style)]),
  ];
}

export function write(message: Message, style: Style): Buffer {
  return Buffer.concat(partsOf(message, style));
}
