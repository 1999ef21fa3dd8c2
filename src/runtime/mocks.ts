// A test's mocks, for a runner that would not see generated code import the modules that they stand for.
import { isRunnable, toPath } from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';
import type { ModuleGraph } from './graph.js';
import { type Outcome, packageLoader } from './resolving/packages.js';
import type { Target } from './resolving/resolve.js';
import { UnreadableModule } from './rewriting/module-compiler.js';

/** Undefined for an import that is known not to be mocked. */
export type Mocks = Map<Target, Outcome | undefined>;

export interface Import {
  readonly target: Target;
  readonly importer: string;
}

/** How the test would name a module. The fixture's own files cannot be mocked. */
function nameOf(target: Target, workspace: Workspace): string | undefined {
  if (target.kind === 'file') return workspace.isVirtual(target.file) ? undefined : target.file;
  if (target.kind !== 'package') return undefined;
  return target.specifier.startsWith('file:') ? toPath(target.specifier) : target.specifier;
}

/** What may be imported without waiting. The files that `require` leads to are compiled for this. */
function knownImports(graph: ModuleGraph): Import[] {
  const imports: Import[] = [];
  const pending = new Set(graph.files());
  for (const importer of pending) {
    try {
      for (const { specifier, by } of graph.record(importer).requests) {
        if (specifier === undefined || by === 'import') continue;
        const target = graph.resolve(specifier, importer, by === 'require' ? by : 'import');
        imports.push({ target, importer });
        if (target.kind === 'file' && isRunnable(target.file)) pending.add(target.file);
      }
    } catch (error) {
      // It throws again if it is ever required.
      if (!(error instanceof UnreadableModule)) throw error;
    }
  }
  return imports;
}

/** The mocks for a graph's imports and one more, or what their factories threw. */
export async function mocksFor(
  graph: ModuleGraph,
  asked: Import | undefined,
  earlier: Iterable<Target>,
): Promise<Mocks> {
  const find = await packageLoader().mocks?.();
  if (!find) return new Map(Array.from(earlier, (target) => [target, undefined]));
  const mocks: Mocks = new Map();
  for (const { target, importer } of [...knownImports(graph), ...(asked ? [asked] : [])]) {
    const name = nameOf(target, graph.workspace);
    if (name) mocks.set(target, await find(name, importer).catch((error: unknown) => ({ error })));
  }
  return mocks;
}

/** A mock as `require` gives it: fit for a compiled `import`, and for code that uses its default export directly. */
export function requiredMock(namespace: object): object {
  const main: unknown = 'default' in namespace ? namespace.default : undefined;
  const target = typeof main === 'function' ? main : { ...Object(main), ...namespace };
  return new Proxy(target, {
    get: (_, key) => key === '__esModule' || Reflect.get(key in namespace ? namespace : (main ?? namespace), key),
  });
}
