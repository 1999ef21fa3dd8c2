// Shapes describe a schema in no particular format. In any name or text, `§` stands for the subject's name, `¶` for
// it in camelCase and `¤` in UPPER_SNAKE_CASE, so that many cases can share a document.

import type { Format, Json } from '../spec.js';
import type { ValueRules } from './value-rules.js';

export type JsonObject = { readonly [key: string]: Json };

/** What can be said of any shape. All but the first four apply only to an object's field. */
export interface Notes {
  readonly description?: string;
  /** Values to try besides those that are derived. */
  readonly also?: readonly Json[];
  /** JSON Schema keywords that are written beside it. They do not change which values fit. */
  readonly keywords?: JsonObject;
  /** Keywords that are not written, and that a value must meet too: what `keywords` mean, if they mean anything. */
  readonly asserts?: JsonObject;
  readonly optional?: boolean;
  readonly default?: Json;
  /** The protobuf field's own name, where its key in JSON is another. */
  readonly declaredAs?: string;
  readonly oneof?: string;
  /** GraphQL directives or protobuf options, as they follow the field. */
  readonly suffix?: string;
}

export interface StringLimits {
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: string;
}

export interface NumberLimits {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly format?: string;
}

export interface ListLimits {
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
}

/** Values that are listed with their verdicts, where `judge` cannot work those out. Any other value is left open. */
export interface Listing {
  readonly accepts: readonly Json[];
  /** Refused for a reason that a type need not know. */
  readonly refuses?: readonly Json[];
  readonly misshapen?: readonly Json[];
  /** The value that protobuf leaves out of JSON. */
  readonly zero?: Json;
  /** Different spellings of one number or instant count as the same. */
  readonly spells?: 'number' | 'instant';
}

/** A construct that only some formats have. `%0` in its text stands for the first of its `parts`. */
export interface Writing {
  readonly formats: readonly Format[];
  readonly text: Json;
  /** More declarations: schemas by name, or source text. */
  readonly declares?: JsonObject | string;
  readonly parts?: readonly Shape[];
  readonly means: Shape;
}

export type Fields = Readonly<Record<string, Shape>>;

export type Shape = Notes &
  (
    | { readonly kind: 'any' | 'null' | 'boolean' }
    | { readonly kind: 'string'; readonly limits: StringLimits; readonly examples: readonly string[] }
    | { readonly kind: 'number' | 'integer'; readonly limits: NumberLimits }
    | { readonly kind: 'enum' | 'const'; readonly values: readonly Json[] }
    | { readonly kind: 'list'; readonly item: Shape; readonly limits: ListLimits }
    | { readonly kind: 'tuple'; readonly items: readonly Shape[]; readonly rest?: Shape }
    /** `rest` is for the other keys: `false` forbids them. */
    | { readonly kind: 'object'; readonly fields: Fields; readonly rest?: Shape | false }
    | { readonly kind: 'nullable'; readonly inner: Shape }
    | { readonly kind: 'anyOf' | 'oneOf' | 'allOf'; readonly members: readonly Shape[]; readonly tag?: string }
    | { readonly kind: 'named'; readonly name: string; readonly inner: Shape }
    | { readonly kind: 'ref'; readonly name: string }
    | ({ readonly kind: 'listed' } & Listing)
    | ({ readonly kind: 'written' } & Writing)
  );

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

export const SUBJECT = '§';

export const ANY: Shape = { kind: 'any' };
export const NULL: Shape = { kind: 'null' };
export const BOOLEAN: Shape = { kind: 'boolean' };

/** `examples` must start with one that fits. */
export const string = (limits: StringLimits = {}, ...examples: string[]): Shape => ({
  kind: 'string',
  limits,
  examples,
});
export const number = (limits: NumberLimits = {}): Shape => ({ kind: 'number', limits });
export const integer = (limits: NumberLimits = {}): Shape => ({ kind: 'integer', limits });
export const enumOf = (...values: Json[]): Shape => ({ kind: 'enum', values });
export const constant = (value: Json): Shape => ({ kind: 'const', values: [value] });
export const list = (item: Shape, limits: ListLimits = {}): Shape => ({ kind: 'list', item, limits });
export const tuple = (items: Shape[], rest?: Shape): Shape => ({ kind: 'tuple', items, rest });
export const object = (fields: Fields, rest?: Shape | false): Shape => ({ kind: 'object', fields, rest });
export const map = (item: Shape): Shape => object({}, item);
export const nullable = (inner: Shape): Shape => ({ kind: 'nullable', inner });
export const anyOf = (...members: Shape[]): Shape => ({ kind: 'anyOf', members });
export const oneOf = (...members: Shape[]): Shape => ({ kind: 'oneOf', members });
export const allOf = (...members: Shape[]): Shape => ({ kind: 'allOf', members });
/** Declares a type, and refers to it. */
export const named = (name: string, inner: Shape): Shape => ({ kind: 'named', name, inner });
export const ref = (name: string): Shape => ({ kind: 'ref', name });
export const listed = (listing: Listing): Shape => ({ kind: 'listed', ...listing });
export const written = (writing: Writing): Shape => ({ kind: 'written', ...writing });

export const noted = (shape: Shape, notes: Notes): Shape => ({ ...shape, ...notes });
export const optional = (shape: Shape): Shape => noted(shape, { optional: true });
export const withDefault = (shape: Shape, value: Json): Shape => noted(shape, { optional: true, default: value });
export const trying = (shape: Shape, ...also: Json[]): Shape => noted(shape, { also });

/** An object whose one field has that shape. */
export const holding = (value: Shape): Shape => object({ value });

/** A union of named objects that the field `tag` tells apart. */
export function tagged(tag: string, members: Readonly<Record<string, readonly [value: string, Fields]>>): Shape {
  const declared = Object.entries(members).map(([name, [value, fields]]) =>
    named(name, object({ [tag]: constant(value), ...fields })),
  );
  return { kind: 'oneOf', members: declared, tag };
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The shapes directly inside one, by its meaning. */
export function partsOf(shape: Shape): readonly Shape[] {
  if ('inner' in shape) return [shape.inner];
  if ('members' in shape) return shape.members;
  if (shape.kind === 'list') return [shape.item];
  if (shape.kind === 'written') return [shape.means];
  if (shape.kind !== 'object' && shape.kind !== 'tuple') return [];
  return [
    ...(shape.kind === 'object' ? Object.values(shape.fields) : shape.items),
    ...(shape.rest ? [shape.rest] : []),
  ];
}

/** A shape and all that lie in it, without following references. */
export function everyShape(shape: Shape): Shape[] {
  return [shape, ...partsOf(shape).flatMap(everyShape)];
}

/** A subject's shape, with the rules by which its format reads values. */
export interface Model {
  readonly subject: Shape;
  readonly rules: ValueRules;
}

/** What a reference of a model leads to. `name` is the subject's unless the model declares it. */
export function resolve({ subject }: Pick<Model, 'subject'>, name: string): Shape {
  const found = everyShape(subject).find((shape) => shape.kind === 'named' && shape.name === name);
  return found?.kind === 'named' ? found.inner : subject;
}

/** The shape that a name, a reference or a written construct stands for. */
export function meaningOf(model: Pick<Model, 'subject'>, shape: Shape): Shape {
  if (shape.kind === 'named') return meaningOf(model, shape.inner);
  if (shape.kind === 'ref') return meaningOf(model, resolve(model, shape.name));
  return shape.kind === 'written' ? meaningOf(model, shape.means) : shape;
}
