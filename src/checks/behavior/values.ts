// Compares what the exports of two compilations are and do at run time.
import type FastCheck from 'fast-check';
import { describeThrown } from '../../base/diagnostics/crash.js';
import { similarity } from '../../base/diagnostics/wording.js';
import { alternativesOf, callableOf } from '../../fixture/values/recipes/alternatives.js';
import { Recipes } from '../../fixture/values/recipes/recipes.js';
import type { CallSignature, TypeNode } from '../../typescript/types/structure.js';
import { type CallContext, callSubject, returnsNothing } from './calls.js';
import { type Effort, exercise, type Subject } from './exercise.js';
import { type Finding, unexercised } from './findings.js';
import { firstDifference, Observer, printSeen } from './observe.js';
import type { ExportPair } from './pairing.js';
import { locateInResult, returnedValidators } from './results.js';
import { isSameCode } from './same-code.js';
import { classFinder } from './samples/classes.js';
import { clueFinder } from './samples/clues.js';
import { poolsFor } from './samples/pools.js';
import { Sampler } from './samples/sampler.js';
import { type ExportedFunction, sharedStateSubject } from './shared-state.js';
import { Modules, type Side } from './side.js';
import { type Located, type Locator, partOf, publicKeys, type Target, targetsIn } from './targets.js';
import { validatorSubject } from './validators.js';
import { NEVER_SETTLES, World } from './world.js';

export interface Comparing {
  readonly fc: typeof FastCheck;
  readonly sides: Readonly<Record<'actual' | 'reference', Side>>;
  readonly runs: number;
  readonly seed: number;
  isExcepted(name: string): boolean;
}

const MOST_SUSPECTS = 3;
const MOST_SETTERS = 20;

function contextFor(side: Side): CallContext {
  const declared = side.exports.flatMap(({ types }) => types.filter(({ meaning }) => meaning === 'type'));
  const suspectsFor = (name: string): TypeNode[] =>
    declared
      .map((each) => ({ type: each.type, score: similarity(name, each.name) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_SUSPECTS)
      .map(({ type }) => type);
  return { sampler: new Sampler(new Recipes(classFinder(side))), suspectsFor, returned: new Set() };
}

/** Loading happens in a world too, since a module may read the clock or keep `fetch`. */
async function load(modules: Modules, exported: ExportPair['actual']): Promise<{ value: unknown } | undefined> {
  await modules.prepare(exported);
  const loaded = await new World().run(() => modules.load(exported));
  if (loaded === NEVER_SETTLES) throw new Error('Its module never finished loading.');
  return loaded;
}

async function locateIn(modules: Modules, exported: ExportPair['actual'], keys: readonly string[]): Promise<Located> {
  const owner = keys.slice(0, -1).reduce(partOf, (await load(modules, exported))?.value);
  const last = keys.at(-1);
  return last === undefined
    ? { value: owner, owner: undefined, modules }
    : { value: partOf(owner, last), owner, modules };
}

export class ValueComparison {
  readonly #comparing: Comparing;
  readonly #context: CallContext;
  readonly #shared: Record<'actual' | 'reference', Modules>;
  readonly #experience: Effort['experience'] = { varied: new Set(), remedies: new Map() };
  #cluesFor: ReturnType<typeof clueFinder> | undefined;

  constructor(comparing: Comparing) {
    const { actual, reference } = comparing.sides;
    this.#comparing = comparing;
    this.#context = contextFor(reference);
    this.#shared = { actual: new Modules(actual), reference: new Modules(reference) };
  }

  /** Compares the data in an export, and returns the work of exercising what has behaviour. */
  async begin(pair: ExportPair): Promise<{ findings: Finding[]; targets: Target[] }> {
    const { name } = pair;
    const only = (finding: Finding): { findings: Finding[]; targets: Target[] } => ({
      findings: [finding],
      targets: [],
    });
    const type = pair.reference.types.find(({ meaning }) => meaning === 'value')?.type;
    if (!type) return { findings: [], targets: [] };
    const [wanted, found] = await Promise.allSettled([
      load(this.#shared.reference, pair.reference),
      load(this.#shared.actual, pair.actual),
    ]);
    if (wanted.status === 'rejected')
      return only(unexercised(name, `loading the reference threw ${describeThrown(wanted.reason)}`));
    if (found.status === 'rejected')
      return only({ name, problem: `cannot be loaded: ${describeThrown(found.reason)}` });
    if (!wanted.value !== !found.value)
      return only({
        name,
        problem: found.value ? 'has a value, which it has not in the reference.' : 'has no value at run time.',
      });
    if (!wanted.value || !found.value) return { findings: [], targets: [] };

    const { sides, isExcepted } = this.#comparing;
    const see = (side: Side, value: unknown): ReturnType<Observer['see']> => {
      const isFunction = typeof value === 'function' && typeof wanted.value?.value === 'function';
      const fields =
        isFunction &&
        Object.fromEntries(publicKeys(wanted.value?.value as object, type).map((key) => [key, partOf(value, key)]));
      return new Observer(side).see(fields && !type.validates ? fields : value);
    };
    const isSkipped = (path: string): boolean => isExcepted(name + path);
    const difference = firstDifference(
      see(sides.reference, wanted.value.value),
      see(sides.actual, found.value.value),
      '',
      isSkipped,
    );
    if (difference) {
      const reference = printSeen(difference.reference);
      const actual = printSeen(difference.actual);
      return only({
        name,
        problem: `has another value${difference.path && ` at ${name}${difference.path}`}:`,
        reference,
        actual,
      });
    }
    return {
      findings: [],
      targets: targetsIn(name, wanted.value.value, type)
        .flatMap((each) => [each, ...returnedValidators(each)])
        .filter((each) => !isExcepted(each.name)),
    };
  }

  async exercise(pair: ExportPair, target: Target): Promise<Finding[]> {
    const { isExcepted } = this.#comparing;
    const subjects = this.#subjectsOf(pair, target);
    if (typeof subjects === 'string') return [unexercised(target.name, subjects)];
    const effort = await this.#effortFor(pair);
    const findings: Finding[][] = [];
    for (const subject of subjects) {
      findings.push((await exercise(subject, effort)).filter(({ name }) => !isExcepted(name)));
      const different = findings.flat().filter((each) => !each.isUnexercised);
      if (different.length > 0) return different;
    }
    // Of several signatures, one that works is enough.
    return (findings[0] ?? []).filter(({ name }) =>
      findings.every((each) => each.some((other) => other.name === name)),
    );
  }

  /** Calls each function that returns nothing before the others. Returns the first difference that shows. */
  async exerciseTogether(work: readonly [ExportPair, Target][]): Promise<Finding[]> {
    const { sides } = this.#comparing;
    const functions = work.flatMap(([pair, { name, keys, kind, type }]) => {
      const [call] = (kind === 'function' && callableOf(type)?.members.calls) || [];
      const locate: ExportedFunction['locate'] = (side, modules) => locateIn(modules, pair[side], keys);
      return call ? { pair, name, call, locate } : [];
    });
    if (functions.every(({ pair }) => this.#isSameCode(pair))) return [];
    for (const setter of functions.filter(({ call }) => returnsNothing(call)).slice(0, MOST_SETTERS)) {
      const subject = sharedStateSubject(setter, functions, (side) => new Modules(sides[side]), this.#context);
      const findings = await exercise(subject, { ...(await this.#effortFor(setter.pair)), isSameCode: false });
      const different = findings.filter((each) => !each.isUnexercised);
      if (different.length > 0) return different;
    }
    return [];
  }

  #isSameCode({ actual, reference }: ExportPair): boolean {
    const { sides } = this.#comparing;
    const file = sides.actual.moduleOf(actual) as string;
    return (
      file === sides.reference.moduleOf(reference) && isSameCode(sides.actual.details, sides.reference.details, file)
    );
  }

  /** What to run for a target, or the reason why nothing can be. */
  #subjectsOf(pair: ExportPair, { name, keys, kind, type, after }: Target): Subject[] | string {
    const locate: Locator = (side, { canShare }) =>
      locateIn(canShare ? this.#shared[side] : new Modules(this.#comparing.sides[side]), pair[side], keys);
    if (kind === 'foreign') return "it is an instance of a package's class";
    const { sampler } = this.#context;
    if (kind === 'validator')
      return [validatorSubject(name, type, after ? locateInResult(locate, after, sampler) : locate, sampler)];
    const callable = callableOf(type);
    if (!callable)
      return alternativesOf(type).some((each) => each?.form.kind === 'library')
        ? "it is a package's function"
        : 'its type does not say what it takes';
    const { calls, constructs } = callable.members;
    const subjectOf = (call: CallSignature, isNew: boolean): Subject =>
      callSubject(name, call, isNew, locate, this.#context, this.#comparing.isExcepted);
    return [...calls.map((call) => subjectOf(call, false)), ...constructs.map((call) => subjectOf(call, true))];
  }

  async #effortFor({ name, actual, reference }: ExportPair): Promise<Effort> {
    const { fc, sides, runs, seed } = this.#comparing;
    const own = sides.actual.details;
    const other = sides.reference.details;
    this.#cluesFor ??= clueFinder(own, other);
    return {
      sampler: this.#context.sampler,
      pools: await poolsFor(fc, this.#cluesFor([name, actual.symbol.name, reference.symbol.name]), seed),
      experience: this.#experience,
      runs,
      seed,
      isSameCode: this.#isSameCode({ name, actual, reference }),
    };
  }
}
