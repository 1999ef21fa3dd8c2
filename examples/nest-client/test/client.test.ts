import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { awkward, contract, describeGenerated, fromDirectory, source } from 'vitest-environment-generated';
import { nestClientProcessor } from '../src/processor.js';

const options = { tsconfig: 'app/tsconfig.json' };
const TOM = { name: 'Tom', born: '2020-02-29T12:00:00.000Z' };

describeGenerated(nestClientProcessor, fromDirectory('app'), options, (result) => {
  let [app, cats, echo] = [];
  beforeAll(async () => {
    const { start, CatsClient, EchoClient } = result.module;
    app = await start();
    const connection = { baseUrl: `${await app.getUrl()}/api` };
    [cats, echo] = [new CatsClient(connection), new EchoClient(connection)];
  });
  beforeEach(() => cats.clear());
  afterAll(() => app?.close());

  it('sends a body, and gets back what JSON keeps', async () => {
    expect(await cats.create(TOM)).toStrictEqual({ id: 1, ...TOM });
    expect(await cats.find(1)).toStrictEqual({ id: 1, ...TOM });
  });

  it('leaves out the query that is not given', async () => {
    for (const name of ['a', 'b', 'c']) await cats.create({ ...TOM, name });
    const names = async (...given) => (await cats.list(...given)).map(({ name }) => name).join('');
    expect([await names(), await names(2), await names(undefined, 'desc')]).toEqual(['abc', 'ab', 'cba']);
  });

  it('tells numbers, text and nothing apart, in inherited routes too', async () => {
    expect([await cats.count(), await cats.first(), await cats.clear()]).toEqual([0, null, undefined]);
    await cats.create(TOM);
    expect([await cats.count(), await cats.rename(1, '7'), await cats.rename(1, '')]).toEqual([1, '7', '']);
  });

  it('brings any text through the path and the query', async () => {
    for (const text of [...awkward.strings, 'a/b?c#d&e=f+%20'].filter((each) => each !== '' && each.isWellFormed())) {
      const query = { q: text, tags: [text, 'b'] };
      expect(await echo.echo('acme', text, query, 'id-1')).toEqual({ text, query, trace: 'id-1' });
    }
    await expect(echo.echo('..', 'a', {})).rejects.toThrow('tenant cannot be ".." in a path');
  });

  it("rejects with the server's error", async () => {
    await expect(cats.find(9)).rejects.toMatchObject({ status: 404, body: { message: 'There is no cat 9' } });
    await expect(cats.create({ ...TOM, name: '' })).rejects.toThrow('POST /cats was answered with 400');
  });

  it('is typed', async () => {
    const types = source`
      import type { CatsClient } from './cats.client.js';
      async (cats: CatsClient) => {
        expectTypeOf(await cats.list()).toEqualTypeOf<{ id: number; name: string; born: string }[]>();
        expectTypeOf(await cats.first()).toEqualTypeOf<{ id: number; name: string; born: string } | null>();
        // @ts-expect-error
        cats.find('1');
        // @ts-expect-error
        cats.list(1, 'up');
      };
    `;
    await expect(result).toSatisfyContract(contract('types', types));
    expect(result).toExposeNoAny();
  });

  it('warns of the route that it cannot call', () => {
    expect(result).toCompile({ warnings: 1 });
    expect(result).toHaveDiagnostic({ message: 'home is left out of the client', lineContaining: '@Redirect' });
    expect(cats.home).toBeUndefined();
  });

  it('loads nothing of the server', () => {
    expect(result.files['cats.client.ts'].match(/^import (?!type ).*/gm)).toEqual([
      expect.stringContaining("from '../src/runtime.js'"),
    ]);
  });
});

describeGenerated.each([
  { route: "@Get('files/*path') it() {}", message: 'is a pattern' },
  { route: '@Get() it(@Res() response: unknown) {}', message: 'with @Res' },
  { route: '@Get() it(@Body() body: 1) {}', message: 'fetch sends no body with GET' },
  { route: '@Get() it(): string | number { return 1; }', message: 'does not tell its type' },
])(
  '$route',
  ({ route }) => ({
    generators: nestClientProcessor,
    sources: `import { Body, Controller, Get, Res } from '@nestjs/common';\n@Controller() export class A {\n${route} }`,
    options,
  }),
  (result, { message }) => {
    it('is left out', () => expect(result).toHaveDiagnostic({ severity: 'warning', message, line: 3 }));
  },
);
