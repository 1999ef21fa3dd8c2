// Takes cases to their outcomes in as few runs of the generator as it can.
import { misuse } from '../../base/diagnostics/misuse.js';
import { catalogue } from '../catalogue.js';
import { OWN_NAMES, selectorOf } from '../ids.js';
import type { Case } from '../model/case.js';
import { leafOf } from '../model/features.js';
import { checkIds, type Plan } from '../plan.js';
import { causesOf, type TriedCase } from '../report/causes.js';
import { batchesOf, settle } from './batches.js';
import type { Document } from './document.js';
import type { Finding } from './finding.js';
import { inspect } from './inspect.js';
import { type SetUp, setUp } from './set-up.js';
import { Supply } from './supply.js';

export class Run {
  readonly plan: Plan;
  readonly setUp: SetUp;
  /** Every case, and those that `only` asks for. */
  readonly allCases: readonly Case[];
  readonly cases: readonly Case[];
  readonly triedCases: Map<Case, TriedCase> = new Map();
  /** The causes that have been seen in a case alone. */
  readonly #confirmed = new Set<string>();
  /** The leaves on which the generator has failed. Where it fails again, those are tried first. */
  readonly #crashed = new Set<string>();

  static async start(plan: Plan): Promise<Run> {
    return new Run(plan, await setUp(plan));
  }

  constructor(plan: Plan, setUp: SetUp) {
    const { spec } = plan;
    this.plan = plan;
    this.setUp = setUp;
    this.allCases = [
      ...plan.cases,
      ...(setUp.ownNames ? catalogue().casesWithOwnNames(spec.format, setUp.ownNames) : []),
    ];
    const isSelected = selectorOf(spec.only);
    this.cases = this.allCases.filter(({ id }) => isSelected(id));
    checkIds(spec, this.allCases, (pattern) => setUp.ownNames !== undefined || !pattern.startsWith(OWN_NAMES));
    if (this.cases.length === 0) throw misuse('spec.only leaves no case to run.');
  }

  async try(cases: readonly Case[], onProgress: () => void = () => undefined): Promise<TriedCase[]> {
    const triedCases = (): TriedCase[] => cases.map((each) => this.triedCases.get(each) as TriedCase);
    const alone = (some: readonly Case[]): Case[][] => some.map((each) => [each]);
    await this.#work(this.setUp.sharesDocuments ? batchesOf(cases) : alone(cases), onProgress);
    // The smallest case of each cause is run alone. If it fails in another way there, so are the rest.
    for (;;) {
      const doubtful = causesOf(triedCases()).filter(
        ({ key, members }) => !members[0]?.isAlone && !this.#confirmed.has(key),
      );
      if (doubtful.length === 0) return triedCases();
      await this.#work(alone([...new Set(doubtful.map(({ members }) => members[0]?.each as Case))]), onProgress);
      const refuted = doubtful.filter(({ key, members, finding }) => {
        const { findings } = this.triedCases.get(members[0]?.each as Case) as TriedCase;
        const holds = findings.some(
          ({ check, signature }) => check === finding.check && signature === finding.signature,
        );
        if (holds) this.#confirmed.add(key);
        return !holds;
      });
      const rest = refuted.flatMap(({ members }) => members.map(({ each }) => each));
      await this.#work(alone([...new Set(rest)].filter((each) => !this.triedCases.get(each)?.isAlone)), onProgress);
    }
  }

  async #work(batches: readonly (readonly Case[])[], onProgress: () => void): Promise<void> {
    const queue = [...batches];
    const note = (document: Document, findings: readonly Finding[] = document.findings): void => {
      const { settled, again } = settle(document, findings, (each) => this.#crashed.has(leafOf(each)));
      const isAlone = document.cases.length === 1;
      for (const [each, own] of settled) {
        this.triedCases.set(each, this.#triedCaseOf(each, own, isAlone));
        if (own[0]?.check === 'generate') this.#crashed.add(leafOf(each));
      }
      queue.unshift(...again);
      onProgress();
    };
    const supply = new Supply(this.plan, this.setUp, queue, note);
    try {
      for (let documents = await supply.next(); documents.length > 0; documents = await supply.next()) {
        for (const site of this.setUp.canMove ? [documents] : documents.map((each) => [each])) {
          const found = await inspect(site, this.setUp);
          for (const document of site) note(document, found.get(document) ?? []);
        }
      }
    } finally {
      await supply.end();
    }
  }

  #triedCaseOf(each: Case, all: readonly Finding[], isAlone: boolean): TriedCase {
    // A crash beside a refusal is still a crash.
    const ordered = all.toSorted((a, b) => Number(a.isRefusal ?? false) - Number(b.isRefusal ?? false));
    const findings = ordered.filter(
      ({ check }, index) => ordered.findIndex((other) => other.check === check) === index,
    );
    const faults = findings.filter(({ check }) => check !== 'adapter');
    if (this.plan.spec.allowRejection && faults[0]?.isRefusal) return { each, findings, isAlone, outcome: 'refused' };
    return {
      each,
      findings,
      isAlone,
      outcome: faults.length > 0 ? 'failed' : findings.length > 0 ? 'skipped' : 'passed',
    };
  }
}
