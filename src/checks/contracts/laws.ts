import { isDeepStrictEqual } from 'node:util';
import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { explained } from '../../base/diagnostics/crash.js';
import { checkShape, FUNCTION, type Rule } from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import type { Compilation, Namespace, Unknown } from '../../fixture/pipeline/compilation.js';
import { comparable } from './comparable.js';
import { type Contract, contract } from './contract.js';
import { detailsOfRun } from './fast-check-versions.js';
import {
  checkLaw,
  checkNarrowing,
  type Law,
  RUN_RULES,
  type RunOptions,
  resolveValues,
  VALUES,
  type Values,
} from './property.js';

/** Finds a function among the exports. */
export type Finder<Module = Namespace> = (module: Module) => (...values: Unknown[]) => unknown;

export interface LawOptions<Module = Namespace> extends RunOptions {
  readonly values: Values<Module>;
}

type Picked<K extends string> = Record<K, (...values: unknown[]) => unknown>;

/** The cases that laws are tried on. */
interface Cases {
  readonly one: Arbitrary<unknown[]>;
  /** Two equal values that are not the same object. */
  readonly copies: Arbitrary<unknown[]>;
  readonly two: Arbitrary<unknown[]>;
  readonly three: Arbitrary<unknown[]>;
}

/** The function that says whether two values are equal, and the message for when it always says yes. */
type Equivalence = readonly [isSame: (a: unknown, b: unknown) => boolean, never: string];

const PAIRS_TO_TELL_APART = 500;

function areDifferent(a: unknown, b: unknown): boolean {
  try {
    return !isDeepStrictEqual(comparable(a), comparable(b));
  } catch {
    return a !== b;
  }
}

/** Throws if `isSame` holds for every pair. Such a function obeys all the laws, so passing them would prove nothing. */
async function checkTellsApart([isSame, never]: Equivalence, pairs: Arbitrary<unknown[]>, seed = 0): Promise<void> {
  let example: unknown[] | undefined;
  const claim = fc.asyncProperty(pairs, async ([a, b]) => {
    if (!example && areDifferent(a, b)) example = [a, b];
    return isSame(a, b);
  });
  const { failed } = await detailsOfRun(claim, { seed, numRuns: PAIRS_TO_TELL_APART, endOnFailure: true });
  if (failed || !example) return;
  const shown = example.map((value) => show(value, 300, 6)).join(' and ');
  throw explained(
    `${never} in ${PAIRS_TO_TELL_APART} pairs of values, not even for ${shown}. So the laws prove nothing.`,
  );
}

function byEquals({ equals }: Partial<Picked<'equals'>>): Equivalence | undefined {
  return equals && [(a, b) => Boolean(equals(a, b)), '`equals` never said no'];
}

function lawsContract<Module, Needed extends string, Optional extends string = never>(
  name: string,
  options: LawOptions<Module>,
  [needed, optional]: [readonly Needed[], (readonly Optional[])?],
  lawsOf: (functions: Picked<Needed> & Partial<Picked<Optional>>, cases: Cases) => readonly (Law | undefined)[],
  equivalenceOf: (functions: Picked<Needed> & Partial<Picked<Optional>>) => Equivalence | undefined,
): Contract<Module> {
  const keys = [...needed, ...(optional ?? [])];
  const rules: Record<string, Rule> = {
    values: VALUES,
    ...RUN_RULES,
    ...Object.fromEntries(keys.map((key) => [key, FUNCTION])),
  };
  checkShape(`The options of ${name}`, options, rules, [...needed, 'values']);
  checkNarrowing(name, [options.values as Values], options);
  return contract<Module>(name, async (module, compilation) => {
    const picks = options as unknown as Record<string, Finder<Module> | undefined>;
    const functions = keys.flatMap((key) => {
      const found = picks[key]?.(module);
      if (picks[key] && typeof found !== 'function')
        throw new TypeError(`\`${key}\` must find a function among the exports, but it gave ${show(found)}.`);
      return found ? [[key, found]] : [];
    });
    const [values] = resolveValues([options.values as Values], compilation as Compilation, options) as [
      Arbitrary<unknown>,
    ];
    const copies = fc.clone(values, 2);
    const cases = {
      one: fc.tuple(values),
      copies,
      two: fc.tuple(values, values),
      three: fc.tuple(values, values, values),
    };
    const picked = Object.fromEntries(functions);
    for (const law of lawsOf(picked, cases)) if (law) await checkLaw(law, options, typeof options.values === 'string');
    const equivalence = equivalenceOf(picked);
    if (equivalence) await checkTellsApart(equivalence, cases.two, options.seed);
  });
}

const LOOKS_ALIKE = ', which prints the same, but differs in its class, its private state or a part not shown.';

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
] as const;

/** Tries three values in every order, since few random triples are in the one that a law speaks of. */
function inEveryOrder(isBroken: (a: unknown, b: unknown, c: unknown) => boolean, saying: string): Law['test'] {
  return (...values) => {
    const order = ORDERS.find(([a, b, c]) => isBroken(values[a], values[b], values[c]));
    return order === undefined || `With a, b and c as values ${order.map((index) => index + 1).join(', ')}: ${saying}.`;
  };
}

/**
 * A comparator is a total order: it gives numbers, 0 for equal values, the opposite sign for swapped arguments,
 * and it is transitive.
 *
 * @example
 * comparatorLaws({ compare: (m) => new m.PersonComparator().compare, values: 'Person' })
 */
export function comparatorLaws<Module = Namespace>(
  options: LawOptions<Module> & { readonly compare: Finder<Module> },
): Contract<Module> {
  return lawsContract(
    'comparator laws',
    options,
    [['compare']],
    ({ compare }, { one, copies, two, three }) => {
      const sign = (a: unknown, b: unknown): number => Math.sign(compare(a, b) as number);
      const isZero = (a: unknown, b: unknown): unknown => compare(a, b) === 0 || `It gave ${show(compare(a, b))}.`;
      const isNumber = (result: unknown): unknown =>
        (typeof result === 'number' && !Number.isNaN(result)) || `It gave ${show(result)}.`;
      return [
        { text: 'compare(a, b) is a number', cases: two, test: (a, b) => isNumber(compare(a, b)) },
        { text: 'compare(a, a) is 0', cases: one, test: (a) => isZero(a, a) },
        { text: 'compare(a, copy of a) is 0', cases: copies, test: isZero },
        {
          text: 'compare(a, b) and compare(b, a) have opposite signs',
          cases: two,
          test: (a, b) => sign(a, b) === -sign(b, a) || `They gave ${show(compare(a, b))} and ${show(compare(b, a))}.`,
        },
        {
          text: 'a ≤ b and b ≤ c imply a ≤ c',
          cases: three,
          test: inEveryOrder(
            (a, b, c) => sign(a, b) <= 0 && sign(b, c) <= 0 && sign(a, c) > 0,
            'a ≤ b and b ≤ c, but a > c',
          ),
        },
      ];
    },
    ({ compare }) => [(a, b) => compare(a, b) === 0, '`compare` never gave anything but 0'],
  );
}

/**
 * An equality is reflexive, symmetric and transitive, a value equals its copy, and equal values have one hash.
 *
 * @example
 * equalityLaws({ equals: (m) => m.equals, hash: (m) => m.hash, values: 'Person' })
 */
export function equalityLaws<Module = Namespace>(
  options: LawOptions<Module> & { readonly equals: Finder<Module>; readonly hash?: Finder<Module> },
): Contract<Module> {
  return lawsContract(
    'equality laws',
    options,
    [['equals'], ['hash']],
    ({ equals, hash }, { one, copies, two, three }) => {
      const isTrue = (a: unknown, b: unknown): unknown => equals(a, b) === true || `It gave ${show(equals(a, b))}.`;
      const hashesAgree = (a: unknown, b: unknown): unknown =>
        !equals(a, b) ||
        (hash?.(a) !== undefined && hash(a) === hash(b)) ||
        `The hashes are ${show(hash?.(a))} and ${show(hash?.(b))}.`;
      return [
        { text: 'equals(a, a) is true', cases: one, test: (a) => isTrue(a, a) },
        { text: 'equals(a, copy of a) is true', cases: copies, test: isTrue },
        {
          text: 'equals(a, b) is equals(b, a)',
          cases: two,
          test: (a, b) => equals(a, b) === equals(b, a) || `They gave ${show(equals(a, b))} and ${show(equals(b, a))}.`,
        },
        {
          text: 'a = b and b = c imply a = c',
          cases: three,
          test: inEveryOrder(
            (a, b, c) => Boolean(equals(a, b) && equals(b, c)) && !equals(a, c),
            'a = b and b = c, but a ≠ c',
          ),
        },
        hash && { text: 'a value and its copy have the same hash', cases: copies, test: hashesAgree },
        hash && { text: 'equal values have the same hash', cases: two, test: hashesAgree },
      ];
    },
    byEquals,
  );
}

/**
 * Decoding what was encoded gives the value back. Values are compared deeply, classes included, unless `equals`
 * is given.
 *
 * @example
 * roundTripLaws({ encode: (m) => m.toJson, decode: (m) => m.fromJson, values: 'Person' })
 */
export function roundTripLaws<Module = Namespace>(
  options: LawOptions<Module> & {
    readonly encode: Finder<Module>;
    readonly decode: Finder<Module>;
    readonly equals?: Finder<Module>;
  },
): Contract<Module> {
  return lawsContract(
    'round-trip laws',
    options,
    [['encode', 'decode'], ['equals']],
    ({ encode, decode, equals }, { one }) => {
      const test = async (value: unknown): Promise<unknown> => {
        // Taken first, so that an encoder that changes its argument cannot make the two agree.
        const expected = equals ? undefined : comparable(value);
        const shown = show(value, 300, 6);
        const decoded = await decode(await encode(value));
        const isSame = equals ? equals(decoded, value) === true : isDeepStrictEqual(comparable(decoded), expected);
        return (
          isSame || `It came back as ${show(decoded, 300, 6)}${show(decoded, 300, 6) === shown ? LOOKS_ALIKE : '.'}`
        );
      };
      return [{ text: 'decode(encode(a)) is a', cases: one, test }];
    },
    byEquals,
  );
}
