import type { Assertion } from 'vitest';
import type { ContractsFor, GeneratedMatchers, ModuleOf } from '../checks/matchers/types.js';

// What `expect` was given is the first type argument of an assertion up to Vitest 4, and the second from Vitest 5.
type ModuleUpTo4<Self> = Self extends Assertion<infer Subject> ? ModuleOf<Subject> : never;
// The brackets keep the error from making the whole type `any`.
// biome-ignore lint/suspicious/noTsIgnore: it is an error only before Vitest 5
/** @ts-ignore before Vitest 5 this gives `never` */
type ModuleFrom5<Self> = [Self] extends [Assertion<void, infer Subject>] ? ModuleOf<Subject> : never;

export interface VitestMatchers extends Omit<GeneratedMatchers, 'toSatisfyContract'> {
  /** Every contract holds, each on fresh modules. */
  toSatisfyContract<Self>(this: Self, contracts: ContractsFor<ModuleUpTo4<Self> | ModuleFrom5<Self>>): Promise<void>;
}
