// A generator for JSON Schema and OpenAPI that gets every case right, unless it is given a fault to make.
import { serialize } from '../../src/conformance/formats/openapi/styles.js';
import { bundled } from './bundle.js';
import { follow, parametersOf, partSchemas, withPartSchemas } from './parts.js';
import { ajvValidator } from './references.js';

const literal = (value) =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
const isPlain = (name) => /^(Case[A-Z][a-z]+|Subject)$/.test(name);
const escaped = (name) => name.replace(/[^A-Za-z]/g, (character) => `_${character.charCodeAt(0)}_`);
const identifier = (name) => (isPlain(name) ? name : `Of_${escaped(name)}`);

function namedSchemas(document) {
  return document.openapi
    ? document.components.schemas
    : { ...document.definitions, ...document.$defs, [document.title]: document };
}

function typeOf(document, schema) {
  if (typeof schema === 'boolean') return schema ? 'unknown' : 'never';
  // Inside a schema with an `$id`, a pointer starts from that schema.
  const resource = schema.$id && schema.$defs ? schema : document;
  const of = (inner) => `(${typeOf(resource, inner ?? true)})`;
  const referred = () => {
    // What an `$id` names is left to the validator.
    if (!schema.$ref.startsWith('#')) return 'unknown';
    const isMeant = (each) =>
      schema.$ref.match(/^#\w/)
        ? [`#${each.$anchor}`, each.$id].includes(schema.$ref)
        : each === follow(document, schema);
    const [name] = Object.entries(namedSchemas(document)).find(([, each]) => isMeant(each)) ?? [];
    return name === undefined || document.$id ? of(follow(document, schema)) : identifier(name);
  };
  const object = () => {
    const { properties = {}, required = [], additionalProperties: rest, patternProperties } = schema;
    const fields = Object.entries(properties).map(
      ([key, each]) => `${literal(key)}${required.includes(key) ? '' : '?'}: ${of(each)};`,
    );
    const others =
      typeof rest === 'object' && !patternProperties
        ? [rest, ...Object.values(properties)].map(of).join(' | ')
        : 'unknown';
    return `{ ${fields.join(' ')} [key: string]: ${others} | undefined }`;
  };
  const array = () => {
    const [first, rest] = Array.isArray(schema.items)
      ? [schema.items, schema.additionalItems]
      : [schema.prefixItems ?? [], schema.items];
    const items = first.map((each, index) => of(each) + (index < schema.minItems ? '' : '?'));
    return first.length === 0 ? `${of(rest)}[]` : `[${items}, ...${of(rest)}[]]`;
  };
  const byName = (type) => ({ object, array, integer: () => 'number' })[type]?.() ?? type;
  const types = schema.type && [schema.type, ...(schema.nullable ? ['null'] : [])].flat();
  const parts = [
    typeof schema.$ref === 'string' && referred(),
    types?.map(byName).join(' | '),
    'const' in schema && literal(schema.const),
    schema.enum?.map(literal).join(' | '),
    schema.anyOf?.map(of).join(' | '),
    schema.oneOf?.map(of).join(' | '),
    ...(schema.allOf ?? []).map(of),
  ];
  return (
    parts
      .filter(Boolean)
      .map((part) => `(${part})`)
      .join(' & ') || 'unknown'
  );
}

function textsIn(schema) {
  return Object.values(schema.properties ?? {}).flatMap(({ description }) => description ?? []);
}

async function dataOf(response) {
  const text = await response.text();
  return text !== '' && response.headers.get('content-type').includes('json') ? JSON.parse(text) : text;
}

async function send(document, name, { path, query, headers, body }, faults) {
  const [route, item, method] = Object.entries(document.paths)
    .flatMap(([route, item]) => Object.keys(item).map((method) => [route, item, method]))
    .find(([, item, method]) => item[method].operationId === name);
  const parameters = parametersOf(document, item, item[method]);
  const spell = (key, value, { style, explode = style === 'form' }, encode) =>
    value === undefined || value === null || (Array.isArray(value) && value.length === 0)
      ? ''
      : serialize(key, value, style, explode, encode);
  const given = (place, values, style, encode) =>
    parameters
      .filter((each) => each.in === place && Object.hasOwn(values, each.name))
      .map((each) => [each.name, spell(each.name, values[each.name], { style, ...each }, encode)]);
  const inPath = new Map(given('path', path, 'simple', faults.encodePath));
  const url = `${document.servers[0].url}${route.replace(/\{(.*?)\}/g, (_, key) => inPath.get(key))}`;
  const search = given('query', query, 'form')
    .map(([, text]) => text)
    .filter(Boolean)
    .join('&');
  const init = { method: method.toUpperCase(), headers: given('header', headers, 'simple', String) };
  if (body !== undefined) {
    const [[type, { encoding = {} }]] = Object.entries(follow(document, item[method].requestBody).content);
    const form = () =>
      Object.entries(body)
        .map(([key, value]) => spell(key, value, { style: 'form', ...encoding[key] }))
        .join('&');
    if (type.startsWith('multipart')) {
      init.body = new FormData();
      for (const [key, value] of new URLSearchParams(form())) init.body.append(key, value);
    } else {
      init.body = type.endsWith('json') ? JSON.stringify(body) : type.startsWith('text') ? body : form();
      init.headers.push(['content-type', type]);
    }
  }
  const response = await (faults.fetch ?? fetch)(search ? `${url}?${search}` : url, init);
  return { data: await (faults.read ?? dataOf)(response) };
}

/**
 * The generator and its spec. Each of `faults` replaces one step: `schema(schema)` for the validators, `typed(schema)`
 * for the types, `quote(text)`, `copy(json)`, `encodePath(text)`, `fetch(url, init)`, `read(response)`,
 * and `finish(code, source)`.
 */
export function rightGenerator(format, faults = {}) {
  const { quote = literal, finish = (code) => code, copy = (json) => json } = faults;
  const altered = (text, alter) =>
    JSON.parse(text, (_, value) => (alter && value?.constructor === Object ? alter(value) : value));
  const runtime = {
    validator(text, name) {
      let validate: (value: unknown) => boolean;
      return (value) => {
        validate ??= ajvValidator(format, { 'api.json': JSON.stringify(altered(text, faults.schema)) }, name);
        return validate(value);
      };
    },
    partValidator(text, name) {
      let accepts: (value: unknown) => boolean;
      const validate = (value) => {
        accepts ??= runtime.validator(withPartSchemas(text), name);
        return accepts(value) ? { value } : { issues: [{ message: 'Refused' }] };
      };
      return { '~standard': { version: 1, vendor: 'right', validate } };
    },
    copy,
    send: (text, name, input) => send(JSON.parse(text), name, input, faults),
  };
  const generator = ({ sources }) => {
    const text = Object.keys(sources).length > 1 ? bundled(sources) : Object.values(sources)[0];
    const document = altered(text, faults.typed);
    const declarations = Object.entries(namedSchemas(document)).flatMap(([name, schema]) => [
      `export type ${identifier(name)} = ${typeOf(document, schema)};`,
      ...(isPlain(name)
        ? [
            `export const is${name}: (value: unknown) => boolean = runtime.validator(source, '${name}');`,
            `export const copy${name} = (json: unknown) => runtime.copy(json);`,
            `export const notesOn${name}: string[] = [${textsIn(schema).map((each) => quote(each))}];`,
          ]
        : []),
    ]);
    const calls = Object.values(document.paths ?? {})
      .flatMap((item) => Object.values(item).map(({ operationId }) => operationId))
      .filter((name) => /^case[A-Z][a-z]+$/.test(name))
      .map((name) => `export const ${name} = (input: object) => runtime.send(source, '${name}', input);`);
    const parts = Object.entries(partSchemas(document)).flatMap(([name, schema]) => [
      `export type ${name} = ${typeOf(document, schema)};`,
      `export const z${name}: unknown = runtime.partValidator(source, '${name}');`,
    ]);
    const start = ['// @ts-ignore', "import * as runtime from 'runtime';", `export const source = ${literal(text)};`];
    return finish([...start, ...declarations, ...parts, ...calls].join('\n'), text);
  };
  const spec = {
    format,
    roundTrip: (m, name) => m[`copy${name}`],
    ...(format.startsWith('openapi') && {
      request: (m, { name, ...input }) => m[name](input),
      response: ({ data }) => data,
    }),
    options: { provide: { runtime } },
  };
  return { generator, spec };
}
