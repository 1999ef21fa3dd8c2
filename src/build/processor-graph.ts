// Node 20 cannot load TypeScript, and no version of Node reloads a file that was edited. In those cases processors go
// through our own loader.

import { misuse } from '../base/diagnostics/misuse.js';
import { renderDiagnostics } from '../base/diagnostics/render.js';
import { isInPackage, isTypeScript, relativePath } from '../base/sources/paths.js';
import { readText } from '../base/sources/tree.js';
import { Workspace } from '../base/sources/workspace.js';
import { ModuleGraph } from '../fixture/loader/graph.js';
import { fileOf } from '../fixture/loader/resolving/resolve.js';
import { compilersFor } from '../typescript/programs/compilers.js';
import type { Stamps } from '../typescript/programs/kept-programs.js';
import { type Compiler, type ParsedOptions, withProgram } from '../typescript/programs/program.js';

/** Compiles processors without checking their types. JavaScript is left to Node, but for the files in `scripts`. */
export function graphFor(
  modules: readonly string[],
  root: string,
  options: ParsedOptions,
  scripts: readonly string[] = [],
): ModuleGraph {
  const diskSources = modules.filter(isTypeScript);
  const files = new Map(scripts.map((file) => [relativePath(root, file), readText(file) ?? '']));
  const workspace = new Workspace({ root, dir: root, files, diskSources, hidden: new Set() });
  const { paths, experimentalDecorators } = options;
  const settings = { root, alias: {}, compilerOptions: { paths, experimentalDecorators } };
  const compiler = (): Compiler => compilersFor(settings, root).judge;
  const graph = new ModuleGraph(workspace, { alias: {}, provide: {}, compiler });
  if (diskSources.length === 0) return graph;
  withProgram(compiler().open(workspace), (program) => {
    const errors = program.syntaxErrors();
    if (errors.length > 0) throw misuse(`A processor cannot be loaded:\n\n${renderDiagnostics(errors, workspace)}`);
    graph.compile(diskSources, { compiler: compiler(), program });
  });
  return graph;
}

/** The modules, and the files that they import or require by a literal path. Installed packages are left out. */
export function editableFiles(modules: readonly string[], graph: ModuleGraph): string[] {
  const files = new Set(modules.filter((module) => !isInPackage(module)));
  for (const file of files) {
    try {
      for (const { specifier, by } of graph.record(file).requests) {
        const found = specifier && fileOf(graph.resolve(specifier, file, by === 'require' ? by : 'import'));
        if (found && !isInPackage(found)) files.add(found);
      }
    } catch {
      // Loading it will say what is wrong.
    }
  }
  return [...files];
}

/** Each file's stamp when it was first met, which is the version that Node may hold. */
const firstStamps = new Map<string, string | undefined>();

/** Whether Node may hold an earlier version of one of some files. */
export function isStaleInNode(stamps: Stamps): boolean {
  const loadable = [...stamps].filter(([file]) => !isTypeScript(file));
  for (const [file, stamp] of loadable) if (!firstStamps.has(file)) firstStamps.set(file, stamp);
  return loadable.some(([file, stamp]) => firstStamps.get(file) !== stamp);
}
