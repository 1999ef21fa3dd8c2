// The specifiers by which a generated file can get at a library's declarations.
import { posix } from 'node:path';
import type { Symbol as CompilerSymbol } from 'typescript/sync';
import { compiledName, isRelativeSpecifier } from '../../base/sources/paths.js';
import { parseManifest } from '../../base/sources/workspace.js';
import { installedPackageOf, packageFolderOf } from '../elements/packages.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';

export interface EntryPoint {
  readonly specifier: string;
  readonly module: CompilerSymbol;
}

/** The packages that the sources import. */
export function importedPackages(view: View): EntryPoint[] {
  return view.memo.get('packages', () => {
    const files = view.sourceFiles(view.workspace.rootNames());
    const specifiers = files.flatMap((file) => Array.from(file.getSourceFile().imports) as Syntax[]);
    const unique = [...new Map(specifiers.map((node) => [node.text ?? '', node]))].filter(
      ([text]) => !isRelativeSpecifier(text),
    );
    const modules = unique.length === 0 ? [] : view.checker.getSymbolAtLocation(unique.map(([, node]) => node));
    return unique.flatMap(([specifier], index) => {
      const module = modules[index];
      return module ? [{ specifier, module }] : [];
    });
  });
}

/** The file of the program that a specifier means at the project's root. pnpm keeps a dependency's own out of reach. */
function fileOf({ program, workspace }: View, specifier: string): string | undefined {
  for (const by of ['import', 'require'] as const) {
    const file = program.resolve(specifier, workspace.absolute('index.ts'), by)?.file;
    if (file !== undefined && program.handle.getSourceFileMetadata(file)) return file;
  }
  return undefined;
}

function entryPoints(view: View, specifiers: readonly string[]): EntryPoint[] {
  return specifiers.flatMap((specifier) =>
    view.memo.get(`entry ${specifier}`, () => {
      const file = fileOf(view, specifier);
      const module = file === undefined ? undefined : view.checker.getSymbolOfSourceFile(file);
      return module ? [{ specifier, module }] : [];
    }),
  );
}

/** The main entry of the package that holds a file, and those that its `exports` list. */
function publicSpecifiers(view: View, file: string): string[] {
  const name = installedPackageOf(file);
  const folder = packageFolderOf(file);
  if (name === undefined) return [];
  return view.memo.get(`specifiers ${folder}`, () => {
    const { exports } = parseManifest(view.workspace.read(`${folder}/package.json`) ?? '');
    const subpaths = Object.keys(exports ?? {}).filter((key) => key.startsWith('./') && !key.includes('*'));
    return [name, ...subpaths.map((subpath) => posix.join(name, subpath))];
  });
}

export function publicEntryPoints(view: View, file: string): EntryPoint[] {
  return entryPoints(view, publicSpecifiers(view, file));
}

/** A file of a package by its own path, if the package lets it be imported so. */
export function deepEntryPoints(view: View, file: string): EntryPoint[] {
  const name = installedPackageOf(file);
  const folder = packageFolderOf(file);
  return name === undefined || folder === undefined
    ? []
    : entryPoints(view, [name + compiledName(file.slice(folder.length))]);
}
