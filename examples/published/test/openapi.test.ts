import { generateApi } from 'swagger-typescript-api';
import { afterEach, expect, it, vi } from 'vitest';
import { describeGenerated, onDisk } from 'vitest-environment-generated';

const client = onDisk(({ dir }) => generateApi({ input: `${dir}/api.json`, output: `${dir}/client`, silent: true }));

const pet = { type: 'object', required: ['name'], properties: { name: { type: 'string' } } };
const api = {
  openapi: '3.0.3',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/pets/{id}': {
      get: {
        operationId: 'getPet',
        parameters: [
          { name: 'id', in: 'path', required: true, schema: { type: 'integer' } },
          { name: 'fields', in: 'query', schema: { type: 'string' } },
        ],
        responses: { 200: { description: 'The pet', content: { 'application/json': { schema: pet } } } },
      },
    },
  },
};

afterEach(() => vi.unstubAllGlobals());

describeGenerated('the client', client, { 'api.json': JSON.stringify(api) }, (result) => {
  function answering(response: Response) {
    const fetch = vi.fn(async () => response);
    vi.stubGlobal('fetch', fetch);
    return { fetch, pets: new result.module.Api({ baseUrl: 'https://pets.test' }).pets };
  }

  it('builds the URL and parses the answer', async () => {
    const { fetch, pets } = answering(Response.json({ name: 'Rex' }));
    expect((await pets.getPet(7, { fields: 'a&b' })).data).toEqual({ name: 'Rex' });
    expect(fetch).toHaveBeenCalledWith(
      'https://pets.test/pets/7?fields=a%26b',
      expect.objectContaining({ method: 'GET' }),
    );
  });

  it('rejects when there is no such pet', async () => {
    const { pets } = answering(Response.json({}, { status: 404 }));
    await expect(pets.getPet(8)).rejects.toMatchObject({ status: 404 });
  });
});
