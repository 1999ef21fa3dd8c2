// What a round trip may change: defaults, keys that the schema does not declare, and spellings.
import type { Json } from '../spec.js';
import { isSame } from './json.js';
import { isAccepted, judge } from './judge.js';
import { isObject, type JsonObject, type Model, meaningOf, type Shape, type ShapeOf } from './shape.js';

function instant(value: Json): Json {
  const time = typeof value === 'string' ? Date.parse(value) : Number.NaN;
  if (Number.isNaN(time)) return value;
  // A Date has no room for what is finer than a millisecond.
  const finer = /\.\d{3}(\d*?)0*(?!\d)/.exec(value as string)?.[1] ?? '';
  return new Date(time).toISOString().replace('Z', `${finer}Z`);
}

function normalizeObject(model: Model, { fields, rest }: ShapeOf<'object'>, value: JsonObject): Json {
  const declared = Object.entries(fields).flatMap(([key, field]): [string, Json][] => {
    const fallback = field.default === undefined ? model.rules.valueOfAbsent?.(model, field) : field.default;
    const item = Object.hasOwn(value, key) ? value[key] : fallback;
    return item === undefined ? [] : [[key, normalize(model, field, item)]];
  });
  const others = Object.entries(value).filter(([key]) => !Object.hasOwn(fields, key));
  return Object.fromEntries([
    ...declared,
    ...(rest ? others.map(([key, item]) => [key, normalize(model, rest, item)]) : []),
  ]);
}

function normalize(model: Model, given: Shape, value: Json): Json {
  const shape = meaningOf(model, given);
  switch (shape.kind) {
    case 'string':
      return shape.limits.format === 'date-time' ? instant(value) : value;
    case 'listed':
      if (shape.spells === 'number') return typeof value === 'number' ? String(value) : value;
      return shape.spells === 'instant' ? instant(value) : value;
    case 'list':
      return Array.isArray(value) ? value.map((item) => normalize(model, shape.item, item)) : value;
    case 'tuple':
      if (!Array.isArray(value)) return value;
      return value.map((item, index) => normalize(model, shape.items[index] ?? shape.rest ?? { kind: 'any' }, item));
    case 'object':
      return isObject(value) ? normalizeObject(model, shape, value) : value;
    case 'nullable':
      return value === null ? null : normalize(model, shape.inner, value);
    case 'anyOf':
    case 'oneOf': {
      const member = shape.members.find((each) => isAccepted(judge(model, each, value)));
      return member ? normalize(model, member, value) : value;
    }
    case 'allOf': {
      const parts = shape.members.map((member) => normalize(model, member, value));
      return parts.every(isObject)
        ? Object.fromEntries(parts.flatMap((part) => Object.entries(part)))
        : (parts[0] as Json);
    }
    default:
      return value;
  }
}

/** Two values in the form in which they are compared, or undefined if they mean the same. */
export function differences(model: Model | undefined, sent: Json, received: Json): [Json, Json] | undefined {
  const normalized = (value: Json): Json => (model ? normalize(model, model.subject, value) : value);
  const pair: [Json, Json] = [normalized(sent), normalized(received)];
  return isSame(...pair) ? undefined : pair;
}
