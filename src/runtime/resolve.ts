import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Resolution } from '../compiler/program.js';
import {
  compiledName,
  isDeclaration,
  isRelativeSpecifier,
  isTypeScript,
  sourceNames,
  toPath,
} from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';
import { packageLoader } from './packages.js';

/** What an import leads to. */
export type Target =
  /** Each query or fragment in `suffix` gives an instance of its own. */
  | { readonly kind: 'file'; readonly file: string; readonly suffix?: string }
  | { readonly kind: 'package'; readonly specifier: string; readonly importer: string }
  | { readonly kind: 'provided'; readonly specifier: string; readonly value: object }
  | { readonly kind: 'missing'; readonly specifier: string };

export interface ResolveContext {
  readonly workspace: Workspace;
  readonly alias: Readonly<Record<string, string>>;
  readonly provide: Readonly<Record<string, object>>;
  /** TypeScript's answer, which knows `paths`, `rootDirs` and the fixture's own package.json. */
  askCompiler(): Resolution | undefined;
  /** Whether a path must be the file's whole name. Nothing else holds JavaScript to that. */
  needsWholePath(): boolean;
}

const ENDINGS = ['.ts', '.tsx', '.js', '.json', '/index.ts', '/index.tsx', '/index.js'];

function completionsOf(path: string): string[] {
  return ENDINGS.map((ending) => path.replace(/\/$/, '') + ending);
}

function findFile(path: string, workspace: Workspace): string | undefined {
  const candidates = [...sourceNames(path), path, ...completionsOf(path)];
  return candidates.find((file) => !isDeclaration(file) && workspace.has(file));
}

function fileTarget(file: string, specifier: string, importer: string, { workspace, provide }: ResolveContext): Target {
  for (const [key, value] of Object.entries(provide)) {
    if (isRelativeSpecifier(key) && findFile(workspace.absolute(key), workspace) === file) {
      return { kind: 'provided', specifier, value };
    }
  }
  const isInMemory = workspace.files.has(workspace.relative(file));
  if (isInMemory || isTypeScript(file) || file.endsWith('.json')) return { kind: 'file', file };
  // The runner can load the project's JavaScript itself, which gives the test's instance.
  return { kind: 'package', specifier: pathToFileURL(file).href, importer };
}

/** To `import`, a path is a URL. To `require`, it is only a path. */
export function resolveImport(
  specifier: string,
  importer: string,
  by: 'import' | 'require',
  context: ResolveContext,
): Target {
  const isUrlLike = by === 'import' && /^(\.\.?\/|\/|file:).*[?#%]/.test(specifier);
  if (!isUrlLike) return resolvePlain(specifier, importer, context);
  const url = new URL(specifier, pathToFileURL(importer));
  const target = resolvePlain(toPath(url), importer, { ...context, askCompiler: () => undefined });
  if (target.kind === 'package') return { ...target, specifier: url.href };
  return target.kind === 'file' ? { ...target, suffix: url.search + url.hash } : { ...target, specifier };
}

function resolvePlain(specifier: string, importer: string, context: ResolveContext): Target {
  const { workspace, alias, provide } = context;
  const isRelative = isRelativeSpecifier(specifier);
  const isPath = isRelative || /^(\/|file:|[a-z]:[\\/])/i.test(specifier);
  const path = isRelative ? posix.join(posix.dirname(importer), specifier) : isPath ? toPath(specifier) : undefined;

  const key = Object.keys(provide).find((name) =>
    isRelativeSpecifier(name) ? workspace.absolute(name) === path : sameModule(name, specifier),
  );
  if (key !== undefined) return { kind: 'provided', specifier, value: provide[key] as object };

  const direct = path ?? (Object.hasOwn(alias, specifier) ? alias[specifier] : undefined);
  const file = direct === undefined ? undefined : findFile(direct, workspace);
  const isCompleted = path !== undefined && file !== undefined && completionsOf(path).includes(file);
  if (isCompleted && context.needsWholePath()) return { kind: 'missing', specifier };
  if (file !== undefined) return fileTarget(file, specifier, importer, context);
  if (isBuiltin(specifier)) return { kind: 'package', specifier, importer };

  const resolved = context.askCompiler();
  const isOurs =
    resolved &&
    (!resolved.isPackage ||
      workspace.isVirtual(resolved.file) ||
      (!packageLoader().loadsTypeScript && isTypeScript(resolved.file) && !isDeclaration(resolved.file)));
  const mapped = isOurs
    ? findFile(isDeclaration(resolved.file) ? compiledName(resolved.file) : resolved.file, workspace)
    : undefined;
  if (mapped !== undefined) return fileTarget(mapped, specifier, importer, context);
  return isPath ? { kind: 'missing', specifier } : { kind: 'package', specifier, importer };
}

/** A built-in module is the same with and without `node:`. */
export function canonicalSpecifier(specifier: string): string {
  return isBuiltin(specifier) && !specifier.startsWith('node:') ? `node:${specifier}` : specifier;
}

function sameModule(first: string, second: string): boolean {
  return canonicalSpecifier(first) === canonicalSpecifier(second);
}
