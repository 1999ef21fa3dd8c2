// Functions of the fixture in what a call returns, whoever has declared their types, and whether or not anybody has.
import { isRecord } from '../../../base/diagnostics/misuse.js';
import { callableOf } from '../../../fixture/values/recipes/alternatives.js';
import type { TypeNode } from '../../../typescript/types/structure.js';
import { argumentsOf, type Sampler } from '../samples/sampler.js';
import { argumentsFromHook, untypedArguments } from '../samples/untyped.js';
import type { Side } from '../side.js';
import { isStandardSchema } from '../standard-schema.js';
import { awaited, nameOfPart } from './results.js';
import type { Sequences, Step } from './sequences.js';
import { type Located, partOf, typeOfPart } from './targets.js';

const DEEPEST = 8;
const MOST_OBJECTS = 500;
/** As in `api.pets(1).photos(2).tags(3).list()`. */
const LONGEST_CHAIN = 5;
const MOST_STEPS = 500;

/** The keys that lead to each. A class's instance shows only what its type declares. */
function functionsIn(result: unknown, type: TypeNode | undefined, side: Side): string[][] {
  const found: string[][] = [];
  const pending = new Map<unknown, string[]>([[result, []]]);
  for (const [value, keys] of pending) {
    if (side.defines(value) && !/^class\b/.test(String(value))) found.push(keys);
    if (typeof value !== 'object' || value === null || isStandardSchema(value) || ArrayBuffer.isView(value)) continue;
    const isOwnInstance = !isRecord(value) && side.hiddenMembers.has(value.constructor?.name);
    const methods = isOwnInstance ? Object.getOwnPropertyNames(Object.getPrototypeOf(value)) : [];
    for (const key of keys.length < DEEPEST ? [...Object.keys(value), ...methods] : []) {
      const part = key === 'constructor' ? undefined : partOf(value, key);
      if (Object(part) !== part || pending.has(part) || pending.size >= MOST_OBJECTS) continue;
      if (!isOwnInstance || [...keys, key].reduce(typeOfPart, type)) pending.set(part, [...keys, key]);
    }
  }
  return found;
}

interface Discovery {
  readonly sampler: Sampler;
  /** The code of the functions that earlier rounds have found. A builder gives the same ones without end. */
  readonly known: Set<string>;
  isExcepted(name: string): boolean;
}

/** Makes each call once on the reference, and returns a step for each function in its result that has none. */
async function stepsFound(
  sequences: Sequences,
  located: Located,
  { sampler, known, isExcepted }: Discovery,
): Promise<Step[]> {
  const earlier = new Set(known);
  const { steps } = sequences;
  const found: Step[] = [];
  const look = (after: number, holder: unknown, isGivenToHook: boolean): void => {
    const step = steps[after] as Step;
    const type = isGivenToHook ? undefined : step.result;
    for (const keys of functionsIn(holder, type, located.modules.side)) {
      const name = nameOfPart(step.name, step.isNew, keys);
      const definition = keys.reduce(partOf, holder) as () => unknown;
      known.add(String(definition));
      if (earlier.has(String(definition)) || isExcepted(name) || steps.some((each) => each.name === name && each.given))
        continue;
      const [call] = callableOf(keys.reduce(typeOfPart, type))?.members.calls ?? [];
      const given = isGivenToHook
        ? argumentsFromHook(definition, sampler)
        : sampler.filledLoosely(call ? argumentsOf(call) : untypedArguments(definition));
      found.push({ name, after, isGivenToHook, keys, isNew: false, given, result: awaited(call?.result) });
    }
  };
  let first: unknown;
  for await (const { key, result, givenToHooks } of sequences.perform(sequences.of([...steps.keys()]), located)) {
    look(key, givenToHooks, true);
    if (key === 0) first = result;
    // A builder returns itself, or the next of its kind.
    else if (Object(result).constructor === Object(first).constructor && (result === first || !isRecord(result)))
      continue;
    look(key, result, false);
  }
  return found;
}

export async function discoverSteps(
  sequences: Sequences,
  located: Located,
  sampler: Sampler,
  isExcepted: (name: string) => boolean,
): Promise<void> {
  const discovery = { sampler, known: new Set<string>(), isExcepted };
  let left = MOST_STEPS;
  for (let round = 0; round < (located.modules.side.isStrict ? LONGEST_CHAIN : 1); round++) {
    const found = (await stepsFound(sequences, located, discovery)).slice(0, left);
    if (found.length === 0) return;
    sequences.steps.push(...found);
    left -= found.length;
  }
}
