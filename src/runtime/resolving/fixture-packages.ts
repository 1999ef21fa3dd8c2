// Node's rules for a package.json that is in memory. TypeScript's differ: it goes on to the next condition when a
// file is missing, and under `bundler` it lacks the `node` condition.
import { foldersUpFrom, joinPath, parentOf } from '../../sources/absolute-paths.js';
import { parseManifest, type Workspace } from '../../sources/workspace.js';

export type PackageAnswer =
  /** From `exports` or `imports`, which must name the file in full. */
  | { readonly kind: 'mapped'; readonly path: string }
  /** In a package without `exports`. */
  | { readonly kind: 'plain'; readonly path: string; readonly isRoot: boolean }
  /** `imports` leads to another package. */
  | { readonly kind: 'bare'; readonly specifier: string }
  | { readonly kind: 'refused'; readonly code: string; readonly reason: string };

const INVALID = Symbol('invalid');
/** Undefined when no condition matches, and null when the package says no. */
type Choice = string | typeof INVALID | null | undefined;

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function leavesPackage(path: string): boolean {
  return path.split(/[\\/]/).some((part) => ['.', '..', 'node_modules'].includes(part.toLowerCase()));
}

function choose(target: unknown, conditions: readonly string[], mayBeBare: boolean): Choice {
  if (typeof target === 'string') {
    const isValid = target.startsWith('./')
      ? !leavesPackage(target.slice(2))
      : mayBeBare && !/^(\.\.\/|\/)/.test(target) && !URL.canParse(target);
    return isValid ? target : INVALID;
  }
  if (Array.isArray(target)) {
    const choices = target.map((each) => choose(each, conditions, mayBeBare));
    return (
      choices.find((each) => typeof each === 'string') ??
      (choices.length === 0 ? null : choices.findLast((each) => each !== undefined))
    );
  }
  if (!isMap(target)) return target === null ? null : INVALID;
  return Object.keys(target)
    .filter((key) => key === 'default' || conditions.includes(key))
    .map((key) => choose(target[key], conditions, mayBeBare))
    .find((each) => each !== undefined);
}

/** The key that fits a subpath best, and what its `*` stands for. */
function matchKey(map: Record<string, unknown>, subpath: string): { key: string; star?: string } | undefined {
  if (Object.hasOwn(map, subpath) && !subpath.includes('*') && !subpath.endsWith('/')) return { key: subpath };
  const fitting = Object.keys(map).flatMap((key) => {
    const [before = '', after, more] = key.split('*');
    const fits = after !== undefined && more === undefined && subpath.length >= key.length;
    if (!fits || !subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    return [{ key, star: subpath.slice(before.length, subpath.length - after.length) }];
  });
  return fitting.sort((a, b) => b.key.indexOf('*') - a.key.indexOf('*') || b.key.length - a.key.length)[0];
}

interface Package {
  readonly folder: string;
  /** Of its package.json, for messages. */
  readonly name: string;
  readonly manifest: Record<string, unknown>;
}

function lookUp(found: Package, field: 'exports' | 'imports', subpath: string, conditions: string[]): PackageAnswer {
  const refuse = (code: string, fault: string): PackageAnswer => ({
    kind: 'refused',
    code,
    reason: `"${field}" in ${found.name} ${fault}`,
  });
  const given = found.manifest[field];
  const keys = isMap(given) ? Object.keys(given) : [];
  const subpaths = keys.filter((key) => key.startsWith('.'));
  if (field === 'exports' && subpaths.length > 0 && subpaths.length < keys.length) {
    return refuse('ERR_INVALID_PACKAGE_CONFIG', 'mixes subpaths with conditions');
  }
  const map = field === 'exports' && subpaths.length === 0 ? { '.': given } : Object(given);
  const match = matchKey(map, subpath);
  const choice = match && choose(map[match.key], conditions, field === 'imports');
  if (choice === INVALID) return refuse('ERR_INVALID_PACKAGE_TARGET', `has an invalid target for '${subpath}'`);
  if (!match || !choice) {
    const code = field === 'exports' ? 'ERR_PACKAGE_PATH_NOT_EXPORTED' : 'ERR_PACKAGE_IMPORT_NOT_DEFINED';
    return refuse(code, `has no '${subpath}' for the conditions ${conditions.join(', ')}`);
  }
  const { star } = match;
  if (star && leavesPackage(star)) return refuse('ERR_INVALID_MODULE_SPECIFIER', `cannot match '${subpath}'`);
  const target = star === undefined ? choice : choice.replaceAll('*', () => star);
  return target.startsWith('./')
    ? { kind: 'mapped', path: joinPath(found.folder, target) }
    : { kind: 'bare', specifier: target };
}

function packageAt(folder: string, workspace: Workspace): Package | undefined {
  const name = workspace.relative(joinPath(folder, 'package.json'));
  const text = workspace.files.get(name);
  return text === undefined ? undefined : { folder, name, manifest: parseManifest(text) };
}

/** Where a bare specifier leads, if the fixture's own packages have a say in it. */
export function resolveInFixture(
  specifier: string,
  importer: string,
  workspace: Workspace,
  conditions: () => string[],
): PackageAnswer | undefined {
  const folders = foldersUpFrom(parentOf(importer)).filter((folder) => workspace.isVirtual(folder));
  const own = folders.map((folder) => packageAt(folder, workspace)).find(Boolean);
  if (specifier.startsWith('#')) return own && lookUp(own, 'imports', specifier, conditions());

  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const subpath = `.${specifier.slice(name.length)}`;
  if (own?.manifest.name === name && own.manifest.exports) return lookUp(own, 'exports', subpath, conditions());
  for (const folder of folders.map((each) => joinPath(each, `node_modules/${name}`))) {
    const found = packageAt(folder, workspace);
    if (found?.manifest.exports) return lookUp(found, 'exports', subpath, conditions());
    if (found) return { kind: 'plain', path: joinPath(folder, subpath), isRoot: subpath === '.' };
  }
  return undefined;
}
