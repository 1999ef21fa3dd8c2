import { describe, expect, it, vi } from 'vitest';
import { compile } from 'vitest-environment-generated';
import { request } from './mocked/http.ts';

vi.mock('client', () => ({ default: { get: () => 'mocked' } }));
vi.mock('node:os', () => ({ hostname: () => 'mocked' }));
vi.mock('./mocked/http.ts');
vi.mock('./mocked/plain.js', () => ({ plain: 'mocked' }));

const moduleOf = async (files, options) => (await compile(() => files, {}, options)).module;

describe.each(['preserve', 'commonjs'])('with module: %s, generated code', (module) => {
  const run = (text) => moduleOf(text, { compilerOptions: { module } });

  it("gets a package's mock, though that lacks an export", async () => {
    const text = "import client, { other } from 'client'; export const got = client.get(), unused = () => other;";
    expect((await run(text)).got).toBe('mocked');
  });

  it("gets the test's own mock of a project file", async () => {
    request.mockReturnValue('mocked');
    expect((await run("import { request } from '../mocked/http.js'; export const got = request('a');")).got).toBe(
      'mocked',
    );
    expect(request).toHaveBeenCalledWith('a');
  });

  it('gets mocks through a project file that is not mocked', async () => {
    expect((await run("export { got } from '../mocked/through.js';")).got).toBe('mocked');
  });
});

it('gives mocks to JavaScript, to require and to import()', async () => {
  const module = await moduleOf({
    'a.js': `export { hostname } from 'os'; export { plain } from '../mocked/plain.js';
      export const later = (name) => import(name);`,
    'b.cjs': "exports.got = require('client').get();",
  });
  expect([module.hostname(), module.plain, module.got]).toEqual(['mocked', 'mocked', 'mocked']);
  expect((await module.later('client')).default.get()).toBe('mocked');
  expect((await module.later('../mocked/http.js')).request).toBe(request);
});

it('follows doMock and doUnmock', async () => {
  const result = await compile(() => "export { value } from '../mocked/value.js';", {});
  const value = async () => (await result.fresh().import('generated.ts')).value;
  vi.doMock('./mocked/value.ts', () => ({ value: 'mocked' }));
  expect(await value()).toBe('mocked');
  vi.doUnmock('./mocked/value.ts');
  expect(await value()).toBe('real');
});
