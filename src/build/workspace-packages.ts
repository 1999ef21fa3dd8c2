// The other packages of a workspace that a build depends on. A rebuild of one can add, replace and remove files in any
// order, and change what its name leads to, so each is followed as a whole.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { foldersUpFrom, joinPath, parentOf } from '../base/sources/absolute-paths.js';
import { isCode, isInPackage, isInside, slash } from '../base/sources/paths.js';
import { isFile, readText } from '../base/sources/tree.js';
import { parseManifest } from '../base/sources/workspace.js';
import { referencedProjects } from '../typescript/programs/references.js';
import type { Setup } from './setup.js';

const OWN_NAME = 'vitest-environment-generated';

export function isWatchedFolder(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.');
}

/** A folder and those below it, and the files in them that a build could read as code or configuration. */
export function contentsOf(top: string): { folders: string[]; files: string[] } {
  const folders = [top];
  const files: string[] = [];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.isDirectory() && isWatchedFolder(entry.name)) folders.push(`${folder}/${entry.name}`);
      else if (isCodeOrJson(entry.name)) files.push(`${folder}/${entry.name}`);
    }
  }
  return { folders, files };
}

export function isCodeOrJson(path: string): boolean {
  return isCode(path) || path.endsWith('.json');
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    // A rebuild may remove a folder at any moment.
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw error;
  }
}

function manifestIn(folder: string): Record<string, unknown> {
  return parseManifest(readText(joinPath(folder, 'package.json')) ?? '');
}

/** The packages that the project can import, and that are links to folders outside `node_modules`. */
function linkedPackages(root: string): { name: string; folder: string }[] {
  const linksIn = (modules: string, scope: string): { name: string; folder: string }[] =>
    entriesOf(`${modules}/${scope}`).flatMap((entry) => {
      const name = scope + entry.name;
      if (!scope && name.startsWith('@')) return linksIn(modules, `${name}/`);
      if (!entry.isSymbolicLink() || !isFile(`${modules}/${name}/package.json`)) return [];
      return [{ name, folder: slash(realpathSync(`${modules}/${name}`)) }];
    });
  return foldersUpFrom(root).flatMap((folder) => linksIn(joinPath(folder, 'node_modules'), ''));
}

function declaredDependencies(root: string): string[] {
  const fields = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
  const manifests = foldersUpFrom(root).map(manifestIn);
  return manifests.flatMap((manifest) => fields.flatMap((field) => Object.keys(manifest[field] ?? {})));
}

/** What a build depends on outside its own project. */
export interface Neighbours {
  readonly folders: readonly string[];
  /** The sources and tsconfigs of referenced projects, which may share a folder with this one. */
  readonly files: readonly string[];
}

/**
 * The packages that hold `inputs`, referenced projects, and linked dependencies. After an error, any linked package may
 * be the one that has yet to be built.
 */
export function neighboursOf(setup: Setup, inputs: Iterable<string>, hasErrors: boolean): Neighbours {
  const { root, session, parsed } = setup;
  const own = new Set<string>(parsed.fileNames);
  const references = referencedProjects(session.api, parsed.projectReferences);
  const files = references.flatMap((each) => [each.tsconfig, ...(each.parsed?.fileNames ?? [])]);
  const emitted = references.flatMap(
    (each) => each.parsed?.options.declarationDir ?? each.parsed?.options.outDir ?? [],
  );
  const holders = Array.from(new Set([...inputs, ...files].map(parentOf)), (start) =>
    foldersUpFrom(start).find((folder) => isFile(joinPath(folder, 'package.json'))),
  );
  const declared = declaredDependencies(root);
  const linked = linkedPackages(root).filter(({ name }) => hasErrors || declared.includes(name));
  const all = new Set([...holders.flatMap((each) => each ?? []), ...linked.map(({ folder }) => folder), ...emitted]);
  const isOther = (folder: string): boolean =>
    !isInPackage(`${folder}/`) && ![root, ...own].some((path) => isInside(folder, path));
  return {
    folders: [...all].filter((folder) => isOther(folder) && manifestIn(folder).name !== OWN_NAME),
    files: files.filter((file) => !own.has(file)),
  };
}
