// The counts of a run, and which checks ran in which way.

import { count, list } from '../../base/diagnostics/wording.js';
import { CHECKS } from '../checks/index.js';
import { familyOf, SEVERAL_FILES } from '../ids.js';
import type { Verdict } from '../known/verdict.js';
import { latestEdition } from '../plan.js';
import { notesOf } from '../run/coverage.js';
import type { Run } from '../run/run.js';
import type { Check } from '../spec.js';
import { describeWhen } from '../when.js';
import { isWrong, type TriedCase } from './groups.js';

/** These never look at what the output means. */
const SHALLOW_CHECKS: readonly Check[] = ['generate', 'compile', 'consumers', 'load'];
const MOST_ROWS = 10;

const isShallow = ({ checked }: TriedCase): boolean => checked.every((check) => SHALLOW_CHECKS.includes(check));

export function countsOf({ plan, triedCases, setUp }: Run, { unknown }: Verdict): string {
  const all = [...triedCases.values()];
  const having = (outcome: TriedCase['outcome']): TriedCase[] => all.filter((tried) => tried.outcome === outcome);
  const shallow = having('passed').filter(isShallow).length;
  const others = [
    [shallow, setUp.active.has('load') ? 'only compiled and loaded' : 'only compiled'],
    ...(['failed', 'skipped', 'refused'] as const).map((outcome) => [having(outcome).length, outcome]),
  ].filter(([amount]) => amount !== 0);
  const counts = [[having('passed').length - shallow, 'passed'], ...others].map((each) => each.join(' '));
  const known = all.filter(isWrong).length - unknown.length;
  return `${plan.spec.format ?? 'Your own'}, ${count(all.length, 'case')}: ${counts.join(', ')}${known > 0 ? ` (${known} known)` : ''}`;
}

function editionNote({ plan: { edition, knownFile, caller } }: Run): string {
  const latest = latestEdition();
  if (edition === latest) return `Edition ${edition}.`;
  const then = knownFile ? `, and ${caller.howToUpdate}` : '';
  return `Edition ${edition}. Edition ${latest} finds more: to move on, pass \`edition: ${latest}\`${then}.`;
}

function severalFilesNotes({ plan: { spec, edition } }: Run): string[] {
  if (!spec.format || (spec.severalFiles && edition > 1)) return [];
  return [`Not checked: ${SEVERAL_FILES}/* (needs \`${spec.severalFiles ? 'edition: 2' : 'severalFiles: true'}\`)`];
}

/** How many sets ran, and what some of them left out. */
function matrixNotes(run: Run): string[] {
  const { matrix } = run.plan.spec;
  if (!matrix) return [];
  const { working, broken, idleOptions } = run.sets;
  const unchecked = working.flatMap(([when, { setUp }]) => {
    const missing = checksThatRan(run).filter((check) => !setUp.active.get(check)?.note().ran);
    return missing.length > 0 ? `Not checked${describeWhen(when) || ' with the defaults'}: ${list(missing)}` : [];
  });
  return [
    ...unchecked,
    ...broken.map(([when]) => `Not checked${describeWhen(when)}: all but the plainest case, which does not pass`),
    `Options: ${count(working.length, 'set')} of ${list(Object.keys(matrix))}.`,
    ...(idleOptions.length > 0
      ? [`A set changed no output for these cases. Does the generator read ${list(idleOptions)}?`]
      : []),
  ];
}

/** The lines below the counts. */
export function circumstancesOf(run: Run): string[] {
  const { plan, setUp } = run;
  const notes = notesOf(run);
  const suitable = CHECKS.filter(({ suits }) => suits?.(plan.definition) ?? true);
  const checks = suitable.map(({ name }) => ({ name, ...notes[name] }));
  const withNote = ({ name, note }: (typeof checks)[number]): string => (note ? `${name} (${note})` : name);
  return [
    `Checked: ${checks
      .filter(({ ran }) => ran)
      .map(withNote)
      .join(', ')}`,
    ...checks.filter(({ ran }) => !ran).map((each) => `Not checked: ${withNote(each)}`),
    ...severalFilesNotes(run),
    ...matrixNotes(run),
    plan.requested ? 'Only the case in GENERATED_CASE ran.' : setUp.sharing.note,
    editionNote(run),
  ];
}

export function summaryOf(run: Run, verdict: Verdict): string {
  return [countsOf(run, verdict), ...circumstancesOf(run)].join('\n');
}

export interface Row {
  readonly family: string;
  readonly passed: number;
  readonly total: number;
  /** For each check that ran, how many cases it has judged, and how many of those it has failed. */
  readonly cells: readonly { readonly check: Check; readonly judged: number; readonly failed: number }[];
}

export function checksThatRan(run: Run): Check[] {
  const notes = notesOf(run);
  return CHECKS.map(({ name }) => name).filter((check) => notes[check].ran);
}

/** `nameOf` may put several families in one row. */
export function rowsOf(run: Run, nameOf = (family: string): string => family): Row[] {
  const all = run.cases.flatMap((each) => run.triedCases.get(each) ?? []);
  const names = all.map((tried) => nameOf(familyOf(tried.case.id)));
  const checks = checksThatRan(run);
  return Array.from(new Set(names), (family) => {
    const own = all.filter((_, index) => names[index] === family);
    const cells = checks.map((check) => ({
      check,
      judged: own.filter(({ checked }) => checked.includes(check)).length,
      failed: own.filter((tried) => isWrong(tried) && tried.findings.some((each) => each.check === check)).length,
    }));
    return { family, passed: own.filter(({ outcome }) => outcome === 'passed').length, total: own.length, cells };
  });
}

/** For a terminal: the families with most failures, and the others in one row. */
export function tableOf(run: Run): string {
  const worstFirst = rowsOf(run).sort((a, b) => b.total - b.passed - (a.total - a.passed));
  const named = new Set(worstFirst.slice(0, MOST_ROWS).map(({ family }) => family));
  const others = `${worstFirst.length - named.size} more`;
  const rows = rowsOf(run, (family) => (named.has(family) ? family : others))
    .sort((a, b) => Number(a.family === others) - Number(b.family === others))
    .map(({ family, passed, total, cells }) => [
      family,
      `${passed}/${total}`,
      ...cells.map(({ failed }) => String(failed || '·')),
    ]);
  const table = [['', 'passed', ...checksThatRan(run)], ...rows];
  const widthOf = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widthOf(0)) : cell.padStart(widthOf(column));
  return table.map((row) => row.map(pad).join('  ')).join('\n');
}
