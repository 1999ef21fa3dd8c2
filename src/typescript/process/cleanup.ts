import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { slash } from '../../base/sources/paths.js';

const folders = new Set<string>();
let janitor: Socket | undefined;

/** Tells the janitor that a folder or process group now exists, or no longer does. */
export function track(thing: string | number, exists: boolean): void {
  if (!janitor) {
    const script = fileURLToPath(new URL('./janitor.cjs', import.meta.url));
    // Detached, so that Ctrl-C does not end it together with the worker.
    const child = spawn(process.execPath, [script], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
      env: { ...process.env, NODE_OPTIONS: '' },
      windowsHide: true,
    });
    child.unref();
    janitor = (child.stdin as Socket).unref().on('error', () => {
      janitor = undefined;
    });
    process.once('exit', removeScratchFolders);
  }
  janitor.write(`${JSON.stringify([exists, thing])}\n`);
}

/** A new temporary folder that does not outlive the worker. */
export function createScratchFolder(): string {
  const folder = slash(realpathSync(mkdtempSync(join(tmpdir(), 'generated-'))));
  folders.add(folder);
  track(folder, true);
  return folder;
}

export function removeScratchFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  if (folders.delete(folder)) track(folder, false);
}

export function removeScratchFolders(): void {
  for (const folder of folders) removeScratchFolder(folder);
}
