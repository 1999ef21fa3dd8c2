// Constraints in JSDoc, alone and in pairs. No specification makes a generator enforce them, so a value that breaks
// one is not tried. Those that meet them lie on the limits, where a misread constraint refuses them.
import type { CaseTemplate } from '../../cases/case.js';
import { keysOf, pairsOf } from '../../cases/covering.js';
import { listed } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { block } from '../writing.js';

interface Constrained {
  readonly type: string;
  /** By id. Each value meets them all. */
  readonly tags: Readonly<Record<string, string>>;
  readonly values: readonly Json[];
}

const NOTES = { deprecated: '@deprecated', description: "@description It's `a` note" };

function formatted(format: string, value: string): Constrained {
  const tags = {
    format: `@format ${format}`,
    'min-length': `@minLength ${value.length}`,
    'max-length': `@maxLength ${value.length}`,
    pattern: `@pattern ^${value[0]}.*$`,
    default: `@default ${JSON.stringify(value)}`,
  };
  return { type: 'string', tags, values: [value] };
}

const bounded = (least: number, most: number): Constrained => ({
  type: 'number',
  tags: { minimum: `@minimum ${least}`, maximum: `@maximum ${most}`, default: `@default ${least}`, ...NOTES },
  values: [least, most],
});

const PLAIN: Readonly<Record<string, Constrained>> = {
  string: {
    type: 'string',
    tags: {
      'min-length': '@minLength 3',
      'max-length': '@maxLength 4',
      pattern: '@pattern ^\\w-\\d+$',
      default: '@default "a-1"',
      ...NOTES,
    },
    values: ['a-1', 'b-12'],
  },
  'from-zero': bounded(0, 10),
  negative: bounded(-2.5, -1),
  list: {
    type: 'string[]',
    tags: {
      'min-items': '@minItems 1',
      'max-items': '@maxItems 2',
      'min-length': '@minLength 1',
      default: '@default ["a"]',
    },
    values: [['a'], ['a', 'b']],
  },
  object: { type: '{ label: string }', tags: { default: '@default {"label":"a"}' }, values: [{ label: 'b' }] },
  numbers: { type: 'number[]', tags: { default: '@default [-1,0.5]' }, values: [[1], []] },
  true: { type: 'boolean', tags: { default: '@default true' }, values: [false] },
  null: { type: 'string | null', tags: { default: '@default null' }, values: ['a', null] },
  unquoted: { type: 'string', tags: { default: '@default a' }, values: ['b'] },
  boolean: { type: 'boolean', tags: { default: '@default false', ...NOTES }, values: [true, false] },
  union: { type: "'red' | 'green'", tags: { default: '@default "red"', ...NOTES }, values: ['red', 'green'] },
};

const FORMATS: Readonly<Record<string, Constrained>> = {
  'date-time': formatted('date-time', '2024-02-29T12:30:00.123Z'),
  date: formatted('date', '2024-02-29'),
  duration: formatted('duration', 'P1DT2H'),
  email: formatted('email', 'ada@example.com'),
  uuid: formatted('uuid', '3e4666bf-d5e5-4aa7-b8ce-cefe41c7568a'),
  uri: formatted('uri', 'https://example.com/a'),
  ipv6: formatted('ipv6', '2001:db8::1'),
  int32: { type: 'number', tags: { ...bounded(0, 10).tags, format: '@format int32' }, values: [0, 10] },
  ipv4: formatted('ipv4', '192.0.2.1'),
};

const subjectWith = (member: string): string => `export interface § ${block([member])}`;

/** Each gives the source for a comment and a type. */
const PLACES = {
  field: (comment: string, type: string) => subjectWith(`${comment}\nvalue: ${type};`),
  optional: (comment: string, type: string) => subjectWith(`${comment}\nvalue?: ${type};`),
  nullable: (comment: string, type: string) => subjectWith(`${comment}\nvalue: ${type} | null;`),
  alias: (comment: string, type: string) =>
    `${comment}\nexport type §Alias = ${type};\n\n${subjectWith('value: §Alias;')}`,
  inherited: (comment: string, type: string) =>
    `export interface §Parent ${block([`${comment}\nvalue: ${type};`])}\n\nexport interface § extends §Parent {}`,
} satisfies Record<string, (comment: string, type: string) => string>;

function templateOf(
  id: string,
  { type, tags, values }: Constrained,
  chosen: readonly string[],
  place: keyof typeof PLACES,
): CaseTemplate {
  const comment = ['/**', ...chosen.map((tag) => ` * ${tags[tag]}`), ' */'].join('\n');
  const accepts: Json[] = [...values, ...(place === 'nullable' ? [null] : [])].map((value) => ({ value }));
  // A default may be filled in.
  if (place === 'optional' && !chosen.includes('default')) accepts.push({});
  return {
    id: ['jsdoc', place, id, ...chosen].join('/'),
    subject: listed({ accepts, misshapen: [{ value: { other: 1 } }] }),
    snippet: { source: PLACES[place](comment, type) },
  };
}

export function constraintTemplates(): CaseTemplate[] {
  const places = keysOf(PLACES);
  return Object.entries({ ...PLAIN, ...FORMATS }).flatMap(([id, constrained], turn) => {
    const isOwn = (tags: readonly string[]): boolean => id in PLAIN || tags.includes('format');
    const tags = Object.keys(constrained.tags);
    // A generator may apply tags in their order, so each pair comes both ways.
    const pairs = pairsOf(tags).flatMap((pair) => [pair, pair.toReversed()]);
    const alone = tags.map((tag) => [tag]).filter(isOwn);
    return [
      ...alone.flatMap((chosen) => places.map((place) => templateOf(id, constrained, chosen, place))),
      ...pairs
        .filter(isOwn)
        .map((pair, index) => templateOf(id, constrained, pair, places[(turn + index) % places.length] ?? 'field')),
    ];
  });
}
