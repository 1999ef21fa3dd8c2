import type { NativeProgram } from '../../typescript/programs/native.js';
import { withProgram } from '../../typescript/programs/program.js';
import { isValueExport } from '../../typescript/types/exports.js';
import { StructureReader } from '../../typescript/types/reader.js';
import { prefetch, type TypeNode } from '../../typescript/types/structure.js';
import type { Document } from '../run/document.js';
import type { CombinedOutput } from './combined-output.js';
import { exportsOf } from './exports.js';

/** An export that is a Standard Schema. */
export interface ExportedValidator {
  readonly document: Document;
  readonly validator: string;
}

function inferredTypes<V extends ExportedValidator>(
  output: CombinedOutput,
  program: NativeProgram,
  validators: readonly V[],
): Map<V, TypeNode> {
  const exported = exportsOf(output, [...new Set(validators.map(({ document }) => document))], program);
  const found = validators.flatMap((each) => {
    const named = exported.get(each.document)?.find(({ name }) => name === each.validator);
    return named && isValueExport(named) ? { each, symbol: named.symbol } : [];
  });
  if (found.length === 0) return new Map();
  const types = Array.from(
    program.checker.getTypeOfSymbol(found.map(({ symbol }) => symbol)),
    new StructureReader(program).node,
  );
  prefetch(types, 'validates');
  const inferred = new Map<V, TypeNode>();
  for (const [index, { each }] of found.entries()) {
    const type = types[index] as TypeNode;
    // A validator that is itself `any` infers that too.
    const result = type.validates?.output ?? (type.form.kind === 'keyword' && type);
    if (result) inferred.set(each, result);
  }
  return inferred;
}

/** Calls `use` with the type that each validator infers, if it has one. The types can be read only during that call. */
export function withInferredTypes<V extends ExportedValidator, T>(
  output: CombinedOutput,
  validators: readonly V[],
  use: (types: ReadonlyMap<V, TypeNode>) => T,
): T {
  const read = (program: NativeProgram): T => use(inferredTypes(output, program, validators));
  const { native } = output.compilers;
  const { strict = true, strictNullChecks = strict } = native.options;
  if (strictNullChecks) return read(output.native);
  return withProgram(native.open(output.workspace, { strictNullChecks: true }), read);
}
