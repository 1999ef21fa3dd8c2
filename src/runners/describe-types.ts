import type { Sources } from '../base/sources/sources.js';
import type { Generators } from '../fixture/generators/generator.js';
import type { Compilation, CompilationOf } from '../fixture/pipeline/compilation.js';
import type { CompileOptions } from '../fixture/pipeline/options.js';

/** Declares tests. `result` is filled by the time that they run. */
export type SuiteBody<Result = Compilation> = (result: Result) => unknown;

export interface Fixture<Name extends string = string> {
  readonly generators: Generators;
  readonly sources: Sources;
  readonly options?: CompileOptions<Name>;
}

/** `Module` types the result's `module` by hand. */
export interface DescribeFixture {
  <Module = unknown>(
    generators: Generators,
    sources: Sources,
    body?: SuiteBody<CompilationOf<Module, string>>,
  ): CompilationOf<Module, string>;
  <Module = unknown, const Name extends string = string>(
    generators: Generators,
    sources: Sources,
    options: CompileOptions<Name> | undefined,
    body?: SuiteBody<CompilationOf<Module, Name>>,
  ): CompilationOf<Module, Name>;
  <Module = unknown>(
    title: string,
    generators: Generators,
    sources: Sources,
    body?: SuiteBody<CompilationOf<Module, string>>,
  ): CompilationOf<Module, string>;
  <Module = unknown, const Name extends string = string>(
    title: string,
    generators: Generators,
    sources: Sources,
    options: CompileOptions<Name> | undefined,
    body?: SuiteBody<CompilationOf<Module, Name>>,
  ): CompilationOf<Module, Name>;
  /** A suite for each case. The title takes the runner's placeholders, such as `%s` and `$name`. */
  each<Case>(
    cases: readonly Case[],
  ): <Module = unknown>(
    title: string,
    fixture: (testCase: Case) => Fixture,
    body: (result: CompilationOf<Module, string>, testCase: Case) => unknown,
  ) => void;
}

export interface DescribeGenerated extends DescribeFixture {
  readonly only: DescribeFixture;
  readonly skip: DescribeFixture;
}
