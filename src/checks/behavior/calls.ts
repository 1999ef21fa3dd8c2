// A function or class, and then the methods of what it returns.

import { alternativesOf, isCallable, isOpen } from '../../fixture/values/recipes/alternatives.js';
import { type CallSignature, hasMembers, isKeyword, type TypeNode } from '../../typescript/types/structure.js';
import type { Subject } from './exercise.js';
import { awaited, nameOfPart, partsOfResult } from './results.js';
import { type Compound, type KeyedPlace, type Sample, sampleOf, withPart } from './samples/sample.js';
import { argumentsOf, type Sampler } from './samples/sampler.js';
import { Sequences, type Step } from './sequences.js';
import type { Locator } from './targets.js';

export interface CallContext {
  readonly sampler: Sampler;
  /** The exported types that an unknown argument may be tested for, the likeliest for a name first. */
  suspectsFor(name: string): readonly TypeNode[];
  /** Texts and bytes that the reference's functions have returned, which others may be meant to read. */
  readonly returned: Set<unknown>;
}

const MOST_READ = 80;
/** A shuffled sequence has this many methods, and then as many of those that return something. */
const SHUFFLED = 6;

export function stepOf(step: Omit<Step, 'given'>, { sampler, suspectsFor }: CallContext): Step {
  const { name, call } = step;
  const frame = argumentsOf(call);
  const result = call.predicate?.type ?? awaited(call.result);
  const isData = result !== undefined && (call.predicate !== undefined || (hasMembers(result) && !isCallable(result)));
  const withSuspects = (slot: KeyedPlace): KeyedPlace =>
    slot.key === 0 && isOpen(slot.type) ? { ...slot, suspects: isData ? [result] : suspectsFor(name) } : slot;
  return { ...step, given: sampler.filled({ ...frame, slots: frame.slots.map(withSuspects) }) };
}

export function returnsNothing({ result }: CallSignature): boolean {
  const type = awaited(result);
  return type !== undefined && ['void', 'undefined', 'this'].some((name) => isKeyword(type, name));
}

/** The calls that can follow one: the methods of its result that the fixture declares, or the result itself. */
function followers({ name, call, isNew }: Step): Omit<Step, 'given'>[] {
  const steps = partsOfResult(call).flatMap(({ keys, type }) => {
    const own = type.validates ? [] : type.members.calls.filter(({ isLibrary }) => !isLibrary);
    return own.map((each) => ({ name: nameOfPart(name, isNew, keys), keys, call: each, isNew: false }));
  });
  // Those that take something come first, as they probably set what the others read.
  return steps.sort((a, b) => Number(b.call.parameters.length > 0) - Number(a.call.parameters.length > 0));
}

/** Arguments whose first is what other functions have returned, if the step takes such a value. */
function readingArguments({ given }: Step, returned: ReadonlySet<unknown>): Compound | undefined {
  const [first, ...rest] = given?.slots ?? [];
  if (!given || !first) return undefined;
  const takes = (test: (type: TypeNode) => boolean): boolean =>
    alternativesOf(first.type).some((each) => each && test(each));
  const takesText = takes((type) => isKeyword(type, 'string'));
  const takesBytes = takes(({ form }) => form.kind === 'library' && form.name === 'Uint8Array');
  const readable = [...returned].filter((value) => (typeof value === 'string' ? takesText : takesBytes));
  const choices = readable.filter((_, index) => index % Math.ceil(readable.length / MOST_READ) === 0);
  if (choices.length === 0) return undefined;
  const slots = [{ key: 0, type: undefined, choices }, ...rest];
  return { ...given, slots, parts: new Map(given.parts).set(0, sampleOf(choices[0])) };
}

/** Methods in any order, some more than once. Most arguments stay the plainest, so that calls meet on one key. */
function shuffler(steps: readonly Step[], sequences: Sequences, sampler: Sampler): Subject['shuffle'] {
  const methods = [...steps.keys()].slice(1);
  if (methods.length < 2) return undefined;
  const readers = methods.filter((index) => !returnsNothing((steps[index] as Step).call));
  return (pools, chance) => {
    const some = (from: readonly number[]): number[] =>
      Array.from({ length: SHUFFLED }, () => from[Math.floor(chance() * from.length)] as number);
    return sequences.of([0, ...some(methods), ...(readers.length > SHUFFLED ? some(readers) : readers)], (index) => {
      const { given } = steps[index] as Step;
      const last = given?.slots.findLast(({ key }) => given.parts.has(key));
      if (!given || !last || index === 0 || chance() < (given.parts.size > 1 ? 0.3 : 0.7)) return given;
      return withPart(given, [last.key], sampler.random(last, given.parts.get(last.key) as Sample, pools, chance, 1));
    });
  };
}

/** `call` is one signature of the function or class at `name`. */
export function callSubject(
  name: string,
  call: CallSignature,
  isNew: boolean,
  locate: Locator,
  context: CallContext,
  isExcepted: (name: string) => boolean,
): Subject {
  const first = stepOf({ name, keys: [], call, isNew }, context);
  const others = followers(first).filter((step) => !isExcepted(step.name));
  const steps = [first, ...others.map((step) => stepOf(step, context))];
  const sequences = new Sequences(steps);
  const reasonFor = ({ name, given }: Step): string =>
    given
      ? `no call succeeded in the reference; ${sequences.failures.get(name) ?? 'none was reached'}`
      : 'no value can be made up for one of its parameters';

  const all = [...steps.keys()];
  const plainest = sequences.of(all.filter((index) => index === 0 || steps[index]?.call.parameters.length === 0));
  const takeArguments = others.some((step) => step.call.parameters.length > 0);
  const reading = readingArguments(first, context.returned);
  const starts = [
    plainest,
    ...(takeArguments ? [sequences.of(all)] : []),
    ...(reading ? [withPart(plainest, [0], reading)] : []),
  ];
  return {
    name,
    kind: first.given?.slots[0]?.suspects ? 'guard' : 'function',
    starts: first.given ? starts : [],
    shuffle: first.given && shuffler(steps, sequences, context.sampler),
    wanted: new Map((isNew ? steps : [first]).map((step) => [step.name, () => reasonFor(step)])),
    runner: sequences.runner(locate, context.returned),
    describe: sequences.describe,
  };
}
