import { statSync } from 'node:fs';
import type { Stamps } from '../../typescript/programs/kept-programs.js';

/** File times are coarse, so a file that changed this recently may change again and keep the same time. */
const SETTLING_MILLISECONDS = 20;
/** A file that is dated this far ahead has its time from another clock, and would otherwise never count as settled. */
const FUTURE_MILLISECONDS = 1000;

/**
 * A stamp is a text that changes when the file does; undefined if there is no file. If the file changed around
 * `readAt`, when reading began, it is not known which version was read. Its stamp then equals no other.
 */
export function stampOf(file: string, readAt: number = Date.now()): string | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const isSettled =
      stats.ctimeMs < readAt - SETTLING_MILLISECONDS || stats.ctimeMs > Date.now() + FUTURE_MILLISECONDS;
    return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${isSettled ? '' : Math.random()}`;
  } catch {
    // A folder on its way has become a file.
    return undefined;
  }
}

export function stampsOf(files: Iterable<string>, readAt: number = Date.now()): Map<string, string | undefined> {
  return new Map(Array.from(files, (file) => [file, stampOf(file, readAt)]));
}

/** The files of `now` that are new or have another stamp. */
export function changedBetween(before: Stamps, now: Stamps): string[] {
  return [...now.keys()].filter((file) => !before.has(file) || before.get(file) !== now.get(file));
}

/** Whether any of the files has changed on disk since its stamp was taken. */
export function isOutdated(stamps: Stamps): boolean {
  return [...stamps].some(([file, stamp]) => stampOf(file) !== stamp);
}
