// What an operation declares, for an adapter whose client takes its arguments by position.
import type { Snippet } from '../../cases/case.js';
import { isObject, type JsonObject } from '../../shapes/shape.js';
import type { DeclaredOperation, Json } from '../../spec.js';

type Parameter = DeclaredOperation['parameters'][number];

function parametersOf({ components }: Snippet, { parameters }: JsonObject): Parameter[] {
  const resolve = (given: Json | undefined): Parameter[] => {
    if (given === undefined || !isObject(given)) return [];
    if (typeof given.$ref === 'string') return resolve(components?.parameters?.[given.$ref.replace(/.*\//, '')]);
    return [{ name: given.name, in: given.in, required: given.required === true } as Parameter];
  };
  return Array.isArray(parameters) ? parameters.flatMap(resolve) : [];
}

export function declaredOperation(snippet: Snippet, operationId: string): DeclaredOperation {
  for (const [path, item] of Object.entries(snippet.paths ?? {})) {
    for (const [method, operation] of Object.entries(item as JsonObject)) {
      if (!isObject(operation) || operation.operationId !== operationId) continue;
      // The operation's own parameter takes the place of its path's with the same name.
      const all = [...parametersOf(snippet, item as JsonObject), ...parametersOf(snippet, operation)];
      const parameters = [...new Map(all.map((each) => [`${each.in} ${each.name}`, each])).values()];
      return { method: method.toUpperCase(), path, parameters, hasBody: operation.requestBody !== undefined };
    }
  }
  throw new Error(`The case has no operation ${operationId}.`);
}
