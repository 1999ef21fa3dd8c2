import { AsyncLocalStorage } from 'node:async_hooks';
import type { Output } from '../sources/output.js';
import { generateFixture } from './pipeline.js';
import type { Details } from './result.js';

/** A year, a month, a day, an hour, a minute and a second: every part of a timestamp changes. */
const LATER = (((397 * 24 + 1) * 60 + 1) * 60 + 1) * 1000 + 1;

const offsets = new AsyncLocalStorage<number>();
let running = 0;
let restoreDate: (() => void) | undefined;

function installDate(): () => void {
  const real = globalThis.Date;
  const now = (): number => real.now() + (offsets.getStore() ?? 0);
  const shifted = new Proxy(real, {
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    construct: (target, given, newTarget) => Reflect.construct(target, given.length === 0 ? [now()] : given, newTarget),
    apply: () => new real(now()).toString(),
  });
  globalThis.Date = shifted;
  return () => {
    if (globalThis.Date === shifted) globalThis.Date = real;
  };
}

/** Runs `work` with a clock that is ahead. Other tests that run meanwhile keep the right time. */
async function later<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) restoreDate = installDate();
  try {
    return await offsets.run(LATER, work);
  } finally {
    if (--running === 0) {
      restoreDate?.();
      offsets.disable();
    }
  }
}

export interface Rerun {
  /** Such as "with the sources in reverse order". */
  readonly condition: string;
  readonly output: Output;
}

/** Runs a compilation's generators again, under each condition that must not change their output. */
export async function* reruns({ generators, sources, settings }: Details): AsyncGenerator<Rerun> {
  const run = async (order: readonly [string, string][]): Promise<Output> => {
    const { output, program } = await generateFixture(generators, new Map(order), settings);
    program?.close();
    return output;
  };
  const entries = [...sources];
  yield { condition: 'on the same input', output: await run(entries) };
  if (entries.length > 1)
    yield { condition: 'with the sources in reverse order', output: await run(entries.toReversed()) };
  if (entries.length > 2) {
    yield { condition: 'with the first source last', output: await run([...entries.slice(1), ...entries.slice(0, 1)]) };
  }
  yield { condition: 'with the clock a year ahead', output: await later(() => run(entries)) };
}
