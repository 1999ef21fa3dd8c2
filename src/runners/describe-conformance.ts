import { familyOf } from '../conformance/ids.js';
import { type Plan, planOf } from '../conformance/plan.js';
import type { Run } from '../conformance/run/run.js';
import type { ConformanceSpec } from '../conformance/spec.js';
import type { Generators } from '../fixture/generators/generator.js';
import { titleOf } from '../fixture/pipeline/pipeline.js';
import type { Runner } from './describe-generated.js';

export interface DescribeConformance {
  (generators: Generators, spec: ConformanceSpec): void;
  (title: string, generators: Generators, spec: ConformanceSpec): void;
}

/** Each run of the generator has the compilation's own timeout too, with a better message. */
const FAMILY_TIMEOUT = 20 * 60_000;
const MOST_CAUSES_IN_A_TEST = 5;

/** Its stack would only point into this package. */
function failure(message: string): Error {
  const error = Object.assign(new Error(message), { name: 'ConformanceError' });
  return Object.assign(error, { stack: `${error.name}: ${message}` });
}

function declareTests({ it }: Runner, plan: Plan): void {
  let started: Promise<Run> | undefined;
  let hasFailed = false;
  /** Whether the set-up has failed. */
  let isBroken = false;
  let queue: Promise<unknown> = Promise.resolve();

  const declare = (title: string, body: (run: Run) => Promise<void>): void => {
    const test = async (context: unknown): Promise<void> => {
      // Only Vitest can skip a test that has begun.
      if (isBroken) (context as { skip?(): void } | undefined)?.skip?.();
      if (isBroken) throw failure('Not run: the set-up has failed, as the first test says.');
      started ??= import('../conformance/run/run.js').then(({ Run }) => Run.start(plan));
      await body(
        await started.catch((error: unknown) => {
          isBroken = true;
          throw error;
        }),
      );
    };
    // Without a named parameter, which Jest would take for a `done` callback.
    const inTurn = (...given: unknown[]): Promise<void> => {
      const result = queue.then(() => test(given[0]));
      queue = result.catch(() => undefined);
      return result;
    };
    it(title, inTurn, FAMILY_TIMEOUT);
  };

  for (const family of plan.families) {
    declare(family, async (run) => {
      const triedCases = await run.try(run.cases.filter(({ id }) => familyOf(id) === family));
      const { describeSurprises } = await import('../conformance/report/report.js');
      const surprises = describeSurprises(run, triedCases, MOST_CAUSES_IN_A_TEST);
      hasFailed ||= surprises !== undefined;
      if (surprises !== undefined) throw failure(surprises);
    });
  }
  declare('summary', async (run) => {
    const { describeKnown, summaryOf } = await import('../conformance/report/report.js');
    if (hasFailed) throw failure(`${summaryOf(run)}\n\n${describeKnown(run)}`);
    console.log(summaryOf(run));
  });
}

export function createDescribeConformance(runner: () => Runner): DescribeConformance {
  return (...given: unknown[]): void => {
    const title = typeof given[0] === 'string' ? (given.shift() as string) : undefined;
    const plan = planOf(given[0], given[1]);
    runner().describe(title ?? `${titleOf(plan.generators, [])} conforms to ${plan.spec.format}`, () =>
      declareTests(runner(), plan),
    );
  };
}
