import { realpathSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { checkShape, MILLISECONDS, misuse, oneOf, RECORD, STRINGS, TEXT } from '../base/diagnostics/misuse.js';
import { foldersUpFrom, joinPath, parentOf } from '../base/sources/absolute-paths.js';
import { slash, toPath } from '../base/sources/paths.js';
import { isFile, isFolder, readText } from '../base/sources/tree.js';
import type { ImportStyle } from '../base/writer/specifiers.js';

/** The `generated` field of a package.json. */
export interface Configuration {
  readonly processors?: readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
  readonly provides?: readonly string[];
  readonly timeout?: number;
  readonly typescript?: string;
  readonly importEnding?: ImportStyle;
}

export interface Project {
  /** The folder of the package.json nearest to the tsconfig. */
  readonly root: string;
  readonly tsconfig: string;
}

function findUpwards(folder: string, name: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => joinPath(each, name))
    .find(isFile);
}

/** Finds the tsconfig as `tsc` does: the given file, the one in the given folder, or the nearest to `cwd`. */
export function locateProject(cwd: string, given: string | undefined): Project {
  const path = given === undefined ? undefined : resolve(cwd, toPath(given));
  const found =
    path === undefined ? findUpwards(slash(cwd), 'tsconfig.json') : isFolder(path) ? `${path}/tsconfig.json` : path;
  if (found === undefined) throw misuse(`There is no tsconfig.json in ${cwd} or above it.`);
  if (!isFile(found)) throw misuse(`There is no file ${found}.`);
  const folder = slash(realpathSync(resolve(found, '..')));
  const manifest = findUpwards(folder, 'package.json');
  if (manifest === undefined)
    throw misuse(`There is no package.json in ${folder} or above it, to name the processors.`);
  return { root: parentOf(manifest), tsconfig: joinPath(folder, posix.basename(slash(found))) };
}

export function readConfiguration(file: string): Configuration {
  let manifest: { generated?: unknown } | null;
  try {
    manifest = JSON.parse(readText(file) ?? '');
  } catch (error) {
    throw error instanceof SyntaxError ? misuse(`${file} is not valid JSON: ${error.message}`) : error;
  }
  const configuration = manifest?.generated ?? {};
  checkShape(`In ${file}, generated`, configuration, {
    processors: STRINGS,
    options: RECORD,
    provides: STRINGS,
    timeout: MILLISECONDS,
    typescript: TEXT,
    importEnding: oneOf(['js', 'ts', 'none']),
  });
  return configuration as Configuration;
}
