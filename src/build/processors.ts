import { realpathSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compilersFor } from '../compiler/compilers.js';
import type { Compiler, ParsedOptions } from '../compiler/program.js';
import { withProgram } from '../compiler/program.js';
import { describeThrown } from '../diagnostics/crash.js';
import { isFatal, misuse } from '../diagnostics/misuse.js';
import { renderDiagnostics, userFrames } from '../diagnostics/render.js';
import { indent, show } from '../diagnostics/wording.js';
import { engine } from '../engine/load.js';
import { moduleFolders } from '../engine/scratch.js';
import { type DefinedProcessor, isProcessor } from '../rounds/processor.js';
import { ModuleGraph } from '../runtime/graph.js';
import { Registry } from '../runtime/registry.js';
import { isAbsolute } from '../sources/absolute-paths.js';
import { isRelativeSpecifier, isTypeScript, slash, toPath } from '../sources/paths.js';
import { isFile } from '../sources/tree.js';
import { Workspace } from '../sources/workspace.js';
import { readConfiguration } from './project.js';

function moduleAt(folder: string, path: string, namedBy: string): string {
  const file = resolve(folder, toPath(path));
  if (!isFile(file)) throw misuse(`${namedBy} names the processor ${show(path)}, but there is no file ${file}.`);
  return slash(realpathSync(file));
}

/** The modules that an entry of `processors` stands for. */
function modulesOf(entry: string, root: string): string[] {
  if (isRelativeSpecifier(toPath(entry)) || isAbsolute(toPath(entry))) return [moduleAt(root, entry, 'package.json')];
  const manifest = moduleFolders(root)
    .map((folder) => `${folder}/${entry}/package.json`)
    .find(isFile);
  if (manifest === undefined) {
    throw misuse(
      `package.json names the processor ${show(entry)}, which is not an installed package. A path must start with "./".`,
    );
  }
  const { provides = [] } = readConfiguration(manifest);
  if (provides.length === 0)
    throw misuse(
      `The package ${entry} provides no processor: its package.json has no "generated": { "provides": [...] }.`,
    );
  return provides.map((path) => moduleAt(posix.dirname(manifest), path, `The package ${entry}`));
}

/** Compiles processors that are TypeScript, which Node 20 cannot load. Their types are not checked. */
function graphFor(files: readonly string[], root: string, options: ParsedOptions): ModuleGraph {
  const workspace = new Workspace({ root, dir: root, files: new Map(), diskSources: files, hidden: new Set() });
  const { paths, experimentalDecorators } = options;
  const settings = { root, alias: {}, compilerOptions: { paths, experimentalDecorators } };
  const graph = new ModuleGraph(workspace, {
    alias: {},
    provide: {},
    compiler: (): Compiler => compilersFor(settings, root).verdict,
  });
  if (files.length === 0) return graph;
  const compiler = compilersFor(settings, root).verdict;
  withProgram(compiler.open(workspace), (program) => {
    const errors = program.syntaxErrors();
    if (errors.length > 0) throw misuse(`A processor cannot be loaded:\n\n${renderDiagnostics(errors, workspace)}`);
    graph.compile(files, { compiler, program });
  });
  return graph;
}

/** Loads the processors that an application names, and adds the files that they consist of to `inputs`. */
export async function loadProcessors(
  entries: readonly string[],
  root: string,
  options: ParsedOptions,
  inputs: Set<string>,
): Promise<DefinedProcessor[]> {
  const files = [...new Set(entries.flatMap((entry) => modulesOf(entry, root)))];
  const graph = graphFor(files.filter(isTypeScript), root, options);
  const registry = new Registry(graph);
  for (const file of graph.files()) inputs.add(file);
  const processors = new Set<DefinedProcessor>();
  for (const file of files) {
    const name = graph.workspace.relative(file);
    let namespace: { default?: unknown };
    try {
      namespace = isTypeScript(file)
        ? (await registry.evaluate(file)).namespace
        : await engine().importFrom(pathToFileURL(file).href, file);
    } catch (thrown) {
      const reason = isFatal(thrown) ? thrown.message : describeThrown(thrown);
      throw misuse(
        [`The processor ${name} cannot be loaded: ${reason}`, ...userFrames(thrown).map((frame) => indent(frame))].join(
          '\n',
        ),
      );
    }
    // Compiled to CommonJS, a default export lies one level down.
    const exported = (namespace.default as { default?: unknown } | undefined)?.default ?? namespace.default;
    const found: unknown[] = [exported].flat();
    if (found.length === 0 || !found.every(isProcessor)) {
      throw misuse(
        `The default export of ${name} must be a result of defineProcessor, or an array of those, but it is ${show(exported)}.`,
      );
    }
    for (const processor of found) processors.add(processor);
  }
  return [...processors];
}
