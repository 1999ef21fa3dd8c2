// Evaluates many type expressions in one program, and gives an error for each that does not compile. scope.ts is for a
// few expressions, and throws at the first error.
import type { TypeAliasDeclaration } from 'typescript/ast';
import { compiledName } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler, NativeProgram } from '../programs/native.js';
import { withProgram } from '../programs/program.js';
import type { Export } from './exports.js';
import { aliasProbe, declarationsOf, PROBE_OPTIONS, type Probe, probesByLine, typesOf, withProbes } from './probes.js';
import type { TypeNode } from './structure.js';

export interface TypeExpression {
  readonly expression: string;
  /** What is in scope. Of two with one name, the first counts. */
  readonly exports: readonly Pick<Export, 'name' | 'files'>[];
  /** The folder that a relative import in the expression starts from, with its slash. */
  readonly folder: string;
}

/** One line that imports the exports that the expressions of one folder mention. */
function importsFor(expressions: readonly TypeExpression[]): string {
  const [{ exports, folder }] = expressions as [TypeExpression];
  const words = new Set(expressions.flatMap(({ expression }) => expression.match(/[\p{ID_Continue}$]+/gu) ?? []));
  const imports = exports
    // A word is deleted as it is matched, so only the first export of a name is imported.
    .filter(({ name }) => name !== 'default' && words.delete(name))
    .map(
      ({ name, files: [file = ''] }) =>
        `import type { ${name} } from ${JSON.stringify(`./${compiledName(file.slice(folder.length))}`)};`,
    );
  return imports.join(' ');
}

/** The first error in each probe that has one. `imports` has the first line of each file. */
function errorsIn(
  { handle }: NativeProgram,
  imports: ReadonlyMap<string, string>,
  probes: readonly Probe[],
): Map<Probe, string> {
  const files = [...imports.keys()];
  // `program.diagnostics` would check every other file too, in its search for missing globals.
  const diagnostics = [...handle.getSyntacticDiagnostics(files), ...handle.getSemanticDiagnostics(files)];
  const errors = new Map<Probe, string>();
  for (const [file, start] of imports) {
    const inFile = probes.filter((probe) => probe.file === file);
    const byLine = probesByLine(start, inFile);
    for (const { fileName, startPosition, text } of diagnostics) {
      const probe = fileName === file && startPosition && byLine.get(startPosition.line + 1);
      if (probe && !errors.has(probe)) errors.set(probe, text);
    }
  }
  return errors;
}

/**
 * Calls `use` with the type of each expression, or the reason why it has none. The types can be read only during
 * that call. Expressions of one folder must have the same exports.
 */
export function withTypeExpressions<T>(
  compiler: NativeCompiler,
  workspace: Workspace,
  expressions: readonly TypeExpression[],
  use: (types: ReadonlyMap<TypeExpression, TypeNode | string>) => T,
): T {
  const fileIn = (folder: string): string => workspace.absolute(`${folder}.type-expressions.mts`);
  const imports = new Map<string, string>();
  for (const folder of new Set(expressions.map(({ folder }) => folder)))
    imports.set(fileIn(folder), importsFor(expressions.filter((each) => each.folder === folder)));
  const probes = expressions.map(({ folder, expression }, index) => aliasProbe(fileIn(folder), index, expression));
  const probed = withProbes(workspace, probes, (file) => imports.get(file) ?? '');

  return withProgram(compiler.open(probed, { ...PROBE_OPTIONS, strictNullChecks: true }), (program) => {
    const errors = errorsIn(program, imports, probes);
    const declarations = declarationsOf(program, probes);
    const results = new Map<TypeExpression, TypeNode | string>();
    const compiling = new Map<TypeExpression, TypeAliasDeclaration>();
    for (const [index, expression] of expressions.entries()) {
      const declaration = declarations[index] as TypeAliasDeclaration | undefined;
      const error = errors.get(probes[index] as Probe);
      if (declaration && error === undefined) compiling.set(expression, declaration);
      else results.set(expression, error ?? 'An expression before it has a syntax error.');
    }
    const types = typesOf(program, [...compiling.values()]);
    for (const [index, expression] of [...compiling.keys()].entries())
      results.set(expression, types[index] as TypeNode);
    return use(results);
  });
}
