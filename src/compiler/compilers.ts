import { dirname, join } from 'node:path';
import { misuse } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { engine } from '../engine/load.js';
import { classicCompiler } from './classic.js';
import { executableCompiler } from './executable.js';
import { NativeCompiler } from './native.js';
import type { Compiler, CompilerSettings } from './program.js';

export interface Compilers {
  /** Reads elements and types. */
  readonly native: NativeCompiler;
  /** Gives the verdict and the JavaScript. */
  readonly verdict: Compiler;
}

interface Manifest {
  readonly version: string;
  readonly bin?: { readonly tsc?: string };
}

/** The compilers for a fixture in `dir`, on the worker's running session. */
export function compilersFor(settings: CompilerSettings, dir: string): Compilers {
  const session = engine().session();
  const other = settings.typescript === undefined ? undefined : locate(settings.typescript, settings.root);
  if (!other || other.version === engine().dependency<Manifest>('typescript/package.json').version) {
    const native = new NativeCompiler(session, { ...settings, typescript: undefined }, dir);
    return { native, verdict: native };
  }
  const native = new NativeCompiler(session, settings, dir);
  const verdict = other.version.startsWith('7.')
    ? executableCompiler(join(other.folder, other.bin?.tsc ?? 'bin/tsc'), native)
    : classicCompiler(other.folder, settings, dir);
  return { native, verdict };
}

function locate(name: string, root: string): Manifest & { folder: string } {
  const require = engine().requireFrom(`${root}/package.json`);
  let file: string;
  try {
    file = require.resolve(`${name}/package.json`);
  } catch {
    throw misuse(`The typescript option names ${show(name)}, which is not a package installed for ${root}.`);
  }
  const manifest: Manifest & { name: string } = require(file);
  if (!/^(typescript|@typescript\/.*)$/.test(manifest.name) || !/^[567]\./.test(manifest.version)) {
    throw misuse(
      `The typescript option must name TypeScript 5, 6 or 7, but ${show(name)} is ${manifest.name} ${manifest.version}.`,
    );
  }
  return { ...manifest, folder: dirname(file) };
}
