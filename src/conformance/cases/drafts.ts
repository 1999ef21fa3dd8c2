// Which drafts each format is offered. It gets those that it can say.
import type { Draft, Role } from '../model/case.js';
import { holding, string } from '../model/shape.js';
import type { Format } from '../spec.js';
import { GRAPHQL_DRAFTS, GRAPHQL_LEAVES } from './graphql.js';
import { graphs } from './graphs.js';
import { KEYWORD_LEAVES } from './keywords.js';
import { COMMON_LEAVES, DEFAULTS, LEAVES, type Leaves } from './leaves.js';
import { operations } from './operations.js';
import { alone, crossed, POSITIONS, placed } from './positions.js';
import { protobufDrafts } from './protobuf.js';
import { PLAIN_REQUEST, requests } from './requests.js';
import { texts } from './text.js';
import { TYPESCRIPT_DRAFTS, TYPESCRIPT_LEAVES, TYPESCRIPT_POSITIONS } from './typescript.js';

const PLAIN: Draft = { id: 'plain/object', subject: holding(string()) };

/** Leaves that stand alone and in a required field. */
const atTopAndInField = (leaves: Leaves): Draft[] => [...alone(leaves), ...crossed(POSITIONS, ['required'], leaves)];

function shared(format: Format, more: Leaves = {}): Draft[] {
  return [
    ...placed(POSITIONS, { ...COMMON_LEAVES, ...more }, LEAVES),
    ...alone(DEFAULTS),
    ...graphs(),
    ...texts(format),
  ];
}

function graphQlDrafts(): Draft[] {
  const results = shared('graphql', GRAPHQL_LEAVES);
  const as = (role: Role, isWanted: (id: string) => boolean): Draft[] =>
    results.filter(({ id }) => isWanted(id)).map((draft) => ({ ...draft, id: `${role}/${draft.id}`, role }));
  const isStructure = (id: string): boolean => !/^(\w+-name|enum-value|collision|text)\//.test(id);
  return [
    ...(['input', 'operation', 'variables'] as const).map((role) => ({ ...PLAIN, id: `plain/${role}`, role })),
    ...results,
    ...as('input', (id) => !/^(type-name|enum-value|collision\/(type|enum)|text\/deprecation)\//.test(id)),
    ...as('operation', (id) => isStructure(id) || id.startsWith('field-name/required')),
    ...as('variables', (id) => /^(required|optional|list|nullable\/list|default|field-name\/required)\//.test(id)),
    ...GRAPHQL_DRAFTS,
  ];
}

/** The plainest case comes first. */
export function draftsFor(format: Format): Draft[] {
  if (format === 'graphql') return [PLAIN, ...graphQlDrafts()];
  if (format === 'protobuf') return [PLAIN, ...shared(format), ...protobufDrafts()];
  if (format === 'typescript') {
    const own = crossed(TYPESCRIPT_POSITIONS, Object.keys(TYPESCRIPT_POSITIONS), COMMON_LEAVES);
    return [PLAIN, ...shared(format), ...own, ...atTopAndInField(TYPESCRIPT_LEAVES), ...TYPESCRIPT_DRAFTS];
  }
  const schemas = [PLAIN, ...shared(format), ...atTopAndInField(KEYWORD_LEAVES)];
  return format.startsWith('openapi')
    ? [...schemas, PLAIN_REQUEST, ...requests(format), ...operations(format)]
    : schemas;
}
