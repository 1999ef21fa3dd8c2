// What graphql-js accepts as a type's value, an input, a set of variables or an operation's result.
import * as graphql from 'graphql';
import { succeeds } from './references.js';

const nullless = (value) => JSON.stringify(value, (key, item) => (key === '__typename' ? undefined : item));
const sorted = (value) =>
  JSON.stringify(JSON.parse(nullless(value)), (_, item) =>
    item?.constructor === Object || (item && typeof item === 'object' && !Array.isArray(item))
      ? Object.fromEntries(Object.entries(item).sort())
      : item,
  );
/** Objects without a prototype, so that a field named `constructor` can be absent. */
const bare = (json) =>
  JSON.parse(JSON.stringify(json), (_, item) =>
    item && typeof item === 'object' && !Array.isArray(item) ? Object.setPrototypeOf(item, null) : item,
  );

/** Whether a value is one that a type's fields can have: a server that holds it gives it back unchanged. */
function isResult(schema, type, value) {
  if (graphql.isNonNullType(type)) return value != null && isResult(schema, type.ofType, value);
  if (value == null) return true;
  if (graphql.isListType(type))
    return Array.isArray(value) && value.every((item) => isResult(schema, type.ofType, item));
  if (graphql.isLeafType(type)) return succeeds(() => type.serialize(value)) && type.serialize(value) === value;
  if (graphql.isAbstractType(type)) return schema.getPossibleTypes(type).some((each) => isResult(schema, each, value));
  const fields = Object.values(type.getFields());
  return typeof value === 'object' && fields.every((field) => isResult(schema, field.type, value[field.name]));
}

/** Whether some run of the operation gives that result, with each choice of a member and of its variable. */
function isAnswer(schema, document, value) {
  const fieldResolver = (source, _args, _context, { path }) => source[path.key];
  return [0, 1, 2, 3].some((choice) => {
    const typeResolver = (source, _context, _info, type) => {
      const members = schema.getPossibleTypes(type);
      const holds = (member) => Object.keys(source).every((key) => key in member.getFields());
      return source.__typename ?? source.kind ?? (members.find(holds) ?? members[choice >> 1]).name;
    };
    const variableValues = { on: choice % 2 === 0 };
    const result = graphql.executeSync({
      schema,
      document,
      rootValue: value,
      fieldResolver,
      typeResolver,
      variableValues,
    });
    const isNamed = (found, given) =>
      !found ||
      typeof found !== 'object' ||
      Object.keys(found).every((key) =>
        key === '__typename' ? found[key] === given?.[key] : isNamed(found[key], given?.[key]),
      );
    return !result.errors && sorted(result.data) === sorted(value) && isNamed(result.data, value);
  });
}

/** The text of the schema's files, or of the operations'. */
export const textOf = (files, kind) =>
  Object.entries(files)
    .flatMap(([path, text]) => (path.startsWith(kind) ? text : []))
    .join('\n');

/** Throws if graphql-js refuses the files. Otherwise it gives the validators of their subjects. */
export function graphQlValidators(files) {
  const schema = graphql.buildSchema(textOf(files, 'schema'));
  const document = files['operations.graphql'] && graphql.parse(textOf(files, 'operations'));
  const [error] = [...graphql.validateSchema(schema), ...(document ? graphql.validate(schema, document) : [])];
  if (error) throw error;
  const isObject = (json) => typeof json === 'object' && json !== null;
  return (name, kind) => {
    const type = schema.getType(name);
    if (kind === 'input')
      return (json) => succeeds(() => graphql.coerceInputValue(bare(json), new graphql.GraphQLNonNull(type)));
    if (kind !== 'operation' && kind !== 'variables')
      return (json) => json !== null && isResult(schema, type, bare(json));
    const operation = graphql.separateOperations(document)[name];
    if (kind === 'operation') return (json) => isObject(json) && isAnswer(schema, operation, bare(json));
    const { variableDefinitions } = graphql.getOperationAST(operation);
    return (json) => isObject(json) && !graphql.getVariableValues(schema, variableDefinitions, bare(json)).errors;
  };
}
