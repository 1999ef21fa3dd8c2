// Discriminators in each style. Every value's tag leads to the one member that it fits.
import type { CaseTemplate } from '../../../cases/case.js';
import { coveringPairs, keysOf } from '../../../cases/covering.js';
import { slug } from '../../../cases/naming.js';
import { holding, type JsonObject, list, named, nullable, type Shape } from '../../../shapes/shape.js';
import { among, having, NUMBER, OPENAPI, STRING, schema } from '../spelling.js';

const to = (name: string): JsonObject => ({ $ref: `#/${name}` });

/** The mapping, and the tags that it gives the two members. */
const MAPPINGS = {
  implicit: [undefined, '§Cat', '§Dog'],
  refs: [{ cat: '#/§Cat', dog: '#/§Dog' }, 'cat', 'dog'],
  names: [{ cat: '§Cat', dog: '§Dog' }, 'cat', 'dog'],
  partial: [{ cat: '#/§Cat' }, 'cat', '§Dog'],
  awkward: [{ "it's": '#/§Cat', '1/b c': '#/§Dog' }, "it's", '1/b c'],
} as const;

/** How a member declares its tag. */
const TAGS = {
  enum: (tag: string): JsonObject => among(tag),
  string: (): JsonObject => STRING,
  const: (tag: string): JsonObject => ({ const: tag }),
  'enum-ref': (): JsonObject => to('§Kind'),
};

const PLACES = {
  root: (union: Shape): Shape => union,
  field: holding,
  'items-ref': (union: Shape): Shape => holding(list(named('§Union', union))),
  nullable: (union: Shape): Shape => holding(nullable(union)),
};

const CHOICES = {
  union: ['oneOf', 'anyOf'],
  mapping: keysOf(MAPPINGS),
  tag: keysOf(TAGS),
  // The members have their fields themselves, from a parent, or from a parent that has the discriminator too.
  members: ['flat', 'inherited', 'tagged-parent'],
  beside: ['bare', 'with-properties'],
  key: ['kind', 'pet_type', '@pet-type'],
  place: keysOf(PLACES),
} as const;

export function discriminators(): CaseTemplate[] {
  return coveringPairs(CHOICES).map(({ union, mapping: style, tag, members, beside, key, place }) => {
    const [mapping, cat, dog] = MAPPINGS[style];
    const discriminator = { propertyName: key, ...(mapping && { mapping }) };
    const parent = having({ [key]: STRING }, key);
    const member = (value: string, field: string, type: JsonObject): JsonObject => {
      const own = having({ [key]: TAGS[tag](value), [field]: type }, key, field);
      return members === 'flat' ? own : { allOf: [to('§Pet'), own] };
    };
    const declares = {
      ...(tag === 'enum-ref' && { '§Kind': among(cat, dog) }),
      ...(members !== 'flat' && { '§Pet': { ...parent, ...(members === 'tagged-parent' && { discriminator }) } }),
      '§Cat': member(cat, 'label', STRING),
      '§Dog': member(dog, 'count', NUMBER),
    };
    const text = { ...(beside !== 'bare' && parent), [union]: [to('§Cat'), to('§Dog')], discriminator };
    const values = {
      accepts: [
        { [key]: cat, label: 'a' },
        { [key]: dog, count: 1 },
      ],
      refuses: [{ label: 'a' }],
      misshapen: [{ [key]: cat, label: 7 }, { [key]: dog }],
    };
    return {
      id: ['tag', place, slug(key), union, beside, members, style, tag].join('/'),
      subject: PLACES[place](schema(tag === 'const' ? ['openapi-3.1'] : OPENAPI, text, values, declares)),
    };
  });
}
