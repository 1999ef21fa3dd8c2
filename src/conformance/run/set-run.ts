// Takes cases to their outcomes with one set of options, in as few runs of the generator as it can.

import { createHash } from 'node:crypto';
import { engine } from '../../typescript/process/load.js';
import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import type { Plan } from '../plan.js';
import { leafOf } from '../report/features.js';
import { type CauseGroup, groupsOf, isWrong, type TriedCase } from '../report/groups.js';
import { assignFindings, batchesOf } from './batches.js';
import { checkedOf } from './coverage.js';
import { areCommands, type Document, generateDocument } from './document.js';
import { GeneratorQueue } from './generator-queue.js';
import { inspect } from './inspect.js';
import type { SetUp } from './set-up.js';

/** A batch for each case, once. */
const alone = (cases: readonly Case[]): Case[][] => Array.from(new Set(cases), (each) => [each]);

function smallestFirst({ cases: a }: Document, { cases: b }: Document): number {
  return a.length - b.length || ((a[0]?.id ?? '') < (b[0]?.id ?? '') ? -1 : 1);
}

/** A case derives its values when they are first read. */
function* derivingValues(cases: readonly Case[]): Generator<unknown> {
  for (const each of cases) yield each.values;
}

function digestOf({ files }: Document): string {
  return createHash('sha1')
    .update(JSON.stringify([...files]))
    .digest('base64');
}

/** The output of one case alone, and what is wrong with it. */
export interface Evidence {
  readonly document: Document;
  readonly findings: readonly Finding[];
}

export class SetRun {
  readonly plan: Plan;
  readonly setUp: SetUp;
  readonly triedCases: Map<Case, TriedCase> = new Map();
  /** With a matrix: for each document, by its cases, a digest of what was generated. */
  readonly digests: Map<string, string> = new Map();
  /** The causes that have been seen in a case alone. */
  readonly #confirmed = new Set<string>();
  /** The leaves on which the generator has failed. Where it fails again, those are tried first. */
  readonly #crashed = new Set<string>();

  /** For the page: cases that have failed alone. */
  readonly #shown = new Map<Case, Evidence>();

  constructor(plan: Plan, setUp: SetUp) {
    this.plan = plan;
    this.setUp = setUp;
  }

  async try(cases: readonly Case[], onProgress: () => void = () => undefined): Promise<TriedCase[]> {
    const batches = this.setUp.sharing.isShared ? batchesOf(cases) : alone(cases);
    await this.#work(batches, onProgress);
    for (;;) {
      const tried = cases.map((each) => this.resultOf(each));
      const doubtful = groupsOf(tried).filter(({ key, smallest }) => !smallest.isAlone && !this.#confirmed.has(key));
      if (doubtful.length === 0) return tried;
      await this.#confirm(doubtful, onProgress);
    }
  }

  /** Throws for a case that has not been tried. */
  resultOf(each: Case): TriedCase {
    const tried = this.triedCases.get(each);
    if (!tried) throw new Error(`The case ${each.id} has not been tried.`);
    return tried;
  }

  /** Runs a case alone if it has not been. That changes no outcome, so that none depends on `report`. */
  async evidenceOf(each: Case): Promise<Evidence> {
    let evidence = this.#shown.get(each);
    if (evidence) return evidence;
    const document = await generateDocument(this.plan, this.setUp.settings, [each]);
    const inspected = document.findings.length > 0 ? undefined : await inspect([document], this.setUp);
    evidence = { document, findings: inspected?.get(document) ?? document.findings };
    this.#shown.set(each, evidence);
    return evidence;
  }

  /** Runs the smallest case of each cause alone. If it does not fail alike there, the cause's other cases run alone too. */
  async #confirm(causes: readonly CauseGroup[], onProgress: () => void): Promise<void> {
    await this.#work(alone(causes.map(({ smallest }) => smallest.case)), onProgress);
    const unsure: Case[] = [];
    for (const { key, smallest, members, finding } of causes) {
      const { findings } = this.resultOf(smallest.case);
      const failsAlike = findings.some(
        ({ check, signature }) => check === finding.check && signature === finding.signature,
      );
      if (failsAlike) this.#confirmed.add(key);
      else unsure.push(...members.map((tried) => tried.case));
    }
    await this.#work(alone(unsure.filter((each) => !this.resultOf(each).isAlone)), onProgress);
  }

  async #work(batches: readonly (readonly Case[])[], onProgress: () => void): Promise<void> {
    const queue = [...batches];
    const note = (document: Document, findings: readonly Finding[] = document.findings): void => {
      const { decided, again } = assignFindings(document, findings, (each) => this.#crashed.has(leafOf(each)));
      if (this.plan.spec.matrix) this.digests.set(document.cases.map(({ id }) => id).join(), digestOf(document));
      const isAlone = document.cases.length === 1;
      for (const [each, own] of decided) {
        const tried = this.#triedCaseOf(each, own, isAlone);
        this.triedCases.set(each, tried);
        if (isAlone && isWrong(tried) && this.plan.reportFolder) this.#shown.set(each, { document, findings: own });
        if (own[0]?.check === 'generate') this.#crashed.add(leafOf(each));
      }
      queue.unshift(...again);
      onProgress();
    };
    // Commands end in any order, which must not decide how a document is split. So the documents on which one fails
    // wait until all else is done, and are then split one at a time, with all that is known of crashes by then.
    const failed: Document[] = [];
    const onFailure = (document: Document): void => {
      if (areCommands(this.plan) && document.cases.length > 1) failed.push(document);
      else note(document);
    };
    const generator = new GeneratorQueue(this.plan, this.setUp, queue, onFailure);
    const next = async (): Promise<Document[]> => {
      for (;;) {
        const documents = await generator.next();
        const smallest = documents.length === 0 ? failed.sort(smallestFirst).shift() : undefined;
        if (!smallest) return documents;
        note(smallest);
      }
    };
    const withdraw = engine().offerSpareWork(derivingValues(batches.flat()));
    try {
      for (let documents = await next(); documents.length > 0; documents = await next()) {
        for (const group of this.setUp.canCombine ? [documents] : documents.map((each) => [each])) {
          const found = await inspect(group, this.setUp);
          for (const document of group) note(document, found.get(document) ?? []);
        }
      }
    } finally {
      withdraw();
      await generator.end();
    }
  }

  #triedCaseOf(each: Case, all: readonly Finding[], isAlone: boolean): TriedCase {
    // A crash beside a refusal is still a crash.
    const ordered = all.toSorted((a, b) => Number(a.isRefusal ?? false) - Number(b.isRefusal ?? false));
    const findings = ordered.filter(
      ({ check }, index) => ordered.findIndex((other) => other.check === check) === index,
    );
    const faults = findings.filter(({ check }) => check !== 'adapter');
    const tried = { case: each, findings, isAlone, checked: checkedOf(this.setUp, each, all) };
    if (this.plan.spec.allowRejection && faults[0]?.isRefusal) return { ...tried, outcome: 'refused' };
    if (faults.length > 0) return { ...tried, outcome: 'failed' };
    return { ...tried, outcome: findings.length > 0 ? 'skipped' : 'passed' };
  }
}
