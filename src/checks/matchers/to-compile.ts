import { isError } from '../../base/diagnostics/diagnostic.js';
import { COUNT, checkShape } from '../../base/diagnostics/misuse.js';
import { renderDiagnostics } from '../../base/diagnostics/render.js';
import { count, paragraphs } from '../../base/diagnostics/wording.js';
import { whyNothingCompiled } from '../../fixture/pipeline/emptiness.js';
import { type Details, describeErrors } from '../../fixture/pipeline/result.js';
import { FIXTURE, type Verdict } from './verdict.js';

export function toCompile(details: Details, options: { warnings?: number } = {}): Verdict {
  checkShape("toCompile's options", options, { warnings: COUNT });
  const wanted = options.warnings;
  const warnings = details.diagnostics.filter(({ severity }) => severity === 'warning');
  const hasFailed = details.diagnostics.some(isError);
  const claim = wanted === undefined ? 'to compile' : `to compile with ${count(wanted, 'warning')}`;
  const emptiness = hasFailed ? undefined : whyNothingCompiled(details);
  if (emptiness)
    return { holds: undefined, subject: FIXTURE, claim, but: () => `there was nothing to check: ${emptiness}` };
  return {
    holds: !hasFailed && (wanted === undefined || wanted === warnings.length),
    subject: FIXTURE,
    claim,
    but: () => {
      if (hasFailed) return describeErrors(details);
      if (wanted === undefined || wanted === warnings.length) return 'it did.';
      return paragraphs(`it has ${count(warnings.length, 'warning')}.`, renderDiagnostics(warnings, details.texts));
    },
  };
}
