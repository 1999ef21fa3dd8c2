import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { posix } from 'node:path';
import { isFolder, writeTree } from '../sources/tree.js';
import { engine } from './load.js';

export interface Scratch {
  /** The fixture's folder. */
  readonly dir: string;
  remove(): void;
}

/**
 * Writes a fixture to a temporary folder that looks as if it were directly under the project's root: links stand
 * for the project's folders, and for every node_modules above it.
 */
export function writeScratch(
  root: string,
  files: Iterable<readonly [string, string]>,
  folderName = 'generated-fixture',
): Scratch {
  const top = engine().createScratchFolder();
  const remove = (): void => engine().removeScratchFolder(top);
  try {
    let project = top;
    for (const modules of moduleFolders(posix.dirname(root)).reverse()) {
      symlinkSync(modules, `${project}/node_modules`, 'junction');
      project += '/project';
      mkdirSync(project);
    }
    for (const name of readdirSync(root)) {
      const folder = posix.join(root, name);
      if (!name.startsWith('.') && isFolder(folder)) symlinkSync(folder, `${project}/${name}`, 'junction');
    }
    // Not a dot folder: many tools skip those.
    const dir = `${project}/${folderName}`;
    mkdirSync(dir);
    writeTree(dir, files);
    return { dir, remove };
  } catch (error) {
    remove();
    throw error;
  }
}

/** The node_modules folders that Node searches from a folder, the nearest first. */
export function moduleFolders(from: string): string[] {
  const parent = posix.dirname(from);
  const own = posix.join(from, 'node_modules');
  return [...(isFolder(own) ? [own] : []), ...(parent === from || parent === '.' ? [] : moduleFolders(parent))];
}
