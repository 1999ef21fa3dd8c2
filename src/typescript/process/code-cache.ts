// Vitest starts a process for each test file, and each would compile this package anew. V8 can save what it has
// compiled. The cache holds only this package's own code, and where it cannot be read or written, it is done without.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { writeAtomically } from '../../base/sources/atomic-write.js';

const DIST = dirname(fileURLToPath(import.meta.url));
/** For a worker that will be killed, with no chance to save at its end. */
const SAVE_AFTER_MILLISECONDS = 2000;
const CHECKSUM_BYTES = 4;

interface Loaded {
  readonly script: Script;
  readonly stamp: Buffer;
}

const loaded = new Map<string, Loaded>();
let isCacheBehind = false;

/** In the node_modules that holds this package, so that only those who could change its code can change the cache. */
function cacheFileOf(name: string): string {
  const folder = dirname(DIST);
  const modules = basename(dirname(folder)) === 'node_modules' ? dirname(folder) : join(folder, 'node_modules');
  return join(modules, '.cache/vitest-environment-generated', `${name}-${process.version}-${process.arch}`);
}

/** The buffer that `readBriefly` reuses. */
let space = Buffer.alloc(0);

/** The bytes are valid until the next call. Memory that has been used before is several times as fast to fill. */
function readBriefly(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > space.length) space = Buffer.allocUnsafeSlow(2 * size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < size; filled += count)
      count = readSync(descriptor, space, filled, size - filled, filled);
    return space.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** V8 trusts its data, and one damaged byte can end the process. */
function endingOf(data: Buffer, stamp: Buffer): Buffer {
  const ending = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), stamp]);
  ending.writeUInt32BE(crc32(data));
  return ending;
}

/** The checksum and the stamp come last, because V8 copies data that is not aligned. */
function readCache(cacheFile: string, stamp: Buffer): Buffer | undefined {
  try {
    const content = readBriefly(cacheFile);
    const data = content.subarray(0, -(CHECKSUM_BYTES + stamp.length));
    return endingOf(data, stamp).equals(content.subarray(data.length)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a script of dist/ in Node's own realm, and returns its value. */
export function runCached<T>(name: string): T {
  const filename = join(DIST, name);
  // V8 checks only that the source has the same length, so the cache has a stamp of our own.
  const { size, mtimeMs, ctimeMs } = statSync(filename);
  const stamp = Buffer.from(`${filename} ${size} ${mtimeMs} ${ctimeMs}\n`);
  const cacheFile = cacheFileOf(name);
  const text = readBriefly(filename).toString();
  const cachedData = readCache(cacheFile, stamp);
  const script = new Script(text, { filename, cachedData });
  loaded.set(cacheFile, { script, stamp });
  if (!cachedData || script.cachedDataRejected) {
    if (!isCacheBehind) process.once('exit', saveCodeCache);
    setTimeout(saveCodeCache, SAVE_AFTER_MILLISECONDS).unref();
    isCacheBehind = true;
  }
  return script.runInThisContext();
}

/**
 * Call this as late as possible, since V8 compiles a function only when it is first called. If any script lacked a
 * cache, all are saved again: a feature that is new to the cache has also run more of the other scripts.
 */
export function saveCodeCache(): void {
  if (!isCacheBehind) return;
  for (const [cacheFile, { script, stamp }] of loaded) {
    try {
      const data = script.createCachedData();
      writeAtomically(cacheFile, Buffer.concat([data, endingOf(data, stamp)]));
    } catch {
      // node_modules may be read-only.
    }
  }
  isCacheBehind = false;
  process.off('exit', saveCodeCache);
}
