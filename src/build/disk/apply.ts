import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import { writeAtomically } from '../../base/sources/atomic-write.js';
import { hashOf, MANIFEST, type Manifest, manifestText, type Ownership } from './manifest.js';
import { hashOnDisk, hashWritten, type Plan } from './plan.js';

/** The name is fixed, so that the next build finds what a killed one has left. The lock keeps builds from sharing it. */
function temporaryFor(file: string): string {
  return `${posix.dirname(file)}/.${posix.basename(file)}.generated-tmp`;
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
    const file = `${root}/${MANIFEST}`;
    const text = manifestText(new Map(manifest).set(project, ownership));
    if (text === undefined) rmSync(file, { force: true });
    else if (hashOnDisk(file) !== hashOf(text)) writeAtomically(file, text, temporaryFor(file));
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
  for (const path of changed) {
    const file = `${root}/${path}`;
    writeAtomically(file, files.get(path) ?? '', temporaryFor(file));
  }
  record(after);
}
