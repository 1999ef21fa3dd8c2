// No false alarm: every case and every value goes through its format's reference implementation.
import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated/core';
import { serialize } from '../../src/conformance/formats/openapi/styles.js';
import { differences } from '../../src/conformance/shapes/normalize.js';
import { graphQlValidators } from '../conformance/graphql-reference.js';
import { ajvValidator, catalogue, protobufRegistry, protobufRoundTrip, succeeds } from '../conformance/references.js';

const LEAST = {
  'json-schema-7': 400,
  'json-schema-2020': 400,
  'openapi-3.0': 400,
  'openapi-3.1': 400,
  graphql: 200,
  protobuf: 200,
  typescript: 200,
};
const OWN_NAMES = { declared: ['Helper', 'isSet'], derived: ['§Schema', 'z§'], inner: ['reader', '$typeName'] };

const everyCase = (format) => [
  ...catalogue.casesFor(format),
  ...catalogue.controlsFor(format),
  ...catalogue.casesWithOwnNames(format, OWN_NAMES),
];
const filesOf = (format, ...cases) => catalogue.documentOf(format, cases);

/** The values on which a reference disagrees with a case, and the cases that it refuses. */
function disagreements(cases, referenceFor) {
  return cases.flatMap((each) => {
    try {
      const accepts = referenceFor(each);
      const wrong = each.values.filter(({ json, isAccepted }) => accepts(json) !== isAccepted);
      return wrong.map(
        ({ json, isAccepted }) => `${each.id} ${isAccepted ? 'accepts' : 'refuses'} ${JSON.stringify(json)}`,
      );
    } catch (error) {
      return [`${each.id}: ${error.message}`];
    }
  });
}

describe.each(Object.entries(LEAST))('the cases of %s', (format, least) => {
  const cases = everyCase(format);

  it('are many, and have ids and names of their own', () => {
    const twice = (key) => cases.filter((each, index) => cases.findIndex((other) => other[key] === each[key]) < index);
    expect(catalogue.casesFor(format).length).toBeGreaterThanOrEqual(least);
    expect([...twice('id'), ...twice('name')].map(({ id }) => id)).toEqual([]);
    expect(cases.filter(({ id, name }) => !/^[\w-]+(\/[\w.+-]+)+$/.test(id) || !/^([A-Z][a-z]+)+$/.test(name))).toEqual(
      [],
    );
  });

  it('each have a value that fits', () => {
    const lacking = cases.filter(({ model, values }) => model && !values.some(({ isAccepted }) => isAccepted));
    expect(lacking.map(({ id }) => id)).toEqual([]);
  });
});

it.each(['json-schema-7', 'json-schema-2020', 'openapi-3.0', 'openapi-3.1'])('agrees with ajv on %s', (format) => {
  const cases = everyCase(format).filter(({ model }) => model);
  expect(disagreements(cases, (each) => ajvValidator(format, filesOf(format, each), each.name))).toEqual([]);
});

it.each(['openapi-3.0', 'openapi-3.1'])('writes valid %s', async (format) => {
  const document = JSON.parse(filesOf(format, ...everyCase(format))['api.json']);
  // The validator would take a field of this name for a reference.
  const text = JSON.stringify(document).replaceAll('"$ref":{', '"ref":{').replaceAll('"$id":{', '"id":{');
  expect(await new Validator().validate(JSON.parse(text))).toEqual({ valid: true });
});

// The table "Style Examples" of the OpenAPI Specification 3.1.1 (the OpenAPI Initiative, Apache-2.0).
it.each([
  ['matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['form', true, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
  ['spaceDelimited', false, null, 'color=blue%20black%20brown', 'color=R%20100%20G%20200%20B%20150'],
  ['pipeDelimited', false, null, 'color=blue%7Cblack%7Cbrown', 'color=R%7C100%7CG%7C200%7CB%7C150'],
  ['deepObject', true, null, null, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
])('writes the style %s with explode: %s as OpenAPI does', (style, explode, ...examples) => {
  const values = ['blue', ['blue', 'black', 'brown'], { R: 100, G: 200, B: 150 }];
  expect(values.map((value, index) => examples[index] && serialize('color', value, style, explode))).toEqual(examples);
});

it('agrees with graphql-js', () => {
  const referenceFor = (each) => graphQlValidators(filesOf('graphql', each))(each.name, each.role);
  expect(disagreements(everyCase('graphql'), referenceFor)).toEqual([]);
});

it('agrees with buf and protobuf-es', () => {
  const cases = everyCase('protobuf');
  const inPackage = (each) => filesOf('protobuf', each)['schema.proto'].replaceAll('conformance', `p${each.name}`);
  const registry = protobufRegistry(Object.fromEntries(cases.map((each) => [`${each.name}.proto`, inPackage(each)])));
  const referenceFor = ({ name, model, values }) => {
    const message = registry.getFile(`${name}.proto`).messages.find((each) => each.name === name);
    for (const { json } of values.filter(({ isAccepted }) => isAccepted))
      expect(differences(model, json, protobufRoundTrip(message, json)), JSON.stringify(json)).toBeUndefined();
    return (json) => succeeds(() => protobufRoundTrip(message, json));
  };
  expect(disagreements(cases, referenceFor)).toEqual([]);
});

it('agrees with the compiler', async () => {
  const cases = everyCase('typescript');
  // A string or a number stands for the enum's member that has it as its value.
  const plain = (source) =>
    source.replace(/export enum (\w+) \{[^}]*\}/g, (text, name) =>
      [
        text.replace(name, `${name}Enum`),
        `type ${name}Text = \`\${${name}Enum}\`;`,
        `type ${name} = [${name}Text] extends [\`\${infer N extends number}\`] ? N : ${name}Text;`,
        `namespace ${name} { export type Red = 'red' }`,
      ].join('\n'),
    );
  // The type of a JSON value is written like the value.
  const probes = ({ name, values }) =>
    values.map(({ json, isAccepted, appliesToTypes }, index) => {
      const line = `declare const v${index}: ${JSON.stringify(json).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`)}; v${index} satisfies ${name};`;
      return isAccepted ? line : `// @ts-expect-error ${appliesToTypes ? 'shape' : 'limit'}\n${line}`;
    });
  const files = cases.flatMap((each) => {
    const source = filesOf('typescript', each)['schema.ts'];
    const path = each.id.replaceAll('/', ' ').slice(0, 60) + each.name;
    return [
      [`${path}.ts`, [plain(source), ...probes(each)].join('\n')],
      ...(plain(source) === source ? [] : [[`${path}.source.ts`, source]]),
    ];
  });
  const { errors, sources } = await compile([], {
    ...Object.fromEntries(files),
    'stop.ts': 'export const stop: 1 = 2;',
  });
  const lines = errors.map(
    ({ file, line, message }) =>
      `${file}: ${message} ${sources[file]
        .split('\n')
        .slice(line - 1, line + 1)
        .join(' ')}`,
  );
  // The one error that is meant saves compiling all of them to JavaScript.
  expect(lines).toEqual([expect.stringMatching(/^stop.ts/)]);
});
