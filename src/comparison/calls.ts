// A function or class, and then the methods of what it returns.
import { describeThrown } from '../diagnostics/crash.js';
import { clip } from '../diagnostics/wording.js';
import { type Call, hasMembers, isKeyword, type TypeNode } from '../typing/structure.js';
import { accessText } from '../writer/text.js';
import type { Outcome, Subject } from './exercise.js';
import { labelled, Observer, type Seen } from './observe.js';
import { awaited, nameOfPart, partsOfResult } from './results.js';
import {
  type Compound,
  type Key,
  type Making,
  make,
  print,
  printParts,
  type Sample,
  type Slot,
  sampleOf,
} from './sample.js';
import { argumentsOf, isCallable, isOpen, optionsOf, type Sampler } from './sampler.js';
import type { Side } from './side.js';
import { type Located, type Locator, partOf } from './targets.js';
import { NEVER_SETTLES, World } from './world.js';

/** One call in a sequence. */
interface Step {
  readonly name: string;
  /** From what the first step returned to the function. */
  readonly keys: readonly string[];
  readonly call: Call;
  readonly isNew: boolean;
}

export interface CallContext {
  readonly sampler: Sampler;
  /** The exported types that an unknown argument may be tested for, the likeliest for a name first. */
  suspectsFor(name: string): readonly TypeNode[];
  /** Texts and bytes that the reference's functions have returned, which others may be meant to read. */
  readonly returned: Set<unknown>;
}

const STATUS = 'status';
const STATUSES = [200, 404, 204, 500, 201, 400];
const MOST_RETURNED = 5000;
const MOST_READ = 80;

/** The calls that can follow one: the methods of its result that the fixture declares, or the result itself. */
function followers({ name, call, isNew }: Step): Step[] {
  const steps = partsOfResult(call).flatMap(({ keys, type }) => {
    const own = type.validates ? [] : type.members.calls.filter(({ isLibrary }) => !isLibrary);
    return own.map((each) => ({ name: nameOfPart(name, isNew, keys), keys, call: each, isNew: false }));
  });
  // Those that take something come first, as they probably set what the others read.
  return steps.sort((a, b) => Number(b.call.parameters.length > 0) - Number(a.call.parameters.length > 0));
}

function argumentsFor({ name, call }: Step, { sampler, suspectsFor }: CallContext): Compound | undefined {
  const frame = argumentsOf(call);
  const result = call.predicate?.type ?? awaited(call.result);
  const isData = result !== undefined && (call.predicate !== undefined || (hasMembers(result) && !isCallable(result)));
  const withSuspects = (slot: Slot): Slot =>
    slot.key === 0 && isOpen(slot.type) ? { ...slot, suspects: isData ? [result] : suspectsFor(name) } : slot;
  return sampler.filled({ ...frame, slots: frame.slots.map(withSuspects) });
}

/** A protobuf encoder returns a library's writer, which stands for the bytes that it gives when it is finished. */
function finished(result: unknown, { hiddenMembers }: Side): unknown {
  const { finish, constructor: made } = Object(result);
  const isWriter = typeof finish === 'function' && /Writer$/.test(made?.name) && !hiddenMembers.has(made.name);
  return isWriter ? finish.call(result) : result;
}

interface Performed {
  readonly seen: Seen;
  readonly result?: unknown;
  readonly failure?: string;
}

async function perform(
  act: (making: Making) => [unknown, unknown[]],
  { modules }: Located,
  status: number,
): Promise<Performed> {
  const [world, observer] = [new World(status), new Observer(modules.side)];
  const callbacks: Seen[] = [];
  const onCallback = (given: unknown[]): void => void callbacks.push(observer.see(given));
  let [result, given]: [unknown, unknown[]] = [undefined, []];
  let [ending, failure]: [Seen, string | undefined] = [undefined, undefined];
  try {
    const settled = await world.run(async () => {
      const [returned, made] = act({ modules, onCallback });
      given = made;
      const isPromise = Object.prototype.toString.call(returned) === '[object Promise]';
      result = finished(isPromise ? await returned : returned, modules.side);
      await observer.read(result);
      return isPromise;
    });
    failure = settled === NEVER_SETTLES ? 'it never settled' : undefined;
    ending = failure
      ? labelled('never settles')
      : labelled(settled ? 'resolves with' : 'returns', [['result', observer.see(result)]]);
  } catch (error) {
    [ending, failure] = [labelled(`throws ${observer.classOf(error)}`), `it threw ${clip(describeThrown(error), 150)}`];
  }
  const requests = await Promise.all(world.requests.map((request) => observer.seeRequest(request)));
  const seen = labelled('', [
    ['requests', labelled('[]', requests.entries())],
    ['ending', ending],
    ['arguments', observer.see(given)],
    ['callbacks', labelled('[]', callbacks.entries())],
  ]);
  return { seen, result, ...(failure && { failure }) };
}

/** The words for where in an observation two calls differ. */
function placeText(path: string): string {
  const place = path.replace(/^\[\d+\]\./, '').replace(/^ending\.?/, '');
  if (place === '') return '';
  if (place.startsWith('arguments')) return `, in what it leaves of its ${place}`;
  return place.startsWith('callbacks') ? `, in what it gives its ${place}` : `, in its ${place}`;
}

/** `call` is one signature of the function or class at `name`. */
export function callSubject(
  name: string,
  call: Call,
  isNew: boolean,
  locate: Locator,
  context: CallContext,
  isExcepted: (name: string) => boolean,
): Subject {
  const first: Step = { name, keys: [], call, isNew };
  const steps = [first, ...followers(first).filter((step) => !isExcepted(step.name))];
  const argumentLists = steps.map((step) => argumentsFor(step, context));
  const failures = new Map<string, string>();
  const wanted = new Map(
    (isNew ? steps : [first]).map((step, index) => [
      step.name,
      (): string =>
        argumentLists[index]
          ? `no call succeeded in the reference; ${failures.get(step.name) ?? 'none was reached'}`
          : 'no value can be made up for one of its parameters',
    ]),
  );

  // A sequence is an object with the arguments of each step under its number.
  const sequence = (indexes: readonly number[]): Sample => ({
    kind: 'object',
    parts: new Map<Key, Sample>([
      ...indexes.flatMap((index) => (argumentLists[index] ? [[index, argumentLists[index]] as const] : [])),
      [STATUS, { kind: 'value', value: STATUSES[0] }],
    ]),
    slots: [
      ...indexes.map((key) => ({ key, type: undefined, optional: key > 0, isFixed: true })),
      { key: STATUS, type: undefined, choices: STATUSES },
    ],
  });
  const all = [...steps.keys()];
  const readers = all.filter((index) => index > 0 && steps[index]?.call.parameters.length === 0);
  const sequences = [[0, ...readers], ...(all.length > readers.length + 1 ? [all] : [])];
  const [text] = argumentLists[0]?.slots ?? [];
  const readsText = (value: unknown): boolean =>
    optionsOf(text?.type).some(
      (each) =>
        each &&
        (typeof value === 'string'
          ? isKeyword(each, 'string')
          : each.form.kind === 'library' && each.form.name === 'Uint8Array'),
    );
  const readable = text ? [...context.returned].filter(readsText) : [];
  const encoded = readable.filter((_, index) => index % Math.ceil(readable.length / MOST_READ) === 0);
  const decoding = (): Sample => {
    const base = sequence([0, ...readers]) as Compound;
    const own = argumentLists[0] as Compound;
    const given: Compound = {
      ...own,
      slots: [{ key: 0, type: undefined, choices: encoded }, ...own.slots.slice(1)],
      parts: new Map(own.parts).set(0, sampleOf(encoded[0])),
    };
    return { ...base, parts: new Map(base.parts).set(0, given) };
  };
  const stepsIn = (sample: Sample): [Step, Sample][] =>
    [...(sample as Compound).parts].flatMap(([key, given]) =>
      key === STATUS ? [] : [[steps[key as number] as Step, given] as [Step, Sample]],
    );

  return {
    name,
    starts: argumentLists[0] ? [...sequences.map(sequence), ...(encoded.length > 0 ? [decoding()] : [])] : [],
    wanted,
    isValidator: false,
    async runner(side) {
      const located = await locate(side, { canShare: false });
      return async (sample): Promise<Outcome> => {
        const status = Number(make((sample as Compound).parts.get(STATUS) as Sample, undefined as never));
        const [seen, exercised, complaints]: [Seen[], string[], Key[][]] = [[], [], []];
        let receiver = located.value;
        for (const [step, given] of stepsIn(sample)) {
          const act = (making: Making): [unknown, unknown[]] => {
            const made = make(given, making) as unknown[];
            const target = step.keys.reduce(partOf, receiver) as () => unknown;
            const self = step === first ? located.owner : step.keys.slice(0, -1).reduce(partOf, receiver);
            return [step.isNew ? Reflect.construct(target, made) : Reflect.apply(target, self, made), made];
          };
          const { seen: own, result, failure } = await perform(act, located, status);
          seen.push(own);
          if (failure) {
            if (side === 'reference') failures.set(step.name, failure);
            complaints.push([steps.indexOf(step)]);
            if (step === first) break;
            continue;
          }
          // A test that has only ever said no has shown little.
          if (result === false && (given as Compound).slots[0]?.suspects) {
            failures.set(step.name, 'it said no to every value');
            complaints.push([steps.indexOf(step)]);
          } else exercised.push(step.name);
          const isEncoded = typeof result === 'string' || result instanceof Uint8Array;
          if (side === 'reference' && isEncoded && context.returned.size < MOST_RETURNED) context.returned.add(result);
          // An immutable builder returns the next of its kind.
          const isNext =
            Object(result) === result &&
            Object.getPrototypeOf(result) === Object.getPrototypeOf(Object(receiver)) &&
            step.keys.length === 1 &&
            (step.keys[0] as string) in (result as object);
          if (step === first || isNext) receiver = result;
        }
        return { seen: labelled('steps', seen.entries()), complaints, exercised };
      };
    },
    describe(sample, { path }) {
      const taken = stepsIn(sample).slice(0, Number(/^\[(\d+)/.exec(path)?.[1] ?? 0) + 1);
      const calls = taken.map(([step, given]) => {
        const start = step === first ? `${isNew ? 'new ' : ''}${name}` : step.keys.map(accessText).join('');
        return `${start}(${printParts(given as Compound).join(', ')})`;
      });
      const status = print((sample as Compound).parts.get(STATUS) as Sample);
      const answer = status === String(STATUSES[0]) ? '' : ` when fetch answers ${status}`;
      return [taken.at(-1)?.[0].name ?? name, `differs on ${calls.join('')}${answer}${placeText(path)}:`];
    },
  };
}
