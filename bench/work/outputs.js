// Two outputs of 200 lines, of the kinds that generators write.
const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

const validator = (index) => `
export const thing${index} = z.object({
  id: z.uuid(),
  name: z.string().min(2).max(${40 + index}),
  code: z.string().regex(/^[A-Z]{2}\\d{4}$/),
  size: z.int().min(${index}).max(120),
  kind: z.enum(['small', 'large']).default('small'),
  tags: z.array(z.string()).optional(),
  parent: ${index % 4 === 0 ? 'z.string()' : `thing${index - 1}`}.nullable(),
});
`;

const request = (index) => `
export interface Query${index} {
  limit?: number;
  tags?: string[];
}

export async function readThing${index}(id: string, query: Query${index} = {}): Promise<unknown> {
  const search = new URLSearchParams();
  if (query.limit !== undefined) search.set('limit', String(query.limit));
  for (const tag of query.tags ?? []) search.append('tags', tag);
  const url = 'https://things.test/things${index}/' + encodeURIComponent(id) + '?' + search;
  const response = await fetch(url, {
    method: 'GET',
    headers: { accept: 'application/json' },
  });
  if (!response.ok) {
    throw new Error('The request failed with ' + response.status);
  }
  return response.status === 204 ? undefined : response.json();
}
`;

export const validators = `import { z } from 'zod';${repeat(20, validator)}`;
export const clientOf = (requests) => repeat(requests, request);
export const client = clientOf(10);
