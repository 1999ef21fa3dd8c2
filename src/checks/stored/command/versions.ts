// The two versions that `generated diff` compares: two places on disk, or a revision and the working tree.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { misuse } from '../../../base/diagnostics/misuse.js';
import { show } from '../../../base/diagnostics/wording.js';
import { decode } from '../../../base/sources/encoding.js';
import { relativePath, slash } from '../../../base/sources/paths.js';
import { isFile, isFolder, listTree } from '../../../base/sources/tree.js';
import type { ReadFile } from '../neighbors.js';

/** Files are known by the absolute paths that they have in the new version. */
export interface Versions {
  /** Those that may have changed, with the name to show for each. */
  readonly files: ReadonlyMap<string, string>;
  /** How many others are known to be the same. */
  readonly unchanged: number;
  readonly before: ReadFile;
  readonly after: ReadFile;
}

const readFile: ReadFile = (file) => (isFile(file) ? decode(readFileSync(file), file, 'output') : undefined);

export function onDisk(givenBefore: string, givenAfter: string): Versions {
  const [before, after] = [givenBefore, givenAfter].map((path) => {
    if (!isFile(path) && !isFolder(path)) throw misuse(`There is no file or folder ${show(path)}.`);
    return slash(realpathSync(path));
  }) as [string, string];
  if (isFile(before) !== isFile(after))
    throw misuse(`Of ${show(givenBefore)} and ${show(givenAfter)}, one is a file and the other a folder.`);
  if (before === after)
    throw misuse(`${show(givenBefore)} and ${show(givenAfter)} are the same place, so nothing would be compared.`);
  if (isFile(after)) {
    const twinOf = (file: string): string =>
      file === after ? before : resolve(dirname(before), relativePath(dirname(after), file));
    return {
      files: new Map([[after, basename(after)]]),
      unchanged: 0,
      before: (file) => readFile(twinOf(file)),
      after: readFile,
    };
  }
  const paths = [...new Set([before, after].flatMap((folder) => listTree(folder)))].sort();
  return {
    files: new Map(paths.map((path) => [`${after}/${path}`, path])),
    unchanged: 0,
    before: (file) => readFile(resolve(before, relativePath(after, file))),
    after: readFile,
  };
}

function git(cwd: string, args: readonly string[], failure?: string): Buffer {
  try {
    return execFileSync('git', args, { cwd, maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    const { code, stderr } = error as { code?: string; stderr?: Buffer };
    if (code === 'ENOENT') throw misuse('--since needs git, which cannot be found.');
    throw misuse(failure ?? `git ${args[0]} failed: ${String(stderr).trim()}`);
  }
}

export function since(revision: string, paths: readonly string[]): Versions {
  const cwd = slash(realpathSync(process.cwd()));
  const top = String(
    git(cwd, ['rev-parse', '--show-toplevel'], `--since needs a git repository, and ${cwd} is in none.`),
  ).trim();
  const verify = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`];
  const commit = String(git(cwd, verify, `git knows no revision ${show(revision)}.`)).trim();
  const listed = (folder: string, ...args: string[]): string[] =>
    String(git(folder, args))
      .split('\0')
      .filter(Boolean)
      .map((path) => `${top}/${path}`);
  const stored = new Set(listed(top, 'ls-tree', '-r', '-z', '--name-only', commit));
  const scope = ['--', ...(paths.length > 0 ? paths : ['.'])];
  const changed = new Set([
    ...listed(
      cwd,
      'diff',
      '--name-only',
      '-z',
      '--no-renames',
      '--no-relative',
      '--ignore-submodules',
      commit,
      ...scope,
    ),
    ...listed(cwd, 'ls-files', '-z', '--full-name', '--others', '--exclude-standard', ...scope),
  ]);
  const isKnown = (path: string): boolean =>
    existsSync(path) ||
    listed(cwd, 'diff', '--name-only', '-z', commit, '--', path).length +
      listed(cwd, 'ls-files', '-z', '--', path).length >
      0;
  const unknown = paths.find((path) => !isKnown(path));
  if (unknown !== undefined) throw misuse(`There is no file or folder ${show(unknown)}, now or in ${revision}.`);
  const cache = new Map<string, string>();
  const readStored: ReadFile = (file) => {
    // What git ignores is taken to be as it was.
    if (!stored.has(file)) return changed.has(file) ? undefined : readFile(file);
    if (!cache.has(file))
      cache.set(file, decode(git(top, ['cat-file', 'blob', `${commit}:${relativePath(top, file)}`]), file, 'output'));
    return cache.get(file);
  };
  return {
    files: new Map([...changed].sort().map((file) => [file, relativePath(cwd, file)])),
    unchanged: listed(cwd, 'ls-files', '-z', '--full-name', ...scope).filter((file) => !changed.has(file)).length,
    before: readStored,
    after: readFile,
  };
}
