// Crossed cases differ in many ways at once, so one fault scatters them over many groups. This finds what those share.

import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import { isFinal } from '../checks/index.js';
import { textOfWhen } from '../when.js';
import { featuresOf } from './features.js';
import { type CauseGroup, groupBy, TELLING_SHARE, type TriedCase } from './groups.js';

/** Fewer failures than this can have two features in common by chance. */
const FEWEST_CASES = 3;

/** A fault may show in only some of the places where a keyword can stand. Then this share of its cases is enough… */
const SMALLER_SHARE = 0.25;
/** …if they fail this many times as often as the other cases. */
const TIMES_AS_OFTEN = 4;

/** A ground competes if it has at least this share of the groups that the widest has. */
const NEARLY = 0.9;

/** One feature, or two together. */
type Ground = readonly string[];

const known = new WeakMap<Case, ReadonlySet<string>>();

/** Its features, and the words of its id: `any-condition` and `all-condition` have one in common. */
function marksOf({ case: each }: TriedCase): ReadonlySet<string> {
  const marks = known.get(each) ?? new Set([...featuresOf(each), ...each.id.split(/[/-]/)]);
  known.set(each, marks);
  return marks;
}

const has = (tried: TriedCase, ground: Ground): boolean => ground.every((each) => marksOf(tried).has(each));

/** What all the cases of a group have. */
function groundsOf({ members, smallest }: CauseGroup): Ground[] {
  const shared = [...marksOf(smallest)].filter((feature) => members.every((tried) => has(tried, [feature]))).sort();
  return shared.flatMap((first, index) => [[first], ...shared.slice(index + 1).map((second) => [first, second])]);
}

/** Of the judged cases with a ground, gives the share that fail as `finding` does, or 0 if too few do to blame it. */
function sharesFor(triedCases: readonly TriedCase[], { check, when }: Finding): (ground: Ground) => number {
  const fails = ({ findings }: TriedCase): boolean =>
    findings.some((each) => each.check === check && textOfWhen(each.when) === textOfWhen(when));
  const isJudged = ({ checked, findings }: TriedCase): boolean =>
    checked.some((each) => each === check) && !findings.some(isFinal);
  const judged = triedCases.filter((tried) => fails(tried) || isJudged(tried));
  const allFailing = judged.filter(fails).length;
  const byMark = groupBy(judged, (tried) => [...marksOf(tried)]);
  const keywords = new Set(judged.flatMap((tried) => tried.case.keywords ?? []));
  return (ground) => {
    const [rarest = []] = ground.map((mark) => byMark.get(mark) ?? []).sort((a, b) => a.length - b.length);
    const some = rarest.filter((tried) => has(tried, ground));
    const failing = some.filter(fails).length;
    if (failing < FEWEST_CASES) return 0;
    const share = failing / some.length;
    const shareOfOthers = (allFailing - failing) / (judged.length - some.length);
    const standsOut = share >= SMALLER_SHARE && share >= TIMES_AS_OFTEN * shareOfOthers;
    return share >= TELLING_SHARE || (standsOut && ground.every((each) => keywords.has(each))) ? share : 0;
  };
}

interface Candidate {
  readonly groups: readonly CauseGroup[];
  readonly share: number;
}

/** Among the grounds with nearly the most groups, the one that fails most often. The widest may span two faults. */
function bestOf(candidates: readonly Candidate[]): Candidate {
  const most = candidates.reduce((count, { groups }) => Math.max(count, groups.length), 0);
  const wide = candidates.filter(({ groups }) => groups.length >= NEARLY * most);
  return wide.reduce((first, second) => (second.share > first.share ? second : first));
}

/** Among groups that fail one check in the same way, finds the sets that probably have one cause, best first. */
export function onCommonGround(
  triedCases: readonly TriedCase[],
  alike: readonly CauseGroup[],
): (readonly CauseGroup[])[] {
  if (alike.length < 2) return [];
  const shareOf = sharesFor(triedCases, (alike[0] as CauseGroup).finding);
  const byGround = groupBy(alike, (group) => groundsOf(group).map((ground) => JSON.stringify(ground)));
  let candidates = [...byGround]
    .filter(([, groups]) => groups.length > 1)
    .map(([ground, groups]): Candidate => ({ groups, share: shareOf(JSON.parse(ground)) }))
    .filter(({ share }) => share > 0);
  const found: (readonly CauseGroup[])[] = [];
  while (candidates.length > 0) {
    const best = bestOf(candidates);
    found.push(best.groups);
    candidates = candidates
      .map(({ groups, share }) => ({ groups: groups.filter((group) => !best.groups.includes(group)), share }))
      .filter(({ groups }) => groups.length > 1);
  }
  return found;
}
