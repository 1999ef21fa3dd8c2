// What Vitest tells only through the private state of its workers. The compatibility tests try it on each version.
import type { UpdateMode } from '../checks/stored/runner.js';

export interface EnvironmentOptions {
  readonly generated?: unknown;
}

export interface VitestWorker {
  /** Of the test file that is running. */
  readonly filepath?: string;
  /** The test or suite that is running. */
  readonly current?: { readonly type: string };
  readonly config: {
    readonly root: string;
    readonly watch?: boolean;
    readonly isolate?: boolean;
    readonly snapshotOptions?: { readonly updateSnapshot?: UpdateMode };
    readonly environmentOptions?: EnvironmentOptions;
    readonly coverage?: { readonly enabled?: boolean; readonly provider?: string };
  };
  readonly environment: { readonly name: string; readonly viteEnvironment?: string; readonly transformMode?: string };
  /** For each file that Vitest has run, the length of the head that it put before the code. */
  readonly moduleExecutionInfo?: ReadonlyMap<string, { readonly startOffset: number }>;
  readonly rpc: {
    /** The code that Vite makes of a file, or the temporary file that holds it: `id` in Vitest 3, and then `tmp`. */
    fetch(id: string, ...where: unknown[]): Promise<{ code?: string; sourceMap?: string; tmp?: string; id?: string }>;
    /** From Vitest 4.1. */
    ensureModuleGraphEntry(file: string, importer: string): Promise<void>;
  };
}

export function vitestWorker(global: object = globalThis): VitestWorker | undefined {
  return (global as { __vitest_worker__?: VitestWorker }).__vitest_worker__;
}
