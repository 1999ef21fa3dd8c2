// The files that stored output imports by relative paths, and the fixture that holds them all.
import { posix } from 'node:path';
import { isCode, isInside, sourceNames } from '../../base/sources/paths.js';

/** Gives the text of a file by its absolute path, with forward slashes. */
export type ReadFile = (file: string) => string | undefined;

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"])(\.\.?(?:\/(?:\\.|[^\\\n])*?)?)\1/g;
const ENDINGS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];

function candidatesFor(target: string): string[] {
  const declarations = target.replace(/\.([cm]?)js$/, '.d.$1ts');
  const withEndings = [target, `${target}/index`].flatMap((stem) => ENDINGS.map((ending) => stem + ending));
  return [...new Set([...sourceNames(target), declarations, target, ...withEndings])];
}

/** All that some files lead to, without those files. Paths are absolute. */
export function neighborsOf(files: ReadonlyMap<string, string>, read: ReadFile): Map<string, string> {
  const found = new Map(files);
  const tried = new Set<string>();
  for (const [file, text] of found) {
    for (const [, , written = ''] of isCode(file) ? text.matchAll(RELATIVE_IMPORT) : []) {
      const specifier = written.replace(/\\(['"])/g, '$1');
      const target = posix.join(file, '..', specifier).replace(/\/$/, '');
      for (const candidate of tried.has(target) ? [] : candidatesFor(target)) {
        const content = found.get(candidate) ?? read(candidate);
        if (content === undefined) continue;
        found.set(candidate, content);
        // Declarations come with their JavaScript.
        if (!/\.d\.[cm]?ts$/.test(candidate)) break;
      }
      tried.add(target);
    }
  }
  return new Map([...found].filter(([file]) => !files.has(file)));
}

/** The folders that a file's imports climb to. One may go down again, by the name of a folder that it has left. */
function foldersAbove(file: string, text: string): string[] {
  const specifiers = isCode(file) ? Array.from(text.matchAll(RELATIVE_IMPORT), ([, , written = '']) => written) : [];
  return specifiers.map((each) => posix.join(file, '..', /^(\.\.(\/|$))*/.exec(each)?.[0] ?? ''));
}

/** The innermost folder, from `start` up, that holds all the files and that none of their imports leaves. */
export function commonFolder(start: string, files: Iterable<readonly [string, string]>): string {
  let folder = start;
  for (const [file, text] of files) {
    for (const path of [file, ...foldersAbove(file, text).map((each) => posix.join(each, posix.basename(file)))])
      while (!isInside(folder, path) && posix.dirname(folder) !== folder) folder = posix.dirname(folder);
  }
  return folder;
}
