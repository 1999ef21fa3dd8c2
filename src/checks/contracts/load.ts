import { explained } from '../../base/diagnostics/crash.js';
import { list, nearestFirst } from '../../base/diagnostics/wording.js';
import { isInPackage, isRunnable } from '../../base/sources/paths.js';
import { mayLoop } from '../../fixture/loader/may-loop.js';
import { Registry } from '../../fixture/loader/registry.js';
import { declaredValues } from '../../fixture/pipeline/declared-values.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { type ContractFailure, failureOf } from './run.js';

/** How long a module's timers and file operations may take to show an error. */
const PATIENCE_MILLISECONDS = 250;

/** Code, or JSON that code could import. A tsconfig is not that: it may have comments. */
export function isModule(path: string): boolean {
  const isJson = path.endsWith('.json') && !/(^|\/)[jt]sconfig[^/]*$/.test(path);
  return (isJson || isRunnable(path)) && !isInPackage(path);
}

/** Evaluates each generated module as the entry point of a fresh registry, and returns those that fail. */
export async function loadFailures(details: Details): Promise<ContractFailure[]> {
  const { workspace, files, graph } = details;
  const declarations = declaredValues(details);
  const timeout = mayLoop(files.values()) ? details.settings.timeout : Infinity;
  const load = async (path: string): Promise<void> => {
    const file = workspace.absolute(path);
    const { namespace } = await new Registry(graph, timeout).evaluate(file);
    const declared = declarations.get(path);
    if (!declared) return;
    // Node finds only some of a CommonJS module's exports by name, but `require` gives them all.
    const exports: object = graph.record(file).format === 'cjs' ? Object(Reflect.get(namespace, 'default')) : {};
    const missing = declared.names.filter((name) => !(name in namespace) && !(name in exports));
    if (missing.length === 0) return;
    const present = list(nearestFirst(missing[0] ?? '', new Set([...Object.keys(namespace), ...Object.keys(exports)])));
    throw explained(
      `${declared.file} declares ${list(missing)}, which ${path} does not export. It exports: ${present}.`,
    );
  };
  const failures: ContractFailure[] = [];
  for (const name of [...files.keys()].filter(isModule)) {
    const failure = await failureOf(details, () => load(name), PATIENCE_MILLISECONDS);
    if (failure) failures.push({ name, ...failure });
  }
  return failures;
}
