// Fixtures are not on disk, yet their code may read a file beside itself. Such code gets a `node:fs` that sends
// paths inside the fixture to a temporary copy.
import { engine } from '../../engine/load.js';
import { isInside, isUrl, toPath } from '../../sources/paths.js';
import { writeTree } from '../../sources/tree.js';
import type { Workspace } from '../../sources/workspace.js';
import type { ModuleGraph } from '../graph.js';

const copies = new WeakMap<Workspace, string>();
const finalizer = new FinalizationRegistry<string>((folder) => engine().removeScratchFolder(folder));

function copyOf(workspace: Workspace): string {
  let folder = copies.get(workspace);
  if (folder === undefined) {
    folder = engine().createScratchFolder();
    writeTree(folder, new Map([['package.json', workspace.read('package.json') ?? ''], ...workspace.files]));
    copies.set(workspace, folder);
    finalizer.register(workspace, folder);
  }
  return folder;
}

function redirect(argument: unknown, workspace: Workspace): unknown {
  const isPath = typeof argument === 'string' || (isUrl(argument) && argument.protocol === 'file:');
  if (!isPath || String(argument).startsWith('file:') !== isUrl(argument)) return argument;
  const path = toPath(argument);
  return isInside(workspace.dir, path) ? copyOf(workspace) + path.slice(workspace.dir.length) : argument;
}

/** Functions whose second argument is a path too. */
const TWO_PATHS = /^(copyFile|cp|link|rename|symlink)(Sync)?$/;

/** A view of a module in which some exports are replaced. Its default export is such a view too. */
function withReplacements(module: object, replace: (name: string, value: unknown) => unknown): object {
  const view: Record<string, unknown> = Object.create(null);
  for (const name of Object.keys(module)) {
    const read = (): unknown => (module as Record<string, unknown>)[name];
    const get = (): unknown =>
      name === 'default' || name === 'promises' ? withReplacements(read() as object, replace) : replace(name, read());
    Object.defineProperty(view, name, { enumerable: true, get });
  }
  return view;
}

/** `node:fs` and `node:module` as they must be for code in a fixture; any other module as it is. */
export function adaptBuiltin(
  specifier: string,
  module: object,
  graph: ModuleGraph,
  requireFor: (file: string) => unknown,
): object {
  if (!/^(node:)?(fs|fs\/promises|module)$/.test(specifier) || !graph.knowsOwnPath()) return module;
  return withReplacements(module, (name, value) => {
    if (name === 'createRequire') return (file: string | URL): unknown => requireFor(toPath(file));
    if (typeof value !== 'function' || !/^[a-z]/.test(name) || specifier.endsWith('module')) return value;
    const paths = TWO_PATHS.test(name) ? 2 : 1;
    return new Proxy(value, {
      apply: (target, self, given: unknown[]) =>
        Reflect.apply(
          target,
          self,
          given.map((each, index) => (index < paths ? redirect(each, graph.workspace) : each)),
        ),
    });
  });
}
