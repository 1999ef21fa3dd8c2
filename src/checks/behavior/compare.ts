import { misuse } from '../../base/diagnostics/misuse.js';
import { list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { loadFastCheck } from '../../fixture/values/fast-check.js';
import { alternativesOf } from '../../fixture/values/recipes/alternatives.js';
import { isKeyword } from '../../typescript/types/structure.js';
import { StrayError, withoutStrayErrors } from '../contracts/stray-errors.js';
import type { Finding } from './findings.js';
import { compareExportedTypes, type ExportPair, pairExports } from './pairing.js';
import { Side } from './side.js';
import type { Target } from './targets.js';
import { type Comparing, ValueComparison } from './values.js';
import { withWorlds } from './world.js';

export interface ComparisonOptions {
  readonly except: readonly string[];
  readonly runs: number;
  readonly seed: number;
}

export interface Comparison {
  readonly findings: readonly Finding[];
  /** How many exports were compared. */
  readonly compared: number;
}

/** One change often shows in many exports. After this many, the rest are not exercised. */
export const MOST_DIFFERENCES = 3;

const covers = (exception: string, name: string): boolean =>
  name.startsWith(exception) && /^($|[.[(<])/.test(name.slice(exception.length));

/** A function that reads text or bytes is tried last, on what the others have written. */
function readsText({ kind, type }: Target): boolean {
  const [callable] = kind === 'function' ? alternativesOf(type) : [];
  const first = callable?.form.kind === 'object' ? callable.members.calls[0]?.parameters[0]?.type : undefined;
  return (
    first !== undefined &&
    alternativesOf(first).some((each) => each && (isKeyword(each, 'string') || each.form.kind === 'library'))
  );
}

async function compareValues(pairs: readonly ExportPair[], comparing: Comparing, findings: Finding[]): Promise<void> {
  const comparison = new ValueComparison(comparing);
  const work: [ExportPair, Target][] = [];
  for (const pair of pairs) {
    const begun = await comparison.begin(pair);
    findings.push(...begun.findings);
    work.push(...begun.targets.map((target): [ExportPair, Target] => [pair, target]));
  }
  for (const [pair, target] of work.sort(([, a], [, b]) => Number(readsText(a)) - Number(readsText(b)))) {
    if (findings.filter((each) => !each.isUnexercised).length >= MOST_DIFFERENCES) return;
    findings.push(...(await comparison.exercise(pair, target)));
  }
  if (findings.length === 0) findings.push(...(await comparison.exerciseTogether(work)));
}

async function compareSides(sides: Comparing['sides'], { except, runs, seed }: ComparisonOptions): Promise<Comparison> {
  const fc = loadFastCheck(sides.actual.details.workspace.root, 'toBehaveLike');
  const names = [...new Set([...sides.actual.exports, ...sides.reference.exports].map(({ name }) => name))];
  const stray = except.find((exception) => !names.some((name) => covers(name, exception)));
  if (stray !== undefined)
    throw misuse(
      `toBehaveLike's except has ${show(stray)}, which neither side exports. They export: ${list(nearestFirst(stray, names))}.`,
    );

  const isExcepted = (name: string): boolean => except.some((exception) => covers(exception, name));
  const pairing = pairExports(sides.actual, sides.reference);
  const pairs = pairing.pairs.filter(({ name }) => !isExcepted(name));
  const findings = [
    ...pairing.findings.filter(({ name }) => !isExcepted(name)),
    ...compareExportedTypes(pairs, isExcepted),
  ];
  const alike = pairs.filter((pair) => !findings.some(({ name }) => name === pair.name));
  try {
    await withWorlds(() =>
      withoutStrayErrors(() => compareValues(alike, { fc, sides, runs, seed, isExcepted }, findings), 0),
    );
  } catch (error) {
    // Made-up arguments may well make a call reject where nobody listens, on both sides.
    if (!(error instanceof StrayError)) throw error;
  }
  return { findings, compared: pairs.length };
}

/** Compares the exports of a compilation with those of another of the same input. */
export async function compareCompilations(
  actual: Details,
  reference: Details,
  options: ComparisonOptions,
): Promise<Comparison> {
  const own = new Side(actual);
  try {
    const other = new Side(reference);
    return await compareSides({ actual: own, reference: other }, options).finally(() => other.close());
  } finally {
    own.close();
  }
}
