import fc, { type Arbitrary } from 'fast-check';
import type { Compilation, Namespace, Unknown } from '../compilation/compilation.js';
import { describeThrown, isErrorObject } from '../diagnostics/crash.js';
import { check, checkShape, FUNCTION, isFatal, isText, POSITIVE, type Rule } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { type Contract, contract } from './contract.js';

/** An arbitrary, a function of the exports that returns one, or the name of a type that the fixture exports. */
export type Values = Arbitrary<unknown> | ((module: Namespace) => Arbitrary<unknown>) | string;

export interface RunOptions {
  /** Replays a failure. */
  readonly seed?: number;
  /** How many cases to try for each law; 100 by default. */
  readonly runs?: number;
}

const ARBITRARY: Rule = [
  'a fast-check arbitrary',
  (value) => typeof (value as Arbitrary<unknown> | undefined)?.generate === 'function',
];

export const VALUES: Rule = [
  "an arbitrary, a function that returns one, or a type's name",
  (value) => isText(value) || typeof value === 'function' || ARBITRARY[1](value),
];
export const RUN_RULES: Record<keyof RunOptions, Rule> = { seed: ['a whole number', Number.isInteger], runs: POSITIVE };

export function resolveValues(values: Values, compilation: Compilation): Arbitrary<unknown> {
  if (typeof values === 'string') return compilation.arbitrary(values);
  const arbitrary = typeof values === 'function' ? values(compilation.module) : values;
  check('What `values` returns', arbitrary, ARBITRARY);
  return arbitrary;
}

/** A statement about values. */
export interface Law {
  readonly text: string;
  readonly cases: Arbitrary<unknown[]>;
  /** Returns `false`, or a sentence on what happened, or throws, if the law is broken. */
  test(...values: unknown[]): unknown;
}

class Broken extends Error {}

/** Tries each law, and throws for the first that is broken, with its smallest counterexample. */
export async function checkLaws(laws: readonly Law[], { seed, runs }: RunOptions): Promise<void> {
  for (const { text, cases, test } of laws) {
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
    const result = await fc.check(claim, {
      ...(seed !== undefined && { seed }),
      ...(runs !== undefined && { numRuns: runs }),
    });
    if (!result.failed) continue;
    const cause = result.errorInstance;
    if (isFatal(cause)) throw cause;
    const isExplained = cause instanceof Broken || (isErrorObject(cause) && cause.name === 'AssertionError');
    const lines = result.counterexample
      ? [`Counterexample: ${counterexample}`, isExplained ? cause.message : `It threw ${describeThrown(cause)}`]
      : ['Too many cases were skipped, or the run was interrupted.'];
    const message = [
      `Broken law: ${text}`,
      `Replay with { seed: ${result.seed}${runs === undefined ? '' : `, runs: ${runs}`} }`,
      ...lines,
    ].join('\n');
    throw Object.assign(new Error(message, cause instanceof Broken ? {} : { cause }), { name: 'LawError' });
  }
}

/**
 * A contract that must hold for all values. `holds` throws or returns `false` to fail.
 *
 * @example
 * property('with changes only the age', ['Person', fc.nat()], (m, person, age) => person.with({ age }).name === person.name)
 */
export function property(
  name: string,
  values: readonly Values[],
  holds: (module: Namespace, ...values: Unknown[]) => unknown,
  options: RunOptions = {},
): Contract {
  check("property's values", values, [
    `an array with at least one of: ${VALUES[0]}`,
    (list) => Array.isArray(list) && list.length > 0 && list.every(VALUES[1]),
  ]);
  check("property's third argument", holds, FUNCTION);
  checkShape("property's options", options, RUN_RULES);
  return contract(name, (module, compilation) => {
    const cases = fc.tuple(...values.map((each) => resolveValues(each, compilation)));
    return checkLaws(
      [{ text: name, cases, test: async (...given) => (await holds(module, ...given)) !== false }],
      options,
    );
  });
}
