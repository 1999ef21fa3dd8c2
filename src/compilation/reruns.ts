import { isDiskGenerator, type Surroundings } from '../generators/generator.js';
import type { Output } from '../sources/output.js';
import { A_YEAR_AHEAD, withClock } from './clock.js';
import { generateFixture } from './pipeline.js';
import type { Details } from './result.js';

/** Something that must not change a generator's output. */
export interface Condition {
  /** Such as "with the sources in reverse order". */
  readonly name: string;
  readonly reorder?: (sources: readonly [string, string][]) => [string, string][];
  readonly isLater?: boolean;
  readonly surroundings?: Surroundings;
}

export const SAME_INPUT: Condition = { name: 'on the same input' };
const LATER: Condition = { name: 'with the clock a year ahead', isLater: true };
const REVERSED: Condition = { name: 'with the sources in reverse order', reorder: (all) => all.toReversed() };
const ROTATED: Condition = {
  name: 'with the first source last',
  reorder: (all) => [...all.slice(1), ...all.slice(0, 1)],
};
const ELSEWHERE: Condition = { name: 'in a folder of another name', surroundings: { folder: 'other-checkout' } };

function inLocale(locale: string): Condition {
  const value = `${locale}.UTF-8`;
  return { name: `with LC_ALL=${value}`, surroundings: { env: { LC_ALL: value, LANG: value, LANGUAGE: locale } } };
}

function inTimeZone(zone: string): Condition {
  return { name: `with TZ=${zone}`, surroundings: { env: { TZ: zone } } };
}

/** The conditions of each further run. A command is slow to start, so its runs have several at once. */
export function planReruns({ generators, sources }: Details): Condition[][] {
  const orders = [REVERSED, ROTATED].slice(0, Math.max(sources.size - 1, 0));
  const hasCommand = generators.some((each) => isDiskGenerator(each) && each.noun === 'command');
  if (!hasCommand) return [SAME_INPUT, ...orders, LATER].map((condition) => [condition]);
  // Norwegian sorts "aa" last, Estonian "z" before "t", and Turkish has another capital for "i". The two time zones
  // are 26 hours apart, so at least one has another date than the machine.
  return [
    [inLocale('nb_NO'), inTimeZone('Pacific/Kiritimati'), ELSEWHERE, ...orders.slice(0, 1)],
    [inLocale('tr_TR'), inTimeZone('Etc/GMT+12'), ...orders.slice(1)],
    [inLocale('et_EE'), LATER],
  ];
}

/** Runs a compilation's generators again. */
export function rerun({ generators, sources, settings }: Details, conditions: readonly Condition[]): Promise<Output> {
  const order = conditions.reduce((all, { reorder }) => reorder?.(all) ?? all, [...sources]);
  const surroundings: Surroundings = {
    env: Object.assign({}, ...conditions.map((each) => each.surroundings?.env)),
    folder: conditions.find((each) => each.surroundings?.folder)?.surroundings?.folder,
  };
  const run = async (): Promise<Output> => {
    const { output, program } = await generateFixture(generators, new Map(order), settings, surroundings);
    program?.close();
    return output;
  };
  return conditions.some(({ isLater }) => isLater) ? withClock(A_YEAR_AHEAD, run) : run();
}
