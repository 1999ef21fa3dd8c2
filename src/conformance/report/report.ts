// A run's outcomes against what is known, as data and for people.
import { count, paragraphs } from '../../base/diagnostics/wording.js';
import { describeUpdate, type Part, partOf, updateKnownFile } from '../known/file.js';
import { currentKnown } from '../known/list.js';
import { howToAccept, type Verdict, verdictOf } from '../known/verdict.js';
import { writeReport } from '../page/report.js';
import { notesOf } from '../run/coverage.js';
import { fixtureOf } from '../run/document.js';
import type { Run } from '../run/run.js';
import type { CaseResult, ConformanceReport, Format } from '../spec.js';
import { describeCauses, type Room } from './cause-text.js';
import { causesOf } from './causes.js';
import type { TriedCase } from './groups.js';
import { summaryOf } from './summary.js';

/** With the summary, about two screens. */
export const ROOM_IN_A_REPORT: Room = { lines: 50, brief: 10 };

/** The failures that are not known. With GENERATED_CASE the known ones too, since that is what it is set for. */
export function describeFailures({ plan }: Run, { triedCases }: Part, verdict: Verdict, room: Room): string {
  const { unknown, isKnown } = verdict;
  const causes = causesOf(triedCases, (tried, finding) => plan.requested !== undefined || !isKnown(tried, finding));
  const verb = unknown.length === 1 ? 'fails' : 'fail';
  const heading =
    unknown.length > 0
      ? `${unknown.length} of ${count(triedCases.length, 'case')} ${verb}, from ${count(causes.length, 'cause')}:`
      : 'It fails, as is known:';
  return causes.length === 0 ? '' : paragraphs(heading, describeCauses(plan, causes, room));
}

export interface Outcome {
  readonly part: Part;
  readonly verdict: Verdict;
  /** A line for each thing that has been written. */
  readonly written: string;
}

/** Judges all that has been tried, after writing the known file if `updates`, and writes the page. */
export async function finish(run: Run, updates: boolean): Promise<Outcome> {
  const { knownFile, reportFolder } = run.plan;
  const part = partOf(run);
  const updated =
    knownFile && updates && part.triedCases.length > 0 ? updateKnownFile(run, knownFile, part) : undefined;
  const verdict = verdictOf(run, part, updated ?? knownFile?.content);
  const written = [
    knownFile && updated && describeUpdate(knownFile.name, knownFile.content, updated),
    knownFile &&
      !updated &&
      knownFile.content.edition === undefined &&
      verdict.success &&
      `${knownFile.name} has not been written yet. To record this edition and its checks, ${run.plan.caller.howToUpdate}.`,
    reportFolder && `The whole report is in ${await writeReport(run, reportFolder, part, verdict)}`,
  ];
  return { part, verdict, written: written.filter(Boolean).join('\n') };
}

export function describeSurprises(run: Run, { part, verdict }: Outcome, room: Room = ROOM_IN_A_REPORT): string {
  return paragraphs(describeFailures(run, part, verdict, room), verdict.outdated, verdict.stopped);
}

export function textOf(run: Run, outcome: Outcome, room?: Room): string {
  const { verdict, written } = outcome;
  return paragraphs(
    summaryOf(run, verdict),
    describeSurprises(run, outcome, room),
    written,
    !verdict.success && howToAccept(run),
  );
}

function resultOf({ plan }: Run, { case: each, outcome, findings, checked }: TriedCase): CaseResult {
  const failures = findings.flatMap(({ check, message, when }) =>
    check === 'adapter' || outcome !== 'failed' ? [] : [{ check, message, ...(when && { when }) }],
  );
  const reason = (outcome === 'refused' ? findings[0] : findings.find(({ check }) => check === 'adapter'))?.message;
  const sources = fixtureOf(plan, [each]);
  return { id: each.id, sources, outcome, failures, checked, ...(reason !== undefined && { reason }) };
}

export function reportOf(run: Run, outcome: Outcome): ConformanceReport<Format | undefined> {
  const { plan, setUp } = run;
  const { triedCases } = outcome.part;
  return {
    format: plan.spec.format,
    edition: plan.edition,
    batch: setUp.sharing.isShared,
    success: outcome.verdict.success,
    checks: notesOf(run),
    cases: triedCases.map((tried) => resultOf(run, tried)),
    causes: causesOf(triedCases).map(({ finding: { check, message, when }, members }) => ({
      check,
      ids: members.map((tried) => tried.case.id),
      message,
      ...(when && { when }),
    })),
    known: currentKnown(run),
    text: textOf(run, outcome),
  };
}
