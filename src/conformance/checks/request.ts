// Requests are compared by what a server would read from them, not by their spelling.

import { clip, count, escapeInvisible } from '../../base/diagnostics/wording.js';
import { World } from '../../checks/behavior/world.js';
import { Adapters } from '../adapters/adapters.js';
import type { Case, ExpectedRequest } from '../cases/case.js';
import type { FormatDefinition } from '../formats/format.js';
import { jsonText, lines } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import { canonical } from '../shapes/json.js';
import type { ConformanceSpec, Json, RequestInput } from '../spec.js';
import type { CheckDefinition } from './check.js';
import { type Finding, signatureOf } from './finding.js';
import { type Difference, decode, symptomOf } from './request-symptom.js';

export type RequestAdapter = Exclude<ConformanceSpec['request'], false | undefined>;

const quoted = (text: string): string => (text.startsWith('no ') ? text : `\`${clip(escapeInvisible(text), 120)}\``);

/** Within a matrix parameter, these mean something else once they are percent-encoded. */
const MATRIX_MARKS = /([;=])/;

function describeDifference([part, found, wanted]: Difference): string {
  const has = found.startsWith('no ') ? found : `${quoted(found)} for its ${part}`;
  return `The request has ${has}, where OpenAPI prescribes ${quoted(wanted)}`;
}

const piecesOf = (text: string, delimiter?: string): string[] =>
  (delimiter ? text.split(delimiter) : [text]).map(decode);

/** The order of different keys means nothing, but that of one key's values does. */
function meaningOfPairs(pairs: readonly (readonly [string, Json])[]): string {
  return JSON.stringify(pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b)));
}

function meaningOfQuery(query: string, delimiter?: string): string {
  const pairs = query.replaceAll('+', ' ').split('&').filter(Boolean);
  return meaningOfPairs(
    pairs.map((pair) => {
      const [key = '', ...value] = pair.split('=');
      return [decode(key), piecesOf(value.join('='), delimiter)];
    }),
  );
}

function meaningOfTarget(target: string, isMatrix: boolean, delimiter?: string): [path: string, query: string] {
  const [path = '', ...query] = target.split('?');
  const partsOf = (segment: string): string[] => (isMatrix ? segment.split(MATRIX_MARKS) : [segment]);
  const segments = path.split('/').map((segment) => partsOf(segment).map((part) => piecesOf(part, delimiter)));
  return [JSON.stringify(segments), meaningOfQuery(query.join('?'), delimiter)];
}

function compareTarget({ targets, delimiter }: ExpectedRequest, request: Request): Difference | undefined {
  const usual = targets[0] as string;
  const { pathname, search, hash } = new URL(request.url);
  // The adapter may have given the client a base with a path of its own.
  const path = pathname.slice(Math.max(pathname.indexOf(`/${usual.split(/[/?]/)[1]}`), 0));
  const isMatrix = /^[^?]*;/.test(usual);
  const found = meaningOfTarget(path + search, isMatrix, delimiter);
  const wanted = targets.map((target) => meaningOfTarget(target, isMatrix, delimiter));
  if (wanted.some((each) => each.join() === found.join())) return undefined;
  return [wanted.some(([each]) => each === found[0]) ? 'query' : 'path', path + search + hash, usual];
}

/** The marks between the items of a list or an object must stay as they are. */
function isEncodingOf(found: string, wanted: string, given: unknown): boolean {
  if (typeof given !== 'object') return decode(found) === wanted;
  const marksIn = (text: string): string => text.replace(/[^,=]/g, '');
  return decode(found) === wanted && marksIn(found) === marksIn(wanted);
}

function compareHeaders(
  { headers, input }: ExpectedRequest,
  request: Request,
  mayEncode: boolean,
): Difference | undefined {
  const text = (name: string, value: string | null): string => (value === null ? `no ${name}` : `${name}: ${value}`);
  for (const [name, wanted] of Object.entries(headers)) {
    const found = request.headers.get(name);
    const tidied = found?.replace(/\s*,\s*/g, ',') ?? null;
    if (tidied === wanted) continue;
    if (mayEncode && tidied !== null && wanted !== null && isEncodingOf(tidied, wanted, input.headers[name])) continue;
    return ['header', text(name, found), text(name, wanted)];
  }
  return undefined;
}

async function compareBody({ body }: ExpectedRequest, request: Request): Promise<Difference | undefined> {
  const text = await request.clone().text();
  const found = text === '' ? 'no body' : text;
  if (!body) return text === '' ? undefined : ['body', found, 'no body'];
  const wanted = body.type.endsWith('json') ? JSON.stringify(body.content) : String(body.content);
  if (text === '') return ['body', found, wanted];
  const type = request.headers.get('content-type')?.split(';')[0]?.trim().toLowerCase() ?? 'none';
  if (type !== body.type) return ['content type', type, body.type];
  try {
    if (type.endsWith('json'))
      return canonical(JSON.parse(text)) === canonical(body.content) ? undefined : ['body', found, wanted];
    if (type.startsWith('text/')) return text === wanted ? undefined : ['body', found, wanted];
    const fields = Array.from(await request.formData(), ([key, value]): [string, string] => [key, String(value)]);
    const form = new URLSearchParams(fields).toString();
    return meaningOfQuery(form) === meaningOfQuery(wanted) ? undefined : ['body', form, wanted];
  } catch {
    return ['body', found, wanted];
  }
}

async function compare(
  expected: ExpectedRequest,
  requests: readonly Request[],
  mayEncodeHeaders: boolean,
): Promise<Difference | undefined> {
  const request = requests[0] as Request;
  if (requests.length > 1) return ['number', count(requests.length, 'request'), '1 request'];
  if (request.method !== expected.method) return ['method', request.method, expected.method];
  return (
    compareTarget(expected, request) ??
    compareHeaders(expected, request, mayEncodeHeaders) ??
    (await compareBody(expected, request))
  );
}

/** What the `request` adapter is given for one call. */
export function inputOf(each: Case, { input }: ExpectedRequest, format: FormatDefinition): RequestInput {
  const name = each.name.replace(/^./, (first) => first.toLowerCase());
  return { ...JSON.parse(JSON.stringify(input)), name, operation: format.declaredOperation?.(each.snippet, name) };
}

/** Must run inside `withWorlds`. */
async function checkRequest(
  modules: LoadedModules,
  each: Case,
  adapter: RequestAdapter,
  format: FormatDefinition,
): Promise<Finding[]> {
  for (const expected of each.requests ?? []) {
    const given = Object.entries(expected.input).filter(
      ([key, value]) => key === 'body' || Object.keys(value).length > 0,
    );
    const finding = (signature: string, isVague: boolean, heading: string, evidence: string): Finding[] => {
      const message = lines(heading, `The client was given ${jsonText(Object.fromEntries(given))}`, evidence);
      return [{ check: 'request', message, signature, isVague, owner: each }];
    };
    const world = new World(204);
    let thrown: unknown;
    try {
      await world.run(async () => modules.guard(() => adapter(modules.open(), inputOf(each, expected, format))));
    } catch (error) {
      // What the client makes of the answer is not under test.
      thrown = error;
    }
    await world.finishRequests();
    if (world.requests.length === 0) {
      if (thrown === undefined)
        return [modules.unreached(each, 'request', 'made no request. Does it return its promise?')];
      if (modules.isAdaptersFault(thrown))
        return [modules.unreached(each, 'request', `threw ${modules.describe(thrown)}`)];
      const said = modules.describe(thrown);
      return finding(`throws ${signatureOf(said)}`, false, `The client throws ${said}`, modules.evidence(each, thrown));
    }
    const difference = await compare(expected, world.requests, format.allowsEncodedHeaders === true);
    if (!difference) continue;
    const symptom = symptomOf(difference, expected);
    return finding(
      symptom ?? difference[0],
      symptom === undefined,
      describeDifference(difference),
      modules.evidence(each),
    );
  }
  return [];
}

export const REQUEST: CheckDefinition = {
  name: 'request',
  adapter: 'required',
  start({ spec, definition }) {
    const adapters = new Adapters('request', spec.request);
    // Without a format, no case has requests.
    const format = definition as FormatDefinition;
    return {
      adapters,
      recordsRequests: true,
      async adapt({ plain, modules }) {
        if (plain.role !== 'request') return undefined;
        return adapters.choose(plain.role, (adapter) => checkRequest(modules, plain, adapter, format));
      },
      checkCase(modules, each) {
        const adapter = adapters.for(each.role);
        return adapter && checkRequest(modules, each, adapter, format);
      },
      note: () => adapters.note(definition?.hasRequests ? 'needs `request`' : 'only for OpenAPI'),
    };
  },
};
