// Takes the output of some documents through the checks.
import { withWorlds } from '../../checks/behavior/world.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { EXPIRED } from '../../typescript/process/deadline.js';
import type { ActiveCheck } from '../checks/check.js';
import { addFindings, type Finding, type Findings } from '../checks/finding.js';
import { isFinal } from '../checks/index.js';
import { type CombinedOutput, withCombinedOutput } from '../output/combined-output.js';
import { ERROR_IN_NO_DOCUMENT } from '../output/errors.js';
import { LoadedModules } from '../output/loaded-modules.js';
import type { RuntimeFiles } from '../output/runtime-files.js';
import type { Document } from './document.js';
import { findingOfTimeout, inTime } from './in-time.js';

export interface Inspection {
  readonly settings: Settings;
  /** Those that are not turned off. */
  readonly checks: readonly ActiveCheck[];
  readonly runtime: RuntimeFiles;
}

/** Runs a document's code on the values of its cases. */
async function checkCases(output: CombinedOutput, document: Document, all: readonly ActiveCheck[]): Promise<Finding[]> {
  const checks = all.filter(
    ({ checkCase, adapters }) => checkCase && (!adapters || document.cases.some(({ role }) => adapters.for(role))),
  );
  if (checks.length === 0) return [];
  const load = async (): Promise<LoadedModules> => {
    const modules = new LoadedModules(output, document);
    await modules.start();
    return modules;
  };
  const run = async (): Promise<Finding[]> => {
    let modules = await load();
    const findings: Finding[] = [];
    for (const each of document.cases) {
      for (const check of checks.filter(({ adapters }) => !adapters || adapters.for(each.role))) {
        const found = await inTime(modules, each, () => check.checkCase?.(modules, each));
        findings.push(...(found === EXPIRED ? [findingOfTimeout(modules, each, check)] : (found ?? [])));
        if (found === EXPIRED) modules = await load();
      }
    }
    return findings;
  };
  // A client may keep the `fetch` that it finds when it is loaded, so loading is inside too.
  return checks.some(({ recordsRequests }) => recordsRequests) ? withWorlds(run) : run();
}

export async function inspectOutput(output: CombinedOutput, checks: readonly ActiveCheck[]): Promise<Findings> {
  const found: Findings = new Map();
  const unbroken = (): Document[] => output.documents.filter((each) => !found.get(each)?.some(isFinal));
  for (const check of checks) addFindings(found, (await check.checkOutput?.(output, unbroken())) ?? []);
  for (const document of unbroken()) addFindings(found, [[document, await checkCases(output, document, checks)]]);
  for (const check of checks) addFindings(found, check.checkAfterCases?.(output, unbroken()) ?? []);
  return found;
}

export async function inspect(documents: readonly Document[], inspection: Inspection): Promise<Findings> {
  const { settings, runtime, checks } = inspection;
  try {
    return await withCombinedOutput(documents, settings, runtime, (output) => inspectOutput(output, checks));
  } catch (thrown) {
    if (thrown !== ERROR_IN_NO_DOCUMENT) throw thrown;
    const half = Math.floor(documents.length / 2);
    return new Map([
      ...(await inspect(documents.slice(0, half), inspection)),
      ...(await inspect(documents.slice(half), inspection)),
    ]);
  }
}
