// For watch mode: the project's files that a compilation depends on, and that the runner does not see it read.
import type { NativeCompiler } from '../compiler/native.js';
import { withProgram } from '../compiler/program.js';
import { type DefinedGenerator, isDiskGenerator } from '../generators/generator.js';
import { compiledName, isCode, isDeclaration, isInPackage } from '../sources/paths.js';
import { isFile } from '../sources/tree.js';
import { Workspace } from '../sources/workspace.js';

/** The program is opened only to follow imports. */
const IMPORTS_ONLY = { allowJs: true, resolveJsonModule: true, noLib: true, lib: undefined, types: [] };

/** The files that commands name, those that they and the fixture import, and the tsconfig. */
export function watchedFiles(
  generators: readonly DefinedGenerator[],
  workspace: Workspace,
  compiler: NativeCompiler,
): string[] {
  const named = generators.filter(isDiskGenerator).flatMap((generator) => generator.namedFiles?.(workspace) ?? []);
  const own = named.filter((file) => !isInPackage(file));
  const withScripts = new Workspace({ ...workspace, diskSources: own.filter(isCode) });
  const imported = withProgram(compiler.open(withScripts, IMPORTS_ONLY), ({ handle }) => handle.getSourceFileNames());
  // The compiler stops at declarations, but it is the JavaScript beside them that runs.
  const declared = imported.filter(isDeclaration).map(compiledName);
  const { tsconfig, alias } = compiler.settings;
  const files = new Set([...own, ...imported, ...declared, ...Object.values(alias), ...(tsconfig ? [tsconfig] : [])]);
  return [...files].filter((file) => !isInPackage(file) && !workspace.isVirtual(file) && isFile(file));
}
