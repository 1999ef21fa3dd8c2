// Compares what the exports of two compilations are and do at run time.
import type FastCheck from 'fast-check';
import { nearestFirst } from '../../base/diagnostics/wording.js';
import { alternativesOf, callableOf } from '../../fixture/values/recipes/alternatives.js';
import { isTypeExport } from '../../typescript/types/exports.js';
import { type CallSignature, isKeyword, type TypeNode } from '../../typescript/types/structure.js';
import type { Changes } from './changes/changes.js';
import { changesOnlyOthers, Members } from './changes/members.js';
import { WRITER } from './changes/pruning.js';
import { compareData } from './data.js';
import { type Finding, isDifference, unexercised } from './findings.js';
import type { Loading } from './loading.js';
import { type ExportPair, namesOfPair, type Sides } from './pairing.js';
import type { Demand } from './probes/demands.js';
import type { Evidence } from './probes/evidence.js';
import { clueFinder } from './samples/clues.js';
import { poolsFor } from './samples/pools.js';
import { plain } from './samples/sample.js';
import type { Sampler } from './samples/sampler.js';
import { type Effort, exercise } from './search/exercise.js';
import { Repeats } from './search/repeats.js';
import type { Subject } from './search/subject.js';
import { tamperWith } from './search/tamper.js';
import { answersFor } from './subjects/answers.js';
import { type CallContext, callSubject, isNothing } from './subjects/calls.js';
import { awaited, locateInResult } from './subjects/results.js';
import { type ExportedFunction, sharedStateSubject } from './subjects/shared-state.js';
import type { Locator, Target } from './subjects/targets.js';
import { validatorSubject } from './subjects/validators.js';

export interface Comparing {
  readonly fc: typeof FastCheck | undefined;
  readonly sides: Sides;
  readonly changes: Changes;
  /** The changes to the code as it is written. */
  readonly sources: Changes;
  readonly sampler: Sampler;
  readonly evidence: Evidence;
  readonly loading: Loading;
  readonly runs: number;
  readonly seed: number;
  isExcepted(name: string): boolean;
  isOutOfTime(): boolean;
}

interface Work {
  readonly pair: ExportPair;
  readonly target: Target;
}

/** One change often shows in many exports. After this many, the rest are not exercised. */
const MOST_DIFFERENCES = 3;
const READER = /decode|parse|read|from|deserial|unmarshal/i;
const MOST_SUSPECTS = 3;
const MOST_SETTERS = 20;
const MOST_WRITERS = 4;
/** The subjects that get a longer search for changed code that they share with others. */
const MOST_TRYING_HARDER = 8;

function signatureOf({ kind, type }: Target): CallSignature | undefined {
  return kind === 'function' ? callableOf(type)?.members.calls[0] : undefined;
}

/** Whether a type is text, or what may be bytes. */
function isEncoded(type: TypeNode | undefined): boolean {
  return alternativesOf(type).some((each) => each && (isKeyword(each, 'string') || each.form.kind === 'library'));
}

const readsText = ({ target }: Work): boolean => isEncoded(signatureOf(target)?.parameters[0]?.type);

/** Whether a function gives what a changed method may be meant to read. */
function writesForChange(target: Target, open: readonly Demand[]): boolean {
  const readsEncoded = ({ method = '' }: Demand): boolean => READER.test(method) && !/JSON|Partial|Object/.test(method);
  return isEncoded(awaited(signatureOf(target)?.result)) && open.some(readsEncoded);
}

export class ValueComparison {
  readonly #comparing: Comparing;
  readonly #cluesFor: ReturnType<typeof clueFinder>;
  readonly #experience: Effort['experience'];
  readonly #returned = new Set<unknown>();
  readonly #efforts = new Map<ExportPair, Effort & CallContext>();
  readonly #repeats: Repeats;
  /** Made on first use: `toBehaveLike`, and output without methods, never need it. */
  #members: Members | undefined;
  readonly #worked = new Set<ExportPair>();
  #triedHarder = 0;

  constructor(comparing: Comparing) {
    this.#comparing = comparing;
    this.#repeats = new Repeats(comparing.changes);
    this.#cluesFor = clueFinder(comparing.changes);
    this.#experience = {
      varied: new Set(),
      remedies: new Map(),
      variedKeys: comparing.evidence.variedKeys,
      breached: new Set(),
    };
  }

  /** `others` are the exports that have not changed, which may write what a changed one reads. */
  async compare(pairs: readonly ExportPair[], others: readonly ExportPair[], findings: Finding[]): Promise<void> {
    const isOver = (): boolean =>
      findings.filter(isDifference).length >= MOST_DIFFERENCES || this.#comparing.isOutOfTime();
    const work: Work[] = [];
    for (const pair of pairs) if (!isOver()) work.push(...(await this.#begin(pair, findings)));
    // A function that reads text or bytes is tried last, on what the others have written.
    const readers = work.filter(readsText);
    for (const each of work) if (!readers.includes(each) && !isOver()) findings.push(...(await this.#exercise(each)));
    const mayNeedWriter = readers.find(({ target }) => READER.test(target.name));
    if (mayNeedWriter && !isOver()) await this.#runWriters(mayNeedWriter.target.name, others);
    for (const each of readers) if (!isOver()) findings.push(...(await this.#exercise(each)));
    if (!findings.some(isDifference) && !isOver()) findings.push(...(await this.#exerciseTogether(work)));
  }

  /** Compares the data in an export, and returns the work of exercising what has behaviour. */
  async #begin(pair: ExportPair, findings: Finding[]): Promise<Work[]> {
    const { sides, loading, evidence, isExcepted, isOutOfTime } = this.#comparing;
    const type = sides.reference.typeOf(pair.reference, 'value');
    if (!type) return [];
    const { finding, targets, runner } = await compareData(pair, type, loading, isExcepted);
    if (finding) findings.push(finding);
    if (runner && sides.actual.isStrict && !callableOf(type)?.members.calls.length) {
      const tampering = {
        subject: { runner },
        evidence,
        history: [plain(undefined)],
        witnesses: new Map(),
        isOutOfTime,
      };
      await tamperWith(evidence.openAmong(this.#reachedFrom(pair))(), tampering);
    }
    return targets.map((target) => ({ pair, target }));
  }

  async #runWriters(reader: string, others: readonly ExportPair[]): Promise<void> {
    const names = nearestFirst(
      reader,
      others.map(({ name }) => name).filter((name) => WRITER.test(name)),
    );
    for (const pair of others.filter(({ name }) => names.slice(0, MOST_WRITERS).includes(name))) {
      for (const each of await this.#begin(pair, []))
        if (isEncoded(awaited(signatureOf(each.target)?.result))) await this.#exercise(each);
    }
  }

  async #exercise({ pair, target }: Work): Promise<Finding[]> {
    // An export counts as searched once all its members have been.
    for (const done of this.#worked)
      if (done !== pair && this.#worked.delete(done)) this.#repeats.noteSearch(this.#reachedFrom(done));
    const effort = this.#narrowed(await this.#effortFor(pair), pair, target);
    const subjects = await this.#subjectsOf(pair, target, effort);
    if (typeof subjects === 'string') return [unexercised(target.name, subjects)];
    const findings: Finding[][] = [];
    for (const subject of subjects) {
      findings.push((await exercise(subject, effort)).filter(({ name }) => !effort.isExcepted(name)));
      const shown = findings.flat().filter((each) => isDifference(each) || each.reference !== undefined);
      if (shown.length > 0) return shown;
    }
    if (findings.some((each) => each.length === 0)) {
      this.#worked.add(pair);
      if (target.kind === 'validator') this.#comparing.evidence.searchedValidators.add(target.name);
    }
    // Of several signatures, one that works is enough.
    return (findings[0] ?? []).filter(({ name }) =>
      findings.every((each) => each.some((other) => other.name === name)),
    );
  }

  /** For stored output, a function gets no more effort than the changes that it can reach call for. */
  #narrowed<T extends Effort>(effort: T, pair: ExportPair, target: Target): T {
    // A validator is quick to search in full.
    if (!effort.isStrict || target.kind !== 'function') return effort;
    const reached = this.#reachedFrom(pair);
    const isRepeat = this.#repeats.isRepeat(reached);
    const [key, another] = target.keys;
    if (key === undefined || another !== undefined) return { ...effort, isRepeat };
    this.#members ??= new Members(this.#comparing.sources);
    const mentioned = this.#members.mentionedBy(namesOfPair(pair), key);
    if (!mentioned) return { ...effort, isRepeat };
    const isInReach = ({ method }: Demand): boolean => method === undefined || mentioned.has(method);
    const needsLittle = isRepeat || changesOnlyOthers(this.#comparing.changes, reached, mentioned);
    return {
      ...effort,
      isRepeat: needsLittle && !writesForChange(target, effort.openDemands()),
      changedCode: effort.changedCode.filter(isInReach),
      openDemands: () => effort.openDemands().filter(isInReach),
    };
  }

  /** Calls each function that may set some state before the others. Returns the first difference that shows. */
  async #exerciseTogether(work: readonly Work[]): Promise<Finding[]> {
    const { loading, changes } = this.#comparing;
    const functions = work.flatMap(({ pair, target }) => {
      const call = signatureOf(target);
      const locate: ExportedFunction['locate'] = (side, modules) => loading.locate(modules, pair[side], target.keys);
      return call ? { pair, name: target.name, call, locate } : [];
    });
    const setters = functions.filter(
      ({ call, pair }) =>
        isNothing(awaited(call.result)) || changes.writers.some((name) => this.#reachedFrom(pair).has(name)),
    );
    for (const setter of setters.slice(0, MOST_SETTERS)) {
      const effort = await this.#effortFor(setter.pair);
      const different = (await exercise(sharedStateSubject(setter, functions, loading.fresh, effort), effort)).filter(
        isDifference,
      );
      if (different.length > 0) return different;
    }
    return [];
  }

  /** What to run for a target, or the reason why nothing can be. */
  async #subjectsOf(
    pair: ExportPair,
    { name, keys, kind, type, after }: Target,
    context: CallContext,
  ): Promise<Subject[] | string> {
    const { loading, sampler } = this.#comparing;
    const locate: Locator = (side, { canShare }) =>
      loading.locate(canShare ? loading.shared[side] : loading.fresh(side), pair[side], keys);
    if (kind === 'foreign') return "it is an instance of a package's class";
    if (kind === 'validator')
      return [validatorSubject(name, type, after ? locateInResult(name, locate, after, sampler) : locate, sampler)];
    const callable = callableOf(type);
    if (!callable)
      return alternativesOf(type).some((each) => each?.form.kind === 'library')
        ? "it is a package's function"
        : 'its type does not say what it takes';
    const { calls, constructs } = callable.members;
    const subjects: Subject[] = [];
    for (const call of [...calls, ...constructs])
      subjects.push(await callSubject(name, call, constructs.includes(call), locate, context));
    return subjects;
  }

  #reachedFrom(pair: ExportPair): Set<string> {
    return this.#comparing.changes.dependencies.reachedFrom(namesOfPair(pair));
  }

  #suspectsFor(name: string): TypeNode[] {
    const { reference } = this.#comparing.sides;
    const declared = reference.exports.filter(isTypeExport);
    const nearest = nearestFirst(
      name,
      declared.map((each) => each.name),
    ).slice(0, MOST_SUSPECTS);
    return nearest.flatMap((each) =>
      declared.filter((one) => one.name === each).flatMap((one) => reference.typeOf(one, 'type') ?? []),
    );
  }

  async #effortFor(pair: ExportPair): Promise<Effort & CallContext> {
    const known = this.#efforts.get(pair);
    if (known) return known;
    const { fc, seed, evidence } = this.#comparing;
    const reached = this.#reachedFrom(pair);
    const pools = await poolsFor(fc, this.#cluesFor(reached), seed);
    const ownDemands = evidence.openAmong(new Set(namesOfPair(pair)));
    const effort = {
      ...this.#comparing,
      pools,
      isRepeat: false,
      isStrict: this.#comparing.sides.actual.isStrict,
      answers: answersFor(pools),
      experience: this.#experience,
      returned: this.#returned,
      suspectsFor: (name: string) => this.#suspectsFor(name),
      changedCode: evidence.demandsAmong(reached).filter(({ to }) => to === 'run'),
      openDemands: evidence.openAmong(reached),
      mayTryHarder: () => ownDemands().length > 0 || this.#triedHarder++ < MOST_TRYING_HARDER,
    };
    this.#efforts.set(pair, effort);
    return effort;
  }
}
