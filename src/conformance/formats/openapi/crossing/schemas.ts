// Each kind of schema and each keyword in an operation, for which generators have other code than for a named schema.
import type { CaseTemplate } from '../../../cases/case.js';
import { type JsonObject, named, type Shape, SUBJECT } from '../../../shapes/shape.js';
import { BASES, PLAIN_BASES } from '../../json-schema/crossing/bases.js';
import { traitsOf, withTraits } from '../../json-schema/crossing/traits.js';
import { type Dialect, writeSchemas } from '../../json-schema/writer.js';
import { UNSUPPORTED } from '../../writing.js';
import { type Operation, templateOf } from '../operation.js';
import { MEDIA } from './payloads.js';

const HOMES: Readonly<Record<string, (schema: JsonObject) => Partial<Operation>>> = {
  parameter: (schema) => ({ parameters: [{ name: 'value', in: 'query', schema }] }),
  payload: (schema) => ({
    body: { type: MEDIA.json, schema },
    responses: { 200: { description: 'Done', content: { [MEDIA.json]: { schema } } } },
  }),
};

function inHome(dialect: Dialect, id: string, home: string, shape: Shape): CaseTemplate[] {
  try {
    const { [SUBJECT]: schema, ...schemas } = writeSchemas(dialect, shape, { id });
    return [{ id, ...templateOf({ ...HOMES[home]?.(schema as JsonObject), schemas, calls: [] }) }];
  } catch (thrown) {
    if (thrown === UNSUPPORTED) return [];
    throw thrown;
  }
}

export function schemasInOperations(dialect: Dialect): CaseTemplate[] {
  const leaves = new Map(Object.entries(BASES).map(([id, { shape }]) => [`${id}/plain`, shape]));
  const tried = new Set<string>();
  for (const [id, base] of Object.entries(PLAIN_BASES)) {
    for (const trait of traitsOf(base, dialect).filter((each) => !tried.has(each.id))) {
      tried.add(trait.id);
      leaves.set(`${id}/${trait.id}`, withTraits(base, [trait]));
    }
  }
  return [...leaves].flatMap(([leaf, shape]) => [
    ...inHome(dialect, `in-operation/parameter/${leaf}`, 'parameter', shape),
    ...inHome(dialect, `in-operation/payload/${leaf}`, 'payload', shape),
    ...inHome(dialect, `in-operation/payload-ref/${leaf}`, 'payload', named('§Leaf', shape)),
  ]);
}
