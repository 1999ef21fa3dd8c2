// One fault usually fails many cases. They are grouped by how they fail, and by what they have in common.

import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import { isFinal } from '../checks/index.js';
import type { CaseResult, Check } from '../spec.js';
import { textOfWhen } from '../when.js';
import { featuresOf, isAwkward, leafOf, placeOf } from './features.js';

export interface TriedCase {
  readonly case: Case;
  readonly outcome: CaseResult['outcome'];
  /** At most one for each check and `when`. */
  readonly findings: readonly Finding[];
  readonly checked: readonly Check[];
  /** Whether the case had its document to itself. */
  readonly isAlone: boolean;
}

export interface CauseGroup {
  readonly key: string;
  /** What its cases have in common, if the way in which they fail is not enough to tell. */
  readonly feature: string;
  /** The smallest comes first. */
  readonly members: readonly TriedCase[];
  readonly smallest: TriedCase;
  /** That of the smallest. */
  readonly finding: Finding;
}

/** A feature is taken for the cause if at least this share of the cases that have it fail the check. */
export const TELLING_SHARE = 0.6;

export function isWrong({ outcome }: TriedCase): boolean {
  return outcome === 'failed' || outcome === 'skipped';
}

export function groupBy<T>(items: readonly T[], keysOf: (item: T) => readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) for (const key of keysOf(item)) groups.get(key)?.push(item) ?? groups.set(key, [item]);
  return groups;
}

function tellingFeatures(triedCases: readonly TriedCase[], check: Finding['check']): Set<string> {
  const fails = ({ findings }: TriedCase): boolean => findings.some((each) => each.check === check);
  // A case that has stopped earlier says nothing about this check.
  const reached = triedCases.filter((tried) => fails(tried) || !tried.findings.some(isFinal));
  const features = [...groupBy(reached, (tried) => featuresOf(tried.case))];
  return new Set(
    features.filter(([, all]) => all.filter(fails).length >= TELLING_SHARE * all.length).map(([key]) => key),
  );
}

/** Groups cases by the feature that most of them have, then the rest likewise, until no two share a feature. */
function byFeature(alike: readonly TriedCase[], telling: ReadonlySet<string>): [string, TriedCase[]][] {
  const groups: [string, TriedCase[]][] = [];
  let left = alike;
  for (;;) {
    const candidates = groupBy(left, (tried) => featuresOf(tried.case).filter((feature) => telling.has(feature)));
    const [best] = [...candidates].sort(
      ([a, first], [b, second]) => second.length - first.length || b.length - a.length,
    );
    if (!best || best[1].length < 2) break;
    groups.push(best);
    left = left.filter((tried) => !best[1].includes(tried));
  }
  return [...groups, ...groupBy(left, (tried) => [placeOf(tried.case) ?? leafOf(tried.case)])];
}

const sizeOf = ({ case: each }: TriedCase): number => JSON.stringify(each.fixture ?? each.snippet).length;

/** Ordinary cases come before awkward ones, and then the small before the large. */
export function plainerFirst(a: TriedCase, b: TriedCase): number {
  return Number(isAwkward(a.case)) - Number(isAwkward(b.case)) || sizeOf(a) - sizeOf(b);
}

/** Cases that surely fail alike. One fault can make several groups, which `causesOf` joins. */
export function groupsOf(
  triedCases: readonly TriedCase[],
  findingsOf = ({ findings }: TriedCase): readonly Finding[] => findings,
): CauseGroup[] {
  const telling = new Map<string, Set<string>>();
  const keyOf = ({ check, signature, when }: Finding): string => `${check}${textOfWhen(when)} ${signature}`;
  return [...groupBy(triedCases.filter(isWrong), (tried) => findingsOf(tried).map(keyOf))].flatMap(([key, alike]) => {
    const findingIn = ({ findings }: TriedCase): Finding => findings.find((each) => keyOf(each) === key) as Finding;
    const { check, isVague } = findingIn(alike[0] as TriedCase);
    if (isVague && !telling.has(check)) telling.set(check, tellingFeatures(triedCases, check));
    const parts = isVague ? byFeature(alike, telling.get(check) as Set<string>) : [['', alike] as const];
    return parts.map(([feature, some]): CauseGroup => {
      const members = some.toSorted(plainerFirst);
      const smallest = members[0] as TriedCase;
      return { key: `${key} ${feature}`, feature, members, smallest, finding: findingIn(smallest) };
    });
  });
}
