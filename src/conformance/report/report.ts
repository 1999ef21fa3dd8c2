// A run's verdicts against its `known` list, as data and for people.
import { count, indent, list, paragraphs } from '../../diagnostics/wording.js';
import { familyOf, matcherOf, matcherOfAny } from '../ids.js';
import { fixtureOf } from '../run/document.js';
import type { Run } from '../run/run.js';
import { type CaseResult, CHECKS, type ConformanceReport } from '../spec.js';
import { describeCauses } from './cause-text.js';
import { causesOf, isWrong, type Verdict } from './causes.js';
import { knownList, knownText } from './known.js';

const idOf = ({ each }: Verdict): string => each.id;

/** What in some verdicts fails the suite, or undefined if nothing does. */
export function describeSurprises(run: Run, verdicts: readonly Verdict[], mostCauses: number): string | undefined {
  const isKnown = matcherOfAny(run.plan.spec.known ?? []);
  const unknown = verdicts.filter((verdict) => isWrong(verdict) && !isKnown(idOf(verdict)));
  const mended = verdicts.filter((verdict) => !isWrong(verdict) && isKnown(idOf(verdict)));
  if (unknown.length + mended.length === 0) return undefined;
  const causes = causesOf(verdicts, (verdict) => !isKnown(idOf(verdict)));
  const verb = (some: readonly Verdict[], word: string): string => `${word}${some.length === 1 ? 's' : ''}`;
  return paragraphs(
    unknown.length > 0 &&
      `${unknown.length} of ${count(verdicts.length, 'case')} ${verb(unknown, 'fail')}, from ${count(causes.length, 'cause')}:`,
    describeCauses(run.plan, causes, mostCauses),
    mended.length > 0 &&
      `${count(mended.length, 'known case')} no longer ${verb(mended, 'fail')}: ${list(mended.map(idOf))}.`,
  );
}

/** The list with which the verdicts so far would succeed. What has not run stays as it is listed. */
export function currentKnown({ plan, verdicts, allCases }: Run): string[] {
  const ids = allCases.map(({ id }) => id);
  const passing = [...verdicts.values()].filter((verdict) => !isWrong(verdict)).map(idOf);
  const listed = plan.spec.known ?? [];
  const kept = listed.filter((pattern) => !passing.some(matcherOf(pattern)));
  const [wasKnown, isKept] = [matcherOfAny(listed), matcherOfAny(kept)];
  const failing = allCases.filter((each) => {
    const verdict = verdicts.get(each);
    return !isKept(each.id) && (verdict ? isWrong(verdict) : wasKnown(each.id));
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
  return `To accept what fails today, and be told of any change:\n\n${indent(knownText(currentKnown(run)))}`;
}

/** The counts, and which checks ran. */
export function summaryOf({ plan, verdicts, setUp }: Run): string {
  const all = [...verdicts.values()];
  const isKnown = matcherOfAny(plan.spec.known ?? []);
  const known = all.filter((verdict) => isWrong(verdict) && isKnown(idOf(verdict))).length;
  const counts = (['passed', 'failed', 'skipped', 'refused'] as const)
    .map((outcome) => [all.filter((verdict) => verdict.outcome === outcome).length, outcome] as const)
    .filter(([amount, outcome]) => amount > 0 || outcome === 'passed');
  const checks = CHECKS.map((check) => ({ check, ...setUp.notes[check] }));
  const ran = checks.filter((each) => each.ran).map(({ check, note }) => (note ? `${check} (${note})` : check));
  return [
    `${plan.spec.format}, ${count(all.length, 'case')}: ${counts.map((each) => each.join(' ')).join(', ')}${known > 0 ? ` (${known} known)` : ''}`,
    `Checked: ${ran.join(', ')}`,
    ...checks.filter((each) => !each.ran).map(({ check, note }) => `Not checked: ${check} (${note})`),
  ].join('\n');
}

/** For each family, how many of its cases each check has failed. */
export function tableOf({ verdicts, setUp, cases }: Run): string {
  const all = [...verdicts.values()];
  const checks = CHECKS.filter((check) => setUp.notes[check].ran);
  const rows = [...new Set(cases.map(({ id }) => familyOf(id)))].map((family) => {
    const own = all.filter((verdict) => familyOf(idOf(verdict)) === family);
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

function resultOf({ plan }: Run, { each, outcome, findings }: Verdict): CaseResult {
  const failures = findings.flatMap(({ check, message }) =>
    check === 'adapter' || outcome !== 'failed' ? [] : [{ check, message }],
  );
  const reason = (outcome === 'refused' ? findings[0] : findings.find(({ check }) => check === 'adapter'))?.message;
  return { id: each.id, sources: fixtureOf(plan, [each]), outcome, failures, ...(reason !== undefined && { reason }) };
}

export const MOST_CAUSES_IN_A_REPORT = 40;

export function reportOf(run: Run): ConformanceReport {
  const verdicts = run.cases.map((each) => run.verdicts.get(each) as Verdict);
  const surprises = describeSurprises(run, verdicts, MOST_CAUSES_IN_A_REPORT);
  return {
    format: run.plan.spec.format,
    success: surprises === undefined,
    checks: run.setUp.notes,
    cases: verdicts.map((verdict) => resultOf(run, verdict)),
    causes: causesOf(verdicts).map(({ finding: { check, message }, members }) => ({
      check,
      ids: members.map(idOf),
      message,
    })),
    known: currentKnown(run),
    text: paragraphs(summaryOf(run), surprises, surprises !== undefined && describeKnown(run)),
  };
}
