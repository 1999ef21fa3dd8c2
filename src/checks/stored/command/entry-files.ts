// A `.snap` file may hold a whole folder, with a file's path in each key. Such entries can import each other.
import { posix } from 'node:path';
import type { Outputs } from '../judge.js';

/** The words before a path, the path, and what follows it. */
const WITH_PATH = /^(.*?)([^\s'"]+\.[cm]?[jt]sx?)(['"]?(?:\s.*)? \d+)$/s;
const IMPORTS_A_FILE = /\b(?:from|import|require)\s*\(?\s*['"]\./;

/** The text of an entry in the old and the new version. */
export type EntryTexts = readonly (string | undefined)[];

export interface EntryFile {
  readonly name: string;
  readonly onDisk: Outputs['onDisk'];
}

/** Gives the file that an entry stands for, if it needs others. Those are the entries whose keys differ only in the path. */
export function entryFiles(entries: ReadonlyMap<string, EntryTexts>): (key: string) => EntryFile | undefined {
  const placeOf = (key: string): { group: string; file: string } | undefined => {
    const [, start, path, end] = WITH_PATH.exec(key) ?? [];
    return path === undefined
      ? undefined
      : { group: `${start}\0${end}\0`, file: posix.join('/', path.replaceAll('\\', '/')) };
  };
  const byPlace = new Map<string, EntryTexts>();
  for (const [key, texts] of entries) {
    const place = placeOf(key);
    if (place) byPlace.set(place.group + place.file, texts);
  }
  return (key) => {
    const place = placeOf(key);
    if (!place || !entries.get(key)?.every((text) => text !== undefined)) return undefined;
    if (!entries.get(key)?.some((text) => IMPORTS_A_FILE.test(text ?? ''))) return undefined;
    const reader = (side: number) => (file: string) => byPlace.get(place.group + file)?.[side];
    return {
      name: posix.basename(place.file),
      onDisk: { folder: posix.dirname(place.file), before: reader(0), after: reader(1) },
    };
  };
}
