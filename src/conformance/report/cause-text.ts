import { clip, clipLines, count, indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import type { Case } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import type { Finding } from '../checks/finding.js';
import type { Plan } from '../plan.js';
import type { CauseGroup } from './causes.js';

function headingOf({ check, message }: Finding): string {
  return `${check === 'adapter' ? '? skipped' : `✗ ${check}`}: ${message.split('\n')[0]}`;
}

export function describeFinding(plan: Plan, each: Case, finding: Finding, others?: string): string {
  const details = [
    ...finding.message.split('\n').slice(1),
    `The input, ${each.id}:`,
    indent(clipLines(catalogue().FORMATS[plan.spec.format].writer.show(each.snippet, each.role), 20)),
    ...(others ? [others] : []),
  ];
  return `${headingOf(finding)}\n${indent(details.join('\n'), '    ')}`;
}

function othersOf({ members, feature }: CauseGroup): string | undefined {
  const ids = members.slice(1).map((tried) => tried.case.id);
  const shared = feature === '' || ids.every((id) => id.includes(feature)) ? '' : `, all with ${feature}`;
  return ids.length === 0 ? undefined : `Likewise${shared}: ${list(ids, 3)}`;
}

/** The `most` causes with most cases in full, and a line for each of the rest. */
export function describeCauses(plan: Plan, causes: readonly CauseGroup[], most: number): string {
  const widest = new Set(causes.toSorted((a, b) => b.members.length - a.members.length).slice(0, most));
  const full = causes
    .filter((cause) => widest.has(cause))
    .map((cause) => describeFinding(plan, cause.smallest.case, cause.finding, othersOf(cause)));
  const brief = causes
    .filter((cause) => !widest.has(cause))
    .map(
      ({ members, finding }) =>
        `${clip(headingOf(finding), 140)} (${list(
          members.map((tried) => tried.case.id),
          1,
        )})`,
    );
  const heading = `${count(brief.length, 'more cause')}. To see one in full, run its case alone with \`only\`.`;
  return paragraphs(...full, brief.length > 0 && [heading, ...brief].join('\n'));
}
