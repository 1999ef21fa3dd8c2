import type { Generators } from '../fixture/generators/generator.js';
import type { ConformanceReport, ConformanceSpec } from './spec.js';

/**
 * Runs a generator on the built-in cases of its input format, and reports those that it gets wrong. Rejects for
 * misuse, and if the plainest case fails.
 *
 * @example
 * const report = await checkConformance(generator, { format: 'openapi-3.1' });
 * if (!report.success) console.log(report.text);
 */
export async function checkConformance(generators: Generators, spec: ConformanceSpec): Promise<ConformanceReport> {
  const [{ planOf }, { Run }, { reportOf }] = await Promise.all([
    import('./plan.js'),
    import('./run/run.js'),
    import('./report/report.js'),
  ]);
  const run = await Run.start(planOf(generators, spec));
  await run.try(run.cases);
  return reportOf(run);
}
