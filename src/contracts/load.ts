import type { Details } from '../compilation/result.js';
import { Registry } from '../runtime/registry.js';
import { isInPackage, isRunnable } from '../sources/paths.js';
import type { DefinedContract } from './contract.js';
import { type ContractFailure, runContracts } from './run.js';

/** Code, or JSON that code could import. A tsconfig is not that: it may have comments. */
export function isModule(path: string): boolean {
  const isJson = path.endsWith('.json') && !/(^|\/)[jt]sconfig[^/]*$/.test(path);
  return (isJson || isRunnable(path)) && !isInPackage(path);
}

/** Evaluates each generated module as the entry point of a fresh registry, and returns those that throw. */
export async function loadFailures(details: Details): Promise<ContractFailure[]> {
  const { workspace, files, graph } = details;
  const entries = [...files.keys()].filter(isModule).map(
    (path): DefinedContract => ({
      kind: 'contract',
      name: path,
      body: () => new Registry(graph).evaluate(workspace.absolute(path)),
    }),
  );
  return runContracts(details, entries);
}
