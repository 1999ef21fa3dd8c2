// The benchmarks run in a project of their own, on the packed package, as a user's tests would.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const repository = fileURLToPath(new URL('..', import.meta.url));
const versionOf = (name) => JSON.parse(readFileSync(join(repository, 'node_modules', name, 'package.json'))).version;

export function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Installs the project in `kept`, or in a folder that is removed at the end. */
export function createProject(kept) {
  const folder = kept ?? realpathSync(mkdtempSync(join(tmpdir(), 'bench-')));
  if (!kept) process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const npm = (cwd, ...given) => execFileSync('npm', [...given, '--silent'], { cwd, encoding: 'utf8' }).trim();
  write(folder, { 'package.json': '{ "type": "module" }' });
  const tarball = npm(repository, 'pack', '--pack-destination', folder);
  const others = [
    `vitest@${versionOf('vitest')}`,
    `typescript6@npm:typescript@${versionOf('typescript6')}`,
    `typescript5@npm:typescript@${versionOf('typescript5')}`,
    'ts-morph@27',
    ...['fast-check', 'zod'].map((name) => `${name}@${versionOf(name)}`),
  ];
  npm(folder, 'install', '--no-audit', `./${tarball}`, ...others);
  cpSync(join(repository, 'bench/work'), join(folder, 'work'), { recursive: true });
  cpSync(join(repository, 'examples/builder/src'), join(folder, 'builder'), { recursive: true });
  return folder;
}
