// A run's outcomes against its known file, and that file's next content.

import { count } from '../../base/diagnostics/wording.js';
import { writeIfChanged } from '../../base/sources/atomic-write.js';
import type { Finding } from '../checks/finding.js';
import { CHECKS } from '../checks/index.js';
import { familyOf, OWN_NAMES, selectorOf } from '../ids.js';
import { damaged, type KnownEntry, type KnownFile, keyOfEntry, printKnownFile } from '../known-file.js';
import { type Plan, readKnownFile } from '../plan.js';
import { isWrong, type TriedCase } from '../report/groups.js';
import { isScopeDue, runningScopes } from '../run/coverage.js';
import type { Run } from '../run/run.js';
import { textOfWhen } from '../when.js';

const SKIPPED = 'skipped';
const HEADING =
  '# The conformance cases that fail, each with its check. An update rewrites this file, and keeps comments.';

/** The part of a run that is being judged or written down. */
export interface Part {
  readonly triedCases: readonly TriedCase[];
  /** Whether it would have had this id, if there were such a case. */
  covers(id: string): boolean;
}

/** `family` is left out for all that has been tried, which may be less than the whole if tests were filtered. */
export function partOf(run: Run, family?: string): Part {
  const all = run.cases.flatMap((each) => run.triedCases.get(each) ?? []);
  const triedCases = family === undefined ? all : all.filter((tried) => familyOf(tried.case.id) === family);
  const families = new Set(family === undefined ? triedCases.map((tried) => familyOf(tried.case.id)) : [family]);
  const isWhole = family === undefined && all.length === run.cases.length;
  const isSelected = selectorOf(run.plan.spec.only);
  const mayExist = (id: string): boolean => familyOf(id) === OWN_NAMES && !run.setUp.ownNames && !!run.plan.definition;
  return { triedCases, covers: (id) => isSelected(id) && !mayExist(id) && (isWhole || families.has(familyOf(id))) };
}

export function entryOf(id: string, { check, when }: Finding): Pick<KnownEntry, 'id' | 'check' | 'when'> {
  return { id, check: check === 'adapter' ? SKIPPED : check, when };
}

function entriesOf(triedCases: readonly TriedCase[]): Pick<KnownEntry, 'id' | 'check' | 'when'>[] {
  return triedCases.filter(isWrong).flatMap((tried) => tried.findings.map((each) => entryOf(tried.case.id, each)));
}

/** Throws for a name that is no check's. The parser leaves that to this, so as not to load the checks. */
export function checkKnownFile({ knownFile }: Plan): void {
  if (!knownFile) return;
  const { entries, checks, checksLine } = knownFile.content;
  const names = [...CHECKS.map(({ name }) => name), SKIPPED];
  const recorded = checks.map((scope) => ({ check: scope.replace(/:.*/, ''), line: checksLine }));
  const odd = [...recorded, ...entries].find(({ check }) => !names.includes(check));
  if (odd) throw damaged(knownFile.name, odd.line, `There is no check "${odd.check}". They are: ${names.join(', ')}.`);
}

/** Whether the run lacks cases and checks that the file has, because the spec asks for an older edition. */
const isBehind = ({ plan }: Run, { edition = plan.edition }: KnownFile): boolean => edition > plan.edition;

/** The lines that no longer hold: `mended` for cases that have run, `gone` for those that do not exist. */
export function outdatedEntries(run: Run, file: KnownFile, part: Part): Record<'mended' | 'gone', KnownEntry[]> {
  const failing = new Set(entriesOf(part.triedCases).map(keyOfEntry));
  const tried = new Map(part.triedCases.map((each) => [each.case.id, each]));
  const outdated = file.entries.filter((entry) => !failing.has(keyOfEntry(entry)));
  // A check that a case no longer gets to is not mended. That shows as a new failure, or as a check that has stopped.
  const isMended = ({ id, check }: KnownEntry): boolean => {
    const now = tried.get(id);
    // Nor is one that needed some options, and now fails without them.
    if (now?.findings.some((each) => isWrong(now) && each.check === check && !textOfWhen(each.when))) return false;
    return now !== undefined && (!isWrong(now) || check === SKIPPED || now.checked.some((each) => each === check));
  };
  const ids = new Set(run.allCases.map(({ id }) => id));
  const gone = isBehind(run, file) ? [] : outdated.filter(({ id }) => !ids.has(id) && part.covers(id));
  return { mended: outdated.filter(isMended), gone };
}

/** What ran when the file was written, and does not now although there are cases for it. */
export function stoppedScopes(run: Run, { checks }: KnownFile, { triedCases }: Part): string[] {
  const running = runningScopes(run);
  const cases = triedCases.map((tried) => tried.case);
  return checks.filter((scope) => !running.includes(scope) && isScopeDue(scope, cases));
}

/** The comments of a line that goes move on to the next line that stays. */
function keepEntries(file: KnownFile, stays: (entry: KnownEntry) => boolean): Pick<KnownFile, 'entries' | 'ending'> {
  const kept = new Map<string, KnownEntry>();
  let orphans: string[] = [];
  for (const entry of file.entries) {
    const key = keyOfEntry(entry);
    orphans.push(...entry.above);
    if (stays(entry) && !kept.has(key)) {
      kept.set(key, { ...entry, above: orphans });
      orphans = [];
    } else if (entry.after) orphans.push(`${entry.after} (was on ${key})`);
  }
  return { entries: [...kept.values()], ending: [...orphans, ...file.ending] };
}

/** Rewrites the lines of one part, and leaves the others alone. Gives the file's content now. */
export function updateKnownFile(run: Run, location: NonNullable<Plan['knownFile']>, part: Part): KnownFile {
  const { spec, edition } = run.plan;
  const file = readKnownFile(location, spec);
  const failing = new Map(entriesOf(part.triedCases).map((entry) => [keyOfEntry(entry), entry]));
  const isWhole = spec.only === undefined && part.triedCases.length === run.cases.length;
  const keepsLater = isBehind(run, file) && !isWhole;
  const tried = new Set(part.triedCases.map((each) => each.case.id));
  const isJudged = (id: string): boolean => tried.has(id) || (!keepsLater && part.covers(id));
  const { entries, ending } = keepEntries(file, (entry) => failing.has(keyOfEntry(entry)) || !isJudged(entry.id));
  for (const entry of entries) failing.delete(keyOfEntry(entry));
  const stopped = stoppedScopes(run, file, part);
  const next: KnownFile = {
    ...file,
    preamble: file.edition === undefined && file.preamble.length === 0 ? [HEADING] : file.preamble,
    format: spec.format,
    edition: keepsLater ? file.edition : edition,
    checks: [...new Set([...file.checks.filter((scope) => !stopped.includes(scope)), ...runningScopes(run)])],
    entries: [...entries, ...Array.from(failing.values(), (entry) => ({ ...entry, above: [], after: '' }))],
    ending,
  };
  writeIfChanged(location.path, printKnownFile(next));
  return next;
}

export function describeUpdate(name: string, before: KnownFile, after: KnownFile): string {
  const onlyIn = (first: KnownFile, second: KnownFile): number => {
    const others = new Set(second.entries.map(keyOfEntry));
    return first.entries.filter((entry) => !others.has(keyOfEntry(entry))).length;
  };
  const changes = `${onlyIn(after, before)} added, ${onlyIn(before, after)} removed`;
  return `${name} now has ${count(after.entries.length, 'known failure')}: ${changes}.`;
}
