import { posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { misuse } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';

/** An operating system's path with forward slashes, as TypeScript spells it. */
export function slash(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

export function relativePath(from: string, to: string): string {
  return slash(relative(from, to));
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** A URL of any realm: jsdom brings a class of its own. */
export function isUrl(value: unknown): value is URL {
  return typeof value === 'object' && typeof (value as URL | null)?.href === 'string';
}

/** A path from a user's path or `file:` URL, which may be written with backslashes. */
export function toPath(location: string | URL): string {
  const text = String(location);
  if (text.startsWith('file:')) return slash(fileURLToPath(text));
  if (isUrl(location)) throw misuse(`${show(text)} is not a file: URL.`);
  return text.replaceAll('\\', '/');
}

/** The one spelling of a file's path inside a fixture. `fail` gets the reason when there is none. */
export function normalizePath(path: string, fail: (reason: string) => Error): string {
  const normal = posix.normalize(path.replaceAll('\\', '/'));
  if (/^(\/|[a-z]:)/i.test(normal)) throw fail('is absolute; paths are relative to the fixture or project');
  if (normal === '..' || normal.startsWith('../')) throw fail('leads outside the fixture or project');
  if (normal === '.' || normal.endsWith('/')) throw fail('has no file name');
  if (/\p{Cc}/u.test(normal) || !normal.isWellFormed()) throw fail('has a character that no file name can hold');
  return normal;
}

export function isTypeScript(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(path);
}

export function isJavaScript(path: string): boolean {
  return /\.([cm]?js|jsx)$/.test(path);
}

export function isCode(path: string): boolean {
  return isTypeScript(path) || isJavaScript(path);
}

/** Code that can run, as opposed to declarations and data. */
export function isRunnable(path: string): boolean {
  return isTypeScript(path) ? !isDeclaration(path) : isJavaScript(path);
}

/** The name under which Node finds a TypeScript file once it is compiled. */
export function compiledName(path: string): string {
  return path.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

/** The TypeScript files that a JavaScript file may have been compiled from. */
export function sourceNames(path: string): string[] {
  return /\.[cm]?jsx?$/.test(path) ? ['ts', 'tsx'].map((ending) => path.replace(/jsx?$/, ending)) : [];
}

export function isInPackage(path: string): boolean {
  return /(^|\/)node_modules\//.test(path);
}

export function isRelativeSpecifier(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}
