import { misuse } from '../../base/diagnostics/misuse.js';
import { list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { findFastCheck, loadFastCheck } from '../../fixture/values/fast-check.js';
import type { Narrowing } from '../../fixture/values/narrowing.js';
import { isValueExport } from '../../typescript/types/exports.js';
import { StrayError, withoutStrayErrors } from '../contracts/stray-errors.js';
import { loadChanged } from './changed-files.js';
import { type Changes, changedIn, mayChangeTypes, SIDES, sourceChanges } from './changes/changes.js';
import { namesOf } from './changes/dependencies.js';
import { type Declaration, wordsIn } from './changes/module.js';
import { isSameCode, type ModuleDiff } from './changes/module-diff.js';
import { prunedGraphs } from './changes/pruning.js';
import { changesThatRun } from './changes/running.js';
import { namesWrittenNear } from './changes/written-exports.js';
import { covers, type Finding, isDifference, unverified } from './findings.js';
import { Hangs } from './hangs.js';
import { Loading } from './loading.js';
import { compareExportedTypes, type ExportPair, namesOfPair, pairExports, type Sides } from './pairing.js';
import { instrument } from './probes/demands.js';
import { Evidence } from './probes/evidence.js';
import { keysInCode } from './probes/hooks.js';
import { Frames } from './samples/frames.js';
import { sampleOverrides } from './samples/overrides.js';
import { Sampler } from './samples/sampler.js';
import { Side } from './side.js';
import { ValueComparison } from './values.js';
import { withWorlds } from './world.js';

export interface ComparisonOptions {
  /** For messages. */
  readonly matcher: string;
  readonly except: readonly string[];
  readonly overrides?: Narrowing['overrides'];
  readonly runs: number;
  readonly seed: number;
  /** For stored output: more counts as a difference, and changed code that was not tried is a finding. */
  readonly strict?: {
    /** The diffs of the sources that have been made already. */
    readonly diffs: ReadonlyMap<string, ModuleDiff>;
    readonly runsCode: boolean;
    isOutOfTime(): boolean;
  };
}

export interface Comparison {
  readonly findings: readonly Finding[];
  /** How many exports were compared. */
  readonly compared: number;
}

function checkNames({ actual, reference }: Sides, { matcher, except, overrides = {} }: ComparisonOptions): void {
  const names = [...new Set([...actual.exports, ...reference.exports].map(({ name }) => name))];
  const stray = except.find((exception) => !names.some((name) => covers(name, exception)));
  if (stray !== undefined)
    throw misuse(
      `${matcher}'s except has ${show(stray)}, which neither side exports. They export: ${list(nearestFirst(stray, names))}.`,
    );
  if (Object.keys(overrides).length === 0) return;
  const words = wordsIn([actual, reference].flatMap(({ details }) => [...details.workspace.files.values()]).join('\n'));
  for (const path of Object.keys(overrides)) {
    const unknown = [...wordsIn(path.replace(/\[\w*\]/g, ''))].find((word) => !words.has(word));
    if (unknown !== undefined)
      throw misuse(
        `${matcher}'s overrides has ${show(path)}, but the code has no ${unknown}. The nearest names are: ${list(nearestFirst(unknown, words), 5)}.`,
      );
  }
}

function wordsOf({ diffs }: Changes, reached: ReadonlySet<string>): Set<string> {
  const declarations = [...diffs.values()].flatMap(({ before, after }) => [
    ...before.declarations,
    ...after.declarations,
  ]);
  return new Set(
    declarations.flatMap((each) => (namesOf(each).some((name) => reached.has(name)) ? [...each.words] : [])),
  );
}

/**
 * That an export cannot be exercised matters only if that is why a change has not been tried. What a module computes as
 * it loads always runs, so there it is the exports that hold or use the value which must work.
 */
function explaining(
  findings: readonly Finding[],
  doubts: readonly Finding[],
  atLoad: readonly Declaration[],
  changes: Changes,
): Finding[] {
  const rootOf = (name: string): string => /^[^.[(<]*/.exec(name)?.[0] ?? '';
  const names = atLoad.flatMap(namesOf);
  const hidden = atLoad.filter((each) => !each.names.some((name) => each.module.isExported(name))).flatMap(namesOf);
  const users = changes.dependencies.usersOf([...hidden, ...doubts.map(({ name }) => rootOf(name))]);
  const exported = atLoad.flatMap(({ module }) =>
    [...module.exports].flatMap(([name, each]) => (names.includes(each.name) ? name : [])),
  );
  const needed = new Set([...names, ...exported, ...users]);
  const isMemberOfChanged = ({ name }: Finding): boolean => needed.has(rootOf(name));
  return findings.filter(
    (each) => isDifference(each) || each.file || /same twice/.test(each.problem) || isMemberOfChanged(each),
  );
}

/** Both sides' hooks give the properties that their callers, or the changed code, may name. */
function tellHooksOfKeys(sides: Sides, { diffs }: Changes): void {
  const callers = SIDES.flatMap((side) => [...sides[side].probes.hooks.callers]);
  if (callers.length === 0) return;
  const keys = keysInCode([...callers, ...changedIn(diffs.values()).map(({ tree }) => tree)]);
  for (const side of SIDES) sides[side].probes.hooks.keysInCode = keys;
}

async function compareValues(
  sides: Sides,
  sources: Changes,
  pairs: readonly ExportPair[],
  options: ComparisonOptions,
  isExcepted: (name: string) => boolean,
): Promise<Finding[]> {
  const { matcher, overrides, runs, seed, strict } = options;
  const { reference, actual } = sides;
  const changes = await changesThatRun(
    { reference: { ...reference.details, graph: reference.graph }, actual: { ...actual.details, graph: actual.graph } },
    sources,
    strict?.runsCode ?? true,
  );
  const values = pairs.filter((pair) => isValueExport(pair.reference));
  const affected = values.filter((pair) => namesOfPair(pair).some(changes.affects));
  const changed = [...changes.diffs].filter(([, diff]) => !isSameCode(diff));
  if (affected.length === 0 && (!strict || changed.length === 0)) return [];
  if (strict && !strict.runsCode)
    return changed.map(([file]) => ({ ...unverified(file, 'has changed code, which was not run.'), file }));

  const { root } = actual.details.workspace;
  const fc = strict && !overrides ? findFastCheck(root) : loadFastCheck(root, matcher);
  const reached = changes.dependencies.reachedFrom(affected.flatMap(namesOfPair));
  const exported = changes.dependencies.reachedFrom(values.flatMap(namesOfPair));
  const instrumented = SIDES.map((name) => {
    const side = sides[name];
    const result = instrument(name, {
      changes,
      sources,
      reached,
      exported,
      probes: side.probes,
      isStrict: side.isStrict,
    });
    side.graph = side.graph.withCode(result.code);
    return result;
  });
  tellHooksOfKeys(sides, changes);
  const isAsked = ({ module }: Declaration): boolean => !strict || actual.details.files.has(module.path);
  const demands = instrumented
    .flatMap((each) => each.demands)
    .filter((each) => isAsked(each.declaration) && !isExcepted(each.path));
  const evidence = new Evidence({ reference: reference.probes, actual: actual.probes }, demands);
  const written = strict ? namesWrittenNear(sources) : new Set();
  const isWritten = (pair: ExportPair): boolean => namesOfPair(pair).some((name) => written.has(name));
  const loading = new Loading(sides, evidence, values.filter(isWritten));
  const given = fc && overrides ? await sampleOverrides(fc, overrides, seed) : new Map();
  reference.prefetchTypes(affected.map((pair) => pair.reference));
  const sampler = new Sampler(new Frames(reference, given, wordsOf(changes, reached)));
  const { hangs } = actual;
  const isOutOfTime = (): boolean => hangs.finding !== undefined || (strict?.isOutOfTime() ?? false);
  const comparison = new ValueComparison({
    fc,
    sides,
    changes,
    sources,
    sampler,
    evidence,
    loading,
    runs,
    seed,
    isExcepted,
    isOutOfTime,
  });
  const findings: Finding[] = [];
  const search = async (): Promise<void> => {
    if (strict) findings.push(...(await loadChanged(changes, sides, loading, isExcepted)));
    if (findings.length === 0)
      await comparison.compare(
        affected,
        values.filter((each) => !affected.includes(each)),
        findings,
      );
  };
  try {
    await withWorlds(() => withoutStrayErrors(search, 0));
  } catch (error) {
    // Made-up arguments may well make a call reject where nobody listens, on both sides.
    if (!(error instanceof StrayError) && !hangs.finding) throw error;
  }
  if (hangs.finding) return [hangs.finding];
  if (!strict || findings.some((each) => each.file)) return findings;
  // What a search that has ended at a difference did not come to says nothing.
  const shown = findings.filter(({ reference }) => reference !== undefined);
  if (shown.length > 0) return shown;
  const doubts = evidence.doubts().filter(({ name }) => !isExcepted(name));
  const atLoad = instrumented.flatMap((each) => each.changedAtLoad).filter(isAsked);
  return [...doubts, ...explaining(findings, doubts, atLoad, changes)];
}

function prune({ reference, actual }: Sides, changes: Changes): void {
  const graphs = prunedGraphs({ reference: reference.details, actual: actual.details }, changes);
  reference.graph = graphs.reference;
  actual.graph = graphs.actual;
}

async function compareSides(sides: Sides, options: ComparisonOptions): Promise<Comparison> {
  checkNames(sides, options);
  const isExcepted = (name: string): boolean => options.except.some((exception) => covers(exception, name));
  const pairing = pairExports(sides);
  const pairs = pairing.pairs.filter(({ name }) => !isExcepted(name));
  const changes = sourceChanges(sides.reference.details, sides.actual.details, options.strict?.diffs);
  const findings = [
    ...pairing.findings.filter(({ name }) => !isExcepted(name)),
    ...compareExportedTypes(
      sides,
      mayChangeTypes(changes) ? pairs.filter((pair) => namesOfPair(pair).some(changes.affects)) : [],
      isExcepted,
    ),
  ];
  // For stored output one difference settles the verdict, and nothing need be run.
  if (options.strict && findings.length > 0) return { findings, compared: pairs.length };
  if (options.strict) prune(sides, changes);
  const alike = pairs.filter((pair) => !findings.some(({ name }) => name === pair.name));
  const shared = new Set(SIDES.flatMap((side) => sides[side].sharedGlobals.map(({ name }) => name)));
  for (const name of [...shared].filter((each) => changes.affects(each) && !isExcepted(each)))
    findings.push(unverified(name, 'adds to a global that is also declared elsewhere, which is not compared.'));
  return {
    findings: [...findings, ...(await compareValues(sides, changes, alike, options, isExcepted))],
    compared: pairs.length,
  };
}

/** Compares the exports of a compilation with those of another of the same input. */
export async function compareCompilations(
  actual: Details,
  reference: Details,
  options: ComparisonOptions,
): Promise<Comparison> {
  const isStrict = options.strict !== undefined;
  const hangs = new Hangs(actual, reference);
  const own = new Side('actual', actual, isStrict, hangs);
  try {
    const other = new Side('reference', reference, isStrict, hangs);
    return await compareSides({ actual: own, reference: other }, options).finally(() => other.close());
  } finally {
    hangs.close();
    own.close();
  }
}
