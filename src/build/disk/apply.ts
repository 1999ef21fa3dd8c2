import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { encode } from '../../base/sources/encoding.js';
import { hashOf, MANIFEST, type Manifest, manifestText, type Ownership } from './manifest.js';
import { hashOnDisk, hashWritten, type Plan } from './plan.js';

/** Beside the file, so that renaming is atomic, and with a fixed name, so that the next run finds a leftover. */
function temporaryFor(file: string): string {
  return `${posix.dirname(file)}/.${posix.basename(file)}.generated-tmp`;
}

/** On Windows a rename fails for as long as a virus scanner, an indexer or an editor has either file open. */
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
const PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1600];

function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!IN_USE.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

function writeAtomically(file: string, text: string): void {
  const temporary = temporaryFor(file);
  mkdirSync(posix.dirname(file), { recursive: true });
  rmSync(temporary, { force: true });
  writeFileSync(temporary, encode(text), { flag: 'wx' });
  renamePatiently(temporary, file);
}

function removeWithEmptyFolders(root: string, path: string): void {
  rmSync(`${root}/${path}`);
  for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
    if (!lstatSync(`${root}/${folder}`).isDirectory() || readdirSync(`${root}/${folder}`).length > 0) return;
    rmdirSync(`${root}/${folder}`);
  }
}

/**
 * Carries out a plan. The manifest first takes the new hashes beside the old, so that wherever the process is
 * killed, the next run knows every file as its own.
 */
export function applyPlan(
  root: string,
  plan: Plan,
  files: ReadonlyMap<string, string>,
  manifest: Manifest,
  project: string,
): void {
  const record = (ownership: Ownership): void => {
    const [file, text] = [`${root}/${MANIFEST}`, manifestText(new Map(manifest).set(project, ownership))];
    if (text === undefined) rmSync(file, { force: true });
    else if (hashOnDisk(file) !== hashOf(text)) writeAtomically(file, text);
  };
  const before: Ownership = manifest.get(project) ?? new Map();
  const after: Ownership = new Map(Array.from(files, ([path, text]) => [path, [hashWritten(text)]]));
  for (const path of [MANIFEST, ...before.keys()]) {
    if (existsSync(temporaryFor(`${root}/${path}`))) rmSync(temporaryFor(`${root}/${path}`));
  }
  const changed = [...plan.missing, ...plan.stale];
  if (changed.length > 0) {
    const both = changed.map((path): [string, string[]] => [
      path,
      [...new Set([...(before.get(path) ?? []), ...(after.get(path) ?? [])])],
    ]);
    record(new Map([...before, ...both]));
  }
  for (const path of plan.obsolete) removeWithEmptyFolders(root, path);
  for (const path of changed) writeAtomically(`${root}/${path}`, files.get(path) ?? '');
  record(after);
}
