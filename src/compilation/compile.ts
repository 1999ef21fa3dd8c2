import { type Generators, listGenerators } from '../generators/generator.js';
import { readSources, type Sources } from '../sources/sources.js';
import type { CompilationOf } from './compilation.js';
import { whileInProgress } from './in-progress.js';
import { type CompileOptions, resolveSettings } from './options.js';
import { compileFixture } from './pipeline.js';

/**
 * Runs generators over a fixture, type-checks sources and output together, and makes the modules ready to run.
 * Errors in the code are diagnostics of the result; only misuse rejects.
 *
 * @example
 * const result = await compile(({ sources }) => `export const size = ${sources['a.txt'].length};`, { 'a.txt': 'abc' });
 * result.module.size; // 3
 */
export async function compile<Module = unknown, const Name extends string = string>(
  generators: Generators,
  sources: Sources,
  options?: CompileOptions<Name>,
): Promise<CompilationOf<Module, Name>> {
  const list = listGenerators(generators);
  const settings = resolveSettings(options);
  const compilation = await whileInProgress(compileFixture(list, readSources([sources], settings.root), settings));
  return compilation as CompilationOf<Module, Name>;
}
