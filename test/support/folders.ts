import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const REPOSITORY = realpathSync(fileURLToPath(new URL('../..', import.meta.url)));

export type Tree = Record<string, string | Buffer>;

const made: string[] = [];
afterAll(() => {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export function write(folder: string, files: Tree) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A temporary folder, removed when the test file ends. Its path has a space and a letter beyond ASCII. */
export function folderWith(files: Tree = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'test földer ')));
  made.push(folder);
  write(folder, files);
  return folder;
}

/** Makes this package, and some of its development dependencies, resolve from a folder. */
export function link(folder: string, ...packages: string[]) {
  for (const name of ['vitest-environment-generated', ...packages]) {
    const target = join(folder, 'node_modules', name);
    mkdirSync(dirname(target), { recursive: true });
    symlinkSync(packages.includes(name) ? join(REPOSITORY, 'node_modules', name) : REPOSITORY, target);
  }
  return folder;
}

export const read = (folder: string, path: string) => readFileSync(join(folder, path), 'utf8');

/** Every file below a folder but for node_modules, with its text. */
export function treeOf(folder: string, prefix = ''): Record<string, string> {
  const entries = readdirSync(join(folder, prefix))
    .filter((name) => name !== 'node_modules')
    .flatMap((name) =>
      statSync(join(folder, prefix, name)).isDirectory()
        ? Object.entries(treeOf(folder, `${prefix}${name}/`))
        : [[prefix + name, read(folder, prefix + name)]],
    );
  return Object.fromEntries(entries);
}
