import { type CompileOptions, compile, type Sources } from 'vitest-environment-generated';

/** Compiles files as a generator's output. */
export const generated = (files: string | Record<string, string>, options?: CompileOptions, sources: Sources = {}) =>
  compile(() => files, sources, options);

export const throwing = (thrown: unknown) => () => {
  throw thrown;
};

/** The message with which an assertion fails. */
export async function failureOf(assertion: () => unknown) {
  try {
    await assertion();
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('The assertion passed.');
}

/** The message of the misuse that an action throws. Any other error is thrown on. */
export async function misuseOf(action: () => unknown) {
  try {
    await action();
  } catch (error) {
    if ((error as Error).name !== 'MisuseError') throw error;
    return (error as Error).message;
  }
  throw new Error('There was no misuse.');
}

/** Takes any compiler minutes. */
export const SLOW_TO_CHECK = `
  type Two<N, S> = N extends [unknown, ...infer R]
    ? [Two<R, [S, 0]>, Two<R, [S, 1]>] extends [infer A, infer B] ? A | B : never
    : 0;
  ${Array.from({ length: 200 }, (_, i) => `export const a${i}: Two<[${Array(24).fill(0)}], ${i}> = 0;`).join('\n')}`;
