// The sets of options of one run. Each is set up on its own, because options may change names and adapters.
import { misuse } from '../../base/diagnostics/misuse.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import { resolveSettings } from '../../fixture/pipeline/options.js';
import type { Case } from '../cases/case.js';
import type { Plan } from '../plan.js';
import { describeFinding } from '../report/cause-text.js';
import type { TriedCase } from '../report/groups.js';
import { generateDocument } from '../run/document.js';
import { type Evidence, SetRun } from '../run/set-run.js';
import { failureBehind, type SetUpFailure, setUp } from '../run/set-up.js';
import { without } from '../shapes/json.js';
import type { When } from '../spec.js';
import { describeWhen, textOfWhen } from '../when.js';
import { setsOf } from './matrix.js';
import { fewestOptions } from './search.js';
import { planWith } from './set-plan.js';

const ONLY_THE_PLAINEST =
  'This is the plainest case, so no other has run with these options. If the generator does not take them, mend `matrix`.';

/** A set whose plainest case fails. It has an outcome for that case alone. */
export class BrokenSet {
  readonly triedCases: ReadonlyMap<Case, TriedCase>;
  readonly plan: Plan;
  readonly failure: SetUpFailure;

  constructor(plan: Plan, failure: SetUpFailure) {
    const { plain, finding } = failure;
    this.plan = plan;
    this.failure = failure;
    const outcome = plan.spec.allowRejection && finding.isRefusal ? 'refused' : 'failed';
    const findings = [{ ...finding, message: `${finding.message}\n${ONLY_THE_PLAINEST}`, isVague: false }];
    this.triedCases = new Map([[plain, { case: plain, outcome, findings, checked: [], isAlone: true }]]);
  }

  async evidenceOf(each: Case): Promise<Evidence> {
    const document = await generateDocument(this.plan, resolveSettings(this.plan.spec.options), [each]);
    return { document, findings: this.triedCases.get(each)?.findings ?? [] };
  }
}

export class Sets {
  readonly defaults: SetRun;
  /** The other sets on which every case runs, and those that are broken. */
  readonly others: Map<When, SetRun | BrokenSet> = new Map();
  readonly #plan: Plan;
  /** Also those that only a search has asked for. */
  readonly #started = new Map<string, SetRun | BrokenSet>();

  /** Throws if the plainest case fails with the defaults, or an adapter does not reach it with some set. */
  static async start(plan: Plan): Promise<Sets> {
    const withDefaults = planWith(plan, {});
    const sets = new Sets(plan, new SetRun(withDefaults, await setUp(withDefaults)));
    for (const when of setsOf(plan.spec.matrix ?? {})) await sets.#add(when);
    return sets;
  }

  constructor(plan: Plan, defaults: SetRun) {
    this.#plan = plan;
    this.defaults = defaults;
    this.#started.set('', defaults);
  }

  /** Those on which every case runs, the defaults first. */
  get working(): [When, SetRun][] {
    const others = [...this.others].flatMap(([when, set]): [When, SetRun][] =>
      set instanceof SetRun ? [[when, set]] : [],
    );
    return [[{}, this.defaults], ...others];
  }

  get broken(): [When, BrokenSet][] {
    return [...this.others].flatMap(([when, set]) => (set instanceof BrokenSet ? [[when, set]] : []));
  }

  /** The options of each set that has given the output of the defaults, as when their names are misspelled. */
  get idleOptions(): string[] {
    const usual = this.defaults.digests;
    const isIdle = ({ digests }: SetRun): boolean =>
      digests.size > 0 && [...digests].every(([ids, digest]) => usual.get(ids) === digest);
    return [...new Set(this.working.flatMap(([when, set]) => (isIdle(set) ? Object.keys(when) : [])))];
  }

  async with(when: When): Promise<SetRun | BrokenSet> {
    const key = textOfWhen(when);
    const set = this.#started.get(key) ?? (await this.#setUp(planWith(this.#plan, when)));
    this.#started.set(key, set);
    return set;
  }

  async #setUp(plan: Plan): Promise<SetRun | BrokenSet> {
    try {
      return new SetRun(plan, await setUp(plan));
    } catch (thrown) {
      const failure = failureBehind(thrown);
      if (!failure) throw thrown;
      return new BrokenSet(plan, failure);
    }
  }

  /** A broken set gives way to the options that break it, and to the rest of it, whose pairs would else go untried. */
  async #add(when: When): Promise<void> {
    const set = await this.with(when);
    if (set instanceof SetRun) return this.#keep(when, set);
    const search = fewestOptions(
      when,
      this.working.map(([each]) => each),
    );
    let step = search.next();
    while (!step.done) step = search.next((await this.with(step.value)) instanceof BrokenSet);
    const breaking = step.value;
    const broken = (await this.with(breaking)) as BrokenSet;
    const { plain, finding } = broken.failure;
    if (finding.check === 'adapter')
      throw misuse(
        paragraphs(
          `An adapter does not reach the plainest case${describeWhen(breaking)}.`,
          describeFinding(broken.plan, plain, finding),
          'Each adapter gets the options as its last argument.',
        ),
      );
    this.#keep(breaking, broken);
    for (const name of Object.keys(breaking)) await this.#add(without(when, name));
  }

  #keep(when: When, set: SetRun | BrokenSet): void {
    if (set !== this.defaults && ![...this.others.values()].includes(set)) this.others.set(when, set);
  }
}
