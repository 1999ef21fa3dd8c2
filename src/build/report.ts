import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.js';
import { renderDiagnostic, renderFrame, renderPlain } from '../base/diagnostics/render.js';
import { count } from '../base/diagnostics/wording.js';
import type { BuildResult } from './build.js';

const MOST_DIAGNOSTICS = 100;

function diagnosticLines(
  diagnostics: readonly Diagnostic[],
  { texts, files, plan }: BuildResult,
  isTerminal: boolean,
): string[] {
  const colour = isTerminal && process.stdout.hasColors?.() === true;
  const render = (diagnostic: Diagnostic): string => {
    if (isTerminal) return `${renderDiagnostic(diagnostic, { ...texts, colour })}\n`;
    // The user cannot open a file that was not written, so its lines are shown.
    const isUnwritten = !plan && diagnostic.file !== undefined && files.has(diagnostic.file);
    return [renderPlain(diagnostic), isUnwritten && renderFrame(diagnostic, texts)].filter(Boolean).join('\n');
  };
  const errorsFirst =
    diagnostics.length > MOST_DIAGNOSTICS
      ? diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)))
      : diagnostics;
  const shown = errorsFirst.slice(0, MOST_DIAGNOSTICS).map(render);
  const rest = diagnostics.length - shown.length;
  return rest > 0 ? [...shown, `… and ${count(rest, 'more diagnostic')}.`] : shown;
}

/** What the command prints for a build, and whether the build succeeded. */
export function report(
  result: BuildResult,
  isCheck: boolean,
  isTerminal: boolean,
  milliseconds: number,
): { lines: string[]; isSuccess: boolean } {
  const { diagnostics, files, plan } = result;
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const outdated =
    plan && isCheck
      ? (['missing', 'stale', 'obsolete'] as const).flatMap((state) => plan[state].map((path) => `${state}: ${path}`))
      : [];
  const written = plan ? plan.missing.length + plan.stale.length : 0;
  let outcome = 'nothing written';
  if (plan && isCheck)
    outcome =
      outdated.length === 0
        ? `${count(files.size, 'file')} up to date`
        : `${count(outdated.length, 'file')} out of date; run \`generated build\``;
  else if (plan?.conflicts.length === 0)
    outcome = `${written} written, ${files.size - written} unchanged, ${plan.obsolete.length} removed`;
  const summary = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning'), outcome]
    .filter(Boolean)
    .join(', ');
  return {
    lines: [
      ...diagnosticLines(diagnostics, result, isTerminal),
      ...outdated,
      `generated: ${summary} (${(milliseconds / 1000).toFixed(1)} s)`,
    ],
    isSuccess: errors === 0 && outdated.length === 0,
  };
}
