import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { joinPath } from '../base/sources/absolute-paths.js';
import { slash } from '../base/sources/paths.js';
import { isFolder } from '../base/sources/tree.js';
import type { BuildResult } from './build.js';
import type { Project } from './project.js';
import { isRelevant, isWatchedFolder } from './relevance.js';

/** Editors save in several steps, and a checkout changes many files. A build waits for a pause, but not for ever. */
const QUIET_MILLISECONDS = 25;
const MOST_WAITS = 20;

function foldersBelow(folder: string): string[] {
  const entries = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const children = entries.filter((entry) => entry.isDirectory() && isWatchedFolder(entry.name));
  return [folder, ...children.flatMap(({ name }) => foldersBelow(`${folder}/${name}`))];
}

/** Builds, and builds again after each change that matters, for as long as the process lives. */
export async function watchProject(project: Project, run: () => Promise<BuildResult | undefined>): Promise<never> {
  // One watcher for each folder. Node's recursive one would also walk node_modules. chokidar 4 opens one for each
  // file, and drops a second save that comes within 50 ms of the first, which would leave stale output.
  const watchers = new Map<string, FSWatcher>();
  const changes = new Set<string>();
  let events = 0;
  // Ends the loop's wait for a change.
  let wake = (): void => undefined;
  let last: BuildResult | undefined;

  const onChange = (file: string): void => {
    // If it is a folder that was replaced, its watcher is on the old one.
    watchers.get(file)?.close();
    watchers.delete(file);
    changes.add(file);
    events++;
    wake();
  };
  const watchNewFolders = (): void => {
    const folders = new Set([
      ...foldersBelow(project.root),
      ...Array.from(last?.inputs ?? [], (file) => posix.dirname(file)),
    ]);
    for (const folder of [...folders].filter((each) => !watchers.has(each) && isFolder(each))) {
      const watcher = watch(folder, (_, name) => onChange(name ? joinPath(folder, slash(name)) : project.tsconfig));
      watchers.set(
        folder,
        watcher.on('error', () => onChange(folder)),
      );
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
      last = await run();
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
