// What some files need from outside themselves and the project's own code.
import type { Place } from '../diagnostics/diagnostic.js';
import { isInPackage, isRelativeSpecifier, isRunnable, toPath } from '../sources/paths.js';
import { sourcePosition } from './debugging/stack.js';
import type { ModuleGraph } from './graph.js';
import type { Target } from './resolving/resolve.js';
import { UnreadableModule } from './rewriting/module-compiler.js';

export interface OutsideImport {
  /** The specifier, or why it is not known. */
  readonly name: string;
  readonly place: Place;
}

function fileOf(target: Target): string | undefined {
  if (target.kind === 'file') return target.file;
  return target.kind === 'package' && target.specifier.startsWith('file:') ? toPath(target.specifier) : undefined;
}

/**
 * Follows the imports of `entries` through the files that `isFollowed` accepts, and lists those that lead elsewhere.
 * An import that `isAllowed` is neither listed nor followed.
 */
export function outsideImports(
  graph: ModuleGraph,
  entries: readonly string[],
  isAllowed: (specifier: string) => boolean,
  isFollowed: (file: string) => boolean,
): OutsideImport[] {
  const { workspace } = graph;
  const found: OutsideImport[] = [];
  const pending = new Set(entries);

  const staysInside = (specifier: string, importer: string, by: 'import' | 'require'): boolean => {
    const file = fileOf(graph.resolve(specifier, importer, by));
    const isRelative = isRelativeSpecifier(specifier);
    if (file === undefined) return isRelative && !specifier.includes('../node_modules/');
    // To a fixture, a name for a project's file stands for a package. Inside the project, it is only a shorter path.
    const isOwn = !isInPackage(workspace.relative(file)) && (isRelative || !workspace.isVirtual(importer));
    if (!workspace.isVirtual(file) && !isOwn) return false;
    if (isRunnable(file) && isFollowed(file)) pending.add(file);
    return true;
  };

  for (const file of pending) {
    const name = workspace.relative(file);
    try {
      const record = graph.record(file);
      for (const { specifier, by, offset } of record.requests) {
        if (specifier && (isAllowed(specifier) || staysInside(specifier, file, by === 'require' ? by : 'import')))
          continue;
        const place = { file: name, ...sourcePosition(record, offset) };
        found.push({ name: specifier ?? 'a specifier that is computed at run time', place });
      }
    } catch (error) {
      if (!(error instanceof UnreadableModule)) throw error;
      found.push({ name: `${name}, which cannot be parsed`, place: { file: name, line: error.line ?? 1 } });
    }
  }
  return found;
}
