import { describe, expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import { rightGenerator } from './right-generator.js';

const ONLY = [
  ...['string/max-length', 'list/string/max-length', 'list/enum/strings', 'nullable/string/plain', 'number/range'],
  ...['cycle/self/list', 'default/zero', 'text/description/my-backslash-table', 'text/description/it-quote-s'],
  ...['request/path/reserved/slash', 'request/path/integer', 'request/query/reserved/amp', 'request/body/form/list'],
  ...['response/two-successes/text', 'response/two-successes/empty'],
];

function check(faults, more = {}) {
  const { generator, spec } = rightGenerator('openapi-3.1', faults);
  return checkConformance(generator, { ...spec, only: ONLY, ...more });
}

/** By id, the checks that a case fails. */
const failuresOf = ({ cases }) =>
  Object.fromEntries(
    cases
      .filter(({ outcome }) => outcome !== 'passed')
      .map(({ id, failures }) => [id, failures.map(({ check }) => check).join()]),
  );

/** Adds a line for each schema that has the keyword. */
const adding = (keyword, line) => ({
  finish: (code, source) =>
    Object.entries(JSON.parse(source).components.schemas)
      .filter(([, schema]) => JSON.stringify(schema).includes(keyword))
      .reduce((all, [name]) => `${all}\n${line(name)}`, code),
});

const without = (keyword) => (schema) => Object.fromEntries(Object.entries(schema).filter(([key]) => key !== keyword));
const LIMITED = ['string/max-length', 'list/string/max-length'];

const FAULTS = [
  ['generate', adding('maxLength', () => undefined.length), LIMITED, /TypeError: Cannot read properties of undefined/],
  [
    'compile',
    adding('maxLength', (name) => `export const most${name}: number = '3';`),
    LIMITED,
    /TS2322.*\ngenerated.ts:\d+/,
  ],
  ['compile', adding('maxLength', (name) => `export const most${name} = \`3;`), LIMITED, /Syntax error TS1160/],
  [
    'consumers',
    adding('maximum', (name) => `export const of${name} = () => window.name;`),
    ['number/range'],
    /Under server.*'window'/,
  ],
  [
    'load',
    adding('maximum', (name) => `export const of${name} = new RegExp('(');`),
    ['number/range'],
    /Loading generated.ts fails: SyntaxError/,
  ],
  [
    'text',
    { quote: (text) => `"${text}"` },
    ['text/description/my-backslash-table'],
    /The text "my\\\\table" becomes "my\\table"/,
  ],
  [
    'type',
    { typed: without('enum') },
    ['list/enum/strings'],
    /admits \{"value":\["RED"\]\}, which breaks `enum` at .value\[0\]/,
  ],
  [
    'type',
    { typed: (schema) => (Array.isArray(schema.type) ? { type: schema.type[0] } : schema) },
    ['nullable/string/plain'],
    /refuses \{"value":null\}, which the schema accepts\nAt .value it has string/,
  ],
  [
    'type',
    { typed: (schema) => (schema.items?.$ref ? { ...schema, items: { type: 'any' } } : schema) },
    ['cycle/self/list'],
    /is `any` at .next\[0\]/,
  ],
  ['validator', { schema: without('maxLength') }, LIMITED, /It accepts "aaaa", which breaks `maxLength`/],
  [
    'validator',
    { schema: (schema) => ('minimum' in schema ? { ...schema, minimum: 1 } : schema) },
    ['number/range'],
    /It refuses 0, which the schema accepts/,
  ],
  [
    'roundTrip',
    { copy: (json) => (json?.value === null ? {} : json) },
    ['nullable/string/plain'],
    /\{"value":null\} comes back as \{\}/,
  ],
  [
    'request',
    { encodePath: String },
    ['request/path/reserved/slash'],
    /has `\/\w+\/a\/b` for its path, where OpenAPI prescribes `\/\w+\/a%2Fb`/,
  ],
  [
    'response',
    { read: async (response) => JSON.parse(`${await response.text()}`.replace(/^(?![{\d]).*/, '"$&"')) },
    ['response/two-successes/text'],
    /The data is 7, not "7"\nThe server answered 201 with `7` as text\/plain/,
  ],
  [
    'response',
    {
      read: (response) =>
        response.headers.get('content-type')?.startsWith('text') ? response.text() : response.json(),
    },
    ['response/two-successes/empty'],
    /The client throws SyntaxError.*\nThe server answered 202 with no body/,
  ],
];

describe.each([false, true])('with batch: %s', (batch) => {
  it('passes a right generator under every check that its format has', async () => {
    const report = await check({}, { batch });
    expect(report.success, report.text).toBe(true);
    expect(Object.keys(report.checks).filter((name) => !report.checks[name].ran)).toEqual(['binary']);
    expect(report.cases.map(({ id }) => id).sort()).toEqual(ONLY.toSorted());
  });

  it.each(batch ? FAULTS.slice(0, 7) : FAULTS)(
    'has only %s catch its fault (%#)',
    async (name, faults, ids, message) => {
      const report = await check(faults, { batch });
      expect(failuresOf(report)).toEqual(Object.fromEntries(ids.map((id) => [id, name])));
      expect(report.causes).toEqual([{ check: name, ids, message: expect.stringMatching(message) }]);
      expect(report.success).toBe(false);
    },
  );
});

it('leaves out a check that is turned off, and says so', async () => {
  const report = await check({ schema: without('maxLength') }, { validator: false, only: LIMITED });
  expect(report.success).toBe(true);
  expect(report.text).toContain('Not checked: validator (turned off)');
});

it('shows the value, the output and the smallest input of a cause once', async () => {
  const { text, cases } = await check({ schema: without('maxLength') }, { only: LIMITED });
  const [name] = Object.keys(JSON.parse(cases[0].sources['api.json']).components.schemas);
  expect(text.replaceAll(name, 'Subject')).toContain(
    [
      '2 of 2 cases fail, from 1 cause:',
      '',
      '✗ validator: It accepts "aaaa", which breaks `maxLength`',
      '    generated.ts:5',
      "      5 | export const isSubject: (value: unknown) => boolean = runtime.validator(source, 'Subject');",
      '    The input, string/max-length:',
      '      Subject: {"type":"string","maxLength":3}',
      '    Likewise: list/string/max-length',
    ].join('\n'),
  );
});

describe('a Standard Schema', () => {
  const zod =
    (write) =>
    ({ sources }) => {
      const { title, properties } = JSON.parse(sources['schema.json']);
      const field = properties.value?.default === undefined ? 'value: z.string()' : write(properties.value.default);
      const text = properties.next ? 'label: z.string(), next: z.array(z.lazy((): any => self))' : field;
      return `import { z } from 'zod';\nconst self = z.object({ ${text} });\nexport const z${title} = self;`;
    };

  it('must fill in the right default, if any', async () => {
    const spec = { format: 'json-schema-7', only: ['default/null'] };
    const filling = (text) =>
      checkConformance(
        zod(() => `value: z.string().nullable()${text}`),
        spec,
      );
    expect((await filling('.default("null")')).text).toContain('It fills in "null", where the default is null');
    expect((await filling('.default(null)')).success).toBe(true);
    expect((await filling('.optional()')).success).toBe(true);
  });

  it('must not infer `any`', async () => {
    const { causes } = await checkConformance(zod(), { format: 'json-schema-7', only: ['cycle/self/list'] });
    expect(causes).toMatchObject([
      { check: 'type', message: expect.stringContaining('inferred type is `any` at .next[0]') },
    ]);
  });

  it('is not blamed for an `any` that only loose options make of null', async () => {
    const output = (type) => `
      const schema = <T>(value: T) => ({
        '~standard': {
          version: 1 as const,
          vendor: 'ours',
          validate: (given: unknown) => (given === null ? { value } : { issues: [{ message: 'not null' }] }),
          types: undefined as unknown as { input: T; output: T },
        },
      });
      export const Subject = schema(${type});`;
    const cases = ['0 as never', 'null', 'null as any'].map((type, index) => ({
      id: `ours/${index}`,
      files: { 'in.txt': output(type) },
      accepts: [null],
      misshapen: [1],
    }));
    const options = { compilerOptions: { strict: false } };
    const spec = { cases, options, validator: (m) => m.Subject };
    expect((await checkConformance(({ sources }) => sources['in.txt'], spec)).known).toEqual(['ours/2']);
  });
});
