// `expect` and `expectTypeOf`, which a text contract can use without importing them.

import { slash } from '../../base/sources/paths.js';
import { engine } from '../../typescript/process/load.js';
import { contractExpect, EXPECT_DECLARATION } from './contract-expect.js';
import type { Watch } from './watch.js';

export interface ContractGlobals {
  /** To follow the contract's text. */
  readonly declarations: string;
  readonly values: Record<string, unknown>;
}

/** Those of the globals that are `wanted`. Assertions that must be waited for are added to `watches`. */
export async function contractGlobals(wanted: ReadonlySet<string>, watches: Watch[]): Promise<ContractGlobals> {
  const declarations: string[] = [];
  const values: Record<string, unknown> = {};
  if (wanted.has('expect')) {
    declarations.push(EXPECT_DECLARATION);
    values.expect = await contractExpect(watches);
  }
  if (wanted.has('expectTypeOf')) {
    const specifier = JSON.stringify(slash(engine().dependencyFile('expect-type')));
    declarations.push(`declare const expectTypeOf: typeof import(${specifier}).expectTypeOf;`);
    values.expectTypeOf = engine().dependency<typeof import('expect-type')>('expect-type').expectTypeOf;
  }
  return { declarations: declarations.join('\n'), values };
}
