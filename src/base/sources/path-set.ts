import { posix } from 'node:path';

/** Paths that can exist side by side on every file system. */
export class PathSet {
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();

  /** Adds a path, or returns the one in its way and the reason. */
  add(path: string): { other: string; reason: string } | undefined {
    const key = path.normalize().toLowerCase();
    const twin = this.#files.get(key);
    if (twin !== undefined) {
      const reason =
        twin === path ? 'are the same path' : 'differ only by case, so they are one file on macOS and Windows';
      return { other: twin, reason };
    }
    const folders: string[] = [];
    for (let folder = posix.dirname(key); folder !== '.'; folder = posix.dirname(folder)) folders.push(folder);
    const other = this.#folders.get(key) ?? folders.map((folder) => this.#files.get(folder)).find(Boolean);
    if (other !== undefined) return { other, reason: 'use one name for a file and for a folder' };
    this.#files.set(key, path);
    for (const folder of folders) this.#folders.set(folder, path);
    return undefined;
  }
}
