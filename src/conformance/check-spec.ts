// Whether a spec is well formed.
import {
  ANYTHING,
  BOOLEAN,
  checkShape,
  FUNCTION,
  isRecord,
  isText,
  misuse,
  oneOf,
  type Rule,
  STRINGS,
} from '../base/diagnostics/misuse.js';
import { count } from '../base/diagnostics/wording.js';
import { LIMITS } from '../base/sources/limits.js';
import { isUrl } from '../base/sources/paths.js';
import { resolveConsumers } from '../fixture/pipeline/consumers.js';
import { checkOptions } from '../fixture/pipeline/options.js';
import { catalogue } from './catalogue.js';
import { checkMatrix } from './check-matrix.js';
import { isJson } from './is-json.js';
import type { AnySpec, ConformanceCase, ConformanceSpec, Format } from './spec.js';

const ADAPTER: Rule = ['a function or false', (value) => typeof value === 'function' || value === false];

const VALUES: Rule = ['an array of JSON values', (value) => Array.isArray(value) && isJson(value)];

const FILES: Rule = [
  'an object of texts by path that is not empty',
  (value) => isRecord(value) && Object.keys(value).length > 0 && STRINGS[1](Object.values(value)),
];

export const isLocation = (value: unknown): value is string | URL => isText(value) || isUrl(value);

const RULES: Record<Exclude<keyof ConformanceSpec, 'format'>, Rule> = {
  type: ADAPTER,
  validator: ADAPTER,
  roundTrip: ADAPTER,
  request: ADAPTER,
  response: ADAPTER,
  binary: ADAPTER,
  matrix: ANYTHING,
  severalFiles: BOOLEAN,
  consumers: ANYTHING,
  load: BOOLEAN,
  text: BOOLEAN,
  only: ['an array of ids that is not empty', (value) => STRINGS[1](value) && (value as string[]).length > 0],
  known: ['a path or an array of ids', (value) => isLocation(value) || STRINGS[1](value)],
  update: BOOLEAN,
  edition: ANYTHING,
  report: ['the path of a folder', isLocation],
  cases: ['an array', Array.isArray],
  allowRejection: BOOLEAN,
  batch: BOOLEAN,
  options: ANYTHING,
  sources: FUNCTION,
};

/** Cases are read by recursion, which would otherwise end in a bare RangeError. */
function checkDepth(what: string, own: unknown): void {
  let level = new Set([own]);
  for (let depth = 0; level.size > 0; depth++) {
    if (depth > LIMITS.nesting)
      throw misuse(
        `${what} contains itself, or is nested more than ${count(LIMITS.nesting, 'level')} deep, which is the limit.`,
      );
    level = new Set(
      [...level].flatMap((value) => (isRecord(value) || Array.isArray(value) ? Object.values(value) : [])),
    );
  }
}

function checkCase(what: string, own: unknown, format: Format | undefined): void {
  checkDepth(what, own);
  const common: Record<Exclude<keyof ConformanceCase, 'schema' | 'operations'>, Rule> = {
    id: ['an id such as "ours/money", without * or !', (id) => typeof id === 'string' && /^[^*!\s/][^*!\s]*$/.test(id)],
    name: ['plain letters in PascalCase', (name) => typeof name === 'string' && /^[A-Z][A-Za-z\d]*$/.test(name)],
    accepts: VALUES,
    refuses: VALUES,
    misshapen: VALUES,
  };
  const has = (key: string): boolean => isRecord(own) && own[key] !== undefined;
  if (!format && has('schema'))
    throw misuse(`${what} has a schema, so the spec needs a format. Without one, a case has \`files\`.`);
  if (has('files') && has('schema')) throw misuse(`${what} has both files and a schema. It takes one of them.`);
  if (!format || has('files')) {
    checkShape(what, own, { ...common, files: FILES }, ['id', 'files']);
    return;
  }
  const { FORMATS } = catalogue();
  const withOperations = Object.entries(FORMATS).flatMap(([name, { usersCase }]) => (usersCase.operations ? name : []));
  const operations: Rule = [`left out, unless the format is ${withOperations.join(' or ')}`, () => false];
  checkShape(what, own, { ...common, operations, ...FORMATS[format].usersCase }, ['id', 'schema']);
}

export function checkSpec(given: unknown): asserts given is AnySpec {
  const { FORMATS, EDITIONS } = catalogue();
  const edition: Rule = [`one of ${EDITIONS.join(', ')}`, (value) => EDITIONS.some((each) => each === value)];
  const hasCases = isRecord(given) && Array.isArray(given.cases) && given.cases.length > 0;
  checkShape('spec', given, { format: oneOf(Object.keys(FORMATS)), ...RULES, edition }, hasCases ? [] : ['format']);
  const {
    format,
    options,
    consumers,
    request,
    response,
    binary,
    severalFiles,
    update,
    known,
    cases = [],
  } = given as AnySpec;
  checkOptions('spec.options', options ?? {});
  if (options?.keep !== undefined) throw misuse('spec.options cannot have keep, which names one fixture.');
  if (consumers !== undefined && consumers !== false) resolveConsumers(consumers);
  if (request && !(format && FORMATS[format].hasRequests))
    throw misuse(
      `spec.request is for OpenAPI. ${format ? `The format ${format}` : 'A spec without a format'} has no requests.`,
    );
  if (response && !request) throw misuse('spec.response needs spec.request, from whose result it takes the data.');
  if (binary && !(format && FORMATS[format].wireFormatOf)) {
    const suitable = Object.entries(FORMATS).flatMap(([name, { wireFormatOf }]) => (wireFormatOf ? name : []));
    throw misuse(`spec.binary needs the format ${suitable.join(' or ')}.`);
  }
  if (severalFiles && !format) throw misuse('spec.severalFiles needs a format.');
  checkMatrix(given as AnySpec);
  if (update && !isLocation(known)) throw misuse('spec.update needs spec.known to be the path of a file.');
  for (const [index, own] of cases.entries()) checkCase(`spec.cases[${index}]`, own, format);
}
