// Vitest applies `vi.mock` only to imports that it has rewritten, and has no public way to ask for a mock.
import type { FindMock } from '../fixture/loader/resolving/packages.js';
import { isVitestBefore } from './vitest-version.js';

interface Mocker {
  /** Takes in the calls of `vi.mock` that have been made since the last import. */
  resolveMocks(): Promise<void>;
  getMockerRegistry(): { keys(): Iterable<string> };
  getDependencyMock(id: string): unknown;
}

interface MockerUpTo3 extends Mocker {
  readonly executor: { dependencyRequest(id: string, path: string, importers: string[]): Promise<object> };
  resolvePath(specifier: string, importer: string): Promise<{ id: string; fsPath: string }>;
  normalizePath(path: string): string;
}

interface MockerFrom4 extends Mocker {
  /** Absent when Vitest leaves all modules, and so their mocks, to Node. */
  readonly moduleRunner?: { import(url: string): Promise<object> };
  resolveId(specifier: string, importer: string): Promise<{ id: string; url: string }>;
}

function finderUpTo3(mocker: MockerUpTo3): FindMock {
  return async (specifier, importer) => {
    const { id, fsPath } = await mocker.resolvePath(specifier, importer);
    if (!mocker.getDependencyMock(mocker.normalizePath(fsPath))) return undefined;
    return { namespace: await mocker.executor.dependencyRequest(id, fsPath, []) };
  };
}

function finderFrom4(mocker: MockerFrom4): FindMock {
  return async (specifier, importer) => {
    const { id, url } = await mocker.resolveId(specifier, importer);
    if (!mocker.moduleRunner || !mocker.getDependencyMock(id)) return undefined;
    return { namespace: await mocker.moduleRunner.import(url) };
  };
}

export async function vitestMocks(): Promise<FindMock | undefined> {
  const mocker = (globalThis as { __vitest_mocker__?: MockerUpTo3 & MockerFrom4 }).__vitest_mocker__;
  await mocker?.resolveMocks();
  if (!mocker || [...mocker.getMockerRegistry().keys()].length === 0) return undefined;
  return isVitestBefore(4) ? finderUpTo3(mocker) : finderFrom4(mocker);
}
