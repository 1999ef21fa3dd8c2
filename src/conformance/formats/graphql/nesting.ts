// Selections inside each other: conditions in conditions, and abstract types in abstract types.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { holding, type JsonObject, type Listing, listed } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { PETS } from './cases.js';

/** A selection, and the fragments that it needs. */
type Selection = readonly [text: string, ...fragments: string[]];

function selecting(id: string, source: string, type: string, selection: Selection, values: Listing): CaseTemplate {
  const [text, ...fragments] = selection;
  const variables = selection.some((each) => each.includes('$on')) ? '($on: Boolean!)' : '';
  const operations = [`query §${variables} {\n  value: ¶ { __typename ${text} }\n}`, ...fragments].join('\n\n');
  return {
    id,
    role: 'operation',
    subject: holding(listed(values)),
    snippet: { source, query: `¶: ${type}`, operations },
  };
}

/** Each puts a selection on a cat under a directive. */
const WRAPPERS = {
  inline: (text, directive) => [`... on §Cat ${directive} { ${text} }`],
  'untyped-inline': (text, directive) => [`... ${directive} { ${text} }`],
  spread: (text, directive, name) => [`...${name} ${directive}`, `fragment ${name} on §Cat { ${text} }`],
  'interface-spread': (text, directive, name) => [
    `...${name} ${directive}`,
    `fragment ${name} on §Pet { ... on §Cat { ${text} } }`,
  ],
} satisfies Record<string, (text: string, directive: string, name: string) => Selection>;

const cat = (fields: JsonObject): Json => ({ __typename: '§Cat', ...fields });
const INCLUDE = '@include(if: $on)';

/** The outer directive, the inner, and the fields that are left when the variable is false. */
const CONDITIONS = {
  both: [INCLUDE, INCLUDE, { label: 'a' }],
  outer: [INCLUDE, '', { label: 'a' }],
  inner: ['', INCLUDE, { label: 'a', count: 1 }],
} as const;

function conditions(): CaseTemplate[] {
  const choices = { outer: keysOf(WRAPPERS), inner: keysOf(WRAPPERS), condition: keysOf(CONDITIONS) };
  return coveringPairs(choices).map(({ outer, inner, condition }) => {
    const [onOuter, onInner, left] = CONDITIONS[condition];
    const [within, ...innerFragments] = WRAPPERS[inner]('other: label', onInner, '§Inner');
    const [text, ...fragments] = WRAPPERS[outer](`count ${within}`, onOuter, '§Outer');
    const all = { label: 'a', count: 1, other: 'b' };
    const wrong = [
      { ...all, other: 7 },
      { ...all, count: true },
      { count: 1, other: 'b' },
    ];
    const selection = [`label ${text}`, ...fragments, ...innerFragments] as const;
    return selecting(`nested/operation/condition/${outer}/${inner}/${condition}`, PETS, '§Cat!', selection, {
      accepts: [all, left].map(cat),
      misshapen: [...wrong, ...(onOuter ? [] : [{ label: 'a' }])].map(cat),
    });
  });
}

/** Whether a deferred field may be missing is left open, but in the end it is there. */
function deferred(): CaseTemplate[] {
  const source = `${PETS}\n\ndirective @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT`;
  return keysOf(WRAPPERS).map((wrapper) => {
    const [text, ...fragments] = WRAPPERS[wrapper]('count', '@defer', '§Count');
    const template = selecting(
      `nested/operation/deferred/${wrapper}`,
      source,
      '§Cat!',
      [`label ${text}`, ...fragments],
      {
        accepts: [cat({ label: 'a', count: 1 })],
        misshapen: [cat({ label: 'a', count: true }), cat({ count: 1 })],
      },
    );
    return { ...template, needsOwnDocument: true };
  });
}

interface Family {
  readonly parent: string;
  readonly members: readonly string[];
}

const ANIMALS: Family = { parent: '§Pet', members: ['§Cat', '§Dog'] };
const HOMES: Family = { parent: '§Home', members: ['§House', '§Tent'] };

function declared({ parent, members }: Family, field: string): string {
  const types = members.map((member) => `type ${member} implements ${parent} {\n  ${field}\n}`);
  return [`interface ${parent} {\n  ${field}\n}`, ...types, `union ${parent}Union = ${members.join(' | ')}`].join(
    '\n\n',
  );
}

const spreads = (text: string, types: readonly string[]): Selection => [
  types.map((type) => `...${type}Part`).join(' '),
  ...types.map((type) => `fragment ${type}Part on ${type} { ${text} }`),
];

/** Each selects the same on every member. `direct` is how to do so without a named fragment. */
const WAYS = {
  direct: (_text, _family, direct) => [direct],
  spread: (text, { parent }) => spreads(text, [parent]),
  members: (text, { members }) => [members.map((member) => `... on ${member} { ${text} }`).join(' ')],
  'member-spreads': (text, { members }) => spreads(text, members),
  twice(text, { parent }, direct) {
    const [spread, ...fragments] = spreads(text, [parent]);
    return [`${direct} ${spread}`, ...fragments];
  },
} satisfies Record<string, (text: string, family: Family, direct: string) => Selection>;

function abstractTypes(): CaseTemplate[] {
  const kinds = ['interface', 'union'] as const;
  const choices = { outerWay: keysOf(WAYS), innerWay: keysOf(WAYS), outer: kinds, inner: kinds };
  const typeOf = (kind: string, { parent }: Family): string => (kind === 'union' ? `${parent}Union` : parent);
  const select = (way: keyof typeof WAYS, kind: string, family: Family, text: string): Selection =>
    WAYS[way](text, family, kind === 'union' ? `... on ${family.parent} { ${text} }` : text);
  const pets = (fields: JsonObject): Json[] =>
    ANIMALS.members.map((__typename, index) => [
      { __typename, home: { __typename: HOMES.members[index] as string, ...fields } },
    ]);
  return coveringPairs(choices).map(({ outerWay, innerWay, outer, inner }) => {
    const source = `${declared(HOMES, 'label: String!')}\n\n${declared(ANIMALS, `home: ${typeOf(inner, HOMES)}!`)}`;
    const [within, ...innerFragments] = select(innerWay, inner, HOMES, 'label');
    const selection = [
      ...select(outerWay, outer, ANIMALS, `home { __typename ${within} }`),
      ...innerFragments,
    ] as const;
    const id = `nested/operation/${outer}/${outerWay}/${inner}/${innerWay}`;
    return selecting(id, source, `[${typeOf(outer, ANIMALS)}!]!`, selection, {
      accepts: pets({ label: 'a' }),
      misshapen: [...pets({ label: 7 }), ...pets({}), [{ __typename: '§Dog' }]],
    });
  });
}

export function nestingTemplates(): CaseTemplate[] {
  return [...conditions(), ...deferred(), ...abstractTypes()];
}
