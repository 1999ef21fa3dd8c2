// biome-ignore lint/suspicious/noTsIgnore: only this form is kept in the declarations
/** @ts-ignore fast-check is optional: without it, this type is `any` */
import type { Arbitrary } from 'fast-check';
import { BOOLEAN, isRecord, type Rule } from '../diagnostics/misuse.js';

/** Makes derived values narrower than their types can say. */
export interface Narrowing {
  /** Every `number` is a whole number. */
  readonly integers?: boolean;
  /**
   * Arbitraries for parts of the values. A path starts at a type's name, and holds wherever that type is used.
   *
   * @example
   * { 'User.age': fc.nat(120), 'User.emails[]': fc.emailAddress() }
   */
  readonly overrides?: Readonly<Record<string, Arbitrary<unknown>>>;
}

export const ARBITRARY: Rule = [
  'a fast-check arbitrary',
  (value) => typeof (value as Arbitrary<unknown> | undefined)?.generate === 'function',
];

export const NARROWING_RULES: Record<keyof Narrowing, Rule> = {
  integers: BOOLEAN,
  overrides: ['fast-check arbitraries by path', (value) => isRecord(value) && Object.values(value).every(ARBITRARY[1])],
};
