// Writes an operation, and works out the request that each call of it must make.
import type { ExpectedRequest, ServedResponse, Snippet, TemplateBody } from '../../cases/case.js';
import { isObject, type JsonObject } from '../../shapes/shape.js';
import type { Json } from '../../spec.js';
import { type Style, serialize } from './styles.js';

export type Location = 'path' | 'query' | 'header';

export interface Parameter {
  readonly name: string;
  readonly in: Location;
  readonly schema: JsonObject;
  readonly style?: Style;
  readonly explode?: boolean;
  readonly required?: boolean;
  readonly deprecated?: boolean;
  readonly allowEmptyValue?: boolean;
}

export interface Operation {
  readonly parameters?: readonly Parameter[];
  /** What follows the case's own segment. By default a segment for each path parameter. */
  readonly route?: string;
  readonly method?: string;
  readonly body?: {
    readonly type: string;
    readonly schema: Json;
    readonly encoding?: JsonObject;
    readonly required?: boolean;
    /** More media types with the same schema. */
    readonly otherTypes?: readonly string[];
    readonly isInComponents?: boolean;
  };
  /** The parameters' values in their order, and then the body. `undefined` leaves one out. With no calls, it is only compiled. */
  readonly calls: readonly (readonly (Json | undefined)[])[];
  readonly delimiter?: string;
  /** The schemas that it refers to. */
  readonly schemas?: JsonObject;
  /** Where the parameters are declared, if not in the operation. */
  readonly home?: 'path-item' | 'components';
  /** Parameters of the path item, which the operation's own replace. */
  readonly overridden?: readonly Parameter[];
  /** What it declares, by status. */
  readonly responses?: JsonObject;
  /** The other components that it refers to. */
  readonly components?: Snippet['components'];
  readonly served?: readonly ServedResponse[];
}

export const DONE = { description: 'Done' };
export const NO_CONTENT = { 204: DONE };

/** A response with a body of one media type. */
export function responseWith(type: string, schema: JsonObject): JsonObject {
  return { ...DONE, content: { [type]: { schema } } };
}

/** The ways in which a parameter may be written, the usual one first. */
function spellings(
  { name, in: location, style: given, explode: asked }: Omit<Parameter, 'schema'>,
  value: Json | undefined,
): string[] {
  const style = given ?? (location === 'query' ? 'form' : 'simple');
  const explode = asked ?? style === 'form';
  if (value === undefined) return [''];
  // RFC 6570 leaves these out, and OpenAPI's table has them as an empty value.
  if (value === null || (Array.isArray(value) && value.length === 0)) return ['', `${name}=`];
  const usual = serialize(name, value, style, explode, location === 'header' ? String : undefined);
  // OpenAPI's own examples had dots here until 3.0.4 and 3.1.1.
  return style === 'label' && !explode && typeof value === 'object' ? [usual, usual.replaceAll(',', '.')] : [usual];
}

function contentOf({ type, encoding = {} }: NonNullable<Operation['body']>, value: Json): Json {
  if (type.endsWith('json') || !isObject(value)) return value;
  const fields = Object.entries(value).map(
    ([name, item]) => spellings({ name, in: 'query', ...(encoding[name] as object) }, item)[0],
  );
  return fields.filter(Boolean).join('&');
}

function expectedRequestOf(
  operation: Operation,
  route: string,
  method: string,
  values: readonly (Json | undefined)[],
): ExpectedRequest {
  const { parameters = [], body, delimiter } = operation;
  const given = parameters.map((parameter, index) => ({ ...parameter, value: values[index] }));
  const at = (location: Location): typeof given => given.filter((parameter) => parameter.in === location);
  const inputAt = (location: Location): JsonObject =>
    Object.fromEntries(at(location).flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]])));
  let targets = [`${route}?`];
  for (const parameter of [...at('path'), ...at('query')]) {
    const add = (target: string, text: string): string =>
      parameter.in === 'path' ? target.replaceAll(`{${parameter.name}}`, () => text) : target + (text && `${text}&`);
    targets = targets.flatMap((target) => spellings(parameter, parameter.value).map((text) => add(target, text)));
  }
  const headers = at('header').map((each) => [
    each.name,
    each.value === undefined ? null : spellings(each, each.value)[0],
  ]);
  const sent = values[parameters.length];
  return {
    input: { path: inputAt('path'), query: inputAt('query'), headers: inputAt('header'), body: sent },
    method: method.toUpperCase(),
    targets: targets.map((target) => target.slice(0, -1)),
    delimiter,
    headers: Object.fromEntries(headers),
    body: body && sent !== undefined ? { type: body.type, content: contentOf(body, sent) } : undefined,
  };
}

export function templateOf(operation: Operation): TemplateBody {
  const { parameters = [], body, home } = operation;
  const segments = parameters.filter((each) => each.in === 'path').map(({ name }) => `/{${name}}`);
  const route = `/¶${operation.route ?? segments.join('')}`;
  const method = operation.method ?? (body ? 'post' : 'get');
  const declared = parameters.map((each) => ({ ...each, ...(each.in === 'path' && { required: true }) }));
  const shared =
    home === 'components' ? Object.fromEntries(declared.map((each, index) => [`§Param${index}`, each])) : undefined;
  const listed = shared ? Object.keys(shared).map((key) => ({ $ref: `#/components/parameters/${key}` })) : declared;
  const media = body && { schema: body.schema, ...(body.encoding && { encoding: body.encoding }) };
  const requestBody = body && {
    required: body.required ?? true,
    content: Object.fromEntries([body.type, ...(body.otherTypes ?? [])].map((type) => [type, media])),
  };
  const item = {
    ...(home === 'path-item' && { parameters: listed }),
    ...(operation.overridden && { parameters: operation.overridden }),
    [method]: {
      operationId: '¶',
      ...(home !== 'path-item' && listed.length > 0 && { parameters: listed }),
      ...(body && { requestBody: body.isInComponents ? { $ref: '#/components/requestBodies/§Sent' } : requestBody }),
      responses: operation.responses ?? NO_CONTENT,
    },
  };
  const components = {
    ...(shared && { parameters: shared }),
    ...(body?.isInComponents && { requestBodies: { '§Sent': requestBody as JsonObject } }),
    ...operation.components,
  };
  const snippet = { schemas: operation.schemas, paths: { [route]: item as JsonObject }, components };
  if (operation.calls.length === 0) return { role: 'none', snippet };
  const requests = operation.calls.map((values) => expectedRequestOf(operation, route, method, values));
  return { role: 'request', snippet, requests, responses: operation.served };
}
