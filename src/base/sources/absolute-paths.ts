// Absolute paths have forward slashes on every system: /a, C:/a or //server/share/a.
import { posix } from 'node:path';

const ROOT = /^(\/\/[^/]+\/[^/]+|[a-z]:)(?=\/|$)/i;

/** The drive or network share of a path, which `posix` would take for folders, and the rest. */
function split(path: string): [root: string, rest: string] {
  const root = ROOT.exec(path)?.[0] ?? '';
  return [root, path.slice(root.length) || '/'];
}

export function isAbsolute(path: string): boolean {
  return /^(\/|[a-z]:\/)/i.test(path);
}

export function joinPath(folder: string, path: string): string {
  const [root, rest] = split(folder);
  return root + posix.join(rest, path);
}

/** A root is its own parent. */
export function parentOf(path: string): string {
  const [root, rest] = split(path);
  return root + posix.dirname(rest);
}

/** A folder and those above it, the nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = parentOf(folder);
  return parent === folder || parent === `${folder}/` ? [folder] : [folder, ...foldersUpFrom(parent)];
}
