import { isRelativeSpecifier } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import { aliasPaths, OUTPUT_OPTIONS, ownOptions } from './options.js';
import type { CompilerSettings, ParsedOptions } from './program.js';

/** A fixture as a project on disk, with the name of the tsconfig that gives `tsc` our options. */
export function projectFiles(
  workspace: Workspace,
  settings: CompilerSettings,
  parsed: ParsedOptions,
): { config: string; files: Map<string, string> } {
  const own = ownOptions(settings);
  // Patterns that lead into the fixture must follow it to its new place.
  const moved = (target: string): string => {
    const path = workspace.tidy(target);
    return path === target || isRelativeSpecifier(path) ? path : `./${path}`;
  };
  const paths = Object.entries({ ...parsed.paths, ...aliasPaths(settings) });
  const compilerOptions = {
    ...own,
    ...Object.fromEntries(OUTPUT_OPTIONS.flatMap((name) => (settings.tsconfig || name in own ? [[name, null]] : []))),
    ...(parsed.declaration === true && { declaration: true }),
    ...(paths.length > 0 && { paths: Object.fromEntries(paths.map(([key, targets]) => [key, targets.map(moved)])) }),
    noEmit: true,
  };
  const roots = workspace.rootNames(parsed).map((file) => workspace.relative(file));
  const tsconfig = { extends: settings.tsconfig, compilerOptions, files: roots, include: [] };
  const config = workspace.files.has('tsconfig.json') ? 'tsconfig.generated.json' : 'tsconfig.json';
  const files = new Map([['package.json', workspace.read('package.json') ?? ''], ...workspace.files]);
  return { config, files: files.set(config, `${JSON.stringify(tsconfig, null, 2)}\n`) };
}
