// For each check, whether it runs, and on what or why not.
import { list } from '../../base/diagnostics/wording.js';
import type { Role } from '../model/case.js';
import type { Check, ConformanceReport, ConformanceSpec } from '../spec.js';
import type { Adapted } from './adapt.js';
import type { Checks } from './inspect.js';

type Notes = ConformanceReport['checks'];

/** `hasText` is whether a case with awkward text is to be run. */
export function notesOf(
  spec: ConformanceSpec,
  checks: Checks,
  adapted: ReadonlyMap<Role, Adapted>,
  hasText: boolean,
): Notes {
  const note = (
    check: Exclude<Check, 'generate' | 'compile'>,
    runsOn: readonly string[],
    whyNot = '',
  ): Notes[Check] => {
    if (spec[check] === false) return { ran: false, note: 'turned off' };
    return runsOn.length > 0 ? { ran: true, note: list(runsOn) } : { ran: false, note: whyNot };
  };
  const labelsOf = (check: keyof Adapted['labels']): string[] => {
    const roles = [...adapted].filter(([role]) => (role === 'request') === (check === 'request'));
    if (roles.every(([, { labels }]) => labels[check] === undefined)) return [];
    return roles.map(([role, { labels }]) => `${roles.length > 1 ? `${role}: ` : ''}${labels[check] ?? 'none found'}`);
  };
  const unreached = (check: 'type' | 'validator' | 'roundTrip' | 'request', lacking: string): Notes[Check] =>
    note(check, labelsOf(check), spec[check] ? 'no case for it was selected' : lacking);
  return {
    generate: { ran: true, note: '' },
    compile: { ran: true, note: '' },
    consumers: note(
      'consumers',
      checks.consumers.map(({ name }) => name),
    ),
    load: note('load', ['']),
    text: note(
      'text',
      [...checks.controls.keys()],
      hasText ? 'no text becomes a string literal' : 'no case for it was selected',
    ),
    type: unreached('type', "no export is plainly the subject's type; pass `type`"),
    validator: unreached('validator', "no export is plainly the subject's validator; pass `validator`"),
    roundTrip: unreached('roundTrip', 'needs `roundTrip`'),
    request: unreached('request', spec.format.startsWith('openapi') ? 'needs `request`' : 'only for OpenAPI'),
  };
}
