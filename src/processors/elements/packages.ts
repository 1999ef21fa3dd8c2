import { foldersUpFrom, joinPath, parentOf } from '../../base/sources/absolute-paths.js';
import { isDeclaration, isInPackage, isInside, isTypeScript } from '../../base/sources/paths.js';
import { parseManifest } from '../../base/sources/workspace.js';
import type { CompilerView } from './compiler-view.js';

const PACKAGE = /(?:^|.*\/)node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/;

/** The name by which the package that holds a file is imported: `@types/babel__core` is `@babel/core`. */
export function installedPackageOf(file: string): string | undefined {
  const name = PACKAGE.exec(file)?.[1];
  return name?.replace(/^@types\/(.+?)__/, '@$1/').replace(/^@types\//, '');
}

export function packageFolderOf(file: string): string | undefined {
  return PACKAGE.exec(file)?.[0];
}

/** A package other than the one that is being compiled. */
export interface OtherPackage {
  readonly name: string;
  readonly folder: string;
  /** False for one that is linked, as the packages of a workspace are. */
  readonly isInstalled: boolean;
}

/** The nearest package with a name. A package.json without one may only set the module type of a folder. */
function namedPackageAround({ workspace, memo }: CompilerView, start: string): OtherPackage | undefined {
  return memo.get(`package ${start}`, () => {
    for (const folder of foldersUpFrom(start)) {
      if (folder === workspace.root || folder === workspace.dir) return undefined;
      const { name } = parseManifest(workspace.read(joinPath(folder, 'package.json')) ?? '');
      if (typeof name === 'string') return { name, folder, isInstalled: false };
    }
    return undefined;
  });
}

/** The package of an absolute path, or undefined for the project's own files. */
export function otherPackageOf(view: CompilerView, file: string): OtherPackage | undefined {
  const { workspace, memo } = view;
  if (isInPackage(workspace.relative(file))) {
    const name = installedPackageOf(file);
    const folder = packageFolderOf(file);
    return name === undefined || folder === undefined ? undefined : { name, folder, isInstalled: true };
  }
  if (workspace.isVirtual(file) || memo.get('disk sources', () => new Set(workspace.diskSources)).has(file))
    return undefined;
  const found = namedPackageAround(view, parentOf(file));
  // Loose TypeScript in a folder above the project, such as a workspace's root, is compiled with the project.
  const isLoose = found && isInside(found.folder, workspace.root) && isTypeScript(file) && !isDeclaration(file);
  return isLoose ? undefined : found;
}
