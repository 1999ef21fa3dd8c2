import { createRequire, isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { engine } from '../../engine/load.js';

export type Outcome = { readonly namespace: object } | { readonly error: unknown };

/** The test's mock for a package or an absolute path, if it has one. */
export type FindMock = (specifier: string, importer: string) => Promise<Outcome | undefined>;

/** How a runner's tests get their packages, so that generated code can get the same instances. */
export interface PackageLoader {
  /** Whether it can load a package whose entry is TypeScript. */
  readonly loadsTypeScript: boolean;
  import(specifier: string, importer: string): Promise<object>;
  /** For a runner whose mocks `import` does not give. Undefined while the test has none. */
  mocks?(): Promise<FindMock | undefined>;
}

const LOADER = Symbol.for('vitest-environment-generated.packages');
const realm = globalThis as { [LOADER]?: PackageLoader };

export function usePackageLoader(loader: PackageLoader): void {
  realm[LOADER] = loader;
}

/** The file that Node would import, or the name of a built-in module. */
export function resolvePackage(specifier: string, importer: string): string {
  const url = engine().resolveFrom(specifier, importer);
  return url.startsWith('file:') ? fileURLToPath(url) : url;
}

export function findPackage(specifier: string, importer: string): string | undefined {
  try {
    return resolvePackage(specifier, importer);
  } catch {
    return undefined;
  }
}

/** `node:module` is the runner's own inside a sandbox, so this is the test's `require`. */
export function requirePackage(specifier: string, importer: string): unknown {
  return createRequire(importer)(specifier);
}

/** What `require` gave, as `import` would give it. */
export function namespaceOf(exports: unknown, hasOwnDefault: boolean): object {
  const namespace: Record<string, unknown> = Object.create(null);
  const source: Record<string, unknown> = Object(exports);
  for (const key of Object.keys(source).filter((name) => name !== 'default')) {
    Object.defineProperty(namespace, key, { enumerable: true, get: () => source[key] });
  }
  namespace.default = hasOwnDefault ? source.default : exports;
  return namespace;
}

const NODE: PackageLoader = {
  loadsTypeScript: false,
  import: (specifier, importer) => engine().importFrom(specifier, importer),
};

/** For tests that are CommonJS modules in a sandbox. A package that has only ES modules comes from outside it. */
export const SANDBOX_REQUIRE: PackageLoader = {
  loadsTypeScript: true,
  async import(specifier, importer) {
    if (isBuiltin(specifier)) return namespaceOf(requirePackage(specifier, importer), false);
    const target = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    let exports: unknown;
    try {
      exports = requirePackage(target, importer);
    } catch {
      return NODE.import(specifier, importer);
    }
    // The CommonJS build of a dual package stands in for its ES module, default export included.
    const isStandIn = createRequire(importer).resolve(target) !== findPackage(specifier, importer);
    return namespaceOf(exports, isStandIn && Object(exports).__esModule === true);
  },
};

/** For tests that are ES modules in a sandbox, where this file's `import()` is the runner's. */
export const SANDBOX_IMPORT: PackageLoader = {
  loadsTypeScript: true,
  import: async (specifier, importer) => import(engine().resolveFrom(specifier, importer)),
};

export function packageLoader(): PackageLoader {
  return realm[LOADER] ?? NODE;
}
