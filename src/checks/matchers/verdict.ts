import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.js';
import { misuse } from '../../base/diagnostics/misuse.js';
import { mismatches, nearestMiss, type QueryFields } from '../../base/diagnostics/query.js';
import { renderDiagnostic, renderDiagnostics } from '../../base/diagnostics/render.js';
import { count, paragraphs } from '../../base/diagnostics/wording.js';
import { type FileKind, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import { type Details, describeErrors } from '../../fixture/pipeline/result.js';

/** What a matcher found. */
export interface Verdict {
  /** Undefined when the question could not be put: then the assertion fails with and without `.not`. */
  readonly holds: boolean | undefined;
  /** What is expected, to follow "Expected": "the fixture", then "to compile". */
  readonly subject: string;
  readonly claim: string;
  /** What was so instead, to follow "but". It is asked for only if the assertion fails. */
  but(): string;
}

export const FIXTURE = 'the fixture';
export const OUTPUT = 'the generated code';

export function noArguments(matcher: string, given: readonly unknown[]): void {
  if (given.length > 0) throw misuse(`${matcher} takes no arguments.`);
}

/** For matchers that need code that compiles, and generated files of some kind. */
export function unanswerable(details: Details, claim: string, wanted?: FileKind): Verdict | undefined {
  const verdict = (but: () => string): Verdict => ({ holds: undefined, subject: OUTPUT, claim, but });
  if (details.diagnostics.some(isError)) return verdict(() => describeErrors(details, 'the compilation'));
  const reason = wanted && whyNoOutput(details, wanted);
  return reason ? verdict(() => reason) : undefined;
}

/** A crash leaves nothing to find, so it must not be what makes a `.not` pass. */
export function unlessCrashed(details: Details, verdict: Verdict, isNot: boolean): Verdict {
  const crashes = details.diagnostics.filter(({ origin }) => origin === 'crash');
  if (!isNot || verdict.holds || crashes.length === 0) return verdict;
  const hint = "If that is what you expect, say so: toFailCompilationWith({ origin: 'crash', message: … }).";
  return {
    ...verdict,
    holds: undefined,
    but: () =>
      paragraphs('a generator crashed, which proves nothing:', renderDiagnostics(crashes, details.texts), hint),
  };
}

/** The diagnostic that comes closest to a query, and how it differs. */
export function describeNearestMiss(details: Details, candidates: readonly Diagnostic[], query: QueryFields): string {
  const nearest = nearestMiss(candidates, query, details.texts);
  if (!nearest) return '';
  const which = candidates.length === 1 ? 'The only one' : `The nearest of ${count(candidates.length, 'diagnostic')}`;
  return paragraphs(
    `${which} differs: ${mismatches(nearest, query, details.texts).join('; ')}.`,
    renderDiagnostic(nearest, details.texts),
  );
}
