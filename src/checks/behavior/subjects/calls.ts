// A function or class, and then the functions in what it returns.
import { alternativesOf, isCallable, isOpen } from '../../../fixture/values/recipes/alternatives.js';
import { type CallSignature, hasMembers, isKeyword, type TypeNode } from '../../../typescript/types/structure.js';
import type { Pools } from '../samples/pools.js';
import { type Compound, type KeyedPlace, type Place, type Sample, sampleOf, withPart } from '../samples/sample.js';
import { argumentsOf, type Sampler } from '../samples/sampler.js';
import type { Subject } from '../search/subject.js';
import { discoverSteps } from './discovery.js';
import { awaited, nameOfPart, partsOfResult } from './results.js';
import { type SequenceContext, Sequences, type Step } from './sequences.js';
import type { Locator } from './targets.js';

export interface CallContext extends SequenceContext {
  readonly pools: Pools;
  readonly isStrict: boolean;
  /** The exported types that an unknown argument may be tested for, the likeliest for a name first. */
  suspectsFor(name: string): readonly TypeNode[];
  isExcepted(name: string): boolean;
}

const MOST_READ = 80;
/** A shuffled sequence has this many methods, and then as many of those that return something. */
const SHUFFLED = 6;

export function stepOf(
  step: Pick<Step, 'name' | 'keys' | 'isNew'>,
  call: CallSignature,
  { sampler, suspectsFor, isStrict }: CallContext,
): Step {
  const frame = argumentsOf(call);
  const tested = call.predicate?.type ?? awaited(call.result);
  const isData = tested !== undefined && (call.predicate !== undefined || (hasMembers(tested) && !isCallable(tested)));
  const withSuspects = (slot: KeyedPlace): KeyedPlace =>
    slot.key === 0 && isOpen(slot.type) ? { ...slot, suspects: isData ? [tested] : suspectsFor(step.name) } : slot;
  const partFor = isStrict ? (slot: Place): Sample | undefined => sampler.looselyAt(slot) : undefined;
  const given = sampler.filled({ ...frame, slots: frame.slots.map(withSuspects) }, partFor);
  return { ...step, given, result: awaited(call.result, true) };
}

export function isNothing(result: TypeNode | undefined): boolean {
  return result !== undefined && ['void', 'undefined', 'this'].some((name) => isKeyword(result, name));
}

const takesArguments = ({ given }: Step): boolean => (given?.slots.length ?? 0) > 0 || given?.others !== undefined;

/** The calls that can follow one, by its type: the methods of its result that the fixture declares, or the result itself. */
function followers({ name, isNew }: Step, call: CallSignature, context: CallContext): Step[] {
  const steps = partsOfResult(call).flatMap(({ keys, type }) => {
    const step = { name: nameOfPart(name, isNew, keys), keys, isNew: false };
    const own =
      type.validates || context.isExcepted(step.name) ? [] : type.members.calls.filter(({ isLibrary }) => !isLibrary);
    return own.map((each) => stepOf(step, each, context));
  });
  // Those that take something come first, as they probably set what the others read.
  return steps.sort((a, b) => Number(takesArguments(b)) - Number(takesArguments(a)));
}

/** Arguments whose first is what other functions have returned, if the step takes such a value. */
function readingArguments({ given }: Step, { returned, pools }: CallContext): Compound | undefined {
  const [first, ...rest] = given?.slots ?? [];
  if (!given || !first) return undefined;
  const takes = (test: (type: TypeNode) => boolean): boolean =>
    alternativesOf(first.type).some((each) => each && test(each));
  const takesText = takes((type) => isKeyword(type, 'string'));
  const takesBytes = takes(({ form }) => form.kind === 'library' && /^(Uint8Array|Buffer)$/.test(form.name));
  const readable = [...returned].filter((value) => (typeof value === 'string' ? takesText : takesBytes));
  const evenly = readable.filter((_, index) => index % Math.ceil(readable.length / MOST_READ) === 0);
  // The longest come from the most deeply nested values.
  const longest = readable.toSorted((a, b) => (b as string).length - (a as string).length).slice(0, 3);
  const tagged = takesBytes ? pools.bytes.map((each) => Uint8Array.from(each)) : [];
  const choices = [...new Set([...evenly, ...longest, ...tagged])];
  if (readable.length === 0) return undefined;
  const slots = [{ key: 0, type: undefined, choices }, ...rest];
  return { ...given, slots, parts: new Map(given.parts).set(0, sampleOf(choices[0])) };
}

/** Methods in any order, some more than once. Most arguments stay the plainest, so that calls meet on one key. */
function shuffler(sequences: Sequences, sampler: Sampler): Subject['shuffle'] {
  const { steps } = sequences;
  const methods = [...steps.keys()].filter((index) => index > 0 && !steps[index]?.after);
  if (methods.length < 2) return undefined;
  const readers = methods.filter((index) => !isNothing(steps[index]?.result));
  return (drawing) => {
    const { chance } = drawing;
    const some = (from: readonly number[]): number[] =>
      Array.from({ length: SHUFFLED }, () => from[Math.floor(chance() * from.length)] as number);
    return sequences.of([0, ...some(methods), ...(readers.length > SHUFFLED ? some(readers) : readers)], (index) => {
      const { given } = steps[index] as Step;
      const last = given?.slots.findLast(({ key }) => given.parts.has(key));
      const chanceOfPlainest = given && given.parts.size > 1 ? 0.3 : 0.7;
      if (!given || !last || index === 0 || chance() < chanceOfPlainest) return given;
      return withPart(given, [last.key], sampler.random(last, given.parts.get(last.key) as Sample, drawing, 1));
    });
  };
}

/** `call` is one signature of the function or class at `name`. */
export async function callSubject(
  name: string,
  call: CallSignature,
  isNew: boolean,
  locate: Locator,
  context: CallContext,
): Promise<Subject> {
  const { sampler, pools, isExcepted } = context;
  const first = stepOf({ name, keys: [], isNew }, call, context);
  const declared = [first, ...followers(first, call, context)];
  const sequences = new Sequences(declared, context);
  if (first.given) await discoverSteps(sequences, await locate('reference', { canShare: false }), sampler, isExcepted);
  const reasonFor = (step: Step): string =>
    step.given
      ? `no call succeeded in the reference; ${sequences.failures.get(step.name) ?? 'none was reached'}`
      : 'no value can be made up for one of its parameters; pass one in `overrides`';

  const { steps } = sequences;
  const all = [...steps.keys()];
  const plainest = sequences.of(
    all.filter((index) => index === 0 || (!steps[index]?.after && !takesArguments(steps[index] as Step))),
  );
  const alone = (index: number): Compound => sequences.of(sequences.wayTo(index));
  const callable = all.filter((index) => index > 0 && steps[index]?.given);
  const changed = callable.filter((index) => pools.distanceOf(steps[index]?.keys.at(-1)) === 0);
  const reading = readingArguments(first, context);
  const starts = [
    ...(reading ? [withPart(plainest, [0], reading)] : []),
    ...changed.map(alone),
    plainest,
    ...(all.some((index) => steps[index]?.given && !plainest.parts.has(index)) ? [sequences.of(all)] : []),
  ];
  return {
    name,
    kind: first.given?.slots[0]?.suspects ? 'guard' : 'function',
    starts: first.given ? starts : [],
    furtherStarts: first.given ? callable.filter((index) => !changed.includes(index)).map(alone) : [],
    shuffle: first.given && shuffler(sequences, sampler),
    wanted: new Map((isNew ? declared : [first]).map((step) => [step.name, () => reasonFor(step)])),
    runner: sequences.runner(locate),
    describe: sequences.describe,
    callsHooks: sequences.callsHooks,
  };
}
