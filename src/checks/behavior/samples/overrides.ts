// The user's own values, in place of those that a type would get.
import type FastCheck from 'fast-check';
import type { Arbitrary } from 'fast-check';
import type { SideName } from '../changes/changes.js';

const VALUES_FOR_EACH = 12;

/** One value, made once for each side, since the code may change what it is given. */
export class GivenValue {
  readonly bySide: Readonly<Record<SideName, unknown>>;

  constructor(reference: unknown, actual: unknown) {
    this.bySide = { reference, actual };
  }
}

/** By a type's name, or by a path that starts at one. */
export type GivenValues = ReadonlyMap<string, readonly GivenValue[]>;

export async function sampleOverrides(
  fc: typeof FastCheck,
  overrides: Readonly<Record<string, Arbitrary<unknown>>>,
  seed: number,
): Promise<GivenValues> {
  const values = new Map<string, GivenValue[]>();
  for (const [path, arbitrary] of Object.entries(overrides)) {
    // From fast-check 5 this is a promise.
    const draw = async (): Promise<unknown[]> => fc.sample(arbitrary, { numRuns: VALUES_FOR_EACH, seed });
    const copies = await draw();
    values.set(
      path,
      (await draw()).map((value, index) => new GivenValue(value, copies[index])),
    );
  }
  return values;
}
