// A trait is a keyword, or a few that belong together, as it is added to a base.
// biome-ignore-all lint/suspicious/noThenProperty: it is JSON Schema's keyword
import {
  ANY,
  constant,
  enumOf,
  type JsonObject,
  noted,
  nullable,
  type Shape,
  type ShapeOf,
  string,
  trying,
} from '../../../shapes/shape.js';
import type { Json } from '../../../spec.js';
import type { Dialect } from '../writer.js';
import type { Base } from './bases.js';

export interface Trait {
  readonly id: string;
  /** What is written beside the base. */
  readonly keywords?: JsonObject;
  /** What those keywords mean, where `brokenKeyword` cannot read them as they are. */
  readonly means?: JsonObject;
  /** For a trait that a type must know too. */
  reshape?(shape: Shape): Shape;
  /** Two traits that share a group or a keyword are not put together. */
  readonly group?: string;
}

/** By id. `false` stands for one that the base or the dialect cannot have. */
type Traits = Readonly<Record<string, Omit<Trait, 'id'> | false | undefined>>;

const adding = (keywords: JsonObject, means?: JsonObject): Omit<Trait, 'id'> => ({ keywords, means });
const isLatest = (dialect: Dialect): boolean => dialect === 'json-schema-2020' || dialect === 'openapi-3.1';

function ofStrings({ samples }: Base): Traits {
  const [first, second] = samples as readonly string[] as [string, string];
  return {
    'min-length': adding({ minLength: first.length }),
    'max-length': adding({ maxLength: second.length }),
    pattern: adding({ pattern: `^${first[0]}` }),
  };
}

function ofNumbers(_: Base, dialect: Dialect): Traits {
  const exclusive = (keyword: string, bound: string, limit: number): Omit<Trait, 'id'> =>
    adding(dialect === 'openapi-3.0' ? { [bound]: limit, [keyword]: true } : { [keyword]: limit }, {
      [keyword]: limit,
    });
  return {
    minimum: adding({ minimum: 2 }),
    maximum: adding({ maximum: 8 }),
    'exclusive-minimum': exclusive('exclusiveMinimum', 'minimum', 2),
    'exclusive-maximum': exclusive('exclusiveMaximum', 'maximum', 8),
    'multiple-of': adding({ multipleOf: 2 }),
  };
}

function ofArrays({ conditions }: Base, dialect: Dialect): Traits {
  const contains = { enum: ['a', 'b'] };
  return {
    'min-items': adding({ minItems: 2 }),
    'max-items': adding({ maxItems: 3 }),
    'unique-items': adding({ uniqueItems: true }),
    contains: conditions && dialect !== 'openapi-3.0' && adding({ contains: { const: 'a' } }),
    'contains-two': conditions && isLatest(dialect) && adding({ contains, minContains: 2, maxContains: 2 }),
  };
}

function ofObjects(_: Base, dialect: Dialect): Traits {
  const others = (rest: Shape | false): Omit<Trait, 'id'> => ({
    group: 'others',
    reshape: (shape) => ({ ...(shape as ShapeOf<'object'>), rest }),
  });
  const dependent = (keyword: string, given: Json): Omit<Trait, 'id'> =>
    adding({ [isLatest(dialect) ? keyword : 'dependencies']: { a: given } });
  const limited = { required: ['b'], maxProperties: 2 };
  return {
    required: {
      reshape(shape) {
        const given = shape as ShapeOf<'object'>;
        return { ...given, fields: { ...given.fields, a: string() } };
      },
    },
    closed: others(false),
    open: others(ANY),
    'typed-others': others(string()),
    'min-properties': adding({ minProperties: 2 }),
    'max-properties': adding({ maxProperties: 2 }),
    ...(dialect !== 'openapi-3.0' && {
      'property-names': adding({ propertyNames: { maxLength: 1 } }),
      'dependent-required': dependent('dependentRequired', ['b']),
      'dependent-schemas': dependent('dependentSchemas', limited),
    }),
    unevaluated: isLatest(dialect) && {
      ...adding({ unevaluatedProperties: false }, { unevaluatedProperties: ['a', 'b', 'c'] }),
      group: 'others',
    },
  };
}

const BY_KIND: Partial<Record<Base['kind'], (base: Base, dialect: Dialect) => Traits>> = {
  string: ofStrings,
  number: ofNumbers,
  array: ofArrays,
  object: ofObjects,
};

/** Keywords for another type, which real documents have and which mean nothing there. */
const IDLE: Partial<Record<Base['kind'], JsonObject>> = {
  string: { maximum: 1 },
  number: { maxLength: 0 },
  array: { minLength: 9 },
  object: { items: { type: 'string' } },
};

function ofValues({ kind, shape, samples: [first, second], conditions }: Base, dialect: Dialect): Traits {
  if (kind === 'array') return { enum: conditions && adding({ enum: [first, second] }) };
  if (kind === 'object' || kind === 'other') return {};
  const keywords = { type: shape.kind, ...('limits' in shape && shape.limits) };
  return {
    enum: { reshape: () => noted(enumOf(first, second), { keywords }) },
    const: dialect !== 'openapi-3.0' && {
      reshape: (given) =>
        given.kind === 'enum' ? asserting(given, { const: first }) : noted(constant(first), { keywords }),
    },
  };
}

function ofConditions({ conditions }: Base, dialect: Dialect): Traits {
  if (!conditions) return {};
  const [met, unmet, third] = conditions;
  // Whether OpenAPI 3.0 lets null through a schema without `nullable` depends on its patch version.
  const group = dialect === 'openapi-3.0' ? 'null' : undefined;
  return {
    not: { keywords: { not: unmet }, group },
    if: dialect !== 'openapi-3.0' && adding({ if: unmet, then: third, else: met }),
    'all-condition': { keywords: { allOf: [met] }, group },
    'any-condition': { keywords: { anyOf: [met, unmet] }, group },
    'one-condition': { keywords: { oneOf: [met, unmet] }, group },
  };
}

/** The traits that suit a base, in the order in which they are added. */
export function traitsOf(base: Base, dialect: Dialect): Trait[] {
  const idle = base.conditions && IDLE[base.kind];
  const own = Object.entries(BY_KIND[base.kind]?.(base, dialect) ?? {});
  const reshapes = ([, trait]: (typeof own)[number]): boolean => trait !== false && trait?.reshape !== undefined;
  const traits: Traits = {
    ...ofValues(base, dialect),
    ...Object.fromEntries(own.filter(reshapes)),
    nullable: { reshape: nullable, group: 'null' },
    ...Object.fromEntries(own),
    ...ofConditions(base, dialect),
    default: { reshape: (shape) => noted(shape, { default: base.samples[0] }) },
    'read-only': adding({ readOnly: true }),
    deprecated: adding({ deprecated: true }),
    idle: idle && adding(idle),
  };
  return Object.entries(traits).flatMap(([id, trait]) => (trait ? { id, ...trait } : []));
}

export function goTogether(first: Trait, second: Trait): boolean {
  const sharesKeyword = Object.keys(first.keywords ?? {}).some((keyword) => keyword in (second.keywords ?? {}));
  return !sharesKeyword && (first.group === undefined || first.group !== second.group);
}

/** The shape with more keywords beside it, which a validator must enforce. */
export function asserting(shape: Shape, keywords: JsonObject, means: JsonObject = keywords): Shape {
  return noted(shape, { keywords: { ...shape.keywords, ...keywords }, asserts: { ...shape.asserts, ...means } });
}

export function withTraits(base: Base, traits: readonly Trait[]): Shape {
  let shape = base.shape;
  // These come first, because what stands beside `nullable` applies to null too.
  for (const { reshape } of traits) shape = reshape?.(shape) ?? shape;
  for (const { keywords, means } of traits) shape = keywords ? asserting(shape, keywords, means) : shape;
  return trying(shape, ...base.samples);
}
