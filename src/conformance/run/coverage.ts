// Which checks ran, on what, and which of them judged a case.
import type { Case } from '../cases/case.js';
import type { ActiveCheck, Note } from '../checks/check.js';
import { type Finding, LACKS_PACKAGE } from '../checks/finding.js';
import { CHECKS, isFinal } from '../checks/index.js';
import type { Plan } from '../plan.js';
import type { Check, ConformanceReport } from '../spec.js';
import type { SetUp } from './set-up.js';

function judges(check: ActiveCheck, each: Case): boolean {
  return check.judges?.(each) ?? (!check.adapters || check.adapters.for(each.role) !== undefined);
}

/** The checks that have judged a case with these findings. */
export function checkedOf({ active }: SetUp, each: Case, findings: readonly Finding[]): Check[] {
  if (findings.some(({ signature }) => signature === LACKS_PACKAGE)) return ['generate'];
  const checked: Check[] = [];
  for (const [name, check] of active) {
    const own = findings.filter((finding) => finding.check === name);
    const isUnreached = findings.some(({ unjudged }) => unjudged === name);
    if (own.length > 0 || (judges(check, each) && !isUnreached)) checked.push(name);
    if (own.some(isFinal)) break;
  }
  return checked;
}

export function notesOf(plan: Plan, { active }: SetUp): ConformanceReport['checks'] {
  const notes = CHECKS.map(({ name, edition = 1 }): [Check, Note] => {
    const off = { ran: false, note: edition > plan.edition ? `needs \`edition: ${edition}\`` : 'turned off' };
    return [name, { ...(active.get(name)?.note() ?? off) }];
  });
  return Object.fromEntries(notes) as ConformanceReport['checks'];
}

/** Each check that runs, alone or with what it runs on: `load`, `type:schema`. */
export function runningScopes({ active }: SetUp): string[] {
  return [...active].flatMap(([name, check]) => {
    const scopes = check.scopes?.() ?? check.adapters?.roles;
    return scopes ? scopes.map((scope) => `${name}:${scope}`) : [name];
  });
}

/** Whether one of these cases is in a scope, so that a run of them shows whether its check still runs. */
export function isScopeDue(entry: string, cases: readonly Case[]): boolean {
  const [name, scope] = entry.split(/[:/]/);
  const check = CHECKS.find((each) => each.name === name);
  const scopeOf = check?.adapter ? ({ role }: Case): string => role : check?.scopeOf;
  return cases.some((each) => !scopeOf || scopeOf(each) === scope);
}
