// Judges the keywords of JSON Schema that narrow a shape, and that a type need not know.
import type { Json } from '../spec.js';
import { canonical, isSame, own } from './json.js';
import { isObject, type JsonObject } from './shape.js';

/** Each is given its keyword's own value, whose type only the keyword knows. */
type Tests<Value> = Readonly<Record<string, (given: never, value: Value, schema: JsonObject) => boolean>>;

const holds = (schema: Json | undefined, value: Json): boolean =>
  isObject(schema) ? brokenKeyword(schema, value) === undefined : schema !== false;

const OF_ANY: Tests<Json> = {
  enum: (values: Json[], value) => values.some((each) => isSame(each, value)),
  const: (given: Json, value) => isSame(given, value),
  not: (schema: Json, value) => !holds(schema, value),
  allOf: (members: Json[], value) => members.every((each) => holds(each, value)),
  anyOf: (members: Json[], value) => members.some((each) => holds(each, value)),
  oneOf: (members: Json[], value) => members.filter((each) => holds(each, value)).length === 1,
  if: (condition: Json, value, schema) => holds(holds(condition, value) ? schema.then : schema.else, value),
};

const OF_STRINGS: Tests<string> = {
  minLength: (limit: number, value) => [...value].length >= limit,
  maxLength: (limit: number, value) => [...value].length <= limit,
  pattern: (pattern: string, value) => new RegExp(pattern, 'u').test(value),
};

const OF_NUMBERS: Tests<number> = {
  minimum: (limit: number, value) => value >= limit,
  maximum: (limit: number, value) => value <= limit,
  exclusiveMinimum: (limit: number, value) => value > limit,
  exclusiveMaximum: (limit: number, value) => value < limit,
  multipleOf: (factor: number, value) => value % factor === 0,
};

const OF_ARRAYS: Tests<readonly Json[]> = {
  minItems: (limit: number, value) => value.length >= limit,
  maxItems: (limit: number, value) => value.length <= limit,
  uniqueItems: (isAsked: boolean, value) => !isAsked || new Set(value.map(canonical)).size === value.length,
  contains(schema: Json, value, { minContains = 1, maxContains = Infinity }) {
    const { length } = value.filter((item) => holds(schema, item));
    return length >= Number(minContains) && length <= Number(maxContains);
  },
};

function meetsDependencies(dependencies: JsonObject, value: JsonObject): boolean {
  return Object.keys(value).every((key) => {
    const dependency = own(dependencies, key);
    return holds(Array.isArray(dependency) ? { required: dependency } : dependency, value);
  });
}

const OF_OBJECTS: Tests<JsonObject> = {
  required: (keys: string[], value) => keys.every((key) => Object.hasOwn(value, key)),
  minProperties: (limit: number, value) => Object.keys(value).length >= limit,
  maxProperties: (limit: number, value) => Object.keys(value).length <= limit,
  propertyNames: (schema: Json, value) => Object.keys(value).every((key) => holds(schema, key)),
  dependencies: meetsDependencies,
  dependentRequired: meetsDependencies,
  dependentSchemas: meetsDependencies,
  // Which keys are evaluated depends on the keywords around it, so it is given their list in place of `false`.
  unevaluatedProperties: (keys: string[], value) => Object.keys(value).every((key) => keys.includes(key)),
};

function firstBroken<Value>(tests: Tests<Value>, schema: JsonObject, value: Value): string | undefined {
  return Object.keys(schema).find(
    (keyword) => own(tests, keyword)?.(schema[keyword] as never, value, schema) === false,
  );
}

function brokenForItsType(schema: JsonObject, value: Json): string | undefined {
  if (typeof value === 'string') return firstBroken(OF_STRINGS, schema, value);
  if (typeof value === 'number') return firstBroken(OF_NUMBERS, schema, value);
  if (Array.isArray(value)) return firstBroken(OF_ARRAYS, schema, value);
  return isObject(value) ? firstBroken(OF_OBJECTS, schema, value) : undefined;
}

/** A keyword that the value breaks. One that is not listed above says nothing. */
export function brokenKeyword(schema: JsonObject, value: Json): string | undefined {
  return brokenForItsType(schema, value) ?? firstBroken(OF_ANY, schema, value);
}
