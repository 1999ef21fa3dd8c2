// Takes cases to their outcomes in as few runs of the generator as it can.
import { availableParallelism } from 'node:os';
import { misuse } from '../../diagnostics/misuse.js';
import { catalogue } from '../catalogue.js';
import { OWN_NAMES, selectorOf } from '../ids.js';
import type { Case } from '../model/case.js';
import { leafOf } from '../model/features.js';
import { checkIds, type Plan } from '../plan.js';
import { causesOf, type TriedCase } from '../report/causes.js';
import { batchesOf, settle } from './batches.js';
import { areCommands, type Document, generateDocument, sizeOf } from './document.js';
import type { Finding } from './finding.js';
import { inspect } from './inspect.js';
import { type SetUp, setUp } from './set-up.js';

/** What is checked as one program. */
const SITE = { documents: 150, characters: 1_500_000 };
const MOST_COMMANDS_AT_ONCE = 4;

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

  /** Generates from the front of the queue, until there is enough for one program. */
  async #generateSome(queue: (readonly Case[])[], onFailure: (document: Document) => void): Promise<Document[]> {
    const { plan, setUp } = this;
    // A generator in this process may keep state of its own between its steps.
    const workers = areCommands(plan) ? Math.min(availableParallelism(), MOST_COMMANDS_AT_ONCE) : 1;
    const documents: Document[] = [];
    const running = new Set<Promise<void>>();
    let characters = 0;
    const generate = async (cases: readonly Case[]): Promise<void> => {
      const document = await generateDocument(plan, setUp.settings, cases);
      if (document.findings.length > 0) return onFailure(document);
      documents.push(document);
      characters += sizeOf(document, setUp.runtime);
    };
    const hasRoom = (): boolean => documents.length < SITE.documents && characters < SITE.characters;
    try {
      for (;;) {
        while (running.size < workers && queue.length > 0 && hasRoom()) {
          const work: Promise<void> = generate(queue.shift() as Case[]).then(() => void running.delete(work));
          running.add(work);
        }
        if (running.size === 0) return documents;
        await Promise.race(running);
      }
    } finally {
      await Promise.allSettled(running);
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
    while (queue.length > 0) {
      const documents = await this.#generateSome(queue, note);
      const sites = this.setUp.canMove ? [documents] : documents.map((each) => [each]);
      for (const site of sites.filter(({ length }) => length > 0)) {
        const found = await inspect(site, this.setUp);
        for (const document of site) note(document, found.get(document) ?? []);
      }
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
