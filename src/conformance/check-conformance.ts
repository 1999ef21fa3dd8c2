import type { Generators } from '../fixture/generators/generator.js';
import { callingProgram, requestedCase } from './replay.js';
import type { AnySpec, ConformanceReport, ConformanceSpec, Format, OwnCasesSpec } from './spec.js';

/** Runs a generator on your own cases alone, and reports those that it gets wrong. */
export function checkConformance(generators: Generators, spec: OwnCasesSpec): Promise<ConformanceReport<undefined>>;
/**
 * Runs a generator on the built-in cases of its input format, and reports those that it gets wrong. Rejects for
 * misuse, and if the plainest case fails.
 *
 * @example
 * const report = await checkConformance(generator, { format: 'openapi-3.1' });
 * if (!report.success) console.log(report.text);
 */
export function checkConformance(generators: Generators, spec: ConformanceSpec): Promise<ConformanceReport>;
export async function checkConformance(
  generators: Generators,
  spec: AnySpec,
): Promise<ConformanceReport<Format | undefined>> {
  const [{ planOf }, { Run }, { finish, reportOf }, { Progress }] = await Promise.all([
    import('./plan.js'),
    import('./run/run.js'),
    import('./report/report.js'),
    import('../base/diagnostics/progress.js'),
  ]);
  const plan = planOf(generators, spec, callingProgram(), requestedCase());
  const progress = new Progress();
  try {
    progress.update('Trying the plainest case');
    const run = await Run.start(plan);
    await run.try(run.cases, (tried) => progress.update(`${tried} of ${run.cases.length} cases`));
    return reportOf(run, await finish(run, spec.update === true));
  } finally {
    progress.end();
  }
}
