import { clip, clipLines, count, indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import type { Plan } from '../plan.js';
import { replayCommand } from '../replay.js';
import { describeWhen } from '../when.js';
import type { CauseGroup } from './groups.js';

const MOST_LINES_OF_INPUT = 20;

/** How much of a terminal the causes may fill. */
export interface Room {
  /** For causes in full. The first is shown however long it is, unless this is 0. */
  readonly lines: number;
  /** How many more get a line each. */
  readonly brief: number;
}

function headingOf({ check, message, when }: Finding): string {
  return `${check === 'adapter' ? '? skipped' : `✗ ${check}`}${describeWhen(when)}: ${message.split('\n')[0]}`;
}

function inputOf({ definition }: Plan, { fixture, furtherFiles, snippet, role }: Case): string {
  const files = Object.entries(fixture ?? furtherFiles ?? {}).map(([path, text]) => `${path}:\n${indent(text.trim())}`);
  return [...(fixture || !definition ? [] : [definition.writer.show(snippet, role)]), ...files].join('\n');
}

export function describeFinding(plan: Plan, each: Case, finding: Finding, ...more: string[]): string {
  const input = indent(clipLines(inputOf(plan, each), MOST_LINES_OF_INPUT));
  const details = [...finding.message.split('\n').slice(1), `The input, ${each.id}:`, input, ...more];
  return `${headingOf(finding)}\n${indent(details.join('\n'), '    ')}`;
}

function othersOf({ members, feature }: CauseGroup): string[] {
  const ids = members.slice(1).map((tried) => tried.case.id);
  const shared = feature === '' || ids.every((id) => id.includes(feature)) ? '' : `, all with ${feature}`;
  return ids.length === 0 ? [] : [`Likewise${shared}: ${list(ids, 3)}`];
}

export function describeCause(plan: Plan, cause: CauseGroup): string {
  const each = cause.smallest.case;
  const replay = plan.requested ? [] : [`Run it alone: ${replayCommand(plan.caller, each.id)}`];
  return describeFinding(plan, each, cause.finding, ...othersOf(cause), ...replay);
}

function lineOf({ members, finding }: CauseGroup): string {
  const ids = members.map((tried) => tried.case.id);
  return `${clip(headingOf(finding), 100)} (${list(ids, 1)})`;
}

/** The first causes in full, a line for each of the next, and where to find the rest. */
export function describeCauses(plan: Plan, causes: readonly CauseGroup[], room: Room): string {
  const full: string[] = [];
  let left = room.lines;
  for (const cause of room.lines > 0 ? causes : []) {
    const text = describeCause(plan, cause);
    left -= text.split('\n').length + 1;
    if (left < 0 && full.length > 0) break;
    full.push(text);
  }
  const rest = causes.slice(full.length);
  const [next] = rest;
  if (!next) return paragraphs(...full);
  const hidden = rest.length - room.brief;
  const where = plan.reportFolder ? 'which the page has' : 'which `report` puts on a page';
  const brief = [
    ...rest.slice(0, room.brief).map(lineOf),
    ...(hidden > 0 ? [`… and ${count(hidden, 'more cause')}, ${where}.`] : []),
    `To see one in full: ${replayCommand(plan.caller, next.smallest.case.id)}`,
  ];
  return paragraphs(...full, brief.join('\n'));
}
