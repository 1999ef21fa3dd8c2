// The arguments of a function that has no type, since it was found at run time.
import { plainBuiltInRecipe } from '../../../fixture/values/recipes/built-ins.js';
import type { Recipe } from '../../../fixture/values/recipes/recipe.js';
import { type Compound, emptySample, plain, type Sample } from './sample.js';
import type { Sampler } from './sampler.js';

/** Its first parameter is a pattern, or it wants a signal. */
const TAKES_OBJECT = /^[\w$\s]*\(\s*\{|\bsignal\b/;
/** After a dot, or in braces. */
const PROPERTY = /(?<=\.)[\w$]+(?![\w$(])|(?<=[{,]\s*)[\w$]+(?=\s*[,}:=])/g;

export function untypedArguments({ length }: () => unknown): Compound {
  return { kind: 'array', parts: new Map(), slots: Array.from({ length }, (_, key) => ({ key, type: undefined })) };
}

function objectOf(keys: readonly string[], partFor: (key: string) => Sample): Compound {
  const slots = keys.map((key) => ({ key, type: undefined, isFixed: key === 'signal' }));
  return { kind: 'object', parts: new Map(keys.map((key) => [key, partFor(key)])), slots };
}

/**
 * A hook gives its functions an object such as `{ signal, pageParam }`, or whatever the application gives it. So the
 * first argument starts as an object with the properties that the function reads.
 */
export function argumentsFromHook(definition: () => unknown, sampler: Sampler): Compound {
  const frame = sampler.filledLoosely(untypedArguments(definition));
  const code = String(definition);
  const keys = [...new Set(code.match(PROPERTY))];
  if (frame.slots.length === 0 || keys.length === 0) return frame;
  const signal = sampler.filledLoosely(emptySample(plainBuiltInRecipe('AbortSignal') as Recipe));
  const leafFor = (key: string): Sample => (key === 'signal' ? signal : plain('a'));
  const partFor = (key: string): Sample => {
    const inner = keys.filter((each) => code.includes(`${key}.${each}`) || code.includes(`${key}?.${each}`));
    return inner.length > 0 && key !== 'signal' ? objectOf(inner, leafFor) : leafFor(key);
  };
  const slots = frame.slots.with(0, { key: 0, type: undefined, isFixed: TAKES_OBJECT.test(code) });
  return { ...frame, slots, parts: new Map(frame.parts).set(0, objectOf(keys, partFor)) };
}
