import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { conditionsOf } from './conditions.js';

const ownRequire = createRequire(import.meta.url);

/** One of this package's dependencies, loaded on first use. */
export function dependency<T>(name: string): T {
  return ownRequire(name);
}

/** The main file of one of this package's dependencies. */
export function dependencyFile(name: string): string {
  return ownRequire.resolve(name);
}

/** Node's own `require`, as seen from a file that need not exist. */
export function requireFrom(file: string): NodeJS.Require {
  return createRequire(file);
}

/** Node's own `import()`, as seen from a file that need not exist. */
export function importFrom(specifier: string, file: string): Promise<object> {
  const module = new Module(file) as Module & { _compile(code: string, file: string): void };
  module._compile('module.exports = (specifier) => import(specifier);', file);
  return module.exports(specifier);
}

/** The URL that Node gives an `import` in a file that need not exist. */
export function resolveFrom(specifier: string, file: string): string {
  if (Module.isBuiltin(specifier)) return specifier.startsWith('node:') ? specifier : `node:${specifier}`;
  const { moduleResolve } = dependency<typeof import('import-meta-resolve')>('import-meta-resolve');
  return moduleResolve(specifier, pathToFileURL(file), new Set(conditionsOf('import'))).href;
}
