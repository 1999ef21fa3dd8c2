// Joins the groups of failures that are one fault's, and puts first what hurts most.

import type { Finding } from '../checks/finding.js';
import { checkOf } from '../checks/index.js';
import { ESCAPING } from '../checks/request-symptom.js';
import { familyOf, OWN_NAMES } from '../ids.js';
import { withoutSubject } from '../output/case-tracer.js';
import { isWithin, textOfWhen } from '../when.js';
import { onCommonGround } from './common-ground.js';
import { isAwkward, kindOfText, leafOf, placeOf, takesUsedName } from './features.js';
import { type CauseGroup, groupBy, groupsOf, plainerFirst, type TriedCase } from './groups.js';

export const SEVERITIES = [
  'Wrong behaviour on ordinary input',
  'Ordinary input that does not generate or compile',
  'Awkward names and text',
  'Not judged',
] as const;

export interface Cause extends CauseGroup {
  /** An index of `SEVERITIES`. */
  readonly severity: number;
}

const headingOf = ({ smallest, finding }: CauseGroup): string =>
  withoutSubject(finding.message.split('\n')[0] ?? '', smallest.case);

/** The user's cases have no features to go by, so those that fail in one way are taken to have one cause. */
function traitOfUsers(group: CauseGroup): string {
  const signature = withoutSubject(group.finding.signature, group.smallest.case);
  const codeOrRule = /TS\d+|`\w+`|which lacks/.exec(headingOf(group))?.[0];
  return `user ${signature} ${codeOrRule}`;
}

function traitsOfAwkward(group: CauseGroup): string[] {
  const { members, smallest, finding } = group;
  if (members.every((tried) => takesUsedName(tried.case))) return [OWN_NAMES];
  const kinds = new Set(members.map((tried) => kindOfText(tried.case)));
  const [kind] = kinds;
  if (kinds.size === 1 && kind !== undefined) return [kind];
  // Several families try the names of one sort of thing, which a generator makes in one place.
  const named = /parameter|field|enum|operation|type/.exec(placeOf(smallest.case) ?? '')?.[0];
  if (!named) return [];
  // Which syntax error a bad name gives depends only on its characters.
  if (headingOf(group).startsWith('Syntax error')) return [`${named} syntax`];
  return finding.isVague ? [`${named} ${/TS\d+/.exec(headingOf(group))?.[0]}`] : [];
}

/** The same complaint about leaves of one family. A constant is an enum with one value. */
function traitOfOrdinary(group: CauseGroup): string {
  const family = familyOf(leafOf(group.smallest.case)).replace('const', 'enum');
  return `${family} ${headingOf(group).replace(/\b(true|false)\b/g, 'boolean')}`;
}

/** A generator that loses or adds null mostly does so for one construct, wherever that stands. */
function traitsOfNull(group: CauseGroup): string[] {
  const verb = /\b(refuses|admits|accepts) (?:null\b|\S*[:[]null[\]}]+,)/.exec(headingOf(group))?.[1];
  const constructs = group.smallest.case.keywords?.filter((each) => /^(enum|allOf|anyOf|oneOf)$/.test(each)) ?? [];
  return verb ? constructs.map((each) => `${verb} null in ${each}`) : [];
}

/** These name their fault: a key beside an index signature (2411), a circular alias (2456), an enum's value (the rest). */
const TELLING_CODE = /TS(?:2411|2456|2474|18033)\b/;

function traitsOf(group: CauseGroup): readonly string[] {
  const { smallest, finding } = group;
  const own = finding.traits ?? [];
  if (smallest.case.isUsers) return [...own, traitOfUsers(group)];
  if (isAwkward(smallest.case)) return [...own, ...traitsOfAwkward(group)];
  const code = TELLING_CODE.exec(headingOf(group)) ?? [];
  return [...code, ...traitsOfNull(group), ...(finding.isVague && !finding.traits ? [traitOfOrdinary(group)] : own)];
}

/** Whether the texts that fail in one place all fail alike in another, as when one function escapes both. */
function hasTextsOf(wide: CauseGroup, narrow: CauseGroup): boolean {
  const isAlike = wide.finding.signature === narrow.finding.signature || wide.finding.check === 'text';
  if (!isAlike || !placeOf(wide.smallest.case)) return false;
  const texts = new Set(wide.members.map((tried) => leafOf(tried.case)));
  return narrow.members.every((tried) => placeOf(tried.case) && texts.has(leafOf(tried.case)));
}

/** How an ordinary case fails, in broad terms: by the compiler's code, or else by the finding's signature. */
function mannerOf(group: CauseGroup): string[] {
  const { smallest, finding } = group;
  if (smallest.case.isUsers || isAwkward(smallest.case) || finding.check === 'adapter') return [];
  const manner = /TS\d+/.exec(headingOf(group))?.[0] ?? finding.signature;
  return [`${finding.check}${textOfWhen(finding.when)} ${manner}`];
}

function joinRelated(triedCases: readonly TriedCase[], groups: readonly CauseGroup[]): CauseGroup[][] {
  const traits = new Map(groups.map((group) => [group, [...traitsOf(group)]]));
  const grounds = [...groupBy(groups, mannerOf).values()].flatMap((alike) => onCommonGround(triedCases, alike));
  for (const [index, some] of grounds.entries()) for (const group of some) traits.get(group)?.push(`ground ${index}`);
  const areRelated = (a: CauseGroup, b: CauseGroup): boolean =>
    a.finding.check === b.finding.check &&
    textOfWhen(a.finding.when) === textOfWhen(b.finding.when) &&
    (traits.get(a)?.some((trait) => traits.get(b)?.includes(trait)) || hasTextsOf(a, b) || hasTextsOf(b, a));
  let joined: CauseGroup[][] = [];
  for (const group of groups) {
    const related = joined.filter((others) => others.some((other) => areRelated(group, other)));
    joined = [...joined.filter((others) => !related.includes(others)), [...related.flat(), group]];
  }
  return joined;
}

function severityOf(finding: Finding, members: readonly TriedCase[]): number {
  if (finding.check === 'adapter') return 3;
  if (members.every((tried) => isAwkward(tried.case))) return 2;
  return ['generate', 'compile', 'consumers'].includes(finding.check) ? 1 : 0;
}

function causeOf(groups: readonly CauseGroup[]): Cause {
  const [first] = groups.toSorted((a, b) => plainerFirst(a.smallest, b.smallest)) as [CauseGroup];
  const members = [...new Set(groups.flatMap((group) => group.members))].sort(plainerFirst);
  const feature = groups.length === 1 ? first.feature : '';
  return { ...first, feature, members, severity: severityOf(first.finding, members) };
}

/** A string that has been changed is wrong in the type and the validator too, which is no second fault. */
function withoutConsequences(tried: TriedCase, isWanted: Wanted): Finding[] {
  const wanted = tried.findings.filter((finding) => isWanted(tried, finding));
  const hasWrongText = ({ when = {} }: Finding): boolean =>
    wanted.some((other) => other.check === 'text' && isWithin(other.when ?? {}, when));
  return wanted.filter((finding) => !(checkOf(finding)?.adapter && hasWrongText(finding)));
}

type Wanted = (tried: TriedCase, finding: Finding) => boolean;

/** `isWanted` picks the failures to group. The others still show which features go with failing. */
export function causesOf(triedCases: readonly TriedCase[], isWanted: Wanted = () => true): Cause[] {
  const groups = groupsOf(triedCases, (tried) => withoutConsequences(tried, isWanted));
  const causes = joinRelated(triedCases, groups).map(causeOf);
  // Within a severity, a request that is not escaped hurts most, and a wrong type least.
  const rankOf = ({ finding }: Cause): number =>
    finding.signature.startsWith(ESCAPING) ? -1 : Number(finding.check === 'type');
  return causes.sort((a, b) => a.severity - b.severity || rankOf(a) - rankOf(b) || b.members.length - a.members.length);
}
