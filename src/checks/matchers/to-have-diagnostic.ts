import { COUNT, checkShape } from '../../base/diagnostics/misuse.js';
import { mismatches, parseQuery, showQuery } from '../../base/diagnostics/query.js';
import { renderDiagnostics } from '../../base/diagnostics/render.js';
import { count, paragraphs } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { describeNearestMiss, FIXTURE, unlessCrashed, type Verdict } from './verdict.js';

export function toHaveDiagnostic(details: Details, expected: unknown, options: { count?: number } = {}): Verdict {
  const query = parseQuery('query', expected);
  checkShape("toHaveDiagnostic's options", options, { count: COUNT });
  const { diagnostics, texts } = details;
  const matching = diagnostics.filter((diagnostic) => mismatches(diagnostic, query, texts).length === 0);
  const verdict: Verdict = {
    holds: options.count === undefined ? matching.length > 0 : matching.length === options.count,
    subject: FIXTURE,
    claim: `to have ${options.count === undefined ? 'a diagnostic' : count(options.count, 'diagnostic')} matching ${showQuery(query)}`,
    but: () => {
      if (matching.length > 0) return paragraphs(`it has ${matching.length}:`, renderDiagnostics(matching, texts));
      return diagnostics.length === 0
        ? 'it has no diagnostics.'
        : paragraphs('none matches.', describeNearestMiss(details, diagnostics, query));
    },
  };
  // Asking for none is a `.not` by another name.
  const crashed = options.count === 0 ? unlessCrashed(details, { ...verdict, holds: false }, true) : undefined;
  return crashed && crashed.holds === undefined ? crashed : verdict;
}
