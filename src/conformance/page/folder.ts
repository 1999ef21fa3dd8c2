// The report's folder may hold the user's files too. A list in it says which are ours, and only those are replaced.
import { existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { misuse } from '../../base/diagnostics/misuse.js';
import { writeIfChanged } from '../../base/sources/atomic-write.js';
import { isFile, readText } from '../../base/sources/tree.js';
import type { Location } from '../plan.js';

export const PAGE = 'index.html';
export const PROJECTS = 'causes';
const LIST = '.written.json';

const isOurKind = (path: unknown): boolean =>
  path === PAGE || (typeof path === 'string' && path.startsWith(`${PROJECTS}/`) && !path.split(/[\\/]/).includes('..'));

function writtenIn({ path, name }: Location): string[] {
  const text = readText(join(path, LIST));
  if (text === undefined) return [];
  try {
    const { files } = JSON.parse(text);
    if (files.every(isOurKind)) return files;
  } catch {
    // As for any other content that we did not write.
  }
  throw misuse(`${name}/${LIST} is damaged, so the report's files cannot be told from yours. Delete the old report.`);
}

/** Whether a link on the way to a file could take a write or a deletion out of the folder. */
function isBehindLink(folder: string, file: string): boolean {
  const parent = posix.dirname(file);
  if (parent === '.') return false;
  const path = join(folder, parent);
  return isBehindLink(folder, parent) || (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false);
}

/** Throws if writing these files would replace one of the user's. */
export function checkReportFolder(folder: Location, files: readonly string[] = [PAGE]): void {
  if (isFile(folder.path)) throw misuse(`spec.report is ${folder.name}, which is a file. It must be a folder.`);
  const ours = new Set(writtenIn(folder));
  const taken = files.find(
    (file) => isBehindLink(folder.path, file) || (!ours.has(file) && existsSync(join(folder.path, file))),
  );
  if (taken !== undefined)
    throw misuse(
      `The report would replace ${folder.name}/${taken}, which it did not write. Move that, or name another folder.`,
    );
}

function remove(folder: string, file: string): void {
  if (isBehindLink(folder, file) || !isFile(join(folder, file))) return;
  rmSync(join(folder, file));
  for (let parent = posix.dirname(file); parent !== '.'; parent = posix.dirname(parent)) {
    if (readdirSync(join(folder, parent)).length > 0) return;
    rmdirSync(join(folder, parent));
  }
}

export function replaceReport(folder: Location, files: ReadonlyMap<string, string>): void {
  checkReportFolder(folder, [...files.keys()]);
  const before = writtenIn(folder);
  const record = (paths: readonly string[]): void =>
    writeIfChanged(
      join(folder.path, LIST),
      `${JSON.stringify({ version: 1, files: [...new Set(paths)].sort() }, null, 2)}\n`,
    );
  // The list comes first, so that a run which is cut short leaves no file that the next takes for the user's.
  record([...before, ...files.keys()]);
  for (const file of before) if (!files.has(file)) remove(folder.path, file);
  for (const [file, text] of files) writeIfChanged(join(folder.path, file), text);
  record([...files.keys()]);
}
