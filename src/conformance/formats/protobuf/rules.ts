import { own } from '../../shapes/json.js';
import { everyShape, type Model, meaningOf, type Shape } from '../../shapes/shape.js';
import type { ValueRules } from '../../shapes/value-rules.js';
import type { Json } from '../../spec.js';

/** What a protobuf field holds when it is not set, or undefined for one that can tell that it is not set. */
function zeroOf(model: Model, field: Shape): Json | undefined {
  const shape = meaningOf(model, field);
  if (shape.kind === 'list') return [];
  if (shape.kind === 'object') return shape.rest ? {} : undefined;
  if (field.optional || field.oneof) return undefined;
  if (shape.kind === 'listed') return shape.zero;
  if (shape.kind === 'enum') return shape.values[0];
  return own<Json>({ string: '', number: 0, integer: 0, boolean: false }, shape.kind);
}

export const PROTOBUF_RULES: ValueRules = {
  nullMeansUnset: true,
  numbersMayBeText: true,
  enumsMayBeNumbers: true,
  gradeOfAbsent: (field) => (field.suffix === 'required' ? 'open' : 'untyped'),
  valueOfAbsent: zeroOf,
};

/**
 * Whether a message looks the same in memory as in JSON, whatever the generator. Only then is its type held to the
 * values, because generators are free to choose how they hold the rest.
 */
export function looksLikeItsJson(subject: Shape): boolean {
  const isPlain = (shape: Shape): boolean =>
    shape.kind === 'object'
      ? Object.keys(shape.fields).length + Number(Boolean(shape.rest)) > 0 &&
        Object.entries(shape.fields).every(
          ([key, field]) => /^(value|items|next|label)$/.test(key) && !field.declaredAs,
        )
      : ['string', 'boolean', 'integer', 'list', 'named', 'ref'].includes(shape.kind);
  return everyShape(subject).every((shape) => isPlain(shape) && !shape.oneof);
}
