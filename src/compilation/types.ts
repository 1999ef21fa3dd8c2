// What a compilation can say about its types.
import { compilersFor } from '../compiler/compilers.js';
import { withProgram } from '../compiler/program.js';
import { TypeComparison, type TypeDifference } from '../typing/compare.js';
import { listExports, typesOfExports } from '../typing/exports.js';
import { type AnySearch, findAny } from '../typing/find-any.js';
import { StructureReader } from '../typing/reader.js';
import { TypeScope } from '../typing/scope.js';
import type { TypeNode } from '../typing/structure.js';
import type { Details } from './result.js';

export function typeScopeOf({ settings, workspace }: Details): TypeScope {
  return new TypeScope(compilersFor(settings, workspace.dir).native, workspace);
}

/** The first place at which the types of two expressions differ. */
export function compareTypes(details: Details, actual: string, expected: string): TypeDifference | undefined {
  return typeScopeOf(details).withTypes([actual, expected], ({ types }) =>
    new TypeComparison().compare(...(types as [TypeNode, TypeNode])),
  );
}

/** The paths from the generated exports to an `any`. Undefined if the generated files export nothing. */
export function findExposedAny(details: Details, except: readonly string[]): AnySearch | undefined {
  const { settings, workspace, files } = details;
  const { native } = compilersFor(settings, workspace.dir);
  return withProgram(native.open(workspace), (program) => {
    const exports = listExports(program, workspace.rootsAmong(files, native.options));
    const roots = typesOfExports(program, new StructureReader(program), exports).flat();
    return roots.length === 0 ? undefined : findAny(roots, except);
  });
}
