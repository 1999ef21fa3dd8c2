// A generated file imports from another package by that package's name. A relative path would lead nowhere once the
// file is compiled into another folder, or installed.
import { posix } from 'node:path';
import { foldersUpFrom, joinPath, parentOf } from '../../base/sources/absolute-paths.js';
import {
  compiledName,
  isDeclaration,
  isInside,
  isRelativeSpecifier,
  relativePath,
  sourceNames,
} from '../../base/sources/paths.js';
import type { Reference, Unreachable } from '../../base/writer/parts.js';
import { referencedProjects } from '../../typescript/programs/references.js';
import { type OtherPackage, otherPackageOf } from '../elements/packages.js';
import { exportsOf, isSameSymbol } from '../elements/symbols.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { type EntryPoint, importedPackages } from './entry-points.js';
import { entrySpecifiers, exportedSpecifiers, exportsOfPackage } from './package-exports.js';

/** The compiler reads a referenced project from its sources, while its package offers what is built from them. */
function builtFrom(view: View, file: string): string {
  const { api, references } = view.program;
  for (const { tsconfig, parsed } of view.memo.get('references', () => referencedProjects(api, references))) {
    const { outDir, rootDir = parentOf(tsconfig) } = parsed?.options ?? {};
    if (outDir && isInside(rootDir, file) && !isInside(outDir, file))
      return joinPath(outDir, relativePath(rootDir, file));
  }
  return file;
}

function resolved({ program, workspace }: View, specifier: string): string | undefined {
  const importer = workspace.absolute('index.ts');
  return (program.resolve(specifier, importer, 'import') ?? program.resolve(specifier, importer, 'require'))?.file;
}

/** The specifier of the very file, if both Node and the project's compiler accept one. */
function directSpecifier(view: View, owner: OtherPackage, file: string): string | undefined {
  const forms = [...new Set([builtFrom(view, file), file])];
  if (exportsOfPackage(view, owner)) {
    const offered = forms.flatMap((each) => exportedSpecifiers(view, owner, each));
    return offered.find((specifier) => isInside(owner.folder, resolved(view, specifier) ?? ''));
  }
  const leadsThere = (specifier: string): boolean =>
    forms.map(compiledName).includes(compiledName(resolved(view, specifier) ?? ''));
  return leadsThere(owner.name) ? owner.name : undefined;
}

/** A package without `exports` offers each of its files by its path. */
function deepSpecifier(view: View, owner: OtherPackage, file: string): string | undefined {
  const built = compiledName(builtFrom(view, file));
  const specifier = posix.join(owner.name, relativePath(owner.folder, built));
  return compiledName(resolved(view, specifier) ?? '') === built ? specifier : undefined;
}

/** A specifier such as `@core/money`, where the project's `paths` has a pattern for a linked package's sources. */
function aliasSpecifier({ program, workspace }: View, owner: OtherPackage, file: string): string | undefined {
  const patterns = Object.keys(program.handle.getCompilerOptions().paths ?? {}).filter((key) => /.\*$/.test(key));
  const names = compiledName(file).split('/');
  const tails = names.map((_, index) => names.slice(-index - 1).join('/'));
  const spellings = tails.flatMap((tail) => [tail.replace(/\.js$/, ''), tail]);
  const candidates = (owner.isInstalled ? [] : patterns).flatMap((key) =>
    spellings.map((each) => key.slice(0, -1) + each),
  );
  return candidates.find((each) => program.resolve(each, workspace.absolute('index.ts'), 'import')?.file === file);
}

/** The export of one of some entries that passes on what a file exports. */
function reexport(view: View, entries: readonly EntryPoint[], file: string, exported: string): Route | undefined {
  const compiled = compiledName(file);
  const names = [file, compiled.replace(/\.([cm]?)js$/, '.d.$1ts'), ...sourceNames(compiled)];
  const present = names.find((name) => view.program.handle.getSourceFileMetadata(name));
  const module = present === undefined ? undefined : view.checker.getSymbolOfSourceFile(present);
  const symbol = exported === '*' ? module : exportsOf(view, module).get(exported);
  for (const { specifier, module: entry } of symbol ? entries : []) {
    if (isSameSymbol(entry, symbol)) return { specifier, exported: '*' };
    const found = [...exportsOf(view, entry)].filter(([, each]) => isSameSymbol(each, symbol)).map(([name]) => name);
    if (found[0] !== undefined) return { specifier, exported: found.includes(exported) ? exported : found[0] };
  }
  return undefined;
}

/** Looks in the entries that no source imports, for which it takes a program that has them. */
function reexportOfAnyEntry(view: View, owner: OtherPackage, file: string, exported: string): Route | undefined {
  const { series } = view;
  const specifiers = entrySpecifiers(view, owner).filter((each) => isInside(owner.folder, resolved(view, each) ?? ''));
  if (specifiers.length === 0) return undefined;
  const modules = specifiers.map((specifier) => `typeof import(${JSON.stringify(specifier)})`);
  const all = series.typeOfProbe(series.probes.add(view, `[${modules.join(', ')}]`, undefined));
  const entries = specifiers.flatMap((specifier, index) => {
    const module = all.typeArguments[index]?.symbol;
    return module ? [{ specifier, module }] : [];
  });
  return reexport(all.view, entries, file, exported);
}

/** Whether the project compiles a package's sources with its own, because those import them by relative paths. */
function isCompiledAlong(view: View, owner: OtherPackage, file: string): boolean {
  const { program, workspace } = view;
  if (owner.isInstalled || isDeclaration(file) || builtFrom(view, file) !== file) return false;
  return view.memo.get(`compiled along ${owner.folder}`, () =>
    view.sourceFiles(workspace.diskSources).some((source) => {
      const { imports, fileName } = source.getSourceFile();
      const paths = (Array.from(imports) as Syntax[]).map(({ text = '' }) => text).filter(isRelativeSpecifier);
      return paths.some((path) => isInside(owner.folder, program.resolve(path, fileName, 'require')?.file ?? ''));
    }),
  );
}

interface Route {
  readonly specifier: string;
  readonly exported: string;
}

function routeTo(view: View, owner: OtherPackage, file: string, exported: string): Route | undefined {
  return view.memo.get(`route ${exported} ${file}`, () => {
    const by = (specifier: string | undefined): Route | undefined =>
      specifier === undefined ? undefined : { specifier, exported };
    return (
      by(directSpecifier(view, owner, file)) ??
      reexport(view, importedPackages(view), file, exported) ??
      reexportOfAnyEntry(view, owner, file, exported) ??
      by(aliasSpecifier(view, owner, file)) ??
      by(exportsOfPackage(view, owner) ? undefined : deepSpecifier(view, owner, file))
    );
  });
}

/** Why something in a file of another package cannot be imported, and what would mend that. */
export function remedyFor(view: View, owner: OtherPackage, file: string, what: string): string {
  const { name, folder } = owner;
  const path = relativePath(folder, file);
  const [offered] = exportedSpecifiers(view, owner, builtFrom(view, file));
  const linked = foldersUpFrom(view.workspace.dir).map((each) => joinPath(each, `node_modules/${name}/package.json`));
  if (!linked.some((each) => view.workspace.has(each)) && resolved(view, name) === undefined)
    return `it is in the package ${name}, which this project cannot import. Add ${name} to the dependencies, and export ${what} from it`;
  if (offered !== undefined && view.program.handle.getCompilerOptions().resolvePackageJsonExports === false)
    return `${name} exports it as '${offered}', but this project's moduleResolution does not read "exports". Set "module" to "nodenext", or add that subpath to "typesVersions" in ${name}`;
  if (offered !== undefined) return `${name} exports it as '${offered}', which leads to no file. Build ${name} first`;
  const subpath = `./${compiledName(relativePath(folder, builtFrom(view, file)))}`;
  return `the package ${name} does not export it. Export ${what} of ${path} from an entry of ${name}, or add "${subpath}" to its "exports"`;
}

/** A reference as the project can import it: unchanged if it is to a file of its own, and else by a package's name. */
export function acrossPackages(view: View, reference: Reference): Reference | Unreachable {
  const { from, exported, local } = reference;
  if (!from || !('file' in from)) return reference;
  const { workspace } = view;
  const file = workspace.absolute(from.file);
  const owner = otherPackageOf(view, file);
  // A fixture runs where it is, and may use the sources of any package in the repository.
  if (!owner || (!owner.isInstalled && workspace.dir !== workspace.root)) return reference;
  const route = routeTo(view, owner, file, exported);
  if (route) return { ...reference, from: { specifier: route.specifier }, exported: route.exported };
  if (isCompiledAlong(view, owner, file)) return reference;
  const isWhole = exported === '*';
  const name = isWhole ? posix.join(owner.name, relativePath(owner.folder, file)) : local;
  return { kind: 'unreachable', name, reason: remedyFor(view, owner, file, isWhole ? 'the namespace' : exported) };
}
