import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { joinPath } from '../base/sources/absolute-paths.js';
import { isInside, slash } from '../base/sources/paths.js';
import { isFile, isFolder } from '../base/sources/tree.js';
import type { BuildResult } from './build.js';
import type { Project } from './project.js';
import { isRelevant } from './relevance.js';
import { contentsOf } from './workspace-packages.js';

/** Editors save in several steps, and a checkout changes many files. A build waits for a pause, but not for ever. */
const QUIET_MILLISECONDS = 25;
const MOST_WAITS = 20;

/** A watcher stays with its folder when that is moved, so it is known by more than its path. */
interface Watched {
  readonly watcher: FSWatcher;
  readonly inode: number | undefined;
}

function inodeOf(folder: string): number | undefined {
  try {
    return statSync(folder).ino;
  } catch {
    return undefined;
  }
}

/** Builds, and builds again after each change that matters, for as long as the process lives. */
export async function watchProject(project: Project, run: () => Promise<BuildResult | undefined>): Promise<never> {
  // One watcher for each folder. Node's recursive one would also walk node_modules. chokidar 4 opens one for each
  // file, and drops a second save that comes within 50 ms of the first, which would leave stale output.
  const watchers = new Map<string, Watched>();
  const changes = new Set<string>();
  let events = 0;
  // Ends the loop's wait for a change.
  let wake = (): void => undefined;
  let last: BuildResult | undefined;
  // Kept through a build that cannot start, as when the package of a processor is being rebuilt.
  let packages: readonly string[] = [];
  let startedAt = Infinity;

  const onChange = (file: string): void => {
    const old = watchers.get(file);
    // Another folder has taken its place, perhaps with files of the same names.
    if (old && old.inode !== inodeOf(file))
      for (const input of last?.inputs ?? []) if (isInside(file, input)) changes.add(input);
    for (const [folder, { watcher }] of old ? watchers : []) {
      if (!isInside(file, folder)) continue;
      watcher.close();
      watchers.delete(folder);
    }
    changes.add(file);
    events++;
    wake();
  };
  /** Nothing reported what changed in another package between the start of the last build and now. */
  const catchUp = (folder: string): void => {
    for (const file of readdirSync(folder).map((name) => `${folder}/${name}`))
      if (isFile(file) && statSync(file).ctimeMs >= startedAt) changes.add(file);
  };
  const watchNewFolders = (): void => {
    const ofPackages = new Set(packages.flatMap((folder) => contentsOf(folder).folders));
    const folders = new Set([
      ...contentsOf(project.root).folders,
      ...ofPackages,
      ...[...packages, ...(last?.inputs ?? [])].map((file) => posix.dirname(file)),
    ]);
    for (const folder of [...folders].filter((each) => !watchers.has(each) && isFolder(each))) {
      const watcher = watch(folder, (_, name) => onChange(name ? joinPath(folder, slash(name)) : project.tsconfig));
      watchers.set(folder, { watcher: watcher.on('error', () => onChange(folder)), inode: inodeOf(folder) });
      if (ofPackages.has(folder)) catchUp(folder);
    }
  };

  for (let isDue = true; ; ) {
    try {
      watchNewFolders();
      isDue ||= [...changes].some((file) => isRelevant(file, project, last));
    } catch (error) {
      // Something vanished while it was being looked at, which is a change too.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      isDue = true;
    }
    changes.clear();
    if (isDue) {
      startedAt = Date.now();
      last = await run();
      packages = last?.packages ?? packages;
      isDue = false;
    } else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
      // Wait until a pause passes without a further event.
      for (let waits = 0, seen = 0; seen !== events && waits < MOST_WAITS; waits++) {
        seen = events;
        await setTimeout(QUIET_MILLISECONDS);
      }
    }
  }
}
