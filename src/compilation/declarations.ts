// `skipLibCheck` is meant for libraries, but skips every declaration file: those under test too.
import { compilersFor } from '../compiler/compilers.js';
import { type CompilerSettings, withProgram } from '../compiler/program.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { isDeclaration } from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';

/** Options under which those of these files that are declarations are checked, unless the test says otherwise. */
export function checkingDeclarations(
  files: readonly string[],
  given: CompilerSettings['compilerOptions'],
): CompilerSettings['compilerOptions'] {
  return files.some(isDeclaration) && given.skipLibCheck === undefined ? { ...given, skipLibCheck: false } : given;
}

/** What the compiler has found, with the errors in generated declaration files. */
export function withDeclarationErrors(
  found: readonly Diagnostic[],
  generated: readonly string[],
  workspace: Workspace,
  settings: CompilerSettings,
): readonly Diagnostic[] {
  const files = generated.filter(isDeclaration);
  const compilerOptions = checkingDeclarations(files, settings.compilerOptions);
  if (compilerOptions === settings.compilerOptions) return found;
  const program = compilersFor({ ...settings, compilerOptions }, workspace.dir).judge.open(workspace);
  const all = [...found, ...withProgram(program, () => program.diagnostics(files))];
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}
