// Many generators write the same runtime beside each schema's code. One copy of it is enough for a program.

import { posix } from 'node:path';
import { compiledName, isDeclaration, isRelativeSpecifier, isTypeScript } from '../../base/sources/paths.js';
import type { SyntaxNode } from '../../typescript/programs/swc.js';
import { walkEstree } from '../../typescript/programs/walk-estree.js';
import type { Document } from '../run/document.js';
import { treeOf } from './syntax.js';

/** By path: its text, and whether it has a default export. */
export type RuntimeFiles = ReadonlyMap<string, { readonly text: string; readonly hasDefault: boolean }>;

const stemOf = (path: string): string => path.replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '');

/** Undefined for a file that cannot stand behind `export *`. */
function outlineOf(path: string, text: string): { imports: string[]; hasDefault: boolean } | undefined {
  const tree = treeOf(path, text);
  if (!tree) return undefined;
  const types = new Set<string | undefined>();
  const imports: string[] = [];
  let hasDefault = false;
  walkEstree(tree, ({ type, value, exported }) => {
    types.add(type);
    hasDefault ||= type?.startsWith('ExportDefault') || (exported as SyntaxNode | undefined)?.value === 'default';
    if (type === 'StringLiteral' && isRelativeSpecifier(value as string))
      imports.push(stemOf(posix.join(path, '..', value as string)));
  });
  const isModule = [...types].some((type) => type?.startsWith('Export')) && !types.has('TsExportAssignment');
  return isModule ? { imports, hasDefault } : undefined;
}

/** The runtime: those modules of the plainest case that do not mention its subject, and import none that does. */
export function runtimeFilesOf({ files, tracer }: Document): RuntimeFiles {
  const candidates = [...files]
    .filter(([path, text]) => isTypeScript(path) && !isDeclaration(path) && tracer.namedIn(path + text).length === 0)
    .flatMap(([path, text]) => {
      const outline = outlineOf(path, text);
      return outline ? [{ path, text, ...outline }] : [];
    });
  // Drops those that import a file outside the set, until none does.
  let left = candidates;
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const stems = new Set(left.map(({ path }) => stemOf(path)));
    left = left.filter(({ imports }) => imports.every((stem) => stems.has(stem)));
  }
  return new Map(
    left.length === files.size ? [] : left.map(({ path, text, hasDefault }) => [path, { text, hasDefault }]),
  );
}

export function hasRuntime({ files }: Document, runtime: RuntimeFiles): boolean {
  return runtime.size > 0 && [...runtime].every(([path, { text }]) => files.get(path) === text);
}

/** Files for `folder` that re-export the runtime in `home`. */
export function forwardsTo(home: string, folder: string, runtime: RuntimeFiles): [path: string, text: string][] {
  return Array.from(runtime, ([path, { hasDefault }]) => {
    const from = JSON.stringify(posix.relative(posix.dirname(`/${folder}${path}`), `/${home}${compiledName(path)}`));
    return [folder + path, `export * from ${from};\n${hasDefault ? `export { default } from ${from};\n` : ''}`];
  });
}
