// From the path in an import to the file that holds its code.
import type { ParsedOptions } from '../../compiler/program.js';
import { joinPath, parentOf } from '../../sources/absolute-paths.js';
import { isDeclaration, isInside, sourceNames } from '../../sources/paths.js';
import { parseManifest, type Workspace } from '../../sources/workspace.js';

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.json'];

function firstOf(candidates: readonly string[], workspace: Workspace): string | undefined {
  return candidates.find((file) => !isDeclaration(file) && workspace.has(file));
}

/** The file of that name, or the one that is compiled to it. */
export function namedFile(path: string, workspace: Workspace): string | undefined {
  if (path.endsWith('/')) return undefined;
  return firstOf([...sourceNames(path), path, ...(path.endsWith('.js') ? [`${path}x`] : [])], workspace);
}

function withEnding(path: string, workspace: Workspace): string | undefined {
  return firstOf(path.endsWith('/') ? [] : ENDINGS.map((ending) => path + ending), workspace);
}

/** A folder's `main`, or else its index. */
export function entryOf(folder: string, workspace: Workspace): string | undefined {
  const { main } = parseManifest(workspace.read(joinPath(folder, 'package.json')) ?? '');
  const index = (of: string): string | undefined => withEnding(joinPath(of, 'index'), workspace);
  if (typeof main !== 'string') return index(folder);
  const path = joinPath(folder, main);
  return namedFile(path, workspace) ?? withEnding(path, workspace) ?? index(path) ?? index(folder);
}

/** What `require` and bundlers make of a path that is no file's whole name. One that ends in a slash is a folder. */
export function completedFile(path: string, workspace: Workspace): string | undefined {
  return withEnding(path, workspace) ?? entryOf(path, workspace);
}

/** The source of a file that `tsc` would write to `outDir`. */
export function sourceOfOutput(path: string, workspace: Workspace, options: ParsedOptions): string | undefined {
  const { outDir, rootDir = parentOf(String(options.configFilePath)) } = options;
  if (typeof outDir !== 'string' || !isInside(outDir, path)) return undefined;
  return namedFile(joinPath(String(rootDir), path.slice(outDir.length)), workspace);
}
