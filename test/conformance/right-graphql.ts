// A generator for GraphQL that gets every case right. It writes types, and leaves values to graphql-js.
import * as graphql from 'graphql';
import { graphQlValidators, textOf } from './graphql-reference.js';

const { Kind } = graphql;
const literal = JSON.stringify;
const SCALARS = { String: 'string', ID: 'string', Int: 'number', Float: 'number', Boolean: 'boolean' };
const META_FIELDS = { __proto__: null, __type: graphql.TypeMetaFieldDef, __schema: graphql.SchemaMetaFieldDef };
const union = (members) => members.join(' | ') || 'never';
const object = (fields) => `object & { ${fields.join(' ')} }`;

function typeOf(type, named = ({ name }) => `$${name}`) {
  const inner = graphql.getNullableType(type);
  const text = graphql.isListType(inner) ? `(${typeOf(inner.ofType, named)})[]` : named(inner);
  return inner === type ? `${text} | null` : text;
}

function fieldOf({ name, type, defaultValue }) {
  const isRequired = graphql.isNonNullType(type) && defaultValue === undefined;
  return `${literal(name)}${isRequired ? '' : '?'}: ${typeOf(type)};`;
}

function meaningOf(schema, type) {
  if (graphql.isScalarType(type)) return SCALARS[type.name] ?? 'unknown';
  if (graphql.isEnumType(type)) return union(type.getValues().map(({ name }) => literal(name)));
  if (graphql.isAbstractType(type)) return union(schema.getPossibleTypes(type).map(({ name }) => `$${name}`));
  return object(Object.values(type.getFields()).map(fieldOf));
}

/** The fields that a selection has for an object of that type, and whether a directive can leave each out. */
function selected(context, type, selections, isConditional = false) {
  const { schema, fragments } = context;
  return selections.flatMap((node) => {
    const isOptional = isConditional || node.directives.some(({ name }) => ['skip', 'include'].includes(name.value));
    if (node.kind === Kind.FIELD) return { node, isOptional };
    const { typeCondition, selectionSet } =
      node.kind === Kind.INLINE_FRAGMENT ? node : fragments.find(({ name }) => name.value === node.name.value);
    const applies = !typeCondition || graphql.isTypeSubTypeOf(schema, type, schema.getType(typeCondition.name.value));
    return applies ? selected(context, type, selectionSet.selections, isOptional) : [];
  });
}

function resultOf(context, type, selections) {
  if (graphql.isLeafType(type)) return `$${type.name}`;
  if (graphql.isAbstractType(type))
    return union(context.schema.getPossibleTypes(type).map((each) => resultOf(context, each, selections)));
  const all = selected(context, type, selections);
  const keyOf = ({ node }) => (node.alias ?? node.name).value;
  const fields = [...new Set(all.map(keyOf))].map((key) => {
    const merged = all.filter((each) => keyOf(each) === key);
    const name = merged[0].node.name.value;
    const below = merged.flatMap(({ node }) => node.selectionSet?.selections ?? []);
    const text =
      name === '__typename'
        ? literal(type.name)
        : typeOf((META_FIELDS[name] ?? type.getFields()[name]).type, (inner) => resultOf(context, inner, below));
    return `${literal(key)}${merged.every(({ isOptional }) => isOptional) ? '?' : ''}: ${text};`;
  });
  return object(fields);
}

/** The validators of every document so far, by a key that the output holds. */
const validators = [];

function generator({ sources }) {
  const schema = graphql.buildSchema(textOf(sources, 'schema'));
  const definitions = sources['operations.graphql'] ? graphql.parse(textOf(sources, 'operations')).definitions : [];
  const context = { schema, fragments: definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION) };
  const introspects = /__(type|schema)\b/.test(textOf(sources, 'operations'));
  const types = Object.values(schema.getTypeMap()).filter((type) => introspects || !graphql.isIntrospectionType(type));
  const operations = definitions.filter(({ kind, name }) => kind === Kind.OPERATION_DEFINITION && name);
  const variableOf = ({ variable, type, defaultValue }) =>
    fieldOf({ name: variable.name.value, type: graphql.typeFromAST(schema, type), defaultValue });
  const key = validators.push(graphQlValidators(sources)) - 1;
  return [
    '// @ts-ignore',
    "import * as runtime from 'runtime';",
    `export const validatorOf = (name: string, kind: string): unknown => runtime.validators[${key}](name, kind);`,
    ...types.map((type) => `export type $${type.name} = ${meaningOf(schema, type)};`),
    ...operations.flatMap(({ name, operation, selectionSet, variableDefinitions }) => [
      `export type operation$${name.value} = ${resultOf(context, schema.getRootType(operation), selectionSet.selections)};`,
      `export type variables$${name.value} = ${object(variableDefinitions.map(variableOf))};`,
    ]),
  ].join('\n');
}

export const rightGraphQl = {
  generator,
  spec: {
    format: 'graphql',
    type: (name, kind) => `${kind === 'operation' || kind === 'variables' ? kind : ''}$${name}`,
    validator: (m, name, kind) => m.validatorOf(name, kind),
    options: { provide: { runtime: { validators } } },
  },
};
