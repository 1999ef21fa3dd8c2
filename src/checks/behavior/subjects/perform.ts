// One call of generated code, and all that can be seen of it.
import { describeThrown, isRaisedByEngine } from '../../../base/diagnostics/crash.js';
import { isRecord } from '../../../base/diagnostics/misuse.js';
import { clip } from '../../../base/diagnostics/wording.js';
import { accessText } from '../../../base/writer/text.js';
import type { Key } from '../../../fixture/values/recipes/recipe.js';
import { endless, type Labelled, labelled, Observer, type Seen, tagOf } from '../observe.js';
import type { CallTrace } from '../probes/evidence.js';
import { LARGEST_ARGUMENT } from '../samples/pools.js';
import type { SideMaking } from '../samples/sample.js';
import type { Modules, Side } from '../side.js';
import { isStandardSchema } from '../standard-schema.js';
import type { Answer } from '../surroundings/answer.js';
import { NEVER_SETTLES, type World } from '../world.js';

/** A loop that waits for a made-up argument to move on, such as a reader, would fill the memory with its calls. */
const MOST_CALLBACKS = 2 * LARGEST_ARGUMENT;

export function makingFor(
  { side, classAt }: Modules,
  onCallback: SideMaking['onCallback'] = (_, result) => result,
): SideMaking {
  return { side: side.name, classAt, onCallback, variesResults: side.isStrict };
}

/** Ends a call's trace. `ending` says how it went. */
export function traceOf(
  side: Side,
  { refused, isStuck }: World,
  observer: Observer,
  { name, hasWorked, thrown }: Pick<CallTrace, 'name' | 'hasWorked'> & { readonly thrown?: unknown },
): CallTrace {
  const blindSpots = refused.map((what) => `wants ${what}, which is refused.`);
  if (observer.isIncomplete) blindSpots.push('gives more than can be compared.');
  const { hits, handovers, isExhausted } = side.probes.take();
  const { functions } = observer;
  const hasCrashed = isRaisedByEngine(thrown);
  const isSlow = isStuck || (hasCrashed && (thrown as Error).message.startsWith('Maximum call stack'));
  return { hits, handovers, isExhausted, name, hasWorked, hasCrashed, isSlow, blindSpots, functions };
}

/** A protobuf encoder returns a library's writer, which stands for the bytes that it gives when it is finished. */
function finished(result: unknown, { hiddenMembers }: Side): unknown {
  const { finish, constructor: made } = Object(result);
  const isWriter = typeof finish === 'function' && /Writer$/.test(made?.name) && !hiddenMembers.has(made.name);
  return isWriter ? finish.call(result) : result;
}

/** In place of a made-up function's result. One that returns a promise rejects. */
function fail(result: unknown): Promise<never> {
  const error = new Error('A made-up function fails.');
  if (tagOf(result) !== 'Promise') throw error;
  const rejection = Promise.reject(error);
  rejection.catch(() => undefined);
  return rejection;
}

/** What a call may have changed in the object that it was made on. Of a class, that is its public static fields. */
function stateOf(receiver: unknown, { isStrict, hiddenMembers }: Side): unknown {
  if (typeof receiver !== 'function') return receiver;
  if (!isStrict || !hiddenMembers.has(receiver.name)) return undefined;
  const isHiddenIn = (owner: unknown, key: string): boolean =>
    typeof owner === 'function' &&
    (hiddenMembers.get(owner.name)?.has(key) || isHiddenIn(Object.getPrototypeOf(owner), key));
  return Object.fromEntries(
    Object.entries(receiver).filter(([key, value]) => typeof value !== 'function' && !isHiddenIn(receiver, key)),
  );
}

/** The state of an export. Its functions are compared by calling them. */
function dataIn(value: unknown, side: Side): unknown {
  if (!isRecord(value) || isStandardSchema(value)) return stateOf(value, side);
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value));
  return Object.fromEntries(
    properties.map(([key, { value: part }]) => [key, typeof part === 'function' ? 'a function' : part]),
  );
}

export interface Action {
  readonly name: string;
  readonly answer: Answer;
  /** Which call of the made-up functions among the arguments throws or rejects, counted from 1. */
  readonly failingCall: number | 'each' | undefined;
  /** Which of the made-up results hooks give. */
  readonly hookVariant: number;
  readonly fakerSeed: number;
  /** The object whose state the call may change. */
  readonly receiver: unknown;
  makeArguments(making: SideMaking): unknown[];
  call(given: unknown[]): unknown;
}

export interface Performed {
  readonly seen: Seen;
  readonly trace: CallTrace;
  readonly madeRequests: boolean;
  readonly calledBack: boolean;
  /** The arguments of the hooks that it called, by their names. */
  readonly givenToHooks: Readonly<Record<string, unknown[]>>;
  readonly hasUsedFaker: boolean;
  readonly result?: unknown;
  readonly thrown?: unknown;
  readonly failure?: string | undefined;
}

/** Calls that follow each other on one side. What one of them is given, a later one may call or change. */
export class Performance {
  readonly #modules: Modules;
  readonly #earlierArguments: unknown[][] = [];
  #onCallback: (callback: string, given: unknown[], result: unknown) => unknown = () => undefined;

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  async perform(action: Action): Promise<Performed> {
    const { name, answer, failingCall, hookVariant, fakerSeed, receiver, makeArguments, call } = action;
    const { side } = this.#modules;
    const { hooks } = side.probes;
    side.probes.fakerSeed = fakerSeed;
    const world = side.world(name, answer);
    const observer = new Observer(side);
    const callbacks: Seen[] = [];
    this.#onCallback = (callback, given, result) => {
      if (callbacks.length >= MOST_CALLBACKS) side.probes.stopLoop();
      callbacks.push(labelled(callback, [['arguments', observer.see(given)]]));
      return failingCall === 'each' || failingCall === callbacks.length ? fail(result) : result;
    };
    const nameOf = ([index, ...keys]: readonly Key[]): string =>
      `argument ${Number(index) + 1} of ${name}${keys.length > 0 ? ', at ' : ''}${keys.map((key) => accessText(String(key))).join('')}`;
    const making = makingFor(this.#modules, (given, result, path) => this.#onCallback(nameOf(path), given, result));
    let given: unknown[] = [];
    let result: unknown;
    let thrown: unknown;
    let ending: Labelled;
    let failure: string | undefined;
    let isPromise = false;
    try {
      const settled = await world.run(async () => {
        given = makeArguments(making);
        hooks.begin(hookVariant, [...this.#earlierArguments.flat(), ...given]);
        const returned = call(given);
        isPromise = tagOf(returned) === 'Promise';
        result = finished(isPromise ? await returned : returned, side);
        await observer.read(result);
        return isPromise;
      });
      if (settled === NEVER_SETTLES) failure = 'it never settled';
      ending = failure
        ? labelled('never settles')
        : labelled(settled ? 'resolves with' : 'returns', [['result', observer.see(result)]]);
    } catch (error) {
      thrown = error;
      ending = observer.seeThrown(error);
      // A caller can tell a rejection from a throw, but a crash is mostly the fault of made-up arguments.
      if (isPromise && side.isStrict && !isRaisedByEngine(error))
        ending = { ...ending, label: `rejects: ${ending.label}` };
      failure = `it threw ${clip(describeThrown(error), 150)}`;
    }
    await world.finishRequests();
    // The error that stops a loop may have been caught, or gone to a promise that nobody awaits.
    if (side.probes.isExhausted) ending = endless();
    const requests = await Promise.all(world.requests.map((request) => observer.seeRequest(request)));
    const seeExport = ([key, box]: [string, { value: unknown } | undefined]): [string, Seen] => [
      key,
      observer.seeSafely(dataIn(box?.value, side)),
    ];
    const seen = labelled('', [
      ['requests', labelled('[]', requests.entries())],
      ['callbacks', labelled('[]', callbacks.entries())],
      ['ending', ending],
      ['arguments', observer.seeSafely(given)],
      ['state', observer.seeSafely(stateOf(receiver, side))],
      ['exports', labelled('', Array.from(this.#modules.written, seeExport))],
      ['earlier arguments', observer.seeSafely(this.#earlierArguments)],
    ]);
    // Those of the first call and of the last, so that a long sequence is not seen over and over.
    this.#earlierArguments.splice(1, 1, given);
    const { hasUsedFaker } = side.probes;
    const trace = traceOf(side, world, observer, { name, hasWorked: !failure, thrown });
    return {
      seen,
      trace,
      madeRequests: requests.length > 0,
      calledBack: callbacks.length > 0,
      givenToHooks: hooks.given,
      hasUsedFaker,
      result,
      thrown,
      failure,
    };
  }
}
