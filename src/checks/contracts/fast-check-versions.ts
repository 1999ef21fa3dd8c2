import type { IAsyncProperty, Parameters, RunDetails } from 'fast-check';
import * as fc from 'fast-check';
import { useFastCheck } from '../../fixture/values/fast-check.js';

useFastCheck(fc as never);

/** Runs a property and tells how that went. fast-check 5 has no `check`, and gives the same to a plugin. */
export async function detailsOfRun<T>(claim: IAsyncProperty<T>, settings: Parameters<T>): Promise<RunDetails<T>> {
  const { check, assert } = { ...fc } as Partial<typeof fc> & Pick<typeof fc, 'assert'>;
  if (check) return check(claim, settings);
  let details: RunDetails<T> | undefined;
  const plugin = (): object => ({
    onAllRunsComplete(given: RunDetails<T>): void {
      details = given;
    },
  });
  await assert(claim, { ...settings, noDefaultPlugins: true, plugins: [plugin] } as Parameters<T>);
  if (!details) throw new Error(`fast-check ${fc.__version} has not told how its run ended.`);
  return details;
}
