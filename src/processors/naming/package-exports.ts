// What Node lets others import of a package, by its package.json.
import { posix } from 'node:path';
import { isRecord } from '../../base/diagnostics/misuse.js';
import { compiledName, relativePath } from '../../base/sources/paths.js';
import { parseManifest } from '../../base/sources/workspace.js';
import type { OtherPackage } from '../elements/packages.js';
import type { View } from '../elements/view.js';

/** The paths that an entry of `exports` leads to, under any condition. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  return typeof entry === 'object' && entry !== null ? Object.values(entry).flatMap(targetsOf) : [];
}

/** The targets of each subpath. Undefined without `exports`, when any file may be imported. */
export function exportsOfPackage(view: View, { folder }: OtherPackage): Map<string, string[]> | undefined {
  return view.memo.get(`subpaths ${folder}`, () => {
    const { exports } = parseManifest(view.workspace.read(`${folder}/package.json`) ?? '');
    if (exports === undefined || exports === null) return undefined;
    const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
    const entries = Object.entries(hasSubpaths ? exports : { '.': exports });
    return new Map(entries.map(([subpath, entry]) => [subpath, targetsOf(entry)]));
  });
}

/** The main entry and the subpaths without a wildcard. */
export function entrySpecifiers(view: View, owner: OtherPackage): string[] {
  const subpaths = [...(exportsOfPackage(view, owner) ?? [['.', ['']] as const])];
  const open = subpaths.filter(([subpath, targets]) => targets.length > 0 && !subpath.includes('*'));
  return open.map(([subpath]) => posix.join(owner.name, subpath)).filter((each) => !each.endsWith('.json'));
}

/** What the `*` of a pattern stands for in a path: nothing if it has none, and undefined if it does not match. */
function wildcardIn(pattern: string, path: string): string | undefined {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return pattern === path ? '' : undefined;
  const matches = path.startsWith(before) && path.endsWith(after) && path.length > before.length + after.length;
  return matches ? path.slice(before.length, path.length - after.length) : undefined;
}

/** The specifiers under which `exports` offers a file, or its compiled form. */
export function exportedSpecifiers(view: View, owner: OtherPackage, file: string): string[] {
  const path = `./${compiledName(relativePath(owner.folder, file))}`;
  return [...(exportsOfPackage(view, owner) ?? [])].flatMap(([subpath, targets]) =>
    targets.flatMap((target) => {
      const part = wildcardIn(compiledName(target), path);
      return part === undefined ? [] : [posix.join(owner.name, subpath.split('*').join(part))];
    }),
  );
}
