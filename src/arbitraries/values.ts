import type FastCheck from 'fast-check';
import type { Arbitrary } from 'fast-check';
import { misuse } from '../diagnostics/misuse.js';
import { analyse, type LeafKind, REFUSED, type Shape } from './shape.js';

/** How often a type may contain itself before its values take the shortest way out. */
const MOST_RECURSIONS = 3;
const MOST_ITEMS = 4;
const MOST_REFUSALS = 1000;

const STRINGS = ['', 'a', 'A', 'b', ' ', '0', 'é', '😀', '"\\\n', '__proto__'];
const NUMBERS = [0, 1, -1, 2, 10, 0.5, -0.5, 2 ** 31, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER];
const BIGINTS = [0n, 1n, -1n, 2n, 2n ** 53n + 1n, 2n ** 63n, -(2n ** 63n)];
const TIMES = [0, 1, -1, 86_400_000, 1e12, 8.64e15, -8.64e15];

function leavesOf(fc: typeof FastCheck, integers: boolean): Record<LeafKind, Arbitrary<unknown>> {
  // Half of all values come from a short list, so that equal and nearly equal ones meet often.
  const often = <T>(list: readonly T[], ...others: readonly Arbitrary<T>[]): Arbitrary<T> =>
    fc.oneof({ withCrossShrink: true }, fc.constantFrom(...list), fc.oneof(...others));
  const string = often(STRINGS, fc.string(), fc.string({ unit: 'binary' }));
  // Adding 0 turns -0 into 0.
  const number = often(
    NUMBERS,
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  );
  return {
    string,
    number: integers ? often(NUMBERS.filter(Number.isInteger), fc.integer(), fc.maxSafeInteger()) : number,
    bigint: often(BIGINTS, fc.bigInt()),
    boolean: fc.boolean(),
    symbol: fc.constantFrom(Symbol.for('a'), Symbol.for('b')),
    json: fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))),
    date: often(TIMES, fc.integer({ min: -8.64e15, max: 8.64e15 })).map((time) => new Date(time)),
    bytes: fc.array(fc.nat(255), { maxLength: 8 }).map((bytes) => Uint8Array.from(bytes)),
  };
}

/** An arbitrary for a shape, or undefined if no finite value has that shape. */
export function arbitraryOf(
  fc: typeof FastCheck,
  root: Shape,
  typeName: string,
  integers = false,
): Arbitrary<unknown> | undefined {
  const { heights, recursive } = analyse(root);
  const heightOf = (shape: Shape): number => heights.get(shape) ?? Infinity;
  const leaves = leavesOf(fc, integers);
  const built = Array.from({ length: MOST_RECURSIONS + 2 }, () => new Map<Shape, Arbitrary<unknown>>());
  const ABSENT = Symbol('absent');

  const create = (shape: Shape, depth: number): Arbitrary<unknown> => {
    const isWanted = (child: Shape): boolean => depth <= MOST_RECURSIONS && heightOf(child) < Infinity;
    switch (shape.kind) {
      case 'given':
        return shape.arbitrary;
      case 'constant':
        return fc.constant(shape.value);
      case 'template':
        return fc
          .tuple(...shape.parts.map((part) => build(part, depth)))
          .map((parts) => String.raw({ raw: shape.texts }, ...parts));
      case 'list':
        return isWanted(shape.item)
          ? fc.array(build(shape.item, depth), { maxLength: MOST_ITEMS })
          : fc.constant(0).map(() => []);
      case 'choice': {
        const options = shape.options.filter((option) => isWanted(option) || heightOf(option) < heightOf(shape));
        const arbitraries = options.sort((a, b) => heightOf(a) - heightOf(b)).map((option) => build(option, depth));
        return arbitraries.length === 1
          ? (arbitraries[0] as Arbitrary<unknown>)
          : fc.oneof({ withCrossShrink: true }, ...arbitraries);
      }
      case 'composite': {
        const slots = shape.slots.map(({ shape: child, optional }) => {
          if (!optional) return build(child, depth);
          return isWanted(child) ? fc.option(build(child, depth), { nil: ABSENT, freq: 3 }) : fc.constant(ABSENT);
        });
        const present = (values: unknown[]): Map<number, unknown> =>
          new Map([...values.entries()].filter(([, value]) => value !== ABSENT));
        let inARow = 0;
        return fc
          .tuple(...slots)
          .map((values) => shape.assemble(present(values)))
          .filter((value) => {
            inARow = value === REFUSED ? inARow + 1 : 0;
            if (inARow > MOST_REFUSALS)
              throw misuse(
                `Cannot derive values for ${typeName}: a constructor threw for ${MOST_REFUSALS} of them in a row. Narrow them with \`overrides\`, or pass an arbitrary of your own.`,
              );
            return value !== REFUSED;
          });
      }
      default:
        return leaves[shape.kind];
    }
  };

  const build = (shape: Shape, outerDepth: number): Arbitrary<unknown> => {
    const depth = Math.min(outerDepth + Number(recursive.has(shape)), MOST_RECURSIONS + 1);
    const arbitrary = built[depth]?.get(shape) ?? create(shape, depth);
    built[depth]?.set(shape, arbitrary);
    return arbitrary;
  };

  return heightOf(root) < Infinity ? build(root, 0) : undefined;
}
