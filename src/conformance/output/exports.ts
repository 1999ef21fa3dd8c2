import type { NativeProgram } from '../../typescript/programs/native.js';
import { type Export, listExports } from '../../typescript/types/exports.js';
import { withTypeExpressions } from '../../typescript/types/expressions.js';
import { hasMembers } from '../../typescript/types/structure.js';
import type { Document } from '../run/document.js';
import type { CombinedOutput } from './combined-output.js';

/** For each document what it exports, the generated files' first. */
export function exportsOf(
  output: CombinedOutput,
  documents: readonly Document[],
  program: NativeProgram = output.native,
): Map<Document, Export[]> {
  const { workspace, compilers } = output;
  const found = new Map(documents.map((document): [Document, Export[]] => [document, []]));
  const generated = output.filesOf(documents, 'files');
  const isGenerated = ({ files }: Export): number => Number(files.some((file) => generated.has(file)));
  const all = listExports(program, workspace.rootsAmong(output.filesOf(documents, 'all'), compilers.native.options));
  for (const each of all.sort((a, b) => isGenerated(b) - isGenerated(a)))
    found.get(output.documentAt({ file: each.files[0] }) as Document)?.push(each);
  return found;
}

/** The members of a type in a document that is alone in its program, with those that the type inherits. */
export function membersOf(output: CombinedOutput, document: Document, expression: string): string[] {
  const probe = { expression, exports: exportsOf(output, [document]).get(document) ?? [], folder: '' };
  return withTypeExpressions(output.compilers.native, output.workspace, [probe], (types) => {
    const found = types.get(probe);
    return typeof found === 'object' && hasMembers(found) ? [...found.members.properties.keys()] : [];
  });
}
