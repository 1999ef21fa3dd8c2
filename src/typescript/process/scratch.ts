import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { foldersUpFrom, joinPath } from '../../base/sources/absolute-paths.js';
import { isFolder, writeTree } from '../../base/sources/tree.js';
import { engine } from './load.js';

export interface Scratch {
  /** The fixture's folder. */
  readonly dir: string;
  remove(): void;
}

/** Not a dot folder: many tools skip those. */
export const FIXTURE_FOLDER = 'generated-fixture';

/**
 * A temporary folder with a place for the project in it, from which links reach every node_modules above the real
 * one. `fill` makes that place, and returns the fixture's folder in it.
 */
export function createScratch(root: string, fill: (project: string) => string): Scratch {
  const top = engine().createScratchFolder();
  const remove = (): void => engine().removeScratchFolder(top);
  try {
    let parent = top;
    const above = moduleFolders(root).filter((folder) => folder !== joinPath(root, 'node_modules'));
    for (const modules of above.reverse()) {
      parent += '/above';
      mkdirSync(parent);
      symlinkSync(modules, `${parent}/node_modules`, 'junction');
    }
    return { dir: fill(`${parent}/project`), remove };
  } catch (error) {
    remove();
    throw error;
  }
}

/**
 * Writes a fixture to a folder that looks as if it were directly under the project's root. Links stand for the
 * project's folders, so this is only for a program that is known to write nothing.
 */
export function writeScratch(root: string, files: Iterable<readonly [string, string]>): Scratch {
  return createScratch(root, (project) => {
    mkdirSync(project);
    for (const name of readdirSync(root)) {
      const folder = joinPath(root, name);
      if (!name.startsWith('.') && isFolder(folder)) symlinkSync(folder, `${project}/${name}`, 'junction');
    }
    writeTree(`${project}/${FIXTURE_FOLDER}`, files);
    return `${project}/${FIXTURE_FOLDER}`;
  });
}

/** The node_modules folders that Node searches from a folder, the nearest first. */
export function moduleFolders(from: string): string[] {
  return foldersUpFrom(from)
    .map((folder) => joinPath(folder, 'node_modules'))
    .filter(isFolder);
}
