// Takes the output of some documents through all checks after `generate`.
import { withWorlds } from '../../checks/behavior/world.js';
import type { ResolvedConsumer } from '../../fixture/pipeline/consumers.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { checkCompile, checkConsumer, type Findings, UNPLACED } from '../checks/compile.js';
import { checkLoad } from '../checks/load.js';
import { Reach } from '../checks/reach.js';
import { checkRequest, type RequestAdapter } from '../checks/request.js';
import { checkRoundTrip, type RoundTripAdapter } from '../checks/round-trip.js';
import { type Control, checkText } from '../checks/text.js';
import { checkTypes, type TypeAdapter, type TypeTask } from '../checks/type.js';
import { checkValidator, type ValidatorAdapter } from '../checks/validator.js';
import type { Case, Role } from '../model/case.js';
import type { Document } from './document.js';
import { type Finding, isFinal } from './finding.js';
import type { RuntimeFiles } from './runtime-files.js';
import { Site } from './site.js';

export interface Adapters {
  type?: TypeAdapter;
  validator?: ValidatorAdapter;
  roundTrip?: RoundTripAdapter;
  request?: RequestAdapter;
  /** Whether the type that the validator infers is searched for `any`. */
  infers?: boolean;
}

/** The checks that are to run, and what they need. */
export interface Checks {
  readonly settings: Settings;
  readonly consumers: readonly ResolvedConsumer[];
  readonly load: boolean;
  readonly adapters: ReadonlyMap<Role, Adapters>;
  readonly controls: ReadonlyMap<string, Control>;
  /** What was generated for the plainest case. */
  readonly plainFiles: ReadonlyMap<string, string>;
  readonly runtime: RuntimeFiles;
}

export async function withSite<T>(
  documents: readonly Document[],
  { settings, runtime }: Checks,
  use: (site: Site) => Promise<T>,
): Promise<T> {
  const site = new Site(documents, settings, runtime);
  try {
    return await use(site);
  } finally {
    site.close();
  }
}

/** Runs a document's code on the values of its cases, and adds to `tasks` the types that are to be checked. */
async function exercise(site: Site, document: Document, { adapters }: Checks, tasks: TypeTask[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  const reach = new Reach(site, document);
  const adaptersOf = ({ role }: Case): Adapters => adapters.get(role) ?? {};
  if (document.cases.map(adaptersOf).some(({ validator, roundTrip, request }) => validator ?? roundTrip ?? request))
    await reach.start();
  for (const each of document.cases) {
    const { type, validator, roundTrip, request, infers } = adaptersOf(each);
    const hasTypes = each.values.some(({ bindsTypes }) => bindsTypes);
    if (type && hasTypes) tasks.push({ document, each, source: type });
    const refusals = validator ? await checkValidator(reach, each, validator) : [];
    findings.push(...refusals);
    const name = reach.read.at(-1);
    // A validator that is wrong infers a wrong type, which is no second fault.
    if (infers && refusals.length === 0 && hasTypes && name)
      tasks.push({ document, each, source: { validator: name } });
    if (roundTrip) findings.push(...(await checkRoundTrip(reach, each, roundTrip)));
    if (request) findings.push(...(await checkRequest(reach, each, request)));
  }
  return findings;
}

export async function inspectSite(site: Site, checks: Checks): Promise<Findings> {
  const found = await checkCompile(site);
  const add = (document: Document, findings: readonly Finding[]): void => {
    found.set(document, [...(found.get(document) ?? []), ...findings]);
  };
  const sound = (): Document[] => site.documents.filter((each) => !found.get(each)?.some(isFinal));
  for (const consumer of checks.consumers)
    for (const [document, findings] of checkConsumer(site, sound(), consumer)) add(document, findings);
  for (const document of checks.load ? sound() : []) add(document, await checkLoad(site, document));

  const tasks: TypeTask[] = [];
  for (const document of sound()) {
    add(document, checkText(document, checks.controls, checks.plainFiles));
    const run = (): Promise<Finding[]> => exercise(site, document, checks, tasks);
    // A client may keep the `fetch` that it finds when it is loaded.
    const makesRequests = document.cases.some(({ role }) => checks.adapters.get(role)?.request);
    add(document, await (makesRequests ? withWorlds(run) : run()));
  }
  for (const [{ document }, findings] of checkTypes(site, tasks)) add(document, findings);
  return found;
}

export async function inspect(documents: readonly Document[], checks: Checks): Promise<Findings> {
  try {
    return await withSite(documents, checks, (site) => inspectSite(site, checks));
  } catch (thrown) {
    if (thrown !== UNPLACED) throw thrown;
    const half = documents.length >> 1;
    return new Map([
      ...(await inspect(documents.slice(0, half), checks)),
      ...(await inspect(documents.slice(half), checks)),
    ]);
  }
}
