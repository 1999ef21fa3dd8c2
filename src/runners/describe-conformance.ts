import { relative } from 'node:path';
import { misuse } from '../base/diagnostics/misuse.js';
import { catalogue } from '../conformance/catalogue.js';
import { familyOf, OWN_NAMES } from '../conformance/ids.js';
import { type Plan, planOf } from '../conformance/plan.js';
import { requestedCase } from '../conformance/replay.js';
import type { Suite } from '../conformance/report/suite.js';
import type { ConformanceSpec, Format, OwnCasesSpec } from '../conformance/spec.js';
import type { Generators } from '../fixture/generators/generator.js';
import { titleOf } from '../fixture/pipeline/pipeline.js';
import type { Runner } from './describe-generated.js';

export interface DescribeConformance {
  (generators: Generators, spec: ConformanceSpec | OwnCasesSpec): void;
  (title: string, generators: Generators, spec: ConformanceSpec | OwnCasesSpec): void;
}

/** Each run of the generator has the compilation's own timeout too, with a better message. */
const FAMILY_TIMEOUT = 20 * 60_000;

/** Whether a suite of this test file has the case that GENERATED_CASE names. */
let isRequestedCaseFound = false;

/** Its stack would only point into this package. */
function failure(message: string): Error {
  const error = Object.assign(new Error(message), { name: 'ConformanceError' });
  return Object.assign(error, { stack: `${error.name}: ${message}` });
}

/** Only Vitest can skip a test that has begun. */
function skip(context: unknown): void {
  (context as { skip?(): void } | undefined)?.skip?.();
}

function declareTests({ it, updateMode }: Runner, plan: Plan): void {
  let started: Promise<Suite> | undefined;
  /** Whether the set-up has failed. */
  let isBroken = false;
  let queue: Promise<unknown> = Promise.resolve();

  const declare = (title: string, body: (suite: Suite, updates: boolean) => Promise<void>): void => {
    const test = async (context: unknown): Promise<void> => {
      if (isBroken) skip(context);
      if (isBroken) throw failure('Not run: the set-up has failed, as the first test says.');
      started ??= import('../conformance/report/suite.js').then(({ Suite }) => Suite.start(plan));
      const suite = await started.catch((error: unknown) => {
        isBroken = true;
        throw error;
      });
      await body(suite, updateMode() === 'all');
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
    declare(family, async (suite, updates) => {
      const surprises = await suite.tryFamily(family, updates);
      if (surprises !== undefined) throw failure(surprises);
    });
  }
  declare('summary', async (suite, updates) => {
    const { success, text } = await suite.summarize(updates);
    if (!success) throw failure(text);
    console.log(text);
  });
}

function hasCase({ cases, definition }: Plan, id: string): boolean {
  return cases.some((each) => each.id === id) || (definition !== undefined && familyOf(id) === OWN_NAMES);
}

/** The case may be another suite's, but an id that nobody has must not give a green run. */
function declareOtherCase({ it }: Runner, id: string, plan: Plan, planAlone: () => Plan): void {
  const test = async (...given: unknown[]): Promise<void> => {
    const { FORMATS, casesFor, casesInSeveralFiles } = catalogue();
    const isIn = (format: string): boolean =>
      [...casesFor(format as Format), ...casesInSeveralFiles(format as Format)].some((each) => each.id === id);
    const { format } = plan.spec;
    const isElsewhere = isRequestedCaseFound || (!(format && isIn(format)) && Object.keys(FORMATS).some(isIn));
    // This throws, with the nearest ids or the edition that has the case.
    if (!isElsewhere) planAlone();
    skip(given[0]);
  };
  it(`has no case ${id}`, test, FAMILY_TIMEOUT);
}

export function createDescribeConformance(runner: () => Runner): DescribeConformance {
  return (...given: unknown[]): void => {
    const title = typeof given[0] === 'string' ? (given.shift() as string) : undefined;
    const caller = {
      // Jest tells which file it runs only once a test has begun.
      get command(): string[] {
        const { command, file } = runner().invocation();
        return file === undefined ? [...command] : [...command, relative('', file)];
      },
      howToUpdate: 'run the tests with -u',
    };
    const plan = planOf(given[0], given[1], caller);
    if (plan.spec.update)
      throw misuse('spec.update is for checkConformance, as a suite with it could not fail. Run the tests with -u.');
    const id = requestedCase();
    const planAlone = (): Plan => planOf(given[0], given[1], caller, id);
    runner().describe(title ?? `${titleOf(plan.generators, [])} conforms to ${plan.spec.format ?? 'its cases'}`, () => {
      if (id === undefined) return declareTests(runner(), plan);
      if (!hasCase(plan, id)) return declareOtherCase(runner(), id, plan, planAlone);
      isRequestedCaseFound = true;
      return declareTests(runner(), planAlone());
    });
  };
}
