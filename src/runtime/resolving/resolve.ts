import { isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import { followsNode } from '../../compiler/options.js';
import type { ParsedOptions, Resolution } from '../../compiler/program.js';
import { conditionsOf } from '../../engine/conditions.js';
import { joinPath, parentOf } from '../../sources/absolute-paths.js';
import { compiledName, isDeclaration, isRelativeSpecifier, isTypeScript, toPath } from '../../sources/paths.js';
import type { Workspace } from '../../sources/workspace.js';
import { completedFile, entryOf, namedFile, sourceOfOutput } from './find-file.js';
import { type PackageAnswer, resolveInFixture } from './fixture-packages.js';
import { findPackage, packageLoader } from './packages.js';

/** What an import leads to. */
export type Target =
  /** Each query or fragment in `suffix` gives an instance of its own. */
  | { readonly kind: 'file'; readonly file: string; readonly suffix?: string }
  | { readonly kind: 'package'; readonly specifier: string; readonly importer: string }
  | { readonly kind: 'provided'; readonly specifier: string; readonly value: object }
  /** `code` is Node's, where it is not the one for a missing module. */
  | { readonly kind: 'missing'; readonly specifier: string; readonly reason?: string; readonly code?: string };

export interface ResolveContext {
  readonly workspace: Workspace;
  readonly alias: Readonly<Record<string, string>>;
  readonly provide: Readonly<Record<string, object>>;
  readonly importer: string;
  readonly by: 'import' | 'require';
  /** TypeScript's answer, which knows `paths` and `rootDirs`. */
  askCompiler(specifier: string): Resolution | undefined;
  options(): ParsedOptions;
}

function findFile(path: string, workspace: Workspace): string | undefined {
  return namedFile(path, workspace) ?? completedFile(path, workspace);
}

function fileTarget(file: string, specifier: string, { workspace, provide, importer }: ResolveContext): Target {
  for (const [key, value] of Object.entries(provide)) {
    if (isRelativeSpecifier(key) && findFile(workspace.absolute(key), workspace) === file) {
      return { kind: 'provided', specifier, value };
    }
  }
  const isInMemory = workspace.files.has(workspace.relative(file));
  if (isInMemory || isTypeScript(file) || /\.(json|jsx)$/.test(file)) return { kind: 'file', file };
  // The runner can load the project's JavaScript itself, which gives the test's instance.
  return { kind: 'package', specifier: pathToFileURL(file).href, importer };
}

/** To `import`, a path is a URL. To `require`, it is only a path. */
export function resolveImport(specifier: string, context: ResolveContext): Target {
  const isUrlLike = context.by === 'import' && /^(\.\.?\/|\/|file:).*[?#%]/.test(specifier);
  if (!isUrlLike) return resolvePlain(specifier, context);
  const url = new URL(specifier, pathToFileURL(context.importer));
  const target = resolvePlain(toPath(url), { ...context, askCompiler: () => undefined });
  if (target.kind === 'package') return { ...target, specifier: url.href };
  return target.kind === 'file' ? { ...target, suffix: url.search + url.hash } : { ...target, specifier };
}

/** The absolute path in a specifier. One that can only be a folder, such as '.', ends in a slash. */
function pathIn(specifier: string, importer: string): string | undefined {
  if (!isRelativeSpecifier(specifier))
    return /^(\/|file:|[a-z]:[\\/])/i.test(specifier) ? toPath(specifier) : undefined;
  return joinPath(parentOf(importer), /(^|\/)\.\.?$/.test(specifier) ? `${specifier}/` : specifier);
}

function resolvePlain(specifier: string, context: ResolveContext): Target {
  const { workspace, alias, provide, importer } = context;
  const path = pathIn(specifier, importer);
  const key = Object.keys(provide).find((name) =>
    isRelativeSpecifier(name) ? workspace.absolute(name) === path : sameModule(name, specifier),
  );
  if (key !== undefined) return { kind: 'provided', specifier, value: provide[key] as object };
  if (path !== undefined) {
    return atPath(path, specifier, context) ?? byCompiler(specifier, context) ?? { kind: 'missing', specifier };
  }
  const aliased = Object.hasOwn(alias, specifier) ? findFile(alias[specifier] as string, workspace) : undefined;
  if (aliased !== undefined) return fileTarget(aliased, specifier, context);
  return isBuiltin(specifier) ? { kind: 'package', specifier, importer } : resolveBare(specifier, context);
}

function atPath(path: string, specifier: string, context: ResolveContext): Target | undefined {
  const { workspace, by } = context;
  const named = namedFile(path, workspace);
  const file = named ?? completedFile(path, workspace);
  if (file === undefined) return undefined;
  // In JavaScript and unchecked files, nothing else holds an import to this.
  if (named === undefined && by === 'import' && followsNode(context.options())) {
    const reason = `Node needs the whole name of the file, ${compiledName(workspace.relative(file))}`;
    return { kind: 'missing', specifier, reason };
  }
  return fileTarget(file, specifier, context);
}

function resolveBare(specifier: string, context: ResolveContext): Target {
  const { workspace, importer, by } = context;
  const conditions = (): string[] => [
    ...conditionsOf(by),
    ...((context.options().customConditions as string[] | undefined) ?? []),
  ];
  const answer = resolveInFixture(specifier, importer, workspace, conditions);
  if (answer) {
    const mapped = isInPaths(specifier, context.options()) ? byCompiler(specifier, context) : undefined;
    return mapped ?? inFixturePackage(answer, specifier, context);
  }
  const target = byCompiler(specifier, context);
  if (target) return target;
  // Node would want the attribute from us too, so a package's JSON is read like the project's.
  const json = by === 'import' && specifier.endsWith('.json') ? findPackage(specifier, importer) : undefined;
  return json?.endsWith('.json') ? { kind: 'file', file: toPath(json) } : { kind: 'package', specifier, importer };
}

function isInPaths(specifier: string, { paths = {} }: ParsedOptions): boolean {
  return Object.keys(paths).some((pattern) => {
    const [before = '', after] = pattern.split('*');
    return after === undefined ? pattern === specifier : specifier.startsWith(before) && specifier.endsWith(after);
  });
}

function inFixturePackage(answer: PackageAnswer, specifier: string, context: ResolveContext): Target {
  const { workspace } = context;
  if (answer.kind === 'refused') return { kind: 'missing', specifier, code: answer.code, reason: answer.reason };
  if (answer.kind === 'bare') {
    return answer.specifier.startsWith('#') ? { kind: 'missing', specifier } : resolvePlain(answer.specifier, context);
  }
  const { path } = answer;
  if (answer.kind === 'mapped') {
    const file = sourceOfOutput(path, workspace, context.options()) ?? namedFile(path, workspace);
    const reason = `its package.json leads to ${workspace.relative(path)}, which does not exist`;
    return file === undefined ? { kind: 'missing', specifier, reason } : fileTarget(file, specifier, context);
  }
  const entry = answer.isRoot ? entryOf(path, workspace) : undefined;
  const target = entry === undefined ? atPath(path, specifier, context) : fileTarget(entry, specifier, context);
  // A fixture may have only the types of a package that the project has installed.
  return target ?? { kind: 'package', specifier, importer: context.importer };
}

function byCompiler(specifier: string, context: ResolveContext): Target | undefined {
  const { workspace, by } = context;
  const resolved = context.askCompiler(specifier);
  if (!resolved) return undefined;
  const { file, isPackage } = resolved;
  const runnerCannotLoad = file.endsWith('.json')
    ? by === 'import'
    : !packageLoader().loadsTypeScript && isTypeScript(file) && !isDeclaration(file);
  if (isPackage && !workspace.isVirtual(file) && !runnerCannotLoad) return undefined;
  const found = findFile(isDeclaration(file) ? compiledName(file) : file, workspace);
  return found === undefined ? undefined : fileTarget(found, specifier, context);
}

/** A built-in module is the same with and without `node:`. */
export function canonicalSpecifier(specifier: string): string {
  return isBuiltin(specifier) && !specifier.startsWith('node:') ? `node:${specifier}` : specifier;
}

function sameModule(first: string, second: string): boolean {
  return canonicalSpecifier(first) === canonicalSpecifier(second);
}
