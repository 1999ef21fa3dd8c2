import { followsNode, ModuleKind } from '../../compiler/options.js';
import type { ParsedOptions } from '../../compiler/program.js';
import { foldersUpFrom, joinPath, parentOf } from '../../sources/absolute-paths.js';
import { isTypeScript } from '../../sources/paths.js';
import { parseManifest, type Workspace } from '../../sources/workspace.js';

/** How Node takes a file. */
export interface Format {
  readonly expected: 'esm' | 'cjs';
  /** Why it must be CommonJS. Otherwise module syntax makes it an ES module after all. */
  readonly fixedBy?: string;
}

export function formatOf(file: string, workspace: Workspace, options: ParsedOptions): Format {
  // The project's files are compiled with the fixture's options and not their own, so their output proves nothing.
  const commonJs = (fixedBy: string): Format => ({ expected: 'cjs', ...(workspace.isVirtual(file) && { fixedBy }) });
  if (/\.m[jt]s$/.test(file)) return { expected: 'esm' };
  if (/\.c[jt]s$/.test(file)) return commonJs('its extension');
  if (isTypeScript(file) && options.module === ModuleKind.CommonJS) return { expected: 'cjs' };
  for (const folder of foldersUpFrom(parentOf(file))) {
    const path = joinPath(folder, 'package.json');
    const manifest = workspace.read(path);
    if (manifest === undefined) continue;
    const { type } = parseManifest(manifest);
    // Only a bundler can load JSX, and it goes by the syntax.
    if (type === 'commonjs' && !file.endsWith('.jsx')) return commonJs(`the "type" in ${workspace.relative(path)}`);
    return { expected: type === 'module' ? 'esm' : 'cjs' };
  }
  return { expected: 'cjs' };
}

/** The module syntax that TypeScript would emit for a file. */
export function emittedFormat(file: string, { expected }: Format, options: ParsedOptions): 'esm' | 'cjs' {
  const followsFormat = followsNode(options) || options.module === ModuleKind.CommonJS || file.endsWith('.cts');
  return followsFormat ? expected : 'esm';
}
