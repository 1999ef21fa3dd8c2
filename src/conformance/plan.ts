// What can be checked and known of a spec before the generator has run.

import {
  ANYTHING,
  BOOLEAN,
  check,
  checkShape,
  FUNCTION,
  misuse,
  oneOf,
  type Rule,
  STRINGS,
} from '../base/diagnostics/misuse.js';
import { show } from '../base/diagnostics/wording.js';
import { type DefinedGenerator, listGenerators } from '../fixture/generators/generator.js';
import { resolveConsumers } from '../fixture/pipeline/consumers.js';
import { checkOptions } from '../fixture/pipeline/options.js';
import type { Case } from './cases/case.js';
import { catalogue } from './catalogue.js';
import { checkPatterns, familyOf, maySelectOwnNames, OWN_NAMES, selectorOf } from './ids.js';
import { isJson } from './is-json.js';
import type { ConformanceCase, ConformanceSpec } from './spec.js';

export interface Plan {
  readonly generators: readonly DefinedGenerator[];
  readonly spec: ConformanceSpec;
  /** The built-in cases and the user's, whether or not `only` asks for them. */
  readonly cases: readonly Case[];
  /** The families that `only` asks for. */
  readonly families: readonly string[];
}

const ADAPTER: Rule = ['a function or false', (value) => typeof value === 'function' || value === false];

const VALUES: Rule = ['an array of JSON values', (value) => Array.isArray(value) && isJson(value)];

const RULES: Record<Exclude<keyof ConformanceSpec, 'format'>, Rule> = {
  type: ADAPTER,
  validator: ADAPTER,
  roundTrip: ADAPTER,
  request: ADAPTER,
  consumers: ANYTHING,
  load: BOOLEAN,
  text: BOOLEAN,
  only: ['an array of ids that is not empty', (value) => STRINGS[1](value) && (value as string[]).length > 0],
  known: STRINGS,
  cases: ['an array', Array.isArray],
  allowRejection: BOOLEAN,
  batch: BOOLEAN,
  options: ANYTHING,
  sources: FUNCTION,
};

function checkCase(what: string, own: unknown, { format }: ConformanceSpec): void {
  const { FORMATS } = catalogue();
  const { schema, operations } = FORMATS[format].usersCase;
  const withOperations = Object.entries(FORMATS).flatMap(([name, { usersCase }]) => (usersCase.operations ? name : []));
  const rules: Record<keyof ConformanceCase, Rule> = {
    id: ['an id such as "ours/money", without * or !', (id) => typeof id === 'string' && /^[^*!\s/][^*!\s]*$/.test(id)],
    schema,
    name: ['plain letters in PascalCase', (name) => typeof name === 'string' && /^[A-Z][A-Za-z\d]*$/.test(name)],
    operations: operations ?? [`left out, unless the format is ${withOperations.join(' or ')}`, () => false],
    accepts: VALUES,
    refuses: VALUES,
    misshapen: VALUES,
  };
  checkShape(what, own, rules, ['id', 'schema']);
}

function checkSpec(given: unknown): asserts given is ConformanceSpec {
  const { FORMATS } = catalogue();
  checkShape('spec', given, { format: oneOf(Object.keys(FORMATS)), ...RULES }, ['format']);
  const spec = given as ConformanceSpec;
  checkOptions('spec.options', spec.options ?? {});
  if (spec.options?.keep !== undefined) throw misuse('spec.options cannot have keep, which names one fixture.');
  if (spec.consumers !== undefined && spec.consumers !== false) resolveConsumers(spec.consumers);
  if (spec.request && !FORMATS[spec.format].hasRequests)
    throw misuse(`spec.request is for OpenAPI. The format ${spec.format} has no requests.`);
  for (const [index, own] of (spec.cases ?? []).entries()) checkCase(`spec.cases[${index}]`, own, spec);
}

/** Throws if `only` or `known` has a pattern that matches none of these cases. `isDue` picks the patterns to check. */
export function checkIds(spec: ConformanceSpec, cases: readonly Case[], isDue = (_: string): boolean => true): void {
  const ids = cases.map(({ id }) => id);
  const only = (spec.only ?? []).map((pattern) => pattern.replace(/^!/, ''));
  checkPatterns('spec.only', only.filter(isDue), ids);
  checkPatterns('spec.known', (spec.known ?? []).filter(isDue), ids);
}

export function planOf(given: unknown, spec: unknown): Plan {
  const generators = listGenerators(given);
  check('generators', generators, ['at least one generator', () => generators.length > 0]);
  checkSpec(spec);
  const { casesFor, usersCase } = catalogue();
  const cases = [...casesFor(spec.format, 1), ...(spec.cases ?? []).map((own) => usersCase(spec.format, own))];
  const twice = spec.cases?.find(({ id }) => cases.filter((each) => each.id === id).length > 1);
  if (twice) throw misuse(`spec.cases has the id ${show(twice.id)}, which another case has too.`);
  // The other patterns may be meant for cases that are made later, from the generator's own names.
  checkIds(spec, cases, (pattern) => !pattern.startsWith(OWN_NAMES) && !pattern.startsWith('*'));
  const selected = cases.map(({ id }) => id).filter(selectorOf(spec.only));
  const families = [...new Set([...selected.map(familyOf), ...(maySelectOwnNames(spec.only) ? [OWN_NAMES] : [])])];
  if (families.length > 0) return { generators, spec, cases, families };
  checkIds(spec, cases);
  throw misuse('spec.only leaves no case to run.');
}
