import type { Compilation } from '../compilation/compilation.js';
import type { CompileOptions } from '../compilation/options.js';
import type { Generators } from '../generators/generator.js';
import type { Sources } from '../sources/sources.js';

/** Declares tests. `result` is filled by the time that they run. */
export type SuiteBody = (result: Compilation) => unknown;

export interface Fixture {
  readonly generators: Generators;
  readonly sources: Sources;
  readonly options?: CompileOptions;
}

export interface DescribeFixture {
  (generators: Generators, sources: Sources, body?: SuiteBody): Compilation;
  (generators: Generators, sources: Sources, options: CompileOptions | undefined, body?: SuiteBody): Compilation;
  (title: string, generators: Generators, sources: Sources, body?: SuiteBody): Compilation;
  (
    title: string,
    generators: Generators,
    sources: Sources,
    options: CompileOptions | undefined,
    body?: SuiteBody,
  ): Compilation;
  /** A suite for each case. The title takes the runner's placeholders, such as `%s` and `$name`. */
  each<Case>(
    cases: readonly Case[],
  ): (
    title: string,
    fixture: (testCase: Case) => Fixture,
    body: (result: Compilation, testCase: Case) => unknown,
  ) => void;
}

export interface DescribeGenerated extends DescribeFixture {
  readonly only: DescribeFixture;
  readonly skip: DescribeFixture;
}
