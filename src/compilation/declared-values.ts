import { compilersFor } from '../compiler/compilers.js';
import { isJavaScript } from '../sources/paths.js';
import { valuesDeclaredIn } from '../typing/declared-values.js';
import type { Details } from './result.js';

export interface DeclaredValues {
  /** The declaration file. */
  readonly file: string;
  readonly names: readonly string[];
}

/** For each generated JavaScript file with declarations beside it, the values that those say it exports. */
export function declaredValues({ files, workspace, settings }: Details): Map<string, DeclaredValues> {
  const pairs = [...files.keys()]
    .filter(isJavaScript)
    .map((path) => ({ path, file: path.replace(/\.([cm]?)jsx?$/, '.d.$1ts') }))
    .filter(({ file }) => workspace.files.has(file));
  if (pairs.length === 0) return new Map();
  const { native } = compilersFor(settings, workspace.dir);
  const names = valuesDeclaredIn(
    native,
    workspace,
    pairs.map(({ file }) => file),
  );
  return new Map(pairs.map(({ path, file }) => [path, { file, names: names.get(file) ?? [] }]));
}
