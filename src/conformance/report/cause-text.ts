import { clip, clipLines, count, escapeInvisible, indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import type { Case } from '../model/case.js';
import type { Plan } from '../plan.js';
import type { Finding } from '../run/finding.js';
import type { Json } from '../spec.js';
import type { Group } from './causes.js';

const WIDTH = 100;

/** JSON that breaks a line only where it would be too long. */
function compact(value: Json, room: number): string {
  const text = JSON.stringify(value);
  if (text.length <= room || typeof value !== 'object' || value === null) return escapeInvisible(text);
  const entries = Object.entries(value).map(
    ([key, item]) => (Array.isArray(value) ? '' : `${JSON.stringify(key)}: `) + compact(item, room - 4),
  );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${indent(entries.join(',\n'))}\n${close}`;
}

/** A case's own part of its document. */
function inputOf({ spec }: Plan, { part, role }: Case): string {
  const { schemas, paths, components, source, query, operations } = part;
  if (spec.format.startsWith('json')) {
    const { $schema: _, title: __, ...schema } = schemas ?? {};
    return compact(schema, WIDTH);
  }
  if (!spec.format.startsWith('openapi'))
    return [source, operations !== undefined && query && `type Query { ${query} }`, operations]
      .filter(Boolean)
      .join('\n')
      .replace(/\n+/g, '\n');
  const parts = { ...(role !== 'schema' && paths), ...schemas, ...components };
  return Object.entries(parts)
    .map(([key, value]) => `${key}: ${compact(value, WIDTH)}`)
    .join('\n');
}

function headingOf({ check, message }: Finding): string {
  return `${check === 'adapter' ? '? skipped' : `✗ ${check}`}: ${message.split('\n')[0]}`;
}

export function describeFinding(plan: Plan, each: Case, finding: Finding, others?: string): string {
  const details = [
    ...finding.message.split('\n').slice(1),
    `The input, ${each.id}:`,
    indent(clipLines(inputOf(plan, each), 20)),
    ...(others ? [others] : []),
  ];
  return `${headingOf(finding)}\n${indent(details.join('\n'), '    ')}`;
}

function othersOf({ members, feature }: Group): string | undefined {
  const ids = members.slice(1).map(({ each }) => each.id);
  const shared = feature === '' || ids.every((id) => id.includes(feature)) ? '' : `, all with ${feature}`;
  return ids.length === 0 ? undefined : `Likewise${shared}: ${list(ids, 3)}`;
}

/** The widest `most` in full, and a line for each of the rest. */
export function describeCauses(plan: Plan, causes: readonly Group[], most: number): string {
  const widest = new Set(causes.toSorted((a, b) => b.members.length - a.members.length).slice(0, most));
  const full = causes
    .filter((cause) => widest.has(cause))
    .map((cause) => describeFinding(plan, cause.members[0]?.each as Case, cause.finding, othersOf(cause)));
  const brief = causes
    .filter((cause) => !widest.has(cause))
    .map(
      ({ members, finding }) =>
        `${clip(headingOf(finding), 140)} (${list(
          members.map(({ each }) => each.id),
          1,
        )})`,
    );
  const heading = `${count(brief.length, 'more cause')}. To see one in full, run its case alone with \`only\`.`;
  return paragraphs(...full, brief.length > 0 && [heading, ...brief].join('\n'));
}
