// What can be checked and known of a spec before the generator has run.
import { resolve } from 'node:path';
import { check, misuse } from '../base/diagnostics/misuse.js';
import { show } from '../base/diagnostics/wording.js';
import { relativePath, toPath } from '../base/sources/paths.js';
import { isFolder, readText } from '../base/sources/tree.js';
import { type DefinedGenerator, isDiskGenerator, listGenerators } from '../fixture/generators/generator.js';
import { resolveSettings } from '../fixture/pipeline/options.js';
import type { Case, Edition } from './cases/case.js';
import { catalogue } from './catalogue.js';
import { checkSpec, isLocation } from './check-spec.js';
import type { FormatDefinition } from './formats/format.js';
import { checkPatterns, familyOf, matcherOf, maySelectOwnNames, OWN_NAMES, SEVERAL_FILES, selectorOf } from './ids.js';
import { damaged, type KnownFile, parseKnownFile } from './known-file.js';
import type { Caller } from './replay.js';
import type { AnySpec } from './spec.js';

/** A file or a folder that the spec names. */
export interface Location {
  readonly path: string;
  /** From the project's root, for messages. */
  readonly name: string;
}

export interface Plan {
  readonly generators: readonly DefinedGenerator[];
  readonly spec: AnySpec;
  readonly caller: Caller;
  /** None if only the user's cases run. */
  readonly definition: FormatDefinition | undefined;
  readonly edition: Edition;
  /** The built-in cases and the user's, whether or not `only` asks for them. */
  readonly cases: readonly Case[];
  /** The families that `only` asks for. */
  readonly families: readonly string[];
  /** The id from GENERATED_CASE, which has taken the place of `only`. */
  readonly requested: string | undefined;
  readonly knownList: readonly string[] | undefined;
  readonly knownFile: (Location & { readonly content: KnownFile }) | undefined;
  readonly reportFolder: Location | undefined;
}

function locate(spec: AnySpec, given: string | URL): Location {
  const { root } = resolveSettings(spec.options);
  const path = resolve(root, toPath(given));
  const name = relativePath(root, path);
  return { path, name: name === '' || name.startsWith('../') ? path : name };
}

export function readKnownFile({ path, name }: Location, { format }: AnySpec): KnownFile {
  if (isFolder(path)) throw misuse(`spec.known is ${name}, which is a folder.`);
  const text = readText(path, name) ?? '';
  const content = parseKnownFile(text, name);
  if (content.edition === undefined || content.format === format) return content;
  const line = text.split('\n').findIndex((row) => row.trim().startsWith('format:')) + 1;
  const [its, ours] = [content.format, format].map((each) => each ?? 'cases without a format');
  throw damaged(name, line || 1, `The file is for ${its}, not for ${ours}. Give each suite a file of its own.`);
}

function casesIn({ format, severalFiles, cases = [] }: AnySpec, edition: Edition): Case[] {
  const { casesFor, casesInSeveralFiles, usersCase } = catalogue();
  const own = cases.map((each) => usersCase(format, each));
  // A later edition must not take an id from a spec that was written before it.
  const isShadowed = (each: Case): boolean => each.edition > 1 && own.some(({ id }) => id === each.id);
  const inFiles = format && severalFiles ? casesInSeveralFiles(format) : [];
  const builtIn = [...(format ? casesFor(format, edition) : []), ...inFiles.filter((each) => each.edition <= edition)];
  const all = [...builtIn.filter((each) => !isShadowed(each)), ...own];
  const twice = own.find(({ id }) => all.filter((each) => each.id === id).length > 1);
  if (twice) throw misuse(`spec.cases has the id ${show(twice.id)}, which another case has too.`);
  return all;
}

/** None for a pattern that matches no case, or only those that are made from the generator's own names. */
function oldestEditionWith(spec: AnySpec): (pattern: string) => Edition | undefined {
  const ids = new Map<Edition, string[]>();
  return (pattern) =>
    catalogue().EDITIONS.find((edition) => {
      if (!ids.has(edition))
        ids.set(
          edition,
          casesIn(spec, edition).map(({ id }) => id),
        );
      return ids.get(edition)?.some(matcherOf(pattern));
    });
}

export function latestEdition(): Edition {
  return catalogue().EDITIONS.at(-1) as Edition;
}

/** An upgrade must not add cases to a suite whose failures have been written down. */
function editionOf(spec: AnySpec, list: Plan['knownList'], file: Plan['knownFile']): Edition {
  if (spec.edition !== undefined) return spec.edition;
  if (!list) return file?.content.edition ?? latestEdition();
  const oldestWith = oldestEditionWith(spec);
  // A spec with one of these was not written for edition 1.
  const least = spec.severalFiles || spec.response || spec.binary ? 2 : 1;
  return Math.max(least, ...list.map((pattern) => oldestWith(pattern) ?? 1)) as Edition;
}

/** Throws if `only` or `known` has a pattern that matches none of these cases. `isDue` picks the patterns to check. */
export function checkIds(plan: Plan, cases: readonly Case[], isDue = (_: string): boolean => true): void {
  const ids = cases.map(({ id }) => id);
  const oldestWith = oldestEditionWith(plan.spec);
  const hintFor = (pattern: string): string | undefined => {
    const edition = oldestWith(pattern);
    if (!edition && plan.definition && !plan.spec.severalFiles && familyOf(pattern) === SEVERAL_FILES)
      return 'Those cases need `severalFiles: true`.';
    return edition && `This run is on edition ${plan.edition}, and it needs \`edition: ${edition}\`.`;
  };
  const only = (plan.spec.only ?? []).map((pattern) => pattern.replace(/^!/, ''));
  checkPatterns(plan.requested ? 'GENERATED_CASE' : 'spec.only', only.filter(isDue), ids, hintFor);
  // Before lists had an edition, the ids of these cases could depend on which others shared their document.
  const mayBeGone = (pattern: string): boolean =>
    plan.spec.edition === undefined && new RegExp(`^${OWN_NAMES}/.*\\d$`).test(pattern);
  const known = (plan.knownList ?? []).filter((pattern) => isDue(pattern) && !mayBeGone(pattern));
  checkPatterns('spec.known', known, ids, hintFor);
}

export function wantsOwnNames({ spec, definition }: Pick<Plan, 'spec' | 'definition'>): boolean {
  return definition !== undefined && maySelectOwnNames(spec.only);
}

/** With every set giving the same output, a matrix would pass without testing anything. */
function checkTakesOptions(generators: Plan['generators'], { matrix, sources }: AnySpec): void {
  if (matrix && !sources && generators.every((each) => isDiskGenerator(each) && each.ignoresOptions))
    throw misuse(
      'spec.matrix cannot reach a command with fixed arguments. Write command(program, (options) => […]), or have spec.sources write a config.',
    );
}

/** With `requested`, that case runs in place of those that `only` asks for. */
export function planOf(given: unknown, givenSpec: unknown, caller: Caller, requested?: string): Plan {
  const generators = listGenerators(given);
  check('generators', generators, ['at least one generator', () => generators.length > 0]);
  checkSpec(givenSpec);
  checkTakesOptions(generators, givenSpec);
  const spec = requested === undefined ? givenSpec : { ...givenSpec, only: [requested] };
  const { format, known, report } = spec;
  const definition = format && catalogue().FORMATS[format];
  const location = isLocation(known) ? locate(spec, known) : undefined;
  const knownFile = location && { ...location, content: readKnownFile(location, spec) };
  const knownList = isLocation(known) ? undefined : known;
  const edition = editionOf(spec, knownList, knownFile);
  const cases = casesIn(spec, edition);
  const selected = cases.map(({ id }) => id).filter(selectorOf(spec.only));
  const families = [
    ...new Set([...selected.map(familyOf), ...(wantsOwnNames({ spec, definition }) ? [OWN_NAMES] : [])]),
  ];
  const reportFolder = report === undefined ? undefined : locate(spec, report);
  const plan = {
    generators,
    spec,
    caller,
    definition,
    edition,
    cases,
    families,
    requested,
    knownList,
    knownFile,
    reportFolder,
  };
  // The other patterns may be meant for cases that are made later, from the generator's own names.
  checkIds(plan, cases, (pattern) => !pattern.startsWith(OWN_NAMES) && !pattern.startsWith('*'));
  if (families.length > 0) return plan;
  checkIds(plan, cases);
  throw misuse('spec.only leaves no case to run.');
}
