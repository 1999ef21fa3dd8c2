// One run of a spec: its cases, and what has become of them with all sets of options.
import { misuse } from '../../base/diagnostics/misuse.js';
import type { Case } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import { OWN_NAMES, selectorOf } from '../ids.js';
import { checkKnownFile } from '../known/file.js';
import { mergeOutcomes } from '../matrix/merge.js';
import { Sets } from '../matrix/sets.js';
import { checkReportFolder } from '../page/folder.js';
import { checkIds, type Plan } from '../plan.js';
import type { TriedCase } from '../report/groups.js';
import type { When } from '../spec.js';
import type { Evidence } from './set-run.js';
import { plainCasesOf, type SetUp } from './set-up.js';

/** The plainest cases that a set fails, or is known to. They count whatever `only` says, as others wait on them. */
function breakingCases({ defaults: { plan }, broken }: Sets): Case[] {
  const { spec, knownFile } = plan;
  if (!spec.matrix || !spec.format) return [];
  const isKnown = (each: Case): boolean => knownFile?.content.entries.some(({ id }) => id === each.id) ?? false;
  return plainCasesOf(plan).filter((each) => isKnown(each) || broken.some(([, set]) => set.triedCases.has(each)));
}

export class Run {
  /** With the default options, as is `setUp`. */
  readonly plan: Plan;
  readonly setUp: SetUp;
  readonly sets: Sets;
  readonly allCases: readonly Case[];
  /** Those that `only` asks for. */
  readonly cases: readonly Case[];
  readonly triedCases: Map<Case, TriedCase> = new Map();

  static async start(plan: Plan): Promise<Run> {
    checkKnownFile(plan);
    if (plan.reportFolder) checkReportFolder(plan.reportFolder);
    const sets = await Sets.start(plan);
    const breaking = breakingCases(sets);
    const run = new Run(sets, breaking);
    await run.try(breaking);
    return run;
  }

  constructor(sets: Sets, breaking: readonly Case[]) {
    const { plan, setUp } = sets.defaults;
    const { format, only } = plan.spec;
    this.plan = plan;
    this.setUp = setUp;
    this.sets = sets;
    this.allCases = [
      ...plan.cases,
      ...(format && setUp.ownNames ? catalogue().casesWithOwnNames(format, setUp.ownNames) : []),
    ];
    const isSelected = selectorOf(only);
    this.cases = this.allCases.filter((each) => isSelected(each.id) || breaking.includes(each));
    checkIds(plan, this.allCases, (pattern) => setUp.ownNames !== undefined || !pattern.startsWith(OWN_NAMES));
    if (this.cases.length === 0) throw misuse('spec.only leaves no case to run.');
  }

  /** `onProgress` is told how many cases the current set has tried. */
  async try(cases: readonly Case[], onProgress?: (tried: number) => void): Promise<void> {
    for (const [, set] of this.sets.working) await set.try(cases, () => onProgress?.(set.triedCases.size));
    const outcomes = this.plan.spec.matrix
      ? await mergeOutcomes(this.sets, cases)
      : cases.map((each) => this.sets.defaults.resultOf(each));
    for (const tried of outcomes) this.triedCases.set(tried.case, tried);
  }

  async evidenceOf(each: Case, when: When = {}): Promise<Evidence> {
    return (await this.sets.with(when)).evidenceOf(each);
  }
}
