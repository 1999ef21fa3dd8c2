import { posix } from 'node:path';
import { compiledName, isDeclaration, isRelativeSpecifier, relativePath } from '../sources/paths.js';

/** How a project's relative imports of TypeScript end. */
export type ImportStyle = 'js' | 'ts' | 'none';

function nameIn(style: ImportStyle, target: string): string {
  if (style === 'ts' && !isDeclaration(target)) return target;
  // An `.mts` or `.cts` file is never found without an extension.
  if (style === 'none') return compiledName(target).replace(/\.js$/, '');
  return compiledName(target);
}

/** How one file imports another. Both paths are absolute. */
export function relativeSpecifier(importer: string, target: string, style: ImportStyle): string {
  const name = nameIn(style, target);
  const folder = relativePath(posix.dirname(importer), posix.dirname(name));
  const path = posix.join(folder, posix.basename(name));
  return path.startsWith('../') ? path : `./${path}`;
}

export function leadsToItself(importer: string, specifier: string): boolean {
  const target = compiledName(posix.join(posix.dirname(importer), specifier));
  return isRelativeSpecifier(specifier) && [target, `${target}.js`].includes(compiledName(importer));
}
