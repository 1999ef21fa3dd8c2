// A released edition never changes, since users' lists of known failures depend on it.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { catalogue } from '../conformance/references.js';

it.each([
  ['json-schema-7', '1b4be65036a96e5b'],
  ['json-schema-2020', '9b054779797f8737'],
  ['openapi-3.0', '3c9e2589daaacd88'],
  ['openapi-3.1', 'b9a6f0c3d640cc56'],
  ['graphql', 'fcc773917ef89a37'],
  ['protobuf', 'bfd4887be715809f'],
  ['typescript', '2fef463cae3acae5'],
])('keeps the ids, documents, values and requests of edition 1 of %s', (format, released) => {
  const hash = createHash('sha256');
  for (const each of catalogue.casesFor(format, 1)) {
    const values = each.values.map(({ json, isAccepted, appliesToTypes }) => [json, isAccepted, appliesToTypes]);
    // To allow one more spelling of a request fails nobody, so only the usual one is held.
    const requests = each.requests?.map((request) => ({ ...request, targets: request.targets[0] }));
    hash.update(JSON.stringify([each.id, each.role, catalogue.documentOf(format, [each]), values, requests]));
  }
  expect(hash.digest('hex').slice(0, 16)).toBe(released);
});
