// A generator on disk can reach the project as `..`. What it finds there is a copy, so it cannot harm the real one.
import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { engine } from '../engine/load.js';
import { joinPath } from '../sources/absolute-paths.js';

/** An entry of the root that is larger than this is left out, and so is the rest of a root with thrice the files. */
const MOST = { files: 10_000, bytes: 100_000_000 };

/** By relative path, parents first: `FOLDER`, `PACKAGES`, or a text that changes with the file. */
type Listing = Map<string, string>;

const FOLDER = 'folder';
const PACKAGES = 'packages';

class TooLarge extends Error {}

/** What `action` gives, or undefined if the file has gone or cannot be read. Others work in the project meanwhile. */
function unlessGone<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (/^(ENOENT|ENOTDIR|EACCES|EPERM|ELOOP)$/.test(String((error as NodeJS.ErrnoException).code))) return undefined;
    throw error;
  }
}

/** Lists one entry of a folder, with all below it. */
function listEntry(top: string, entry: string, stat: (path: string) => Stats): Listing {
  const listing: Listing = new Map();
  let bytes = 0;
  const visit = (path: string, name: string, ancestors: readonly string[]): void => {
    const file = joinPath(top, path);
    const stats = unlessGone(() => stat(file));
    if (!stats || name === '.git') return;
    if (name === 'node_modules') listing.set(path, PACKAGES);
    else if (stats.isDirectory()) {
      const real = unlessGone(() => realpathSync.native(file));
      if (real === undefined || ancestors.includes(real)) return;
      listing.set(path, FOLDER);
      for (const each of unlessGone(() => readdirSync(file)) ?? [])
        visit(`${path}/${each}`, each, [...ancestors, real]);
    } else if (stats.isFile() || stats.isSymbolicLink()) {
      listing.set(path, `${stats.mtimeMs} ${stats.size} ${stats.mode} ${stats.ino}`);
      bytes += stats.size;
    }
    if (listing.size > MOST.files || bytes > MOST.bytes) throw new TooLarge();
  };
  visit(entry, entry, [top]);
  return listing;
}

/** Lists a folder but for its dot entries and `leftOut`, to which those that are too large are added. */
function listFolder(top: string, leftOut: Set<string>, stat: (path: string) => Stats): Listing {
  const listing: Listing = new Map();
  for (const entry of readdirSync(top).filter((name) => !name.startsWith('.') && !leftOut.has(name))) {
    try {
      if (listing.size > 3 * MOST.files && entry !== 'node_modules') throw new TooLarge();
      for (const [path, stamp] of listEntry(top, entry, stat)) listing.set(path, stamp);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      leftOut.add(entry);
    }
  }
  return listing;
}

/** Copies that no generator is using. Bringing one up to date is much quicker than making a new one. */
const spare: ProjectCopy[] = [];
const MOST_SPARE = 4;

export class ProjectCopy {
  readonly #root: string;
  readonly #leftOut = new Set<string>();
  /** The project as it was when it was copied, and the copy as it was then. */
  #original: Listing = new Map();
  #copied: Listing = new Map();
  #folder = '';
  /** The scratch folder that holds it while it is spare. */
  #shelf: string | undefined;

  private constructor(root: string) {
    this.#root = root;
  }

  /** Puts a current copy of the project at `folder`, without the entry named `reserved`. */
  static at(folder: string, root: string, reserved: string): ProjectCopy {
    const index = spare.findIndex((each) => each.#root === root && existsSync(each.#folder));
    const copy = (index < 0 ? undefined : spare.splice(index, 1)[0]) ?? new ProjectCopy(root);
    if (copy.#shelf === undefined) mkdirSync(folder);
    else {
      renameSync(copy.#folder, folder);
      engine().removeScratchFolder(copy.#shelf);
    }
    copy.#folder = folder;
    copy.#update(reserved);
    return copy;
  }

  #update(reserved: string): void {
    const current = listFolder(this.#root, this.#leftOut.add(reserved), statSync);
    const changed = [...current].filter(([path, stamp]) => this.#original.get(path) !== stamp);
    const outdated = [...this.#original].filter(([path, stamp]) => current.get(path) !== stamp);
    for (const [path] of outdated) rmSync(`${this.#folder}/${path}`, { recursive: true, force: true });
    for (const [path, stamp] of changed) unlessGone(() => this.#copyOne(path, stamp));
    this.#original = current;
    if (changed.length + outdated.length > 0) this.#copied = listFolder(this.#folder, new Set(), lstatSync);
  }

  #copyOne(path: string, stamp: string): void {
    const [from, to] = [joinPath(this.#root, path), `${this.#folder}/${path}`];
    if (stamp === FOLDER) mkdirSync(to);
    else if (stamp === PACKAGES) symlinkSync(from, to, 'junction');
    else {
      copyFileSync(from, to, constants.COPYFILE_FICLONE);
      // File times are coarse. With an earlier one, even a write that follows at once is seen.
      const earlier = new Date(statSync(from).mtimeMs - 2000);
      utimesSync(to, earlier, earlier);
    }
  }

  /** The paths that have been added, changed or removed, apart from the entry named `reserved`. */
  changes(reserved: string): string[] {
    const leftOut = new Set([reserved]);
    const now = unlessGone(() => listFolder(this.#folder, leftOut, lstatSync)) ?? new Map();
    const changed = [...new Set([...now.keys(), ...this.#copied.keys()])].filter(
      (path) => now.get(path) !== this.#copied.get(path),
    );
    // A new folder says less than the files in it.
    const files = changed.filter((path) => now.get(path) !== FOLDER && this.#copied.get(path) !== FOLDER);
    return files.length > 0 ? files : changed;
  }

  /** Keeps an unchanged copy for the next generator, without what was written to its root. */
  putAside(): void {
    for (const name of readdirSync(this.#folder).filter((each) => !this.#copied.has(each)))
      rmSync(`${this.#folder}/${name}`, { recursive: true, force: true, maxRetries: 5 });
    this.#shelf = engine().createScratchFolder();
    renameSync(this.#folder, `${this.#shelf}/project`);
    this.#folder = `${this.#shelf}/project`;
    const oldest = spare.push(this) > MOST_SPARE ? spare.shift() : undefined;
    if (oldest && oldest.#shelf !== undefined) engine().removeScratchFolder(oldest.#shelf);
  }
}
