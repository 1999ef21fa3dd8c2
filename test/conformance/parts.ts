// The schemas of an operation's parameters, body and response, each as one schema.
import { keysOf } from './bundle.js';

export const follow = (document, node) =>
  typeof node?.$ref === 'string' ? keysOf(node.$ref).reduce((outer, key) => outer[key], document) : node;

/** An operation's own parameter takes the place of its path's. */
export function parametersOf(document, item, operation) {
  const declared = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map((each) => follow(document, each));
  return [...new Map(declared.map((each) => [`${each.in} ${each.name}`, each])).values()];
}

function partsOf(document, item, operation) {
  const schemaIn = (holder) => Object.values(follow(document, holder)?.content ?? {})[0]?.schema;
  const at = (location) => {
    const found = parametersOf(document, item, operation).filter((each) => each.in === location && each.schema);
    const properties = Object.fromEntries(found.map(({ name, schema }) => [name, schema]));
    const required = found.filter((each) => each.required).map(({ name }) => name);
    return found.length > 0 && { type: 'object', properties, required };
  };
  return {
    Query: at('query'),
    Path: at('path'),
    Header: at('header'),
    Body: schemaIn(operation.requestBody),
    Response: schemaIn(operation.responses[200]),
  };
}

/** By names such as `CaseDukafapol_Body`, for each operation that is named after its case. */
export function partSchemas(document) {
  const entries = Object.values(document.paths ?? {}).flatMap((item) =>
    Object.values(item)
      .filter(({ operationId }) => /^case[A-Z][a-z]+$/.test(operationId))
      .flatMap((operation) =>
        Object.entries(partsOf(document, item, operation)).flatMap(([part, schema]) =>
          schema ? [[`C${operation.operationId.slice(1)}_${part}`, schema]] : [],
        ),
      ),
  );
  return Object.fromEntries(entries);
}

/** The text of a document in which those schemas are components too. */
export function withPartSchemas(text) {
  const document = JSON.parse(text);
  Object.assign(document.components.schemas, partSchemas(document));
  return JSON.stringify(document);
}
