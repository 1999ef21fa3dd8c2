import type { API, ProjectReference } from 'typescript/sync';
import { joinPath } from '../../base/sources/absolute-paths.js';
import { isFile, isFolder } from '../../base/sources/tree.js';

export interface ReferencedProject {
  readonly tsconfig: string;
  /** Undefined while the tsconfig is missing. */
  readonly parsed: ReturnType<API['parseConfigFile']> | undefined;
}

/** The projects that some references lead to, at any depth. */
export function referencedProjects(api: API, references: readonly ProjectReference[] = []): ReferencedProject[] {
  const tsconfigOf = ({ path }: ProjectReference): string => (isFolder(path) ? joinPath(path, 'tsconfig.json') : path);
  const tsconfigs = new Set(references.map(tsconfigOf));
  const found: ReferencedProject[] = [];
  for (const tsconfig of tsconfigs) {
    const parsed = isFile(tsconfig) ? api.parseConfigFile(tsconfig) : undefined;
    found.push({ tsconfig, parsed });
    for (const next of parsed?.projectReferences ?? []) tsconfigs.add(tsconfigOf(next));
  }
  return found;
}
