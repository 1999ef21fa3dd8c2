import { misuse } from '../../base/diagnostics/misuse.js';
import { isThenable, paragraphs } from '../../base/diagnostics/wording.js';
import { type Details, detailsOf } from '../../fixture/pipeline/result.js';
import { useDiff } from '../contracts/difference.js';
import { type Watch, watch } from '../contracts/watch.js';
import type { Snapshots } from '../stored/runner.js';
import { toBeDeterministic } from './to-be-deterministic.js';
import { toBehaveLike } from './to-behave-like.js';
import { toBehaveLikeInline } from './to-behave-like-inline.js';
import { toBehaveLikeStored } from './to-behave-like-stored.js';
import { toCompile } from './to-compile.js';
import { toCompileUnder } from './to-compile-under.js';
import { toExposeNoAny } from './to-expose-no-any.js';
import { toFailCompilationWith } from './to-fail-compilation-with.js';
import { toGenerate } from './to-generate.js';
import { toHaveDiagnostic } from './to-have-diagnostic.js';
import { toHaveType } from './to-have-type.js';
import { toImportOnly } from './to-import-only.js';
import { toLoad } from './to-load.js';
import { toSatisfyContract } from './to-satisfy-contract.js';
import { toSurvive } from './to-survive.js';
import { unlessCrashed, type Verdict } from './verdict.js';

interface MatcherResult {
  readonly pass: boolean;
  message(): string;
}

/** The part of a matcher's `this` that Vitest and Jest share. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly utils?: { readonly diff?: unknown };
}

type RunnerMatcher = (
  this: MatcherContext,
  received: unknown,
  ...given: never[]
) => MatcherResult | Promise<MatcherResult>;

const ON_COMPILATIONS: Record<string, (details: Details, ...given: never[]) => Verdict | Promise<Verdict>> = {
  toBeDeterministic,
  toBehaveLike,
  toCompile,
  toCompileUnder,
  toExposeNoAny,
  toFailCompilationWith,
  toGenerate,
  toHaveDiagnostic,
  toHaveType,
  toImportOnly,
  toLoad,
  toSatisfyContract,
};

const ON_SNAPSHOTS = { toBehaveLikeInline, toBehaveLikeStored };

function resultOf(verdict: Verdict, isNot: boolean, details?: Details): MatcherResult {
  const { holds, subject, claim, but } = details ? unlessCrashed(details, verdict, isNot) : verdict;
  const dumped = details?.dumpFolder && `The fixture is in ${details.dumpFolder}`;
  return {
    pass: holds ?? isNot,
    message: () => paragraphs(`Expected ${subject} ${isNot ? 'not ' : ''}${claim}, but ${but()}`, dumped),
  };
}

/**
 * The matchers, for `expect.extend`. Runners let an asynchronous matcher fail unseen if nobody awaits it, so
 * `onPending` gets a check for each, to be run when its test ends.
 */
export function createMatchers(
  onPending: (check: () => Promise<void>, context: MatcherContext) => void,
  snapshotsOf: (matcher: string, context: MatcherContext) => Snapshots,
): Record<string, RunnerMatcher> {
  const settle = (
    context: MatcherContext,
    verdict: Verdict | Promise<Verdict>,
    details?: Details,
  ): ReturnType<RunnerMatcher> => {
    const isNot = context.isNot === true;
    if (!isThenable(verdict)) return resultOf(verdict, isNot, details);
    const pending = watch(verdict.then((found) => resultOf(found, isNot, details)));
    const site = new Error();
    onPending(() => throwIfUnseen(pending, site), context);
    return pending.promise;
  };
  const matchers: Record<string, RunnerMatcher> = {
    toSurvive(received, ...given) {
      useDiff(this.utils?.diff);
      return settle(this, toSurvive(received, ...(given as unknown as [never, never])));
    },
  };
  for (const [name, judge] of Object.entries(ON_COMPILATIONS)) {
    matchers[name] = function (received, ...given) {
      useDiff(this.utils?.diff);
      const details = detailsOf(`What ${name} is called on`, received);
      return settle(this, judge(details, ...given), details);
    };
  }
  for (const [name, judge] of Object.entries(ON_SNAPSHOTS)) {
    matchers[name] = function (received, ...given) {
      if (this.isNot)
        throw misuse(
          `${name} cannot be used with .not, as snapshots cannot. To assert a difference, use .not.toBehaveLike.`,
        );
      return settle(this, judge(snapshotsOf(name, this), received, ...given));
    };
  }
  return matchers;
}

/** Throws the failure of an assertion that nobody awaited, from the place where it was made. */
async function throwIfUnseen(pending: Watch, site: Error): Promise<void> {
  const failure = await pending.unseenFailure();
  if (!failure) return;
  const { error } = failure as { error: Error };
  const message = `An assertion failed that was not awaited; put \`await\` in front of its \`expect\`.\n\n${error.message}`;
  throw Object.assign(new Error(message), { stack: site.stack?.replace(/.*/, () => `Error: ${message}`) });
}
