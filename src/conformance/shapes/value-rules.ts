import type { Json } from '../spec.js';
import type { Grade } from './judge.js';
import type { Model, Shape } from './shape.js';

/** Where formats differ in how they read a value. What a format leaves open is never tried. */
export interface ValueRules {
  /** Null means "not set", so it is left open everywhere. */
  readonly nullMeansUnset?: boolean;
  /** Digits in a string may be taken for a number. */
  readonly numbersMayBeText?: boolean;
  /** A boolean may be taken for the string that spells it. */
  readonly booleansMayBeText?: boolean;
  /** A number may be taken for an enum's member. */
  readonly enumsMayBeNumbers?: boolean;
  /** An object may be taken for a constant that has fewer keys. */
  readonly constantsMayHaveMoreKeys?: boolean;
  /** One item may be taken for a list of one. */
  readonly itemMayStandForList?: boolean;
  /** A validator must refuse an array in place of an object. */
  readonly arraysAreNotObjects?: boolean;
  /** A value that fits two members of a `oneOf` is refused. */
  readonly oneOfIsExclusive?: boolean;
  /** A field that may be left out may be null too. */
  readonly optionalTakesNull?: boolean;
  /** A value has null in place of each field that is absent. */
  readonly absentFieldsAreNull?: boolean;
  /** The value is yet to be sent, so no default has been filled in, and a type must let its field be left out. */
  readonly isBeforeDefaults?: boolean;
  /** For an absent field with no default. Without an answer, it fits if it is optional. */
  gradeOfAbsent?(field: Shape): Grade | undefined;
  /** What an absent field with no default is read as. */
  valueOfAbsent?(model: Model, field: Shape): Json | undefined;
}
