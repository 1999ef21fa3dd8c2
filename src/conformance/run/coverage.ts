// Which checks ran, on what, and which of them judged a case.
import type { Case } from '../cases/case.js';
import type { ActiveCheck, Note } from '../checks/check.js';
import { type Finding, LACKS_PACKAGE } from '../checks/finding.js';
import { CHECKS, isFinal } from '../checks/index.js';
import type { Check, ConformanceReport } from '../spec.js';
import type { Run } from './run.js';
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

/** A check has run if it has with some set of options. */
export function notesOf({ plan, sets }: Run): ConformanceReport['checks'] {
  const notes = CHECKS.map(({ name, edition = 1, suits }): [Check, Note] => {
    if (suits?.(plan.definition) === false) return [name, { ran: false, note: 'not for this format' }];
    const off = { ran: false, note: edition > plan.edition ? `needs \`edition: ${edition}\`` : 'turned off' };
    const all = sets.working.flatMap(([, { setUp }]) => setUp.active.get(name)?.note() ?? []);
    return [name, { ...(all.find(({ ran }) => ran) ?? all[0] ?? off) }];
  });
  return Object.fromEntries(notes) as ConformanceReport['checks'];
}

/** Each check that runs with some set of options, alone or with what it runs on: `load`, `type:schema`. */
export function runningScopes({ sets }: Run): string[] {
  const checks = sets.working.flatMap(([, { setUp }]) => [...setUp.active]);
  return checks.flatMap(([name, check]) => {
    const scopes = check.scopes?.() ?? check.adapters?.roles;
    return scopes ? scopes.map((scope) => `${name}:${scope}`) : [name];
  });
}

/** Whether one of these cases is in a scope, so that a run of them shows whether its check still runs. */
export function isScopeDue(entry: string, cases: readonly Case[]): boolean {
  const [name, scope] = entry.split(/[:/]/);
  const check = CHECKS.find((each) => each.name === name);
  const scopeOf = check?.scopeOf ?? (check?.adapter && (({ role }: Case): string => role));
  return cases.some((each) => !scopeOf || scopeOf(each) === scope);
}
