import { types } from 'node:util';
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { describeThrown, explained } from '../../base/diagnostics/crash.js';
import {
  check,
  checkShape,
  FUNCTION,
  isFatal,
  isText,
  misuse,
  POSITIVE,
  type Rule,
  WHOLE,
} from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import type { Compilation, Namespace, Unknown } from '../../fixture/pipeline/compilation.js';
import { deriveAll } from '../../fixture/pipeline/result.js';
import { ARBITRARY, NARROWING_RULES, type Narrowing } from '../../fixture/values/narrowing.js';
import { type Contract, contract } from './contract.js';
import { assertionText } from './difference.js';
import { isAssertion } from './failure.js';
import { detailsOfRun } from './fast-check-versions.js';

/** An arbitrary, a function of the exports that returns one, or the name of a type that the fixture exports. */
export type Values<Module = Namespace> = Arbitrary<unknown> | ((module: Module) => Arbitrary<unknown>) | string;

export interface RunOptions extends Narrowing {
  /** Replays a failure. */
  readonly seed?: number;
  /** How many cases to try for each law; 100 by default. */
  readonly runs?: number;
}

export const VALUES: Rule = [
  "an arbitrary, a function that returns one, or a type's name",
  (value) => isText(value) || typeof value === 'function' || ARBITRARY[1](value),
];
export const RUN_RULES: Record<keyof RunOptions, Rule> = { seed: WHOLE, runs: POSITIVE, ...NARROWING_RULES };

/** Throws if there are options for derived values, and no such values. */
export function checkNarrowing(name: string, values: readonly Values[], { integers, overrides }: RunOptions): void {
  if ((integers || overrides) && !values.some(isText))
    throw misuse(`\`integers\` and \`overrides\` narrow values that are given by a type's name, and ${name} has none.`);
}

export function resolveValues(
  values: readonly Values[],
  compilation: Compilation,
  narrowing: Narrowing,
): Arbitrary<unknown>[] {
  const derived = values.some(isText) ? deriveAll(compilation, values.filter(isText), narrowing) : [];
  return values.map((each) => {
    const arbitrary = isText(each) ? derived.shift() : typeof each === 'function' ? each(compilation.module) : each;
    check('What `values` returns', arbitrary, ARBITRARY);
    return arbitrary as Arbitrary<unknown>;
  });
}

/** A statement about values. */
export interface Law {
  readonly text: string;
  readonly cases: Arbitrary<unknown[]>;
  /** Returns `false`, or a sentence on what happened, or throws, if the law is broken. */
  test(...values: unknown[]): unknown;
}

class Broken extends Error {}

function hasFraction(value: unknown, depth = 0): boolean {
  if (typeof value === 'number') return !Number.isInteger(value);
  if (typeof value !== 'object' || value === null || depth > 8) return false;
  const parts = types.isMap(value) || types.isSet(value) ? [...value] : Object.values(value);
  return parts.some((part) => hasFraction(part, depth + 1));
}

/** A type allows more than most schemas do, so the fault may lie in the values. */
function adviceOn(counterexample: unknown, { integers }: RunOptions): string {
  const overrides = "an arbitrary for a path, as in { overrides: { 'User.age': fc.nat() } }";
  return !integers && hasFraction(counterexample)
    ? `A derived \`number\` can be a fraction. To narrow the values, give { integers: true }, or ${overrides}.`
    : `To narrow derived values, give ${overrides}.`;
}

function describeBreach(cause: unknown): string {
  if (cause instanceof Broken) return cause.message;
  return isAssertion(cause) ? assertionText(cause) : `It threw ${describeThrown(cause)}`;
}

/** Tries a law, and throws with the smallest counterexample if it is broken. Returns the seed. */
export async function checkLaw({ text, cases, test }: Law, options: RunOptions, isDerived: boolean): Promise<number> {
  const { seed, runs } = options;
  let counterexample = '';
  const claim = fc.asyncProperty(cases, async (values) => {
    // Shown first, because the code under test may change them. The last to fail is the smallest.
    const shown = values.map((value) => show(value, 300, 6)).join(', ');
    try {
      const outcome = await test(...values);
      if (outcome === false || typeof outcome === 'string') throw new Broken(outcome || 'It returned false.');
    } catch (error) {
      if (!fc.PreconditionFailure.isFailure(error)) counterexample = shown;
      throw error;
    }
  });
  const result = await detailsOfRun(claim, {
    ...(seed !== undefined && { seed }),
    ...(runs !== undefined && { numRuns: runs }),
  });
  if (!result.failed) return result.seed;
  const cause = result.errorInstance;
  if (isFatal(cause)) throw cause;
  const lines = result.counterexample
    ? [
        `Counterexample: ${counterexample}`,
        describeBreach(cause),
        ...(isDerived ? [adviceOn(result.counterexample, options)] : []),
      ]
    : ['Too many cases were skipped, or the run was interrupted.'];
  const replay = `Replay with { seed: ${result.seed}${runs === undefined ? '' : `, runs: ${runs}`} }`;
  throw explained([`Broken law: ${text}`, replay, ...lines].join('\n'), cause instanceof Broken ? undefined : cause);
}

/**
 * A contract that must hold for all values. `holds` throws or returns `false` to fail. If it returns `true` for some
 * values, then `0`, `''` and `null` fail too.
 *
 * @example
 * property('with changes only the age', ['Person', fc.nat()], (m, person, age) => person.with({ age }).name === person.name)
 */
export function property<Module = Namespace>(
  name: string,
  given: readonly Values<Module>[],
  holds: (module: Module, ...values: Unknown[]) => unknown,
  options: RunOptions = {},
): Contract<Module> {
  const values = given as readonly Values[];
  check("property's values", values, [
    `an array with at least one of: ${VALUES[0]}`,
    (list) => Array.isArray(list) && list.length > 0 && list.every(VALUES[1]),
  ]);
  check("property's third argument", holds, FUNCTION);
  checkShape("property's options", options, RUN_RULES);
  checkNarrowing('this property', values, options);
  return contract<Module>(name, async (module, compilation) => {
    const cases = fc.tuple(...resolveValues(values, compilation as Compilation, options));
    let isYesOrNo = false;
    let hasLetPass = false;
    const test = async (...each: unknown[]): Promise<unknown> => {
      const answer = await holds(module, ...each);
      isYesOrNo ||= answer === true;
      if (answer || answer === undefined || answer === false) return answer !== false;
      hasLetPass ||= !isYesOrNo;
      return !isYesOrNo || `It returned ${show(answer)}, and true for other values.`;
    };
    const seed = await checkLaw({ text: name, cases, test }, options, values.some(isText));
    // Answers that came before the first `true` have yet to be judged.
    if (isYesOrNo && hasLetPass) await checkLaw({ text: name, cases, test }, { ...options, seed }, values.some(isText));
  });
}
