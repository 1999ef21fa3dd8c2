// Stored output on disk: one file, or a folder of them.
import { readdirSync, readFileSync, realpathSync, rmdirSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { misuse } from '../../base/diagnostics/misuse.js';
import { writeAtomically } from '../../base/sources/atomic-write.js';
import { decode } from '../../base/sources/encoding.js';
import { readTree } from '../../base/sources/tree.js';
import { engine } from '../../typescript/process/load.js';

/** Turns the system's refusal of a path into misuse that names it. */
function usingPath<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw misuse(`The stored output cannot be at ${path}: ${message.split(',')[0]}.`);
  }
}

const statsOf = (path: string): Stats | undefined => usingPath(path, () => statSync(path, { throwIfNoEntry: false }));

/** Undefined if there is no such file. */
export function readStoredFile(file: string): string | undefined {
  const stats = statsOf(file);
  if (stats && !stats.isFile())
    throw misuse(`${file} is not a file, so a text cannot be stored there. Give a file's path, or text by path.`);
  return stats && usingPath(file, () => decode(readFileSync(file), file, 'output'));
}

/** A link stays a link, and the file that it leads to is replaced. */
export function writeStoredFile(file: string, text: string): void {
  usingPath(file, () => writeAtomically(statsOf(file) ? realpathSync(file) : file, text));
}

/** The test of a path against some globs. One that starts with `!` takes files away. */
export function includedBy(globs: readonly string[] | undefined): (path: string) => boolean {
  if (!globs) return () => true;
  const picomatch = engine().dependency<typeof import('picomatch')>('picomatch');
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const matches = picomatch(wanted.length > 0 ? wanted : ['**'], { dot: true, ignore });
  return (path) => matches(path);
}

export function readStoredFolder(folder: string, isIncluded: (path: string) => boolean): Map<string, string> {
  const stats = statsOf(folder);
  if (stats && !stats.isDirectory())
    throw misuse(
      `${folder} is not a folder, so several files cannot be stored there. Give a folder's path, or one text.`,
    );
  return stats ? usingPath(folder, () => readTree(folder, 'output', isIncluded)) : new Map();
}

/** Also removes the folders that this leaves empty, up to `folder`. */
export function removeStoredFile(folder: string, path: string): void {
  usingPath(join(folder, path), () => {
    rmSync(join(folder, path));
    for (let each = dirname(path); each !== '.' && readdirSync(join(folder, each)).length === 0; each = dirname(each))
      rmdirSync(join(folder, each));
  });
}
