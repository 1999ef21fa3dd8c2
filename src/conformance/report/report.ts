// A run's outcomes against its `known` list, as data and for people.

import { count, indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import { compareWithKnown, describeMended, HOW_TO_ACCEPT } from '../../checks/contracts/known.js';
import { CHECKS } from '../checks/index.js';
import { familyOf, matcherOf, matcherOfAny } from '../ids.js';
import { fixtureOf } from '../run/document.js';
import type { Run } from '../run/run.js';
import type { CaseResult, ConformanceReport } from '../spec.js';
import { describeCauses } from './cause-text.js';
import { causesOf, isWrong, type TriedCase } from './causes.js';
import { knownList, knownText } from './known.js';

const idOf = (tried: TriedCase): string => tried.case.id;

/** Describes the cases that fail and are not known, and the known ones that pass. Undefined if there are none. */
export function describeSurprises(run: Run, triedCases: readonly TriedCase[], mostCauses: number): string | undefined {
  const isKnown = matcherOfAny(run.plan.spec.known ?? []);
  const failed = triedCases.filter(isWrong).map(idOf);
  const { unknown, mended } = compareWithKnown(failed, triedCases.map(idOf).filter(isKnown));
  if (unknown.length + mended.length === 0) return undefined;
  const causes = causesOf(triedCases, (tried) => !isKnown(idOf(tried)));
  const verb = unknown.length === 1 ? 'fails' : 'fail';
  return paragraphs(
    unknown.length > 0 &&
      `${unknown.length} of ${count(triedCases.length, 'case')} ${verb}, from ${count(causes.length, 'cause')}:`,
    describeCauses(run.plan, causes, mostCauses),
    mended.length > 0 && describeMended(mended.length, 'case', list(mended)),
  );
}

/** The list with which the cases so far would succeed. What has not run stays as it is listed. */
export function currentKnown({ plan, triedCases, allCases }: Run): string[] {
  const ids = allCases.map(({ id }) => id);
  const passing = [...triedCases.values()].filter((tried) => !isWrong(tried)).map(idOf);
  const listed = plan.spec.known ?? [];
  const kept = listed.filter((pattern) => !passing.some(matcherOf(pattern)));
  const wasKnown = matcherOfAny(listed);
  const isKept = matcherOfAny(kept);
  const failing = allCases.filter((each) => {
    const tried = triedCases.get(each);
    return !isKept(each.id) && (tried ? isWrong(tried) : wasKnown(each.id));
  });
  return [
    ...kept,
    ...knownList(
      failing.map(({ id }) => id),
      ids.filter((id) => !isKept(id) || passing.includes(id)),
    ),
  ].sort();
}

export function describeKnown(run: Run): string {
  return `${HOW_TO_ACCEPT}\n\n${indent(knownText(currentKnown(run)))}`;
}

/** The counts, and which checks ran. */
export function summaryOf({ plan, triedCases, setUp }: Run): string {
  const all = [...triedCases.values()];
  const isKnown = matcherOfAny(plan.spec.known ?? []);
  const known = all.filter((tried) => isWrong(tried) && isKnown(idOf(tried))).length;
  const counts = (['passed', 'failed', 'skipped', 'refused'] as const)
    .map((outcome) => [all.filter((tried) => tried.outcome === outcome).length, outcome] as const)
    .filter(([amount, outcome]) => amount > 0 || outcome === 'passed');
  const checks = CHECKS.map(({ name }) => ({ check: name, ...setUp.notes[name] }));
  const ran = checks.filter((each) => each.ran).map(({ check, note }) => (note ? `${check} (${note})` : check));
  return [
    `${plan.spec.format}, ${count(all.length, 'case')}: ${counts.map((each) => each.join(' ')).join(', ')}${known > 0 ? ` (${known} known)` : ''}`,
    `Checked: ${ran.join(', ')}`,
    ...checks.filter((each) => !each.ran).map(({ check, note }) => `Not checked: ${check} (${note})`),
  ].join('\n');
}

/** For each family, how many of its cases each check has failed. */
export function tableOf({ triedCases, setUp, cases }: Run): string {
  const all = [...triedCases.values()];
  const checks = CHECKS.map(({ name }) => name).filter((check) => setUp.notes[check].ran);
  const rows = [...new Set(cases.map(({ id }) => familyOf(id)))].map((family) => {
    const own = all.filter((tried) => familyOf(idOf(tried)) === family);
    const failed = own.filter(({ outcome }) => outcome === 'failed');
    const amounts = checks.map(
      (check) => failed.filter(({ findings }) => findings.some((each) => each.check === check)).length,
    );
    const passed = own.filter(({ outcome }) => outcome === 'passed').length;
    return [family, `${passed}/${own.length}`, ...amounts.map((amount) => String(amount || '·'))];
  });
  const table = [['', 'passed', ...checks], ...rows];
  const widthOf = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
  return table
    .map((row) =>
      row.map((cell, column) => (column === 0 ? cell.padEnd(widthOf(0)) : cell.padStart(widthOf(column)))).join('  '),
    )
    .join('\n');
}

function resultOf({ plan }: Run, { case: each, outcome, findings }: TriedCase): CaseResult {
  const failures = findings.flatMap(({ check, message }) =>
    check === 'adapter' || outcome !== 'failed' ? [] : [{ check, message }],
  );
  const reason = (outcome === 'refused' ? findings[0] : findings.find(({ check }) => check === 'adapter'))?.message;
  return { id: each.id, sources: fixtureOf(plan, [each]), outcome, failures, ...(reason !== undefined && { reason }) };
}

export const MOST_CAUSES_IN_A_REPORT = 40;

export function reportOf(run: Run): ConformanceReport {
  const triedCases = run.cases.map((each) => run.resultOf(each));
  const surprises = describeSurprises(run, triedCases, MOST_CAUSES_IN_A_REPORT);
  return {
    format: run.plan.spec.format,
    success: surprises === undefined,
    checks: run.setUp.notes,
    cases: triedCases.map((tried) => resultOf(run, tried)),
    causes: causesOf(triedCases).map(({ finding: { check, message }, members }) => ({
      check,
      ids: members.map(idOf),
      message,
    })),
    known: currentKnown(run),
    text: paragraphs(summaryOf(run), surprises, surprises !== undefined && describeKnown(run)),
  };
}
