// A pass must mean something, and a failure must be a fault.
import { describe, expect, it } from 'vitest';
import { checkConformance, onDisk } from 'vitest-environment-generated';
import { write } from '../support/folders.js';

const failing = ({ cases }) => cases.filter(({ outcome }) => outcome !== 'passed').map(({ id }) => id);
const schemasOf = ({ sources }) => Object.entries(JSON.parse(sources['api.json']).components.schemas);
const LEAN = { type: false, consumers: false, load: false };

describe('sharing', () => {
  it('follows from the kind of generator, and is told', async () => {
    const spec = { format: 'typescript', only: ['const/*', 'enum/*'], ...LEAN };
    const inMemory = await checkConformance(() => 'export const a = 1;', spec);
    const disk = await checkConformance(
      onDisk(({ dir }) => write(dir, { 'out.ts': 'export const a = 1;' })),
      spec,
    );
    expect(inMemory).toMatchObject({ batch: false, text: expect.stringContaining('a document to itself') });
    expect(disk).toMatchObject({ batch: true, text: expect.stringMatching(/works on disk.*`batch: false`/) });
  });

  it.each(['\n', ' '])('leaves `text` on for output that is laid out with %j', async (gap) => {
    const literal = (text) => JSON.stringify(text).replaceAll('\\\\', '\\');
    const entry = ([name, schema]) => `${name}: [${gap}${(schema.enum ?? []).map(literal).join(`,${gap}`)}],`;
    const generator = (input) => `export default {${gap}${schemasOf(input).map(entry).join(gap)}};`;
    const only = ['enum-value/my-backslash-table', 'enum-value/backslash-d-plus', 'enum-value/class'];
    const report = await checkConformance(generator, { format: 'openapi-3.1', only, batch: true, ...LEAN });
    expect(report.causes).toMatchObject([{ check: 'text', ids: { length: 2 } }]);
  });

  it("does not change the cases that are made from the generator's names", async () => {
    const generator = (input) =>
      schemasOf(input)
        .map(([name], index) => `type Part${index} = 1;\nexport type ${name} = Part${index};`)
        .join('\n');
    const idsWith = async (batch) =>
      (await checkConformance(generator, { format: 'openapi-3.1', only: ['own-name/*'], batch, ...LEAN })).cases.map(
        ({ id }) => id,
      );
    expect(await idsWith(true)).toEqual(await idsWith(false));
  });
});

describe('an empty pass', () => {
  const check = (files, more = {}) =>
    checkConformance(() => files, { format: 'json-schema-7', only: ['string/plain'], ...more });

  it.each([
    { 'a.ts': 'export {};' },
    { 'a.ts': 'const a = `\nexport const b = 1;`;' },
    { 'a.cjs': 'Object.defineProperty(exports, "__esModule", { value: true });' },
    { 'a.cjs': 'module.exports = {};' },
  ])('is refused for %j', (files) =>
    expect(check(files)).rejects.toThrow(/may be the generator's[\s\S]*exports nothing/),
  );

  it('is not feared for global declarations, which are counted apart', async () => {
    const { text, cases } = await check({ 'a.d.ts': 'declare namespace Schemas { type A = 1 }' });
    expect(text).toContain('1 case: 0 passed, 1 only compiled and loaded');
    expect(cases[0].checked).toEqual(['generate', 'compile', 'consumers', 'load']);
  });

  it.each([
    {
      'a.cjs':
        'module.exports = validate10; module.exports.default = validate10; function validate10() { return true; }',
    },
    { 'a.cjs': 'exports.default = (value) => true;' },
    { 'a.ts': 'export default (_: unknown) => true;' },
  ])('is refused for the default export of %j', (files) =>
    expect(check(files)).rejects.toThrow(/It accepts[\s\S]*the default export was taken/),
  );

  it.each(['JSON.stringify', '(a: unknown, b: unknown) => a === b', 'class {}'])(
    'does not take %s for a validator',
    async (value) => {
      expect((await check(`export default ${value}`)).checks.validator.ran).toBe(false);
    },
  );

  it('tells of @ts-nocheck, with the remedy', async () => {
    const { text } = await check('/* A */\n// @ts-nocheck\nexport const a: 1 = 2;');
    expect(text).toMatch(/@ts-nocheck turns off the check of types in generated.ts.*suppressions: 'ignore'/);
  });

  it('blames no adapter that was not given', async () => {
    const generator = ({ sources }) => {
      const { title, properties } = JSON.parse(sources['schema.json']);
      return `export type ${properties ? title : 'Other'} = { value: string };`;
    };
    const [{ reason, checked }] = (await checkConformance(generator, { format: 'json-schema-7', only: ['const/zero'] }))
      .cases;
    expect(reason).toMatch(/^The output has no type Case\w+, where the plainest case had its type/);
    expect(checked).not.toContain('type');
  });
});

it.each([
  ['string', []],
  ['number', ['selection/fragment']],
])('looks behind the mask of a fragment whose label is a %s', async (label, ids) => {
  const generator = ({ sources }) => {
    const [, name] = /query (\w+)/.exec(sources['operations.graphql']);
    const masked = `{ count: number } & { ' $fragmentRefs'?: { None: Record<PropertyKey, never>; Label: { label: ${label} } & { ' $fragmentName'?: 'Label' } } }`;
    return `export type ${name} = { value: ${sources['operations.graphql'].includes('...') ? masked : 'string'} };`;
  };
  expect(failing(await checkConformance(generator, { format: 'graphql', only: ['selection/fragment'] }))).toEqual(ids);
});

it.each([
  ["{ ' $fragmentRefs'?: { Count: { count: number } } }", 2, []],
  ['{ count?: number }', 2, ['selection/include-fragment']],
  ['{ count?: number }', 1, []],
])('wants the mask of a fragment where it is spread: %s in edition %i', async (spread, edition, ids) => {
  const generator = ({ sources: { 'operations.graphql': text } }) => {
    const [, name] = /query (\w+)/.exec(text);
    if (!text.includes('...')) return `export type ${name} = { value: string };`;
    return `export type ${name} = { value: { label: string } & ${spread} };
      export type ${name}CountFragment = { count: number } & { ' $fragmentName'?: 'Count' };`;
  };
  const report = await checkConformance(generator, {
    format: 'graphql',
    edition,
    only: ['selection/include-fragment'],
    consumers: false,
  });
  expect(failing(report)).toEqual(ids);
  expect(report.text.includes('CountFragment, so that fragment cannot be read from it')).toBe(ids.length > 0);
});

describe('a request', () => {
  const plain = (get, { name, path, query, headers, body }) =>
    get(`/${name}/${path.id}?color=${query.color}`, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const check = (format, only, send, more = {}) =>
    checkConformance(() => 'export const get = (url: string, init?: RequestInit) => fetch(url, init);', {
      format,
      only,
      ...LEAN,
      ...more,
      request: ({ get }, input) => (input.operation.path.endsWith('{id}') ? plain : send)(get, input),
    });
  const encodedHeader = (get, { name, headers }) =>
    get(`/${name}`, { headers: { 'X-Color': encodeURIComponent(headers['X-Color']) } });
  const matrix =
    (text) =>
    (get, { name }) =>
      get(`/${name}/${text}`);

  it.each([
    ['openapi-3.0', 'header/punctuation', encodedHeader, 'passed'],
    ['openapi-3.1', 'header/punctuation', encodedHeader, 'failed'],
    ['openapi-3.0', 'header/unstyled/list', encodedHeader, 'failed'],
    ['openapi-3.0', 'query/empty-list', (get, { name }) => get(`/${name}?color=`), 'passed'],
    ['openapi-3.1', 'path/matrix/joined/string', matrix(';color=blue'), 'passed'],
    ['openapi-3.1', 'path/matrix/joined/string', matrix('%3Bcolor%3Dblue'), 'failed'],
    ['openapi-3.1', 'path/matrix/exploded/object', matrix(';R=100%3BG=200'), 'failed'],
  ])('under %s, for %s (%#)', async (format, id, send, outcome) => {
    expect((await check(format, [`request/${id}`], send)).cases[0].outcome).toBe(outcome);
  });

  it('that was a false alarm may stay in a released list', async () => {
    const id = 'request/header/punctuation';
    expect((await check('openapi-3.0', [id], encodedHeader, { known: [id] })).success).toBe(true);
    expect((await check('openapi-3.0', [id], encodedHeader, { known: [id], edition: 1 })).success).toBe(false);
  });

  it('comes with what its operation declares', async () => {
    const seen = [];
    const { text } = await check(
      'openapi-3.1',
      ['request/query/in-components', 'request/body/json/null'],
      (get, { name, operation }) => {
        seen.push({ ...operation, path: operation.path.replace(name, 'name') });
        return get(`/${name}`, { method: operation.method });
      },
    );
    expect(seen).toEqual([
      { method: 'GET', path: '/name', parameters: [{ name: 'color', in: 'query', required: false }], hasBody: false },
      { method: 'POST', path: '/name', parameters: [], hasBody: true },
    ]);
    expect(text).toContain('The request has no body, where OpenAPI prescribes `null`');
  });

  it('has one cause for each way of being wrong', async () => {
    const only = ['slash', 'hash', 'percent', 'in-object'].map((id) => `request/path/reserved/${id}`);
    const more = ['unstyled/object', 'label/joined/string', 'matrix/joined/string'].map((id) => `request/path/${id}`);
    const { causes } = await check('openapi-3.1', [...only, ...more], (get, { name, path }) =>
      get(`/${name}/${path.color}`),
    );
    expect(
      causes
        .map(({ ids }) =>
          ids
            .map((id) => id.split('/').at(-1))
            .sort()
            .join(),
        )
        .sort(),
    ).toEqual(['hash,percent,slash', 'in-object,object', 'string,string']);
  });
});

describe('causes', () => {
  it('are one for one line, whatever types its error quotes', async () => {
    const generator = ({ sources }) => {
      const type = /value: (.*\[\]);/.exec(sources['schema.ts'])?.[1] ?? 'string';
      return `export const call = (value: ${type}) => encodeURIComponent(value);`;
    };
    const only = ['list/string/plain', 'list/boolean/plain', 'list/list/string/plain'];
    expect((await checkConformance(generator, { format: 'typescript', only, ...LEAN })).causes).toMatchObject([
      { ids: { length: 3 } },
    ]);
  });

  it("are one for names that the output needs, its own or a global's", async () => {
    const helpers =
      'export type Helper = Record<string, string>;\nexport const status = (each: Response) => each.status;';
    const generator = ({ sources }) => `${sources['schema.ts']}\n${helpers}`;
    const only = ['type-name/Record', 'type-name/Response', 'own-name/type/Helper'];
    const { causes } = await checkConformance(generator, { format: 'typescript', only, ...LEAN });
    expect(causes.map(({ ids }) => ids.toSorted())).toEqual([only.toSorted()]);
  });

  it('come with wrong behaviour first, and awkward names last', async () => {
    const generator = ({ sources }) =>
      sources['schema.ts']
        .replace('= 0', '= 1')
        .replace('= true', '= Yes')
        .replace(/\bclass\b/, 'other');
    const { causes } = await checkConformance(generator, {
      format: 'typescript',
      only: ['field-name/class', 'const/true', 'const/zero'],
      text: false,
    });
    expect(causes.map(({ ids }) => ids[0])).toEqual(['const/zero', 'const/true', 'field-name/class']);
  });
});

describe('cases without a format', () => {
  const generator = ({ sources }) => {
    const [name, type] = sources['a.txt'].split(' ');
    return `export const is${name} = (value: unknown) => typeof value === '${type}';`;
  };
  const own = (name, type, value) => ({
    id: `ours/${name}`,
    name,
    files: { 'a.txt': `${name} ${type}` },
    accepts: [value],
    refuses: [null],
  });

  it('are the only ones, may fail from the first, and are grouped', async () => {
    const cases = [
      own('Age', 'bigint', 1),
      own('ShoeSize', 'bigint', 42),
      own('Label', 'string', 'a'),
      own('Odd', 'integer', 1),
    ];
    const report = await checkConformance(generator, { cases });
    expect(report.causes.map(({ check, ids }) => [check, ids])).toEqual([
      ['validator', ['ours/Age', 'ours/ShoeSize']],
      ['compile', ['ours/Odd']],
    ]);
    expect(report.cases[2]).toMatchObject({
      outcome: 'passed',
      sources: cases[2].files,
      checked: expect.arrayContaining(['validator']),
    });
  });

  it.each([
    [{}, 'spec.format must be one of'],
    [{ cases: [{ id: 'a', schema: 'x' }] }, 'has a schema, so the spec needs a format'],
    [{ cases: [{ id: 'a', files: {} }] }, 'files must be an object of texts by path that is not empty'],
    [
      { cases: [{ ...own('Age', 'number', 1), name: 'Other' }] },
      'has values, but no export is plainly the type or the validator of Other',
    ],
    [{ cases: [own('Age', 'number', 1)], validator: (m) => m.nothing }, 'found no export named nothing'],
  ])('refuse %j', (spec, message) => expect(checkConformance(generator, spec)).rejects.toThrow(message));
});
