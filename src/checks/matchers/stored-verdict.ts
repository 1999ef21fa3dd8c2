// What toBehaveLikeStored and toBehaveLikeInline share.
import { ANYTHING, checkShape, misuse, type Rule, STRINGS, TEXT } from '../../base/diagnostics/misuse.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import { checkSources, isDirectorySources, readSources, type Sources } from '../../base/sources/sources.js';
import { checkOptions, resolveSettings, type Settings } from '../../fixture/pipeline/options.js';
import { engine } from '../../typescript/process/load.js';
import { DEFAULT_RUNS } from '../behavior/defaults.js';
import type { Outputs } from '../stored/judge.js';
import type { SnapshotMatch, Snapshots } from '../stored/runner.js';
import { stringsOf } from '../stored/snap-file.js';
import { NO_NAME } from '../stored/text.js';
import { BEHAVIOR_RULES } from './to-behave-like.js';
import type { StoredOptions } from './types.js';
import type { Verdict } from './verdict.js';

/** One call of either matcher. */
export interface StoredCheck {
  readonly matcher: string;
  readonly snapshots: Snapshots;
  readonly options: StoredOptions;
  /** What is stored, to follow "to behave like". */
  readonly stored: string;
}

const RULES: Record<keyof StoredOptions, Rule> = {
  ...BEHAVIOR_RULES,
  include: [
    'an array of globs that is not empty',
    (value) => STRINGS[1](value) && (value as string[]).length > 0 && !(value as string[]).includes(''),
  ],
  sources: ANYTHING,
  options: ANYTHING,
  prelude: TEXT,
  hint: TEXT,
};

/** `unusable` are the options that mean nothing for `what`. */
export function checkStoredOptions(
  matcher: string,
  given: unknown,
  what: string,
  unusable: readonly (keyof StoredOptions)[],
): StoredOptions {
  checkShape(`${matcher}'s options`, given, RULES);
  const options = given as StoredOptions;
  const stray = unusable.find((name) => options[name] !== undefined);
  if (stray) throw misuse(`${matcher} cannot have ${stray} for ${what}.`);
  if (options.sources !== undefined) checkSources(options.sources);
  if (options.options !== undefined) checkOptions(`${matcher}'s options.options`, options.options);
  return options;
}

export function verdictOn({ stored }: StoredCheck, holds: boolean, but: string): Verdict {
  return { holds, subject: 'the output', claim: `to behave like ${stored}`, but: () => but };
}

export const NOT_WRITTEN =
  'nothing is stored there, and in CI nothing is written. Run the tests elsewhere, or with -u, and commit what they write.';

/** The time that is left to the runner for the end of the search and its message: this share of the limit, and at least this much. */
const RESERVE = { share: 0.2, least: 700 };

function clockOf({ time: { start, limit } }: Snapshots): () => boolean {
  const { now } = engine();
  if (!limit || !Number.isFinite(limit)) return () => false;
  // A test that seems to be over its limit already has spent that time in its hooks, or in an earlier try.
  const from = start === undefined || now() - start >= limit ? now() : start;
  const end = from + limit - Math.min(Math.max(limit * RESERVE.share, RESERVE.least), limit / 2);
  return () => now() >= end;
}

/** Unlike a fixture's, these paths start at the text's folder, and may lead up from there. */
function readGiven(sources: Sources, root: string): Iterable<[string, string]> {
  if (typeof sources === 'string' || isDirectorySources(sources)) return readSources([sources], root);
  return Object.entries(sources).flatMap(([path, text]) => {
    const up = /^(\.\.\/)*/.exec(path)?.[0] ?? '';
    const read = readSources([{ [path.slice(up.length)]: text }], root);
    return Array.from(read, ([name, content]): [string, string] => [up + name, content]);
  });
}

/** Compares two versions whose texts differ. `settings` are those of a compilation. */
export async function judgeVersions(
  check: StoredCheck,
  outputs: Omit<Outputs, 'sources'> & Partial<Outputs>,
  settings?: Settings,
): Promise<Verdict> {
  const { except = [], runs = DEFAULT_RUNS, seed = 0, overrides, prelude = '', sources, options } = check.options;
  const isOutOfTime = clockOf(check.snapshots);
  const { judge } = await import('../stored/judge.js');
  const { explain } = await import('../stored/judgement.js');
  const settingsOf = (): Settings => settings ?? resolveSettings(options);
  const given = sources === undefined ? [] : readGiven(sources, settingsOf().root);
  const judgement = await judge(
    { ...outputs, sources: new Map([...(outputs.sources ?? []), ...given]) },
    {
      matcher: check.matcher,
      except,
      runs,
      seed,
      overrides,
      prelude,
      runsCode: true,
      settings: settingsOf,
      isOutOfTime,
    },
  );
  if (judgement.verdict === 'same') return verdictOn(check, true, 'it does.');
  const isDifferent = judgement.verdict === 'differs';
  const advice = isDifferent
    ? 'If the change is meant, run the tests with -u.'
    : 'If the change is right, run the tests with -u.';
  return verdictOn(
    check,
    false,
    paragraphs(isDifferent ? 'it differs:' : 'that is unverified:', explain(judgement, 'stored', 'generated'), advice),
  );
}

/** Takes over where the runner's own matcher has found another text. */
export async function judgeMatch(
  check: StoredCheck,
  received: string,
  { pass, actual = '', expected }: SnapshotMatch,
): Promise<Verdict> {
  if (pass) return verdictOn(check, true, 'it does.');
  if (expected === undefined) return verdictOn(check, false, NOT_WRITTEN);
  const [before = '', after = ''] = stringsOf([expected, actual], received);
  const verdict = await judgeVersions(check, {
    before: new Map([[NO_NAME, before]]),
    after: new Map([[NO_NAME, after]]),
  });
  if (verdict.holds) check.snapshots.countAsMatched();
  return verdict;
}
