import { type ModifierLike, type Node, SyntaxKind } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import { compiledName } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler } from '../programs/native.js';
import { withProgram } from '../programs/program.js';
import { type Export, listExports } from './exports.js';

const CHECK_FILE = '.declared-values.mts';

/** "… cannot be used as a value", and its variants. */
const ONLY_A_TYPE = new Set([1361, 1362, 1484, 1485, 2475, 2693, 2708]);

/** A declaration file without `export {}` also exports what it only declares, though its author does not mean to. */
function isExportedUnasked({ symbol }: Export, file: string): boolean {
  const declaration = symbol.valueDeclaration?.resolve() as Node | undefined;
  const statement = declaration?.kind === SyntaxKind.VariableDeclaration ? declaration.parent.parent : declaration;
  const source = statement?.getSourceFile();
  if (!statement || source?.fileName !== file || statement.parent !== source) return false;
  const modifiers = (statement as { modifiers?: readonly ModifierLike[] }).modifiers ?? [];
  const exportsByList = source.statements.some(
    ({ kind }) => kind === SyntaxKind.ExportDeclaration || kind === SyntaxKind.ExportAssignment,
  );
  return !exportsByList && !modifiers.some(({ kind }) => kind === SyntaxKind.ExportKeyword);
}

/** For each of some declaration files, the names that an importer may use as values. */
export function valuesDeclaredIn(
  compiler: NativeCompiler,
  workspace: Workspace,
  paths: readonly string[],
): Map<string, string[]> {
  const candidates = withProgram(compiler.open(workspace), (program) =>
    paths.flatMap((path) =>
      listExports(program, [workspace.absolute(path)])
        .filter(({ symbol }) => symbol.flags & SymbolFlags.Value && !(symbol.flags & SymbolFlags.ConstEnum))
        .filter((each) => each.name !== 'export=' && !isExportedUnasked(each, workspace.absolute(path)))
        .map(({ name }) => ({ path, name })),
    ),
  );
  // A value can be exported as a type in many ways. The compiler knows them all, and refuses to use such a name.
  const lines = candidates.map(
    ({ path, name }, index) =>
      `import { ${JSON.stringify(name)} as _${index} } from ${JSON.stringify(`./${compiledName(path)}`)}; void _${index};`,
  );
  const withCheck = workspace.with([[CHECK_FILE, lines.join('\n')]]);
  const errors = withProgram(compiler.open(withCheck), (program) =>
    program.diagnostics([withCheck.absolute(CHECK_FILE)]),
  );
  const refused = new Set(errors.filter(({ code }) => ONLY_A_TYPE.has(code ?? 0)).map(({ line }) => line));
  const values = candidates.filter((_, index) => !refused.has(index + 1));
  return new Map(paths.map((path) => [path, values.filter((each) => each.path === path).map(({ name }) => name)]));
}
