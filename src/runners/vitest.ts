import { withDevelopmentRemedy } from '../base/diagnostics/development-condition.js';
import { misuse } from '../base/diagnostics/misuse.js';
import { slash } from '../base/sources/paths.js';
import { useWatcher, type Watcher } from '../base/sources/watching.js';
import { createMatchers, type MatcherContext } from '../checks/matchers/index.js';
import { resolvePackage, usePackageLoader } from '../fixture/loader/resolving/packages.js';
import { useScriptListener } from '../fixture/loader/running/script.js';
import { setProjectDefaults } from '../fixture/pipeline/options.js';
import { engine, mainGlobal } from '../typescript/process/load.js';
import { loadSwc } from '../typescript/programs/swc.js';
import type { Runner } from './describe-generated.js';
import { addToCoverage } from './vitest-coverage.js';
import { vitestMocks } from './vitest-mocks.js';
import { type SnapshotHelpers, vitestSnapshots } from './vitest-snapshots.js';
import { checkVitestVersion, isVitestBefore } from './vitest-version.js';
import { type EnvironmentOptions, vitestWorker } from './vitest-worker.js';

type Vitest = typeof import('vitest');

let loaded: Vitest | undefined;

function vitest(): Vitest {
  if (loaded) return loaded;
  throw misuse("'vitest-environment-generated' declares tests only in a test file that Vitest runs.");
}

export function vitestRunner(): Runner {
  const { describe, it, beforeAll } = vitest() as unknown as Runner;
  return {
    describe,
    it,
    beforeAll,
    updateMode: () => vitestWorker()?.config.snapshotOptions?.updateSnapshot ?? 'none',
    invocation: () => ({ command: ['npx', 'vitest', 'run'], file: vitestWorker()?.filepath }),
  };
}

const OWN_OPTIONS = Symbol.for('vitest-environment-generated.environmentOptions');

/** The worker's state is the only place where Vitest tells the project's root, and it is set after the environment. */
export function useVitestDefaults(
  global: { [OWN_OPTIONS]?: EnvironmentOptions } & object,
  options?: EnvironmentOptions,
): void {
  if (options) global[OWN_OPTIONS] = options;
  setProjectDefaults(global, () => {
    const config = vitestWorker(global)?.config;
    const given = global[OWN_OPTIONS]?.generated ?? config?.environmentOptions?.generated;
    return { root: config?.root ?? '.', options: given, optionsName: 'environmentOptions.generated' };
  });
}

interface Task {
  readonly context: { onTestFinished(hook: () => Promise<void>): void };
}

function checkLater(check: () => Promise<void>, context: MatcherContext): void {
  const { task } = context as { task?: Task };
  try {
    (task?.context.onTestFinished ?? vitest().onTestFinished)(check);
  } catch {
    // Outside a test there is none to fail, so the failure goes unhandled, which fails the run.
    engine().setTimeout(check, 0);
  }
}

async function importAsTest(specifier: string, importer: string): Promise<object> {
  // Under Yarn's Plug'n'Play only Node, with Yarn's hooks, can find a package.
  if (process.versions.pnp && !specifier.startsWith('file:')) return engine().importFrom(specifier, importer);
  const target = slash(resolvePackage(specifier, importer));
  // Vitest leaves installed packages to Node, except in a vm pool, and Node's answer has none of its interop.
  const isLeftToNode =
    globalThis === mainGlobal() && (target.startsWith('node:') || /\/node_modules\/(?!.*\.[cm]?tsx?$)/.test(target));
  return isLeftToNode ? engine().importFrom(specifier, importer) : vitest().vi.importActual(target);
}

/** Makes the files imports of the test file in Vite's module graph, by which Vitest chooses what to run again. */
function vitestWatcher(): Watcher | undefined {
  const worker = vitestWorker();
  const testFile = worker?.filepath;
  if (!worker?.config.watch || !testFile || isVitestBefore(4, 1)) return undefined;
  return (files) => {
    // A call fails if the worker is being stopped.
    for (const file of files) worker.rpc.ensureModuleGraphEntry(file, testFile).catch(() => undefined);
  };
}

/** About this long after it begins to import a file, a worker has nothing to do but wait for Vite to transform it. */
const UNTIL_TRANSFORM_MILLISECONDS = 4;

function loadAhead(): void {
  try {
    loadSwc();
  } catch {
    // The first compilation meets this again, and reports it.
  }
}

/** A generator that a test file imports fails before any code of ours could catch it, so the runner's import is wrapped. */
async function wrapImports({ TestRunner }: Vitest): Promise<void> {
  const olderEntry = 'vitest/runners';
  const { prototype } = TestRunner ?? (await import(olderEntry)).VitestTestRunner;
  const { importFile } = prototype;
  prototype.importFile = async function (...given): Promise<unknown> {
    engine().setTimeout(loadAhead, UNTIL_TRANSFORM_MILLISECONDS).unref();
    try {
      return await importFile.apply(this, given);
    } catch (error) {
      throw withDevelopmentRemedy(error);
    }
  };
}

export async function registerWithVitest(): Promise<void> {
  if (loaded) return;
  checkVitestVersion();
  // Vitest 3 loads an environment before it has the state that importing 'vitest' needs. Its `setup` comes back here.
  if (isVitestBefore(4) && !vitestWorker()) return;
  loaded = await import('vitest');
  useVitestDefaults(globalThis);
  usePackageLoader({ loadsTypeScript: true, import: importAsTest, mocks: vitestMocks });
  useWatcher(vitestWatcher);
  useScriptListener(addToCoverage);
  await wrapImports(loaded);
  const helpers = (loaded as { Snapshots?: SnapshotHelpers }).Snapshots;
  const matchers = createMatchers(checkLater, (matcher, context) => vitestSnapshots(matcher, context, helpers));
  loaded.expect.extend(matchers as unknown as Parameters<Vitest['expect']['extend']>[0]);
}
