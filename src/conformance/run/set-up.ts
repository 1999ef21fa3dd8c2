// Learns from the plainest cases how to reach a generator's output, and what it makes of plain text.
import { misuse } from '../../base/diagnostics/misuse.js';
import { list, paragraphs } from '../../base/diagnostics/wording.js';
import { withWorlds } from '../../checks/behavior/world.js';
import { resolveSettings, type Settings } from '../../fixture/pipeline/options.js';
import type { Case, OwnNames, Role } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import type { ActiveCheck, Note, Trial } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import { CHECKS, checkOf } from '../checks/index.js';
import type { TypeAdapter } from '../checks/type.js';
import { maySelectOwnNames, selectorOf } from '../ids.js';
import { withCombinedOutput } from '../output/combined-output.js';
import { membersOf } from '../output/exports.js';
import { LoadedModules } from '../output/loaded-modules.js';
import { runtimeFilesOf } from '../output/runtime-files.js';
import type { Plan } from '../plan.js';
import { describeFinding } from '../report/cause-text.js';
import type { Check, ConformanceReport } from '../spec.js';
import { batchesOf } from './batches.js';
import { type Document, fixtureOf, generateDocument } from './document.js';
import { type Inspection, inspect, inspectOutput } from './inspect.js';
import { ownNamesIn } from './own-names.js';
import { sharesDocuments } from './sharing.js';

export interface SetUp extends Inspection {
  readonly notes: ConformanceReport['checks'];
  readonly ownNames: OwnNames | undefined;
  /** Whether documents can be checked in one program, each in a folder. Not if they reach the project by `../`. */
  readonly canCombine: boolean;
  readonly sharesDocuments: boolean;
}

const TURNED_OFF: Note = { ran: false, note: 'turned off' };

function failedSetUp(plan: Plan, plain: Case, finding: Finding, advice = checkOf(finding)?.advice): Error {
  const heading = `The plainest case, ${plain.id}, fails, so no other has been run. See to the set-up first.`;
  const given = `The generator was given ${list(Object.keys(fixtureOf(plan, [plain])))}.`;
  const isOptional = plain.role !== 'schema';
  const leave = isOptional && 'If the generator is not meant for such cases, leave them out with `only`.';
  return misuse(
    paragraphs(
      heading,
      describeFinding(plan, plain, finding),
      finding.check === 'generate' ? `${given} ${advice}` : advice,
      leave,
    ),
  );
}

/** For each kind of subject that is to be run, its plainest case. */
function plainCasesOf({ cases, spec }: Plan): Case[] {
  const isSelected = selectorOf(spec.only);
  const roles = new Set<Role>(cases.filter(({ id }) => isSelected(id)).map(({ role }) => role));
  if (!spec.request) roles.delete('request');
  if (maySelectOwnNames(spec.only)) roles.add('schema');
  const plain = cases.filter(
    ({ id, role, needsOwnDocument }) => id.startsWith('plain/') && !needsOwnDocument && roles.has(role),
  );
  return plain.length > 0 ? plain : cases.slice(0, 1);
}

/** The output for the control cases. One that the generator fails on is left out: ordinary cases show that fault. */
async function controlDocuments(plan: Plan, settings: Settings, isShared: boolean): Promise<Document[]> {
  const controls = catalogue().controlsFor(plan.spec.format);
  const documents: Document[] = [];
  const pending = isShared ? batchesOf(controls) : controls.map((each) => [each]);
  for (const cases of pending) {
    const document = await generateDocument(plan, settings, cases);
    if (document.findings.length === 0) documents.push(document);
    else if (cases.length > 1) pending.push(...cases.map((each) => [each]));
  }
  return documents;
}

function startChecks(plan: Plan): Map<Check, ActiveCheck> {
  const options: Partial<Record<Check, unknown>> = plan.spec;
  const wanted = CHECKS.filter(({ name }) => options[name] !== false);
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
      const fault = await check.adapt?.(trial);
      if (fault) throw failedSetUp(plan, plain, fault.finding, fault.advice);
    }
    for (const check of checks) check.afterAdapting?.(trial);
  });
}

/** Throws if one of the user's adapters reaches no kind of subject. */
function rejectIdleAdapters(plan: Plan, checks: readonly ActiveCheck[], plainCases: readonly Case[]): void {
  for (const plain of plainCases) {
    const [miss] = checks.flatMap(({ adapters }) => adapters?.missOn(plain.role) ?? []);
    if (miss) throw failedSetUp(plan, plain, miss);
  }
}

/** Throws if a plainest case fails. */
export async function setUp(plan: Plan): Promise<SetUp> {
  const settings = resolveSettings(plan.spec.options);
  const active = startChecks(plan);
  const checks = [...active.values()];
  const wantsOwnNames = maySelectOwnNames(plan.spec.only);
  const plainCases = plainCasesOf(plan);
  const documents: Document[] = [];
  let members: string[] = [];
  for (const plain of plainCases) {
    const document = await generateDocument(plan, settings, [plain]);
    if (document.findings[0]) throw failedSetUp(plan, plain, document.findings[0]);
    await withCombinedOutput([document], settings, new Map(), async (output) => {
      await tryPlainest(plan, checks, { plain, document, output });
      if (plain.role !== 'schema' || !wantsOwnNames) return;
      const typeOf = active.get('type')?.adapters?.for('schema') as TypeAdapter | undefined;
      members = membersOf(output, document, typeOf?.(plain.name, 'schema') ?? plain.name);
    });
    documents.push(document);
  }
  rejectIdleAdapters(plan, checks, plainCases);

  const plain = documents[0] as Document;
  const inspection = { settings, checks, runtime: runtimeFilesOf(plain) };
  // The plainest case has passed alone, so two copies of it can fail only for being in folders.
  const ofTwoCopies = await inspect([plain, { ...plain }], inspection);
  const canCombine = [...ofTwoCopies.values()].flat().length === 0;
  const isShared = await sharesDocuments(plan, settings, plain, canCombine);

  let generated: Promise<Document[]> | undefined;
  const controls = (): Promise<Document[]> => {
    generated ??= controlDocuments(plan, settings, isShared);
    return generated;
  };
  for (const check of checks) await check.learn?.(plain, controls);
  const notes = CHECKS.map(({ name }) => [name, { ...(active.get(name)?.note() ?? TURNED_OFF) }]);
  return {
    ...inspection,
    notes: Object.fromEntries(notes),
    ownNames: wantsOwnNames ? ownNamesIn(await controls(), members) : undefined,
    canCombine,
    sharesDocuments: isShared,
  };
}
