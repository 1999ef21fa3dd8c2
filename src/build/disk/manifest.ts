import { createHash } from 'node:crypto';
import { isRecord, misuse, STRINGS } from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import { normalizePath } from '../../base/sources/paths.js';
import { checkInside, isFile, readText } from '../../base/sources/tree.js';
import { sidesOf, withCommasMended } from './conflicts.js';

export const MANIFEST = 'generated.manifest.json';
const VERSION = 1;

/** For each generated path, the hashes that it may have: one, or while it is being replaced the old and the new. */
export type Ownership = ReadonlyMap<string, readonly string[]>;

/** By tsconfig, because each tsconfig of a package has output of its own. */
export type Manifest = ReadonlyMap<string, Ownership>;

/** Git may change line endings on checkout, and that is no edit. */
export function hashOf(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, 32);
}

/** Throws a `SyntaxError` if the text is damaged. */
function parse(text: string): Manifest {
  const damaged = (reason: string): SyntaxError => new SyntaxError(reason);
  const { version, projects } = { ...JSON.parse(text) };
  if (typeof version === 'number' && version > VERSION) {
    throw misuse(
      `${MANIFEST} has version ${version}, and this release reads only version ${VERSION}. Update vitest-environment-generated.`,
    );
  }
  if (version !== VERSION || !isRecord(projects) || !Object.values(projects).every(isRecord))
    throw damaged('it is not in the expected form');
  const ownershipOf = (files: object): Ownership =>
    new Map(
      Object.entries(files).map(([path, hashes]) => {
        if (!STRINGS[1](hashes)) throw damaged(`${show(path)} has no hashes`);
        return [normalizePath(path, (reason) => damaged(`the path ${show(path)} ${reason}`)), hashes];
      }),
    );
  return new Map(Object.entries(projects).map(([tsconfig, files]) => [tsconfig, ownershipOf(files as object)]));
}

/** Every file that one of some manifests lists, with every hash that one has for it. */
function united(manifests: readonly Manifest[]): Manifest {
  const all = new Map<string, Map<string, readonly string[]>>();
  for (const [project, files] of manifests.flatMap((manifest) => [...manifest])) {
    const owned = all.get(project) ?? new Map<string, readonly string[]>();
    for (const [path, hashes] of files) owned.set(path, [...new Set([...(owned.get(path) ?? []), ...hashes])]);
    all.set(project, owned);
  }
  return all;
}

export function hasMergeConflict(root: string): boolean {
  return sidesOf(readText(`${root}/${MANIFEST}`, MANIFEST) ?? '') !== undefined;
}

/** Both sides of a merge conflict count. With `force`, a damaged manifest counts as none. */
export function readManifest(root: string, force: boolean): Manifest {
  checkInside(root, MANIFEST);
  const text = readText(`${root}/${MANIFEST}`, MANIFEST);
  if (text === undefined) return new Map();
  try {
    const sides = sidesOf(text);
    return sides ? united(sides.map(withCommasMended).map(parse)) : parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (force) return new Map();
    throw misuse(`${MANIFEST} is damaged: ${error.message}. Restore it, or run with --force to write a new one.`);
  }
}

/** The manifest with the files of each tsconfig that is gone, renamed perhaps, handed to `project`. */
export function withFilesOfGoneProjects(manifest: Manifest, root: string, project: string): Manifest {
  const isOwnOrGone = (name: string): boolean => name === project || !isFile(`${root}/${name}`);
  const owned = new Map<string, readonly string[]>();
  for (const [path, hashes] of [...manifest].flatMap(([name, files]) => (isOwnOrGone(name) ? [...files] : [])))
    owned.set(path, [...(owned.get(path) ?? []), ...hashes]);
  return new Map([...manifest].filter(([name]) => !isOwnOrGone(name))).set(project, owned);
}

/** The manifest with some paths taken from every other tsconfig, and given to `project`. */
export function withFilesMovedTo(manifest: Manifest, paths: readonly string[], project: string): Manifest {
  const moved = paths.map((path) => [path, knownHashes(manifest, path)] as const);
  const without = (files: Ownership): Ownership => new Map([...files].filter(([path]) => !paths.includes(path)));
  const others = new Map(Array.from(manifest, ([name, files]) => [name, without(files)]));
  return others.set(project, new Map([...(manifest.get(project) ?? []), ...moved]));
}

/** The hashes with which any tsconfig has written a path. */
export function knownHashes(manifest: Manifest, path: string): string[] {
  return [...manifest.values()].flatMap((files) => files.get(path) ?? []);
}

/** Sorted, with a line for each file, so that it merges well. Undefined if there is nothing to record. */
export function manifestText(manifest: Manifest): string | undefined {
  const block = <T>(entries: ReadonlyMap<string, T>, margin: string, write: (value: T) => string): string => {
    const lines = [...entries.keys()]
      .sort()
      .map((key) => `${margin}  ${JSON.stringify(key)}: ${write(entries.get(key) as T)}`);
    return `{\n${lines.join(',\n')}\n${margin}}`;
  };
  const used = new Map([...manifest].filter(([, files]) => files.size > 0));
  if (used.size === 0) return undefined;
  const projects = block(used, '  ', (files) => block(files, '    ', (hashes) => JSON.stringify(hashes)));
  return `{\n  "version": ${VERSION},\n  "projects": ${projects}\n}\n`;
}
