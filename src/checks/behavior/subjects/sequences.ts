// Calls that follow each other, as a sample: an object with the arguments of each call under its step's number.
import { accessText } from '../../../base/writer/text.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import type { SideName } from '../changes/changes.js';
import { labelled, type Seen } from '../observe.js';
import type { CallTrace } from '../probes/evidence.js';
import { HOOK_VARIANTS } from '../probes/hooks.js';
import { type Compound, make, plain, print, printParts, type Sample, sampleOf } from '../samples/sample.js';
import type { Sampler } from '../samples/sampler.js';
import type { Outcome, Subject } from '../search/subject.js';
import type { Answer } from '../surroundings/answer.js';
import { ANSWER, type Answers, BODY, bodyTypesOf, serialized, USUAL } from './answers.js';
import { type Action, makingFor, Performance, type Performed } from './perform.js';
import { type Located, type Locator, partOf } from './targets.js';
import { issuePaths } from './validators.js';

export interface Step {
  readonly name: string;
  /** The step on whose result it is called. By default that is the first. */
  readonly after?: number;
  /** Set for a function that is not in that step's result, but in what the step gives to hooks. */
  readonly isGivenToHook?: boolean;
  /** From that result to the function. */
  readonly keys: readonly string[];
  readonly isNew: boolean;
  /** The plainest arguments, if any can be made up. */
  readonly given: Compound | undefined;
  /** The type of what it returns or resolves with. */
  readonly result: TypeNode | undefined;
}

export interface SequenceContext {
  readonly sampler: Sampler;
  readonly answers: Answers;
  /** Texts and bytes that the reference's functions have returned, which others may be meant to read. */
  readonly returned: Set<unknown>;
}

const MOST_RETURNED = 5000;

/** The words for where in an observation two calls differ. */
function placeText(path: string): string {
  const place = path.replace(/^\[\d+\](\.|\['(earlier arguments)'\])/, '$2').replace(/^ending\.?/, '');
  if (place === '') return '';
  if (/^(earlier |arguments|state)/.test(place)) return `, in what it leaves of its ${place}`;
  if (place.startsWith('exports.')) return `, in what it leaves of ${place.slice('exports.'.length)}`;
  return place.startsWith('callbacks') ? `, in what it gives its ${place}` : `, in its ${place}`;
}

/** Whether a method returned a new object of the same kind, as an immutable builder's do. Later calls go to that. */
function isNextOf(receiver: unknown, result: unknown, { keys: [key, ...more] }: Step): boolean {
  if (Object(result) !== result || key === undefined || more.length > 0) return false;
  return Object.getPrototypeOf(result) === Object.getPrototypeOf(Object(receiver)) && key in (result as object);
}

/** The place of a sample that says which call of its made-up functions fails. */
const FAILING = 'failing';
/** The place that says which results hooks give. */
const HOOKS = 'hooks';
/** The place that says which seed faker gets. */
const SEED = 'seed';
const SEEDS = Array.from({ length: 100 }, (_, index) => index);

const numberIn = ({ parts }: Compound, key: string): number => (parts.get(key) as { value: number }).value;
const answerIn = ({ parts }: Compound): string => String((parts.get(ANSWER) as { value: unknown }).value);

export class Sequences {
  /** The first makes the object on which the others are called. More may be added, but none is taken away. */
  readonly steps: Step[];
  /** By a step's name, why it last failed in the reference. */
  readonly failures: Map<string, string> = new Map();
  readonly #context: SequenceContext;
  #makesRequests = false;
  /** Set only for stored output. */
  #callsBack = false;
  #callsHooks = false;
  #usesFaker = false;

  constructor(steps: readonly Step[], context: SequenceContext) {
    this.steps = [...steps];
    this.#context = context;
  }

  /**
   * A sample that calls these steps in turn. Keys must differ, so a repeated step's key is its index plus a multiple of
   * the number of steps.
   */
  of(
    indexes: readonly number[],
    argumentsAt = (index: number): Sample | undefined => this.steps[index]?.given,
  ): Compound {
    const parts = new Map<Key, Sample>();
    for (const index of indexes) {
      const given = argumentsAt(index);
      let key = index;
      while (parts.has(key)) key += this.steps.length;
      if (given) parts.set(key, given);
    }
    const slots = Array.from(parts.keys(), (key) => ({ key, type: undefined, optional: key !== 0, isFixed: true }));
    const isUnused = (): boolean => !this.#makesRequests;
    const answer = { key: ANSWER, type: undefined, choices: [...this.#context.answers.keys()], isUnused };
    const suspects = bodyTypesOf(this.steps[indexes.at(-1) ?? 0]?.result);
    const body = { key: BODY, type: undefined, isUnused, ...(suspects.length > 0 && { suspects }) };
    const fitting = suspects.length > 0 ? this.#context.sampler.smallest(body) : undefined;
    const failing = {
      key: FAILING,
      type: undefined,
      choices: [undefined, 'each', 1, 2, 3],
      isUnused: () => !this.#callsBack,
    };
    const hooks = { key: HOOKS, type: undefined, choices: HOOK_VARIANTS, isUnused: () => !this.#callsHooks };
    const seed = { key: SEED, type: undefined, choices: SEEDS, isUnused: () => !this.#usesFaker };
    parts.set(FAILING, plain(undefined)).set(HOOKS, plain(0)).set(SEED, plain(0));
    parts.set(ANSWER, plain(USUAL)).set(BODY, fitting ?? sampleOf({ a: 'b' }));
    return { kind: 'object', parts, slots: [...slots, failing, hooks, seed, answer, body] };
  }

  readonly callsHooks = (): boolean => this.#callsHooks;

  /** A step, after those whose results it is called on. */
  wayTo(index: number): number[] {
    return index === 0 ? [0] : [...this.wayTo(this.steps[index]?.after ?? 0), index];
  }

  #callsIn({ parts }: Compound): { key: number; step: Step; given: Compound }[] {
    return [...parts].flatMap(([key, given]) =>
      typeof key === 'number'
        ? { key, step: this.steps[key % this.steps.length] as Step, given: given as Compound }
        : [],
    );
  }

  #failingIn({ parts }: Compound): Action['failingCall'] {
    return this.#callsBack ? (parts.get(FAILING) as { value: Action['failingCall'] }).value : undefined;
  }

  #answerFor(sample: Compound, { modules }: Located): Answer {
    let body: Answer['body'] = '{"a":"b"}';
    try {
      body = serialized(make(sample.parts.get(BODY) ?? plain(undefined), makingFor(modules)));
    } catch {
      // The type of the result is not data.
    }
    modules.side.probes.take();
    return this.#context.answers.get(answerIn(sample))?.(body) as Answer;
  }

  /** Makes the calls of a sample, until the first step fails. */
  async *perform(
    sample: Compound,
    located: Located,
  ): AsyncGenerator<Performed & { key: number; step: Step; given: Compound }> {
    const performance = new Performance(located.modules);
    const answer = this.#answerFor(sample, located);
    const results = new Map<number, unknown>();
    const givenToHooks = new Map<number, unknown>();
    for (const { key, step, given } of this.#callsIn(sample)) {
      const receiver = key === 0 ? located.value : (step.isGivenToHook ? givenToHooks : results).get(step.after ?? 0);
      const performed = await performance.perform({
        name: step.name,
        answer,
        failingCall: this.#failingIn(sample),
        hookVariant: numberIn(sample, HOOKS),
        fakerSeed: numberIn(sample, SEED),
        // A static method may change its class.
        receiver: key === 0 && typeof located.owner === 'function' ? located.owner : receiver,
        makeArguments: (making) => make(given, making) as unknown[],
        call(made) {
          const target = step.keys.reduce(partOf, receiver) as () => unknown;
          const self = key === 0 ? located.owner : step.keys.slice(0, -1).reduce(partOf, receiver);
          return step.isNew ? Reflect.construct(target, made) : Reflect.apply(target, self, made);
        },
      });
      this.#makesRequests ||= performed.madeRequests;
      this.#callsBack ||= performed.calledBack && located.modules.side.isStrict;
      this.#callsHooks ||= Object.keys(performed.givenToHooks).length > 0;
      this.#usesFaker ||= performed.hasUsedFaker;
      yield { ...performed, key, step, given };
      if (performed.failure && key === 0) return;
      results.set(key % this.steps.length, performed.result);
      givenToHooks.set(key % this.steps.length, performed.givenToHooks);
      if (key !== 0 && !step.after && isNextOf(receiver, performed.result, step)) results.set(0, performed.result);
    }
  }

  runner(locate: Locator): Subject['runner'] {
    return async (side) => {
      const located = await locate(side, { canShare: false });
      return (sample) => this.#run(sample as Compound, located, side);
    };
  }

  async #run(sample: Compound, located: Located, side: SideName): Promise<Outcome> {
    const { returned } = this.#context;
    const seen: Seen[] = [];
    const calls: CallTrace[] = [];
    const complaints: Key[][] = [];
    for await (const { key, step, given, result, thrown, failure, ...performed } of this.perform(sample, located)) {
      // A type guard counts as exercised only once it has accepted a value.
      const complaint = failure ?? (result === false && given.slots[0]?.suspects && 'it said no to every value');
      seen.push(performed.seen);
      calls.push({ ...performed.trace, hasWorked: !complaint });
      // A client may have refused the response, and may say where.
      const faults = performed.madeRequests ? issuePaths(thrown) : [];
      if (complaint) complaints.push(...(faults.length > 0 ? faults.map((path) => [BODY, ...path]) : [[key]]));
      if (side === 'actual') continue;
      if (complaint) this.failures.set(step.name, complaint);
      const isEncoded = typeof result === 'string' || result instanceof Uint8Array;
      // What comes of a request is only the answer that was made up for it.
      if (isEncoded && !performed.madeRequests && returned.size < MOST_RETURNED) returned.add(result);
    }
    return { seen: labelled('steps', seen.entries()), complaints, calls };
  }

  /** A first step without a name stands for the module, whose functions are not written as a chain. */
  readonly describe: Subject['describe'] = (sample, { path }) => {
    const taken = this.#callsIn(sample as Compound).slice(0, Number(/^\[(\d+)/.exec(path)?.[1] ?? 0) + 1);
    const isChain = this.steps[0]?.name !== '';
    const texts = taken.slice(isChain ? 0 : 1).map(({ key, step, given }) => {
      const start =
        key === 0 || !isChain ? `${step.isNew ? 'new ' : ''}${step.name}` : step.keys.map(accessText).join('');
      return `${start}(${printParts(given).join(', ')})`;
    });
    const calls = texts.join(isChain ? '' : ', then ');
    return [
      taken.at(-1)?.step.name ?? '',
      `differs on ${calls}${this.#answerText(sample as Compound, path)}${placeText(path)}:`,
    ];
  };

  #answerText(sample: Compound, path: string): string {
    const failing = this.#failingIn(sample);
    if (failing) return ` when ${failing === 'each' ? 'each call' : `call ${failing}`} of what it is given fails`;
    const answer = answerIn(sample);
    if (answer !== USUAL) return ` when fetch ${answer}`;
    const isAfterRequest = this.#makesRequests && !/^\[\d+\]\.requests/.test(path);
    return isAfterRequest ? ` when fetch answers ${print(sample.parts.get(BODY) ?? plain(undefined))}` : '';
  }
}
