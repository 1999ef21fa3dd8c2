import { type Watch, watch } from './watch.js';

const WITHOUT_ARGUMENT =
  'toBeDefined toBeFalsy toBeNaN toBeNull toBeTruthy toBeUndefined toHaveBeenCalled toHaveReturned';
const WITH_ARGUMENTS = `toBe toBeCloseTo toBeGreaterThan toBeGreaterThanOrEqual toBeInstanceOf toBeLessThan toBeLessThanOrEqual
  toContain toContainEqual toEqual toHaveLength toHaveProperty toMatch toMatchObject toStrictEqual toHaveBeenCalledTimes`;
const ASYMMETRIC = 'any anything arrayContaining closeTo objectContaining stringContaining stringMatching';

const methods = (names: string, signature: string): string => names.replace(/\w+/g, `$&${signature};`);

/**
 * Declares `expect` at the end of a contract. The package's own declarations would bring a dozen others into
 * the program, and with them globals that the generated code must not be able to lean on.
 */
export const EXPECT_DECLARATION: string = `
interface __Matchers<R> { ${methods(WITHOUT_ARGUMENT, '(): R')} ${methods(WITH_ARGUMENTS, '(expected: unknown, more?: unknown): R')}
  ${methods('toThrow toHaveBeenCalledWith', '(...expected: unknown[]): R')} not: __Matchers<R> }
interface __Asymmetric { ${methods(ASYMMETRIC, '(...sample: unknown[]): any')} }
declare const expect: __Asymmetric & {
  (actual: unknown): __Matchers<void> & { resolves: __Matchers<Promise<void>>; rejects: __Matchers<Promise<void>> };
  not: __Asymmetric;
};`;

type Expect = (actual: unknown) => object;

const LOADER = Symbol.for('vitest-environment-generated.expect');
const realm = globalThis as { [LOADER]?: Expect };

/** Jest's `expect` is that of the package already, and a second copy would overwrite its matchers. */
export function useExpect(expect: unknown): void {
  realm[LOADER] = expect as Expect;
}

/** An `expect` whose `resolves` and `rejects` assertions are added to `watches`. */
export async function contractExpect(watches: Watch[]): Promise<Expect> {
  const expect: Expect = realm[LOADER] ?? (await import('expect')).expect;
  const watching = (target: object, isAsync: boolean): object =>
    new Proxy(target, {
      get: (owner, key) => {
        const member: unknown = Reflect.get(owner, key);
        if (key === 'resolves' || key === 'rejects' || key === 'not')
          return watching(member as object, isAsync || key !== 'not');
        if (!isAsync || typeof member !== 'function') return member;
        return (...given: unknown[]) => {
          const assertion = watch(member(...given));
          watches.push(assertion);
          return assertion.promise;
        };
      },
    });
  return new Proxy(expect, { apply: (target, _, given) => watching(Reflect.apply(target, undefined, given), false) });
}
