// Parses what a generated encoder has written.
import type { Buffer } from 'node:buffer';
import { Message } from './message.js';
import { type Scalar, valueOfVarint, WIRE } from './scalars.js';
import type { Field, MessageType } from './schema.js';

const LONGEST_VARINT = 10;

class Reader {
  #rest: Buffer;

  constructor(bytes: Buffer) {
    this.#rest = bytes;
  }

  get isDone(): boolean {
    return this.#rest.length === 0;
  }

  #take(length: number): Buffer {
    if (length > this.#rest.length) throw new Error('The bytes end in the middle of a field.');
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }

  number(): number {
    return Number(valueOfVarint(this.payload(WIRE.varint)));
  }

  payload(wire: number): Buffer {
    if (wire === WIRE.length) return this.#take(this.number());
    if (wire !== WIRE.varint) return this.#take(wire === WIRE.i32 ? 4 : 8);
    const length = this.#rest.findIndex((byte) => byte < 0x80) + 1 || this.#rest.length + 1;
    if (length > LONGEST_VARINT) throw new Error('A varint has more than ten bytes.');
    return this.#take(length);
  }
}

function expectWire({ name }: Field, found: number, wanted: number): void {
  if (found !== wanted) throw new Error(`The field ${name} has wire type ${found}, not ${wanted}.`);
}

function readScalars(message: Message, field: Field, scalar: Scalar, wire: number, reader: Reader): void {
  const readOne = (from: Reader): void => {
    const payload = from.payload(scalar.wire);
    message.add(field, scalar.usual?.(payload) ?? payload);
  };
  if (field.isRepeated && wire === WIRE.length && scalar.wire !== WIRE.length) {
    for (const packed = new Reader(reader.payload(wire)); !packed.isDone; ) readOne(packed);
    return;
  }
  expectWire(field, wire, scalar.wire);
  readOne(reader);
}

function readInner(message: Message, field: Field, type: MessageType, wire: number, reader: Reader): void {
  expectWire(field, wire, field.isDelimited ? WIRE.startGroup : WIRE.length);
  const earlier = field.isRepeated ? undefined : (message.items.get(field)?.[0] as Message | undefined);
  const inner = earlier ?? new Message(message.types, type);
  if (field.isDelimited) readFields(inner, reader, field.number);
  else readFields(inner, new Reader(reader.payload(wire)));
  message.add(field, inner);
}

/** `group` is the number of the tag that ends the message, if no length does. */
function readFields(message: Message, reader: Reader, group?: number): void {
  while (!reader.isDone) {
    const tag = reader.number();
    const number = Math.floor(tag / 8);
    const wire = tag % 8;
    if (wire === WIRE.endGroup && number === group) return;
    const field = message.type.fields.find((each) => each.number === number);
    if (!field) throw new Error(`There is no field with the number ${number}.`);
    const content = message.contentOf(field);
    if ('fields' in content) readInner(message, field, content, wire, reader);
    else readScalars(message, field, content, wire, reader);
  }
  if (group !== undefined) throw new Error(`The group with the number ${group} has no end.`);
}

/** Fills an empty message. Throws with the reason if the bytes are not one of its type. */
export function read(message: Message, bytes: Buffer): Message {
  readFields(message, new Reader(bytes));
  return message;
}
