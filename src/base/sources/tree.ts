import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { badOutput, misuse } from '../diagnostics/misuse.js';
import { decode, encode } from './encoding.js';
import { checkSize } from './limits.js';
import { isInside, slash } from './paths.js';

const SKIPPED = new Set(['node_modules', '.git', '.DS_Store', 'Thumbs.db']);

/** The paths of the files below a folder, in order. `onFile` gets the size of each. */
export function listTree(folder: string, onFile: (path: string, size: number) => void = () => undefined): string[] {
  const found: string[] = [];
  const visit = (prefix: string, ancestors: readonly string[]): void => {
    const real = realpathSync(join(folder, prefix));
    if (ancestors.includes(real)) throw misuse(`${join(folder, prefix)} is a link to a folder that contains it.`);
    for (const name of readdirSync(real).filter((entry) => !SKIPPED.has(entry))) {
      const stats = statSync(join(real, name), { throwIfNoEntry: false });
      if (!stats) throw misuse(`${join(folder, prefix, name)} is a link to nothing.`);
      if (stats.isDirectory()) visit(`${prefix}${name}/`, [...ancestors, real]);
      if (!stats.isFile()) continue;
      found.push(prefix + name);
      onFile(prefix + name, stats.size);
    }
  };
  visit('', []);
  return found.sort();
}

/** The text of the files below a folder, in the order of their paths. */
export function readTree(
  folder: string,
  role: 'input' | 'output',
  isWanted: (path: string) => boolean = () => true,
): Map<string, string> {
  let count = 0;
  let total = 0;
  const paths = listTree(folder, (path, size) => {
    if (!isWanted(path)) return;
    total += size;
    checkSize(role === 'input' ? folder : "The generator's folder", ++count, total);
  });
  return new Map(paths.filter(isWanted).map((path) => [path, decode(readFileSync(join(folder, path)), path, role)]));
}

export function writeTree(folder: string, files: Iterable<readonly [string, string]>): void {
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), encode(text));
  }
}

/** A file's text, or undefined when there is no such file. */
export function readText(file: string, name = file): string | undefined {
  return isFile(file) ? decode(readFileSync(file), name) : undefined;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A name that is too long, or that goes through a file, is no file either.
    return false;
  }
}

export function isFolder(path: string): boolean {
  return !isFile(path) && (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}

/** Throws if a symbolic link takes a relative path out of `root`, which is a real path. */
export function checkInside(root: string, path: string): void {
  let current = root;
  for (const name of path.split('/')) {
    current = join(current, name);
    const stats = isFile(dirname(current)) ? undefined : lstatSync(current, { throwIfNoEntry: false });
    if (!stats) return;
    if (stats.isSymbolicLink() && !(existsSync(current) && isInside(root, slash(realpathSync(current))))) {
      throw badOutput(`${path} leads outside the project, through the symbolic link ${current}.`);
    }
  }
}
