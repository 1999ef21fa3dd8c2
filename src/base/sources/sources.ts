import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { isRecord, isText, misuse, wrongArgument } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { asGiven } from './encoding.js';
import { checkFiles } from './limits.js';
import { PathSet } from './path-set.js';
import { isUrl, normalizePath, slash, toPath } from './paths.js';
import { isFolder, readTree } from './tree.js';
import { watcher } from './watching.js';

/** Text by path. */
export type Files = Readonly<Record<string, string>>;

/** A fixture on disk; see {@link fromDirectory}. */
export interface DirectorySources {
  readonly kind: 'directory';
  readonly directory: string;
}

/** A fixture: text by path, one string (`fixture.ts`), or {@link fromDirectory}. */
export type Sources = Files | string | DirectorySources;

const DIRECTORY = Symbol.for('vitest-environment-generated.directory');

/**
 * Takes a fixture from the files below a folder, which are read when it is compiled.
 * A relative path starts at the project's root.
 *
 * @example
 * fromDirectory(new URL('./fixtures/petstore', import.meta.url))
 */
export function fromDirectory(pathOrUrl: string | URL): DirectorySources {
  if (!isText(pathOrUrl) && !isUrl(pathOrUrl)) {
    throw wrongArgument("fromDirectory's argument", 'a path or a file: URL', pathOrUrl);
  }
  return Object.freeze({ kind: 'directory', directory: toPath(pathOrUrl), [DIRECTORY]: true });
}

export function isDirectorySources(value: unknown): value is DirectorySources {
  return isRecord(value) && DIRECTORY in value;
}

export function checkSources(sources: unknown): asserts sources is Sources {
  if (typeof sources !== 'string' && !isRecord(sources)) {
    throw wrongArgument('sources', 'text by path, one string or fromDirectory(…)', sources);
  }
}

/** The files of one fixture, given whole or in parts, under their normal paths. */
export function readSources(parts: readonly unknown[], root: string): Map<string, string> {
  const files = new Map<string, string>();
  const paths = new PathSet();
  for (const [name, text] of parts.flatMap((part) => entriesOf(part, root))) {
    if (typeof text !== 'string') throw wrongArgument(`The source ${show(name)}`, 'a string', text);
    const path = normalizePath(name, (reason) => misuse(`The source path ${show(name)} ${reason}.`));
    const clash = paths.add(path);
    if (clash) throw misuse(`The sources ${show(clash.other)} and ${show(name)} ${clash.reason}.`);
    files.set(path, asGiven(path, text));
  }
  checkFiles('The fixture', files);
  return files;
}

function entriesOf(sources: unknown, root: string): [string, unknown][] {
  checkSources(sources);
  if (typeof sources === 'string') return [['fixture.ts', sources]];
  if (!isDirectorySources(sources)) return Object.entries(sources);
  const folder = resolve(root, sources.directory);
  if (!isFolder(folder)) throw misuse(`fromDirectory: there is no folder ${folder}.`);
  const files = [...readTree(folder, 'input')];
  if (files.length === 0) throw misuse(`fromDirectory: ${folder} has no files.`);
  watcher()?.(files.map(([path]) => slash(realpathSync(resolve(folder, path)))));
  return files;
}
