import { lstatSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { isBadOutput, isFatal } from '../../base/diagnostics/misuse.js';
import { decode, encode } from '../../base/sources/encoding.js';
import { isRecased } from '../../base/sources/same-file.js';
import { checkInside, isFile, readText } from '../../base/sources/tree.js';
import { sidesOf } from './conflicts.js';
import { hashOf, knownHashes, MANIFEST, type Manifest, type Ownership } from './manifest.js';

/** What must happen on disk for it to hold the output. */
export interface Plan {
  readonly missing: readonly string[];
  readonly stale: readonly string[];
  readonly obsolete: readonly string[];
  /** Reasons to do none of it. */
  readonly conflicts: readonly Diagnostic[];
}

export interface PlanInput {
  readonly root: string;
  readonly files: ReadonlyMap<string, string>;
  readonly manifest: Manifest;
  /** The tsconfig that is being built, as the manifest names it. */
  readonly project: string;
  readonly force: boolean;
}

/**
 * The hash of the file at a path. Undefined if nothing is there. An empty string, which equals no hash, for what no
 * build writes: a link, a folder, or a file that cannot be decoded.
 */
export function hashOnDisk(file: string): string | undefined {
  const stats = isFile(posix.dirname(file)) ? undefined : lstatSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return stats && '';
  try {
    return hashOf(decode(readFileSync(file), file, 'output'));
  } catch (error) {
    if (isFatal(error)) return '';
    throw error;
  }
}

/** The hash that a text will have once it is on disk. */
export function hashWritten(text: string): string {
  return hashOf(text.isWellFormed() ? text : decode(encode(text), '', 'output'));
}

/** Why a path is not ours to touch, even with --force. */
function obstacle(root: string, path: string, leaving: ReadonlySet<string>): string | undefined {
  if (path.toLowerCase() === MANIFEST || /(^|\/)(\.git|node_modules)(\/|$)/i.test(path))
    return `${path} is no place for generated files.`;
  try {
    checkInside(root, path);
  } catch (error) {
    if (isBadOutput(error)) return error.message;
    throw error;
  }
  for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
    if (isFile(`${root}/${folder}`))
      return leaving.has(folder) ? undefined : `${path} cannot be written, because ${folder} is a file.`;
  }
  return lstatSync(`${root}/${path}`, { throwIfNoEntry: false })?.isDirectory() ? `${path} is a folder.` : undefined;
}

/** The hashes of output that may now lie at a path: that with its file name, and that which is gone from its place. */
function hashesOfMoved(root: string, manifest: Manifest): (path: string) => string[] {
  const entries = [...manifest.values()].flatMap((files) => [...files]);
  let gone: string[] | undefined;
  return (path) => {
    gone ??= entries.flatMap(([old, hashes]) => (isFile(`${root}/${old}`) ? [] : hashes));
    const name = `/${posix.basename(path)}`;
    return [...gone, ...entries.flatMap(([old, hashes]) => (`/${old}`.endsWith(name) ? hashes : []))];
  };
}

/** Whether a file has one of some hashes, or is a merge conflict between two texts that do. */
function isUnedited(file: string, current: string, hashes: readonly string[]): boolean {
  if (hashes.includes(current)) return true;
  const sides = current === '' ? undefined : sidesOf(readText(file) ?? '');
  return sides?.every((side) => hashes.includes(hashOf(side))) ?? false;
}

export function planChanges({ root, files, manifest, project, force }: PlanInput): Plan {
  const owned: Ownership = manifest.get(project) ?? new Map();
  const isShared = (path: string): boolean =>
    [...manifest].some(([name, paths]) => name !== project && paths.has(path));
  const missing: string[] = [];
  const stale: string[] = [];
  const obsolete: string[] = [];
  const conflicts: Diagnostic[] = [];
  // Files that this tsconfig no longer generates, and that no other has.
  const leaving = new Set([...owned.keys()].filter((path) => !files.has(path) && !isShared(path)));
  // Where case is ignored, a file that is renamed by case alone is removed under its old name first.
  const leavingByKey = new Map(Array.from(leaving, (path) => [path.toLowerCase(), path]));
  const newNames = new Map(
    [...files.keys()].flatMap((path) => {
      const old = leavingByKey.get(path.toLowerCase());
      return old !== undefined && isRecased(root, old, path) ? [[old, path] as const] : [];
    }),
  );
  const recased = new Set(newNames.values());
  const movedTo = hashesOfMoved(root, manifest);
  for (const path of [...files.keys(), ...leaving]) {
    const refuse = (message: string): void =>
      void conflicts.push({ severity: 'error', origin: 'generator', message, file: path });
    const reason = obstacle(root, path, leaving);
    if (reason !== undefined) {
      refuse(reason);
      continue;
    }
    const text = files.get(path);
    const current = hashOnDisk(`${root}/${path}`);
    if (current === undefined || recased.has(path)) {
      if (text !== undefined) missing.push(path);
    } else if (text === undefined || current !== hashWritten(text)) {
      (text === undefined ? obsolete : stale).push(path);
      const file = `${root}/${path}`;
      // A build that was killed may have written a recased file under its new name already.
      const own = [path, newNames.get(path) ?? []].flat().flatMap((name) => knownHashes(manifest, name));
      if (force || (owned.has(path) && isUnedited(file, current, own))) continue;
      if (text !== undefined && !isShared(path) && isUnedited(file, current, movedTo(path))) continue;
      const history = owned.has(path) ? 'has been edited since it was generated' : 'was not written by this build';
      refuse(
        `${path} ${history}. Move it away, or run with --force to ${text === undefined ? 'delete' : 'overwrite'} it.`,
      );
    }
  }
  return { missing, stale, obsolete, conflicts };
}
