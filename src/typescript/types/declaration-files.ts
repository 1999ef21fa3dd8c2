import { SymbolFlags } from 'typescript/sync';
import { isDeclaration } from '../../base/sources/paths.js';
import type { NativeProgram } from '../programs/native.js';
import { listExports } from './exports.js';

/** A fixture as declaration files, by their paths in it. */
export function declarationFilesOf(program: NativeProgram, roots: readonly string[]): Map<string, string> {
  const { workspace, handle } = program;
  const emitted = roots.filter((file) => !isDeclaration(file));
  const outputs = emitted.length === 0 ? [] : [...handle.getDeclarationEmit(emitted).outputFiles];
  const nameOf = (source: string): string => workspace.relative(source).replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
  return new Map([
    ...outputs.flatMap(([name, { text, sourceFileName }]) =>
      sourceFileName && isDeclaration(name) ? [[nameOf(sourceFileName), text] as const] : [],
    ),
    ...[...workspace.files].filter(([path]) => isDeclaration(path)),
  ]);
}

/** The names of the values that the files export, by the file that each is read from. Ambiguous ones are left out. */
export function valueExportsOf(program: NativeProgram, files: readonly string[]): Map<string, string[]> {
  const values = listExports(program, files).filter(({ symbol }) => symbol.flags & SymbolFlags.Value);
  const counts = new Map<string, number>();
  for (const { name } of values) counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = new Map<string, string[]>();
  for (const {
    name,
    files: [file = ''],
  } of values.filter(({ name }) => counts.get(name) === 1))
    names.set(file, [...(names.get(file) ?? []), name]);
  return names;
}
