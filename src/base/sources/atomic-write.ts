import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { encode } from './encoding.js';
import { isFile } from './tree.js';

/** On Windows a rename fails for as long as a virus scanner, an indexer or an editor has either file open. */
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
const PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1600];

function renameWithRetries(from: string, to: string): void {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!IN_USE.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/**
 * Writes a file, and the folders that it needs. A reader sees the old content or the new, never a part of it, and a
 * write that fails leaves the old. `temporary` must lie beside the file. By default each thread has a name of its own
 * for it, so many can write one file at once.
 */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  temporary: string = join(dirname(file), `.${process.pid}-${threadId}.tmp`),
): void {
  mkdirSync(dirname(file), { recursive: true });
  // Whatever is there may be a link, which a write would follow.
  rmSync(temporary, { force: true });
  try {
    writeFileSync(temporary, typeof content === 'string' ? encode(content) : content, { flag: 'wx' });
    renameWithRetries(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Whether a file exists and has exactly this text. */
export function hasText(file: string, text: string): boolean {
  return isFile(file) && readFileSync(file).equals(encode(text));
}

/** As `writeAtomically`, but a file that has the text already keeps its date, and so wakes no watcher. */
export function writeIfChanged(file: string, text: string): void {
  if (hasText(file, text)) return;
  try {
    writeAtomically(file, text);
  } catch (error) {
    // Windows may refuse the second of two workers that write the same text at once.
    if (!hasText(file, text)) throw error;
  }
}
