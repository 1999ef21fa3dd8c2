// A message as the payloads of its fields, which is what JSON and bytes are both compared by.
import type { Buffer } from 'node:buffer';
import { isObject } from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';
import { INT32, mismatch, SCALAR_TYPES, type Scalar } from './scalars.js';
import { type Field, type MessageType, type Types, typeOf } from './schema.js';
import { byField, HOLDS_NULL } from './well-known.js';

export class Message {
  readonly types: Types;
  readonly type: MessageType;
  /** One item for a field that is not repeated. */
  readonly items: Map<Field, Item[]> = new Map();

  constructor(types: Types, type: MessageType) {
    this.types = types;
    this.type = type;
  }

  /** What a field holds. An enum is an int32. Throws for a type that the files do not have. */
  contentOf(field: Field): Scalar | MessageType {
    const type = SCALAR_TYPES.get(field.type) ?? typeOf(this.types, field);
    if (!type) throw new Error(`The type ${field.type} is not known.`);
    return 'values' in type ? INT32 : type;
  }

  /** As a parser does: a list grows, and anything else is replaced, as are the other members of a oneof. */
  add(field: Field, item: Item): void {
    if (field.oneof) for (const other of this.type.fields) if (other.oneof === field.oneof) this.items.delete(other);
    this.items.set(field, [...(field.isRepeated ? (this.items.get(field) ?? []) : []), item]);
  }

  /** Whether it means the same as leaving the field out. */
  isImplied(field: Field, item: Item): boolean {
    const content = this.contentOf(field);
    if (item instanceof Message || 'fields' in content) return this.isMapEntry && meaningOf(item) === '{}';
    return !field.isRepeated && !field.hasPresence && item.equals(content.payloadOf(content.zero));
  }

  get isMapEntry(): boolean {
    return this.type.name.endsWith(' entry');
  }
}

export type Item = Buffer | Message;

/** The same text for items that mean the same. */
export function meaningOf(item: Item): string {
  if (!(item instanceof Message)) return item.toString('hex');
  const fields = item.type.fields.flatMap((field) => {
    const items = (item.items.get(field) ?? []).filter((each) => !item.isImplied(field, each));
    const meanings = items.map(meaningOf);
    // The order of a map's entries means nothing, and the last one of a key counts.
    const byKey = (): Map<string, string> => new Map(meanings.map((text) => [/^\{1:\w*/.exec(text)?.[0] ?? '', text]));
    const kept = field.isMap ? [...byKey().values()].sort() : meanings;
    return kept.map((text) => `${field.number}:${text}`);
  });
  return `{${fields.join()}}`;
}

function itemOf(message: Message, field: Field, json: Json): Item {
  const content = message.contentOf(field);
  if ('fields' in content) return messageOf(message.types, content, json);
  const type = SCALAR_TYPES.has(field.type) ? undefined : typeOf(message.types, field);
  if (!type || !('values' in type) || typeof json === 'number') return content.payloadOf(json);
  const name = json === null ? 'NULL_VALUE' : json;
  return content.payloadOf(type.values.get(name as string) ?? mismatch(json));
}

function entriesOf(message: Message, field: Field, json: Json): Json[] {
  const [keyField] = (message.contentOf(field) as MessageType).fields;
  const keyOf = (key: string): Json => (keyField?.type === 'bool' ? JSON.parse(key) : key);
  return isObject(json) ? Object.entries(json).map(([key, value]) => ({ key: keyOf(key), value })) : mismatch(json);
}

/** From protobuf's JSON. Throws for a value that does not suit the type. */
export function messageOf(types: Types, type: MessageType, json: Json): Message {
  const message = new Message(types, type);
  const fields = byField(type.name, json);
  for (const [key, value] of isObject(fields) ? Object.entries(fields) : mismatch(json)) {
    const field = type.fields.find(({ jsonName }) => jsonName === key) ?? type.fields.find(({ name }) => name === key);
    if (!field) return mismatch(json);
    if (value === null && (field.isRepeated || !HOLDS_NULL.includes(typeOf(types, field)?.name ?? ''))) continue;
    const items = field.isMap ? entriesOf(message, field, value) : field.isRepeated ? value : [value];
    for (const each of Array.isArray(items) ? items : mismatch(value)) message.add(field, itemOf(message, field, each));
  }
  return message;
}
