import { isRecord, misuse, wrongArgument } from '../../base/diagnostics/misuse.js';
import { renderDiagnostic } from '../../base/diagnostics/render.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import { readSources, type Sources } from '../../base/sources/sources.js';
import { type Generators, isGenerator } from '../../fixture/generators/generator.js';
import type { Compilation } from '../../fixture/pipeline/compilation.js';
import { whyNothingCompiled } from '../../fixture/pipeline/emptiness.js';
import { type CompileOptions, checkOptions, resolveSettings } from '../../fixture/pipeline/options.js';
import { compileFixture } from '../../fixture/pipeline/pipeline.js';
import { describeErrors, detailsOf } from '../../fixture/pipeline/result.js';
import { type Contracts, isContract } from './contract.js';
import { describeFailures, runContracts } from './run.js';

/** Collects the parts of a test. Each `with` gives a new tester, so one can be the start of several. */
export interface BehaviorTester {
  with(part: Generators | Sources | Contracts): BehaviorTester;
  /** Resolves with the compilation, or rejects with an `AggregateError` of all that failed. */
  runTest(): Promise<Compilation>;
}

const isSources = (part: unknown): boolean =>
  typeof part === 'string' || (isRecord(part) && !isGenerator(part) && !isContract(part));

async function runTest(parts: readonly unknown[], options: CompileOptions): Promise<Compilation> {
  const contracts = parts.filter(isContract);
  if (!parts.some(isGenerator) && !parts.some(isSources))
    throw misuse('behaviorTester has nothing to compile: give `with` a generator and sources.');
  const settings = resolveSettings(options);
  const compilation = await compileFixture(
    parts.filter(isGenerator),
    readSources(parts.filter(isSources), settings.root),
    settings,
  );
  const details = detailsOf('The compilation', compilation);
  if (!compilation.success) {
    const errors = compilation.errors.map(
      (error) => new Error(renderDiagnostic(error, details.texts), { cause: error.cause }),
    );
    throw new AggregateError(errors, describeErrors(details, 'The compilation'));
  }
  const emptiness = contracts.length === 0 && whyNothingCompiled(details);
  if (emptiness) throw new AggregateError([new Error(emptiness)], `There was nothing to check: ${emptiness}`);
  const failures = await runContracts(details, contracts);
  if (failures.length === 0) return compilation;
  throw new AggregateError(
    failures.map(({ name, explanation, cause }) => new Error(`${name}: ${explanation}`, { cause })),
    paragraphs(`${failures.length} of ${contracts.length} contracts failed:`, describeFailures(failures)),
  );
}

function testerOf(parts: readonly unknown[], options: CompileOptions): BehaviorTester {
  return Object.freeze({
    with(part: unknown): BehaviorTester {
      const added: unknown[] = [part].flat(Infinity);
      if (added.length === 0) throw misuse("with's argument is an empty list, which would add nothing.");
      for (const each of added) {
        if (!isGenerator(each) && !isContract(each) && !isSources(each))
          throw wrongArgument("with's argument", 'a generator, sources or a contract', each);
      }
      return testerOf([...parts, ...added], options);
    },
    runTest: () => runTest(parts, options),
  });
}

/**
 * Compiles a fixture and runs contracts on it, without a test runner.
 *
 * @example
 * await behaviorTester().with(processor).with(sources).with(contracts).runTest();
 */
export function behaviorTester(options: CompileOptions = {}): BehaviorTester {
  checkOptions('options', options);
  return testerOf([], options);
}
