import { realpathSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeThrown } from '../base/diagnostics/crash.js';
import { isFatal, misuse } from '../base/diagnostics/misuse.js';
import { userFrames } from '../base/diagnostics/render.js';
import { indent, show } from '../base/diagnostics/wording.js';
import { isAbsolute } from '../base/sources/absolute-paths.js';
import { isJavaScript, isRelativeSpecifier, isTypeScript, slash, toPath } from '../base/sources/paths.js';
import { isFile } from '../base/sources/tree.js';
import type { ModuleGraph } from '../fixture/loader/graph.js';
import { Registry } from '../fixture/loader/registry.js';
import { type DefinedProcessor, isProcessor } from '../processors/rounds/processor.js';
import { engine } from '../typescript/process/load.js';
import { moduleFolders } from '../typescript/process/scratch.js';
import type { ParsedOptions } from '../typescript/programs/program.js';
import { isOutdated, stampOf, stampsOf } from './incremental/stamps.js';
import { editableFiles, graphFor, isStaleInNode } from './processor-graph.js';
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

function processorsIn(namespace: { default?: unknown }, name: string): DefinedProcessor[] {
  // Compiled to CommonJS, a default export lies one level down.
  const exported = (namespace.default as { default?: unknown } | undefined)?.default ?? namespace.default;
  const found: unknown[] = [exported].flat();
  if (found.length > 0 && found.every(isProcessor)) return found;
  throw misuse(
    `The default export of ${name} must be a result of defineProcessor, or an array of those, but it is ${show(exported)}.`,
  );
}

/** The processors that an application names, as their files are now. */
export class Processors {
  readonly #modules: readonly string[];
  readonly #graph: ModuleGraph;
  readonly #stamps: Map<string, string | undefined>;
  readonly #readAt = Date.now();

  constructor(entries: readonly string[], root: string, options: ParsedOptions, isWatching: boolean) {
    this.#modules = [...new Set(entries.flatMap((entry) => modulesOf(entry, root)))];
    const graph = graphFor(this.#modules, root, options);
    this.#stamps = stampsOf(isWatching ? editableFiles(this.#modules, graph) : [], this.#readAt);
    const scripts = [...this.#stamps.keys()].filter(isJavaScript);
    this.#graph = isStaleInNode(this.#stamps) ? graphFor(this.#modules, root, options, scripts) : graph;
  }

  /** The files that they consist of. */
  files(): string[] {
    return [...this.#stamps.keys()];
  }

  isOutdated(): boolean {
    return isOutdated(this.#stamps);
  }

  /** Runs the processors' modules. Those that go through our loader run anew each time; Node keeps the others. */
  async load(): Promise<DefinedProcessor[]> {
    const registry = new Registry(this.#graph);
    const processors: DefinedProcessor[] = [];
    for (const file of this.#modules) {
      const name = this.#graph.workspace.relative(file);
      let namespace: object;
      try {
        namespace =
          isTypeScript(file) || this.#graph.workspace.files.has(name)
            ? (await registry.evaluate(file)).namespace
            : await engine().importFrom(pathToFileURL(file).href, file);
      } catch (thrown) {
        const reason = isFatal(thrown) ? thrown.message : describeThrown(thrown);
        const frames = userFrames(thrown).map((frame) => indent(frame));
        throw misuse([`The processor ${name} cannot be loaded: ${reason}`, ...frames].join('\n'));
      }
      processors.push(...processorsIn(namespace, name));
    }
    for (const file of [...this.#modules, ...this.#graph.files()])
      if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file, this.#readAt));
    return [...new Set(processors)];
  }
}
