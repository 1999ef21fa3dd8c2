// A released edition never changes, since users' lists of known failures depend on it.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { catalogue } from './references.js';

it.each([])('keeps the ids, documents, values and requests of edition 1 of %s', (format, released) => {
  const hash = createHash('sha256');
  for (const each of catalogue.casesFor(format, 1))
    hash.update(JSON.stringify([each.id, each.role, catalogue.documentOf(format, [each]), each.values, each.requests]));
  expect(hash.digest('hex').slice(0, 16)).toBe(released);
});
