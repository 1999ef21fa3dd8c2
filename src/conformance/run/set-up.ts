// Learns from the plainest cases how to reach a generator's output, and what it makes of plain text.
import { misuse } from '../../base/diagnostics/misuse.js';
import { list, paragraphs } from '../../base/diagnostics/wording.js';
import { withWorlds } from '../../checks/behavior/world.js';
import { resolveSettings, type Settings } from '../../fixture/pipeline/options.js';
import { EXPIRED } from '../../typescript/process/deadline.js';
import { type Case, isPart, type OwnNames, type Role } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import type { ActiveCheck, Trial } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import { checkOf, checksIn } from '../checks/index.js';
import type { TypeAdapter } from '../checks/type.js';
import { selectorOf } from '../ids.js';
import { withCombinedOutput } from '../output/combined-output.js';
import { membersOf } from '../output/exports.js';
import { LoadedModules } from '../output/loaded-modules.js';
import { runtimeFilesOf } from '../output/runtime-files.js';
import { type Plan, wantsOwnNames } from '../plan.js';
import { describeFinding } from '../report/cause-text.js';
import type { Check, Format } from '../spec.js';
import { type Document, fixtureOf, generateDocument } from './document.js';
import { findingOfTimeout, inTime } from './in-time.js';
import { type Inspection, inspect, inspectOutput } from './inspect.js';
import { tryOwnCases } from './own-cases.js';
import { ownNamesIn } from './own-names.js';
import { EACH_ALONE, type Sharing, sharingOf } from './sharing.js';

export interface SetUp extends Inspection {
  /** By name, in their order. */
  readonly active: ReadonlyMap<Check, ActiveCheck>;
  readonly ownNames: OwnNames | undefined;
  /** Whether documents can be checked in one program, each in a folder. Not if they reach the project by `../`. */
  readonly canCombine: boolean;
  readonly sharing: Sharing;
}

/** A plainest case that fails. */
export interface SetUpFailure {
  readonly plain: Case;
  readonly finding: Finding;
}

/** Apart from the errors, whose properties a runner would print. */
const failures = new WeakMap<object, SetUpFailure>();

/** For an error of `setUp`: the failure behind it, if it is one. */
export function failureBehind(thrown: unknown): SetUpFailure | undefined {
  return failures.get(thrown as object);
}

function failedSetUp(plan: Plan, plain: Case, finding: Finding, advice = checkOf(finding)?.advice): Error {
  const heading = `The plainest case, ${plain.id}, fails, so no other has been run. The fault may be the generator's, or the set-up's.`;
  const given = `The generator was given ${list(Object.keys(fixtureOf(plan, [plain])))}.`;
  const isOptional = plain.role !== 'schema';
  const leave = isOptional && 'If the generator is not meant for such cases, leave them out with `only`.';
  const error = misuse(
    paragraphs(
      heading,
      describeFinding(plan, plain, finding),
      finding.check === 'generate' ? `${given} ${advice}` : advice,
      leave,
    ),
  );
  failures.set(error, { plain, finding });
  return error;
}

/** For each kind of subject that is to be run, its plainest case. */
function plainestOfEachRole(plan: Plan): Case[] {
  const { cases, spec } = plan;
  const isSelected = selectorOf(spec.only);
  const roles = new Set<Role>(cases.filter(({ id }) => isSelected(id)).map(({ role }) => role));
  if (!spec.request) roles.delete('request');
  if (wantsOwnNames(plan)) roles.add('schema');
  return cases.filter(
    ({ id, role, needsOwnDocument, responses }) =>
      id.startsWith('plain/') && !needsOwnDocument && roles.has(role) && (!responses || spec.response),
  );
}

/** The cases that must pass before any other is run. */
export function plainCasesOf(plan: Plan): Case[] {
  const plain = plainestOfEachRole(plan).filter(({ role }) => !isPart(role));
  return plain.length > 0 ? plain : plan.cases.slice(0, 1);
}

/**
 * The output for the control cases. Each is alone, so that what is learned from them does not depend on `batch`. One
 * that the generator fails on is left out: ordinary cases show that fault.
 */
async function controlDocuments(plan: Plan, settings: Settings, format: Format): Promise<Document[]> {
  const documents: Document[] = [];
  for (const each of catalogue().controlsFor(format)) documents.push(await generateDocument(plan, settings, [each]));
  return documents.filter(({ findings }) => findings.length === 0);
}

function startChecks(plan: Plan): Map<Check, ActiveCheck> {
  const options: Partial<Record<Check, unknown>> = plan.spec;
  const wanted = checksIn(plan.edition).filter(({ name }) => options[name] !== false);
  return new Map(wanted.map((check) => [check.name, check.start(plan)]));
}

/** Checks a plainest case, and lets each check choose its adapter for that kind of subject. Throws if it fails. */
async function tryPlainest(
  plan: Plan,
  checks: readonly ActiveCheck[],
  { plain, document, output }: Omit<Trial, 'modules'>,
): Promise<void> {
  const [finding] = (await inspectOutput(output, checks)).get(document) ?? [];
  if (finding) throw failedSetUp(plan, plain, finding);
  await withWorlds(async () => {
    const trial = { plain, document, output, modules: new LoadedModules(output, document) };
    await trial.modules.start();
    for (const check of checks) {
      const fault = await inTime(trial.modules, plain, () => check.adapt?.(trial));
      if (fault === EXPIRED) throw failedSetUp(plan, plain, findingOfTimeout(trial.modules, plain, check));
      if (fault) throw failedSetUp(plan, plain, fault.finding, fault.advice);
    }
    for (const check of checks) check.afterAdapting?.(trial);
  });
}

/** Looks for the types and validators of an operation's parts. If a plainest one fails, it does so as any other case. */
async function tryParts(plan: Plan, settings: Settings, checks: readonly ActiveCheck[]): Promise<void> {
  for (const plain of plainestOfEachRole(plan).filter(({ role }) => isPart(role))) {
    const document = await generateDocument(plan, settings, [plain]);
    if (document.findings.length > 0) continue;
    try {
      await withCombinedOutput([document], settings, new Map(), (output) =>
        tryPlainest(plan, checks, { plain, document, output }),
      );
    } catch (thrown) {
      if (!failureBehind(thrown)) throw thrown;
    }
  }
}

/** Throws if one of the user's adapters reaches no kind of subject. */
function rejectIdleAdapters(plan: Plan, checks: readonly ActiveCheck[], plainCases: readonly Case[]): void {
  for (const plain of plainCases) {
    const [miss] = checks.flatMap(({ adapters }) => adapters?.missOn(plain.role) ?? []);
    if (miss) throw failedSetUp(plan, plain, miss);
  }
}

async function setUpOwnCases(plan: Plan, settings: Settings, active: SetUp['active']): Promise<SetUp> {
  const checks = [...active.values()];
  const first = await tryOwnCases(plan, settings, checks);
  if (first) for (const check of checks) await check.learn?.(first, async () => []);
  // Nothing is known of what these fixtures import, so each is a program of its own.
  return { settings, checks, active, runtime: new Map(), ownNames: undefined, canCombine: false, sharing: EACH_ALONE };
}

/** Throws if a plainest case fails. */
export async function setUp(plan: Plan): Promise<SetUp> {
  const settings = resolveSettings(plan.spec.options);
  const active = startChecks(plan);
  const checks = [...active.values()];
  const { format } = plan.spec;
  if (!format) return setUpOwnCases(plan, settings, active);
  const plainCases = plainCasesOf(plan);
  const documents: Document[] = [];
  let members: string[] = [];
  for (const plain of plainCases) {
    const document = await generateDocument(plan, settings, [plain]);
    if (document.findings[0]) throw failedSetUp(plan, plain, document.findings[0]);
    await withCombinedOutput([document], settings, new Map(), async (output) => {
      await tryPlainest(plan, checks, { plain, document, output });
      if (plain.role !== 'schema' || !wantsOwnNames(plan)) return;
      const typeOf = active.get('type')?.adapters?.for('schema') as TypeAdapter | undefined;
      members = membersOf(output, document, typeOf?.(plain.name, 'schema') ?? plain.name);
    });
    documents.push(document);
  }
  rejectIdleAdapters(plan, checks, plainCases);
  await tryParts(plan, settings, checks);

  const plain = documents[0] as Document;
  const inspection = { settings, checks, runtime: runtimeFilesOf(plain) };
  // The plainest case has passed alone, so two copies of it can fail only for being in folders.
  const ofTwoCopies = await inspect([plain, { ...plain }], inspection);
  const canCombine = [...ofTwoCopies.values()].flat().length === 0;

  let generated: Promise<Document[]> | undefined;
  const controls = (): Promise<Document[]> => {
    generated ??= controlDocuments(plan, settings, format);
    return generated;
  };
  for (const check of checks) await check.learn?.(plain, controls);
  const ownNames = wantsOwnNames(plan) ? ownNamesIn(await controls(), members) : undefined;
  return { ...inspection, active, ownNames, canCombine, sharing: sharingOf(plan, plain, canCombine) };
}
