// What the search has shown of the changed code, and what it has not.
import { SIDES, type SideName } from '../changes/changes.js';
import { namesOf } from '../changes/dependencies.js';
import { type Finding, unverified } from '../findings.js';
import { firstDifference, printSeen } from '../observe.js';
import type { Demand } from './demands.js';
import { AN_OBJECT_OF } from './foreign.js';
import type { Handover, Probes, Trace } from './probes.js';

/** One call of generated code, as far as it bears on what has been shown. */
export interface CallTrace extends Trace {
  /** Of the function or validator. */
  readonly name: string;
  readonly hasWorked: boolean;
  /** Whether it ended in a way that nobody intended, such as reading a property of undefined. */
  readonly hasCrashed: boolean;
  /** Whether it ran out of stack, or never settled. */
  readonly isSlow: boolean;
  /** Why the call could not be seen in full, if so. Worded to follow its name. */
  readonly blindSpots: readonly string[];
  /** The functions that it gave away, by their names. */
  readonly functions: readonly string[];
}

const PROBLEMS: Readonly<Record<Demand['to'], string>> = {
  run: 'has changed code that never ran',
  'be true': 'has a changed condition that was never true',
  'be false': 'has a changed condition that was never false',
  'be equal': 'has a comparison that has gained or lost its `=`',
  matter: 'has a changed value that never showed in anything observed',
  'be varied': 'has a changed property that the search never came to',
  unprovable: 'has a changed pattern or tagged template, which no search can show to be the same',
};

function describeHandover(handover: Handover | undefined): string {
  if (!handover) return 'no call';
  return `${handover.callee}(${handover.given === undefined ? '' : printSeen(handover.given).slice(1, -1)})`;
}

export class Evidence {
  readonly probes: Readonly<Record<SideName, Probes>>;
  /** The keys of the places that the search has varied. */
  readonly variedKeys: Set<string> = new Set();
  /** The names of the validators that have been searched, which may be properties of a plain object. */
  readonly searchedValidators: Set<string> = new Set();
  readonly #demands: readonly Demand[];
  readonly #hit: Record<SideName, Set<number>> = { reference: new Set(), actual: new Set() };
  /** What a function's calls hit counts only once one of them has worked. Until then it waits here, by name. */
  readonly #waiting: Record<SideName, Map<string, Set<number>>> = { reference: new Map(), actual: new Map() };
  readonly #counted: Record<SideName, Set<number>> = { reference: new Set(), actual: new Set() };
  readonly #atLoad: Record<SideName, Set<number>> = { reference: new Set(), actual: new Set() };
  readonly #working = new Set<string>();
  readonly #mattering = new Set<Demand>();
  readonly #loadHandovers: Record<SideName, Handover[]> = { reference: [], actual: [] };
  readonly #doubts = new Map<string, Finding>();

  constructor(probes: Readonly<Record<SideName, Probes>>, demands: readonly Demand[]) {
    this.probes = probes;
    this.#demands = demands;
  }

  /** `isFirst` is set the first time that these modules are loaded. */
  noteLoading(side: SideName, { hits, handovers }: Trace, isFirst: boolean): void {
    for (const probe of hits) this.#atLoad[side].add(probe);
    if (isFirst) for (const each of handovers) this.#loadHandovers[side].push(each);
  }

  /** Takes in what both sides did with one sample. Returns whether any code ran that had not before. */
  noteCalls(calls: Readonly<Record<SideName, readonly CallTrace[]>>): boolean {
    const before = this.#hit.reference.size + this.#hit.actual.size;
    for (const side of SIDES) for (const call of calls[side]) this.#noteCall(side, call);
    for (const [index, call] of calls.reference.entries()) {
      const other = calls.actual[index];
      if (!other) continue;
      this.#compareHandovers(call.name, call.handovers, other.handovers);
      if (call.functions.join() === other.functions.join()) continue;
      const functions = {
        reference: call.functions.join(', ') || 'none',
        actual: other.functions.join(', ') || 'none',
      };
      this.doubt({ ...unverified(call.name, 'gives away other functions:'), ...functions });
    }
    return this.#hit.reference.size + this.#hit.actual.size > before;
  }

  #noteCall(side: SideName, { name, hits, hasWorked, hasCrashed, blindSpots }: CallTrace): void {
    for (const probe of hits) this.#hit[side].add(probe);
    for (const problem of blindSpots) this.doubt(unverified(name, problem));
    if (hasCrashed) return;
    const waiting = this.#waiting[side].get(name) ?? new Set();
    for (const probe of hits) waiting.add(probe);
    this.#waiting[side].set(name, waiting);
    if (hasWorked) this.#working.add(name);
    if (!this.#working.has(name)) return;
    for (const probe of waiting) this.#counted[side].add(probe);
    waiting.clear();
  }

  #compareHandovers(name: string, reference: readonly Handover[], actual: readonly Handover[]): void {
    const isOpaque = ({ to }: Handover): boolean => !SIDES.some((side) => this.probes[side].validatorPackages.has(to));
    const old = reference.filter(isOpaque);
    const now = actual.filter(isOpaque);
    for (let index = 0; index < Math.max(old.length, now.length); index++) {
      if (old[index]?.callee === now[index]?.callee && !firstDifference(old[index]?.given, now[index]?.given)) continue;
      const problem = `calls ${(old[index] ?? now[index])?.to} in another way, and what comes of that cannot be seen:`;
      this.doubt({
        ...unverified(name, problem),
        reference: describeHandover(old[index]),
        actual: describeHandover(now[index]),
      });
      return;
    }
  }

  /** Keeps the first reason for each name. */
  doubt(finding: Finding): void {
    if (!this.#doubts.has(finding.name)) this.#doubts.set(finding.name, finding);
  }

  noteMattering(demand: Demand): void {
    this.#mattering.add(demand);
  }

  hasRunAtLoad({ side, probe }: Demand): boolean {
    return this.#atLoad[side].has(probe);
  }

  hasRun(demand: Demand): boolean {
    return this.#counted[demand.side].has(demand.probe) || this.hasRunAtLoad(demand);
  }

  #isMet(demand: Demand): boolean {
    if (demand.isWaived?.()) return true;
    if (demand.to === 'matter') return this.#mattering.has(demand);
    if (demand.to !== 'be varied') return this.hasRun(demand);
    const { key = '', path, exactPath = '' } = demand;
    return this.variedKeys.has(key) || [path, exactPath].some((each) => this.searchedValidators.has(each));
  }

  demandsAmong(names: ReadonlySet<string>): Demand[] {
    return this.#demands.filter(({ declaration }) => namesOf(declaration).some((name) => names.has(name)));
  }

  /** Gives the demands in some declarations that are still to be met. */
  openAmong(names: ReadonlySet<string>): () => Demand[] {
    let open = this.demandsAmong(names);
    return () => {
      // A call that is waived for now may yet turn out to be a condition.
      const isSettled = (each: Demand): boolean =>
        each.to === 'be true' || each.to === 'be false' ? this.hasRun(each) : this.#isMet(each);
      open = open.filter((each) => each.to !== 'unprovable' && !isSettled(each));
      return open.filter((each) => !each.isWaived?.());
    };
  }

  /** All that keeps the two sides from being shown the same, with one finding for each declaration or member. */
  doubts(): Finding[] {
    // Modules and their statements may load in another order. Calls on a package's objects, such as a router, may not.
    const rankOf = ({ to, callee }: Handover): string => (callee.startsWith(AN_OBJECT_OF) ? to : callee);
    const sorted = (side: SideName): Handover[] =>
      this.#loadHandovers[side].toSorted((a, b) => Number(rankOf(a) > rankOf(b)) - Number(rankOf(a) < rankOf(b)));
    this.#compareHandovers('Loading', sorted('reference'), sorted('actual'));
    const order = Object.keys(PROBLEMS);
    const open = this.#demands.filter((each) => !this.#isMet(each));
    for (const { path, to, side, excerpt, declaration } of open.sort(
      (a, b) => order.indexOf(a.to) - order.indexOf(b.to),
    )) {
      const problem = `${PROBLEMS[to]}, in the ${side === 'actual' ? 'new' : 'old'} version: ${excerpt}`;
      this.doubt({ ...unverified(path || 'A statement', problem), file: declaration.module.path });
    }
    return [...this.#doubts.values()];
  }
}
