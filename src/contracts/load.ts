import type { Details } from '../compilation/result.js';
import { runnableFiles } from '../compilation/result.js';
import { Registry } from '../runtime/registry.js';
import type { DefinedContract } from './contract.js';
import { type ContractFailure, runContracts } from './run.js';

/** Evaluates each generated module as the entry point of a fresh registry, and returns those that throw. */
export async function loadFailures(details: Details): Promise<ContractFailure[]> {
  const { workspace, files, graph } = details;
  const entries = runnableFiles(workspace, files.keys()).map(
    (file): DefinedContract => ({
      kind: 'contract',
      name: workspace.relative(file),
      body: () => new Registry(graph).evaluate(file),
    }),
  );
  return runContracts(details, entries);
}
