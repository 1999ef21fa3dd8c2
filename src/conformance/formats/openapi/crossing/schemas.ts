// Each kind of schema and each keyword in an operation, for which generators have other code than for a named schema.
import { type CaseTemplate, PARTS, type PartRole } from '../../../cases/case.js';
import { coveringPairs } from '../../../cases/covering.js';
import {
  BOOLEAN,
  enumOf,
  everyShape,
  holding,
  integer,
  type JsonObject,
  list,
  named,
  nullable,
  number,
  object,
  optional,
  type Shape,
  SUBJECT,
  string,
  withDefault,
} from '../../../shapes/shape.js';
import { BASES, PLAIN_BASES } from '../../json-schema/crossing/bases.js';
import { traitsOf, withTraits } from '../../json-schema/crossing/traits.js';
import { among, having, NUMBER, STRING } from '../../json-schema/spelling.js';
import { type Dialect, writeSchemas } from '../../json-schema/writer.js';
import { UNSUPPORTED } from '../../writing.js';
import { type Location, type Operation, type Parameter, responseWith, templateOf } from '../operation.js';
import { MEDIA } from './payloads.js';

type Placement = (schema: JsonObject) => Partial<Operation>;

/** The subject is the object of all the parameters in one location. */
function parametersOf({ properties, required = [] }: JsonObject, location: Location): Parameter[] {
  return Object.entries(properties as Record<string, JsonObject>).map(([name, schema]) => ({
    name,
    in: location,
    schema,
    ...((required as string[]).includes(name) && { required: true }),
  }));
}

const PLAINLY: Readonly<Record<PartRole, Placement>> = {
  query: (schema) => ({ parameters: parametersOf(schema, 'query') }),
  path: (schema) => ({ parameters: parametersOf(schema, 'path') }),
  header: (schema) => ({ parameters: parametersOf(schema, 'header') }),
  body: (schema) => ({ body: { type: MEDIA.json, schema } }),
  response: (schema) => ({ responses: { 200: responseWith(MEDIA.json, schema) } }),
};

function inOperation(dialect: Dialect, id: string, role: PartRole, subject: Shape, place: Placement): CaseTemplate[] {
  try {
    const { [SUBJECT]: schema, ...schemas } = writeSchemas(dialect, subject, { id });
    const placed = place(schema as JsonObject);
    const operation = { ...placed, schemas: { ...schemas, ...placed.schemas }, calls: [] };
    return [{ id, ...templateOf(operation), role, subject }];
  } catch (thrown) {
    if (thrown === UNSUPPORTED) return [];
    throw thrown;
  }
}

const COPY = { $ref: '#/components/schemas/§Leaf' };

/** The other payload has the same schema by reference, which is only compiled. */
const WITH_COPY: Readonly<Record<'query' | 'body' | 'response', Placement>> = {
  query: PLAINLY.query,
  body: (schema) => ({ ...PLAINLY.body(schema), ...PLAINLY.response(COPY), schemas: { '§Leaf': schema } }),
  response: (schema) => ({ ...PLAINLY.response(schema), ...PLAINLY.body(COPY), schemas: { '§Leaf': schema } }),
};

function leavesOf(dialect: Dialect): [string, Shape][] {
  const leaves = new Map(Object.entries(BASES).map(([id, { shape }]) => [`${id}/plain`, shape]));
  const tried = new Set<string>();
  for (const [id, base] of Object.entries(PLAIN_BASES)) {
    for (const trait of traitsOf(base, dialect).filter((each) => !tried.has(each.id))) {
      tried.add(trait.id);
      leaves.set(`${id}/${trait.id}`, withTraits(base, [trait]));
    }
  }
  return [...leaves];
}

const holdsObject = (shape: Shape): boolean => everyShape(shape).some(({ kind }) => kind === 'object');

function keywords(dialect: Dialect): CaseTemplate[] {
  return leavesOf(dialect).flatMap(([leaf, shape], turn) => {
    const isOptional = turn % 2 === 0 || shape.default !== undefined;
    const subjects = { query: holding(isOptional ? optional(shape) : shape), body: shape, response: shape };
    return (['query', 'body', 'response'] as const).flatMap((role) => {
      const templates = inOperation(dialect, `in-operation/${role}/${leaf}`, role, subjects[role], WITH_COPY[role]);
      // A generator may leave out what is only read, and may take an object's keys for parameters of their own.
      const isOpen = leaf.endsWith('read-only') || (role === 'query' && holdsObject(shape));
      return isOpen ? templates.map(({ id, snippet }): CaseTemplate => ({ id, snippet, role: 'none' })) : templates;
    });
  });
}

const STATE = enumOf('open', 'closed');
const ITEM = named('§Item', object({ label: string(), state: STATE }));
const PAYLOADS = {
  inline: object({ label: string(), state: STATE, note: optional(nullable(string())), size: withDefault(number(), 5) }),
  ref: ITEM,
  'list-of-inline': list(object({ label: string(), state: STATE })),
  'nullable-items': list(nullable(object({ item: ITEM }))),
};

/** It has a field of the same name as the payloads, and no value that is tried fits it. */
const PROBLEM = having({ code: NUMBER, state: among('failed') }, 'code');

/** Payloads as they are declared, beside others that a generator must not take for them. */
function payloads(dialect: Dialect): CaseTemplate[] {
  const common = {
    kind: ['inline', 'ref', 'list-of-inline', 'nullable-items'],
    media: ['json', 'json-suffix'],
    home: ['inline', 'by-ref'],
  } as const;
  const bodies = coveringPairs({ ...common, need: ['required', 'optional'] }).flatMap(({ kind, media, home, need }) =>
    inOperation(dialect, `in-operation/body/${home}/${need}/${media}/${kind}`, 'body', PAYLOADS[kind], (schema) => ({
      body: { type: MEDIA[media], schema, required: need === 'required', isInComponents: home === 'by-ref' },
      responses: { 200: responseWith(MEDIA.json, PROBLEM) },
    })),
  );
  const responses = coveringPairs({ ...common, other: ['default', '4XX'] }).flatMap(({ kind, media, home, other }) => {
    const id = `in-operation/response/${home}/beside-${other}/${media}/${kind}`;
    return inOperation(dialect, id, 'response', PAYLOADS[kind], (schema) => {
      const own = responseWith(MEDIA[media], schema);
      const isShared = home === 'by-ref';
      return {
        responses: {
          200: isShared ? { $ref: '#/components/responses/§Found' } : own,
          [other]: responseWith(MEDIA.json, PROBLEM),
        },
        ...(isShared && { components: { responses: { '§Found': own } } }),
      };
    });
  });
  return [...bodies, ...responses];
}

const OTHERS: readonly Parameter[] = [
  { name: 'id', in: 'path', schema: STRING },
  { name: 'size', in: 'header', schema: STRING, required: true },
];

const besides = (role: PartRole): Parameter[] => OTHERS.filter((each) => each.in !== role);

const opposite = (parameter: Parameter): Parameter => ({
  ...parameter,
  schema: NUMBER,
  required: parameter.in === 'path' || !parameter.required,
});

/** Parameters as they are declared, beside others whose types and need a generator must not give them. */
const NEIGHBOURS: Readonly<Record<string, (own: Parameter[], location: Location) => Partial<Operation>>> = {
  'in-path-item': (own, location) => ({ parameters: [...besides(location), ...own], home: 'path-item' }),
  'in-components': (own, location) => ({ parameters: [...own, ...besides(location)], home: 'components' }),
  overriding: (own) => ({ parameters: own, overridden: own.map(opposite) }),
  'overriding-by-ref': (own) => ({ parameters: own, overridden: own.map(opposite), home: 'components' }),
  'same-names': (own, location) => ({
    parameters: [...own, ...own.map((each) => opposite({ ...each, in: location === 'query' ? 'header' : 'query' }))],
  }),
};

const CHOICE = named('§Choice', STATE);

const GROUPS: readonly (readonly [Location, id: string, Shape])[] = [
  [
    'query',
    'all-optional',
    object({ state: optional(CHOICE), items: optional(list(STATE)), page: withDefault(number(), 1) }),
  ],
  ['query', 'one-required', object({ state: STATE, items: optional(list(CHOICE)) })],
  ['path', 'all-required', object({ state: CHOICE, order: enumOf('up', 'down'), page: integer({ minimum: 1 }) })],
  [
    'header',
    'one-required',
    object({ state: CHOICE, order: optional(enumOf('up', 'down')), page: withDefault(number(), 1) }),
  ],
];

function parameters(dialect: Dialect): CaseTemplate[] {
  return Object.entries(NEIGHBOURS).flatMap(([where, place]) =>
    GROUPS.flatMap(([location, id, subject]) =>
      inOperation(dialect, `in-operation/${location}/${where}/${id}`, location, subject, (schema) =>
        place(parametersOf(schema, location), location),
      ),
    ),
  );
}

/**
 * Each part's type and validator are found on these. They have what a generator may choose to treat otherwise, such
 * as numbers in a query, and other parts that it may merge with them. Then nothing is found, and nothing is judged.
 */
function plainest(dialect: Dialect): CaseTemplate[] {
  const subject = object({
    label: string(),
    count: optional(number()),
    flag: optional(BOOLEAN),
    items: optional(list(string())),
  });
  // Some generators write nothing for a document without a named schema.
  const others = {
    ...PLAINLY.body(PROBLEM),
    ...PLAINLY.response(COPY),
    schemas: { '§Leaf': PROBLEM },
  };
  const inPath = object({ label: string(), count: number() });
  return PARTS.flatMap((role) =>
    inOperation(dialect, `plain/in-operation/${role}`, role, role === 'path' ? inPath : subject, (schema) => {
      const own = PLAINLY[role](schema);
      return { ...others, ...own, parameters: [...besides(role), ...(own.parameters ?? [])] };
    }),
  );
}

export function schemasInOperations(dialect: Dialect): CaseTemplate[] {
  return [...plainest(dialect), ...keywords(dialect), ...payloads(dialect), ...parameters(dialect)];
}
