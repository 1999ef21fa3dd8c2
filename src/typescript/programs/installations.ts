import { dirname } from 'node:path';
import { misuse } from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import { isAbsolute, joinPath } from '../../base/sources/absolute-paths.js';
import { isRelativeSpecifier, toPath } from '../../base/sources/paths.js';
import { engine } from '../process/load.js';

/** A TypeScript package on disk. */
export interface Installation {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
  readonly bin?: { readonly tsc?: string };
}

export function ownVersion(): string {
  return engine().dependency<Installation>('typescript/package.json').version;
}

/** Whether a version, such as 5.3.2, is older than a release, such as 5.4. */
export function isBefore(version: string, major: number, minor = 0): boolean {
  const [first = 0, second = 0] = version.split('.').map(Number);
  return first < major || (first === major && second < minor);
}

function packageAt(specifier: string, root: string): Installation | undefined {
  const require = engine().requireFrom(joinPath(root, 'package.json'));
  let file: string;
  try {
    file = require.resolve(`${specifier}/package.json`);
  } catch {
    return undefined;
  }
  return { ...require(file), folder: dirname(file) };
}

function isSupported({ name, version }: Installation): boolean {
  return /^(typescript|@typescript\/.*)$/.test(name) && /^[567]\./.test(version);
}

/** What the `typescript` option names: a package, or a folder in which TypeScript is installed. */
export function namedTypeScript(name: string, root: string): Installation {
  const path = toPath(name);
  const isPath = isRelativeSpecifier(path) || isAbsolute(path);
  const found = (isPath && packageAt(`${path}/node_modules/typescript`, root)) || packageAt(path, root);
  if (!found) {
    const what = isPath ? 'a folder with TypeScript installed, seen from' : 'a package installed for';
    throw misuse(`The typescript option names ${show(name)}, which is not ${what} ${root}.`);
  }
  if (!isSupported(found)) {
    throw misuse(
      `The typescript option must name TypeScript 5, 6 or 7, but ${show(name)} is ${found.name} ${found.version}.`,
    );
  }
  return found;
}

/** The version of the project's TypeScript, if that is older than any that we can run. */
export function tooOldTypeScript(root: string): string | undefined {
  const version = packageAt('typescript', root)?.version;
  return version !== undefined && isBefore(version, 5) ? version : undefined;
}

/** The TypeScript that the project has installed, unless that is ours or one that we cannot run. */
export function projectTypeScript(root: string): Installation | undefined {
  const found = packageAt('typescript', root);
  return found && isSupported(found) && found.version !== ownVersion() ? found : undefined;
}
