import { compilersFor, describeJudge } from '../compiler/compilers.js';
import { type Program, withProgram } from '../compiler/program.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import { isProcessor } from '../rounds/processor.js';
import { withDeclarationErrors } from './declarations.js';
import type { Settings } from './options.js';
import type { Details } from './result.js';

export type Checked = Pick<Details, 'generators' | 'settings' | 'workspace' | 'files'>;

/** What the compiler finds in a fixture, as far as the option `check` asks. */
export function typeCheck(
  { generators, settings, workspace, files }: Checked,
  program: Program,
  meanwhile?: () => void,
): readonly Diagnostic[] {
  const generated = workspace.rootsAmong(files);
  if (settings.check === 'all')
    return withDeclarationErrors(program.diagnostics(undefined, meanwhile), generated, workspace, settings);
  // Processors do not run on code that cannot be parsed, so there these errors are the only sign.
  const syntax = generators.some(isProcessor) ? program.syntaxErrors() : [];
  if (syntax.length > 0) return syntax;
  const inProgram = workspace.rootsAmong(files, compilersFor(settings, workspace.dir).judge.options);
  return withDeclarationErrors(program.diagnostics(inProgram, meanwhile), generated, workspace, settings);
}

/** Which compiler found a fixture's errors, and whether the project's own would find none. */
export function describeCompiler(details: Details): string {
  const { workspace } = details;
  const accepts = (settings: Settings): boolean =>
    withProgram(
      compilersFor(settings, workspace.dir).judge.open(workspace),
      (program) => !typeCheck({ ...details, settings }, program).some(isError),
    );
  return describeJudge(details.settings, workspace.dir, accepts);
}
