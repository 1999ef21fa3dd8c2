// How a run differs from what is known, whether that is a file or a list.

import { count, indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import { describeMended, HOW_TO_ACCEPT } from '../../checks/contracts/known.js';
import type { Finding } from '../checks/finding.js';
import { matcherOfAny } from '../ids.js';
import { type KnownFile, keyOfEntry } from '../known-file.js';
import { isWrong, type TriedCase } from '../report/groups.js';
import type { Run } from '../run/run.js';
import { describeWhen } from '../when.js';
import { entryOf, outdatedEntries, type Part, stoppedScopes } from './file.js';
import { currentKnown, knownText } from './list.js';

/** A longer list is printed only for a spec that has one already. */
const MOST_LINES_OF_A_LIST = 8;

export interface Verdict {
  readonly success: boolean;
  /** The cases with a failure that is not known. */
  readonly unknown: readonly TriedCase[];
  isKnown(tried: TriedCase, finding: Finding): boolean;
  /** About what is known and no longer so. */
  readonly outdated: string;
  /** About the checks that no longer run. */
  readonly stopped: string;
}

/** These failed by our mistake before lists had an edition. Such a list may have them, and must stay green. */
function wasFalseAlarm({ case: { id, snippet } }: TriedCase): boolean {
  return (
    ['request/header/punctuation', 'request/query/empty-list'].includes(id) ||
    /^fragment /m.test(snippet.operations ?? '')
  );
}

type Comparison = Pick<Verdict, 'isKnown' | 'outdated' | 'stopped'>;

function againstList({ plan }: Run, { triedCases }: Part): Comparison {
  const isListed = matcherOfAny(plan.knownList ?? []);
  const mended = triedCases
    .filter((tried) => isListed(tried.case.id) && !isWrong(tried))
    .filter((tried) => plan.spec.edition !== undefined || tried.case.isUsers || !wasFalseAlarm(tried))
    .map((tried) => tried.case.id);
  const outdated = mended.length > 0 ? describeMended(mended.length, 'case', list(mended)) : '';
  return { isKnown: (tried) => isListed(tried.case.id), outdated, stopped: '' };
}

function againstFile(run: Run, part: Part, name: string, file: KnownFile): Comparison {
  const keys = new Set(file.entries.map(keyOfEntry));
  const { mended, gone } = outdatedEntries(run, file, part);
  const stopped = stoppedScopes(run, file, part);
  const described = mended.map(({ id, check, when }) => `${id} (${check}${describeWhen(when)})`);
  const lost = gone.map(({ id, line }) => `${id} (line ${line})`);
  const running = `${count(stopped.length, 'check')} that ran when ${name} was written ${stopped.length === 1 ? 'has' : 'have'}`;
  return {
    isKnown: (tried, finding) => keys.has(keyOfEntry(entryOf(tried.case.id, finding))),
    outdated: paragraphs(
      mended.length > 0 && describeMended(new Set(mended.map(({ id }) => id)).size, 'case', list(described)),
      gone.length > 0 && `${name} has ${count(gone.length, 'line')} for no case that exists: ${list(lost)}.`,
    ),
    stopped: stopped.length > 0 ? `${running} stopped running: ${list(stopped)}.` : '',
  };
}

/** `file` is the known file's content, which an update may have changed. */
export function verdictOf(run: Run, part: Part, file: KnownFile | undefined): Verdict {
  const name = run.plan.knownFile?.name;
  const comparison = file && name !== undefined ? againstFile(run, part, name, file) : againstList(run, part);
  const unknown = part.triedCases.filter(
    (tried) => isWrong(tried) && tried.findings.some((finding) => !comparison.isKnown(tried, finding)),
  );
  return { ...comparison, unknown, success: unknown.length === 0 && !comparison.outdated && !comparison.stopped };
}

export function howToAccept(run: Run): string {
  const { knownFile, knownList, caller, edition } = run.plan;
  if (knownFile) return `To accept this in ${knownFile.name}, ${caller.howToUpdate}.`;
  const withFile = `pass \`known: 'known-failures.txt'\` and ${caller.howToUpdate}`;
  const text = `edition: ${edition},\n${knownText(currentKnown(run))}`;
  if (knownList) return paragraphs(HOW_TO_ACCEPT, indent(text));
  const advice = `${HOW_TO_ACCEPT} ${withFile}.`;
  return text.split('\n').length > MOST_LINES_OF_A_LIST ? advice : paragraphs(`${advice} Or paste:`, indent(text));
}
