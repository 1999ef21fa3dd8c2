// No false alarm: every case and every value goes through its format's reference implementation.
import { Validator } from '@seriousme/openapi-schema-validator';
import { describe, expect, it } from 'vitest';
import { compile } from 'vitest-environment-generated/core';
import { isPart, kindOf } from '../../src/conformance/cases/case.js';
import { serialize } from '../../src/conformance/formats/openapi/styles.js';
import { differences } from '../../src/conformance/shapes/normalize.js';
import { bundled } from '../conformance/bundle.js';
import { graphQlValidators } from '../conformance/graphql-reference.js';
import { withPartSchemas } from '../conformance/parts.js';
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
  ...catalogue.casesInSeveralFiles(format),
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
    const twice = (key) => {
      const last = new Map(cases.map((each) => [each[key], each]));
      return cases.filter((each) => last.get(each[key]) !== each);
    };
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
  const referenceFor = (each) => {
    const files = filesOf(format, each);
    if (!isPart(each.role)) return ajvValidator(format, files, each.name);
    const part = each.role.replace(/^./, (first) => first.toUpperCase());
    return ajvValidator(format, { 'api.json': withPartSchemas(files['api.json']) }, `${each.name}_${part}`);
  };
  expect(disagreements(cases, referenceFor)).toEqual([]);
});

it.each(['openapi-3.0', 'openapi-3.1'])('writes valid %s', async (format) => {
  const cases = everyCase(format).filter(({ furtherFiles }) => !furtherFiles);
  const document = JSON.parse(filesOf(format, ...cases)['api.json']);
  // The validator would take a field of this name for a reference.
  const text = JSON.stringify(document).replaceAll('"$ref":{', '"ref":{').replaceAll('"$id":{', '"id":{');
  expect(await new Validator().validate(JSON.parse(text))).toEqual({ valid: true });
});

it.each(['openapi-3.0', 'openapi-3.1'])('writes valid %s in several files', async (format) => {
  const validator = new Validator();
  for (const each of catalogue.casesInSeveralFiles(format)) {
    const document = JSON.parse(bundled(filesOf(format, each)));
    // Bundling takes each target for a schema, so a part of an operation goes back to its place.
    const part = JSON.stringify(document.components.schemas.Part0);
    if (each.role === 'none') delete document.components.schemas.Part0;
    const text = JSON.stringify(document);
    const inlined = each.role === 'none' ? text.replace('{"$ref":"#/components/schemas/Part0"}', part) : text;
    expect(await validator.validate(JSON.parse(inlined)), each.id).toEqual({ valid: true });
  }
});

it.each(['openapi-3.0', 'openapi-3.1'])('serves only responses that %s declares', (format) => {
  const cases = catalogue.casesFor(format).filter(({ responses }) => responses?.length);
  expect(cases.length).toBeGreaterThan(50);
  for (const each of cases) {
    const { paths, components } = JSON.parse(filesOf(format, each)['api.json']);
    const [{ responses }] = Object.values(Object.values(paths)[0]);
    for (const { status, type, body, data } of each.responses) {
      const given = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default;
      const { content } = given.$ref ? components.responses[given.$ref.split('/').at(-1)] : given;
      if (body === undefined) {
        expect(status === 204 || content === undefined, each.id).toBe(true);
        continue;
      }
      const schemas = { ...components.schemas, Served: content[type].schema };
      // A response has no field that is only written.
      const text = JSON.stringify({ openapi: true, components: { schemas } }, (key, value) =>
        key === 'required' ? value.filter((name) => name !== 'secret') : value,
      );
      const value = type.includes('json') ? JSON.parse(body) : body;
      expect(ajvValidator(format, { 'api.json': text }, 'Served')(value), each.id).toBe(true);
      expect(data, each.id).toEqual(status < 300 ? value : undefined);
    }
  }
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
  const referenceFor = (each) => graphQlValidators(filesOf('graphql', each))(each.name, kindOf(each.role));
  expect(disagreements(everyCase('graphql'), referenceFor)).toEqual([]);
});

it('agrees with buf and protobuf-es', () => {
  const cases = everyCase('protobuf');
  const inPackage = (each) => filesOf('protobuf', each)['schema.proto'].replaceAll('conformance', `p${each.name}`);
  const inOneFile = cases.filter(({ furtherFiles }) => !furtherFiles);
  const registry = protobufRegistry(
    Object.fromEntries(inOneFile.map((each) => [`${each.name}.proto`, inPackage(each)])),
  );
  const referenceFor = (each) => {
    const { name, model, values, furtherFiles } = each;
    const file = furtherFiles
      ? protobufRegistry(filesOf('protobuf', each)).getFile('schema.proto')
      : registry.getFile(`${name}.proto`);
    const message = file.messages.find((declared) => declared.name === name);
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
    const { 'schema.ts': source, ...others } = filesOf('typescript', each);
    if (each.furtherFiles) {
      const all = Object.entries({ ...others, 'schema.ts': [source, ...probes(each)].join('\n') });
      return all.map(([path, text]) => [`${each.name}/${path}`, text]);
    }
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
