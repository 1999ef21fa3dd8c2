// A test's mocks, for a runner that would not see generated code import the modules that they stand for.
import { toPath } from '../sources/paths.js';
import type { Workspace } from '../sources/workspace.js';
import type { FindMock, Outcome } from './packages.js';
import type { Target } from './resolve.js';

/** How the test would name a module. The fixture's own files cannot be mocked. */
function nameOf(target: Target, workspace: Workspace): string | undefined {
  if (target.kind === 'file') return workspace.isVirtual(target.file) ? undefined : target.file;
  if (target.kind !== 'package') return undefined;
  return target.specifier.startsWith('file:') ? toPath(target.specifier) : target.specifier;
}

/** The mock for a module, or what its factory threw. Undefined if the module is not mocked. */
export async function mockFor(
  target: Target,
  importer: string,
  workspace: Workspace,
  find: FindMock,
): Promise<Outcome | undefined> {
  const name = nameOf(target, workspace);
  try {
    return name === undefined ? undefined : await find(name, importer);
  } catch (error) {
    return { error };
  }
}

/** A mock as `require` gives it: fit for a compiled `import`, and for code that uses its default export directly. */
export function requiredMock(namespace: object): object {
  const main: unknown = 'default' in namespace ? namespace.default : undefined;
  const target = typeof main === 'function' ? main : { ...Object(main), ...namespace };
  return new Proxy(target, {
    get: (_, key) => key === '__esModule' || Reflect.get(key in namespace ? namespace : (main ?? namespace), key),
  });
}
