// Learns from the plainest cases how to reach a generator's output, and what it makes of plain text.

import { misuse } from '../../base/diagnostics/misuse.js';
import { list, paragraphs } from '../../base/diagnostics/wording.js';
import { withWorlds } from '../../checks/behavior/world.js';
import { isDiskGenerator } from '../../fixture/generators/generator.js';
import { resolveConsumers } from '../../fixture/pipeline/consumers.js';
import { resolveSettings } from '../../fixture/pipeline/options.js';
import { withTypeExpressions } from '../../typescript/types/expressions.js';
import { hasMembers } from '../../typescript/types/structure.js';
import { catalogue } from '../catalogue.js';
import { controlsIn } from '../checks/text.js';
import { exportsOf, type TypeAdapter } from '../checks/type.js';
import { maySelectOwnNames, selectorOf } from '../ids.js';
import type { Case, OwnNames, Role } from '../model/case.js';
import type { Plan } from '../plan.js';
import { describeFinding } from '../report/cause-text.js';
import type { Check, ConformanceReport } from '../spec.js';
import { type Adapted, adapt } from './adapt.js';
import { batchesOf } from './batches.js';
import { type Document, fixtureOf, generateDocument, sizeOf } from './document.js';
import type { Finding } from './finding.js';
import { type Checks, inspect, inspectSite, withSite } from './inspect.js';
import { notesOf } from './notes.js';
import { ownNamesIn } from './own-names.js';
import { runtimeFilesOf } from './runtime-files.js';
import type { Site } from './site.js';

export interface SetUp extends Checks {
  readonly notes: ConformanceReport['checks'];
  readonly ownNames: OwnNames | undefined;
  /** Whether the output works in a folder beside others. It does not if it reaches the project by `../`. */
  readonly canMove: boolean;
  readonly sharesDocuments: boolean;
}

/** What it may cost to give each case a document of its own. */
const AFFORDABLE = { milliseconds: 20_000, characters: 8_000_000, programs: 200 };

const ADVICE: Partial<Record<Check | 'adapter', string>> = {
  generate: 'If it needs another file name or a config, pass `sources`.',
  compile: 'If the output needs a package or other compiler options, install it or pass `options`.',
  consumers: 'To go on without this check, pass `consumers: false`.',
  load: 'To go on without this check, pass `load: false`.',
};

function failedSetUp(plan: Plan, plain: Case, finding: Finding, advice = ADVICE[finding.check]): Error {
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
  const plain = cases.filter(({ id, role, isApart }) => id.startsWith('plain/') && !isApart && roles.has(role));
  return plain.length > 0 ? plain : cases.slice(0, 1);
}

/** The members of a subject's type, with those that it inherits. */
function membersOf(site: Site, plain: Case, type: TypeAdapter = (name) => name): string[] {
  const [document] = site.documents as [Document];
  const probe = {
    expression: type(plain.name, 'schema'),
    exports: exportsOf(site, [document]).get(document) ?? [],
    folder: '',
  };
  return withTypeExpressions(site.compilers.native, site.workspace, [probe], (types) => {
    const found = types.get(probe);
    return typeof found === 'object' && hasMembers(found) ? [...found.members.properties.keys()] : [];
  });
}

/** The shortest of a few runs, as the first ones load the generator and warm it up. */
async function millisecondsFor(run: () => Promise<unknown>, enough: number): Promise<number> {
  let least = Infinity;
  for (let runs = 0; runs < 8 && least > enough && (runs < 2 || least < 4 * enough); runs++) {
    const start = process.uptime();
    await run();
    least = Math.min(least, (process.uptime() - start) * 1000);
  }
  return least;
}

async function sharesDocuments(plan: Plan, checks: Checks, plain: Document, canMove: boolean): Promise<boolean> {
  const { spec, generators } = plan;
  if (!catalogue().holdsMany(spec.format)) return false;
  if (spec.batch !== undefined) return spec.batch;
  const amount = plan.cases.map(({ id }) => id).filter(selectorOf(spec.only)).length;
  if (amount <= 10) return false;
  if (sizeOf(plain) * amount > AFFORDABLE.characters || (!canMove && amount > AFFORDABLE.programs)) return true;
  if (generators.some((each) => isDiskGenerator(each) && each.noun === 'command')) return true;
  const enough = AFFORDABLE.milliseconds / amount;
  return (await millisecondsFor(() => generateDocument(plan, checks.settings, plain.cases), enough)) > enough;
}

/** Those that the generator takes. One that it fails on is a case too, and is reported there. */
async function controlDocuments(plan: Plan, { settings }: Checks, isShared: boolean): Promise<Document[]> {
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

/** Throws if a plainest case fails. */
export async function setUp(plan: Plan): Promise<SetUp> {
  const { spec } = plan;
  const settings = resolveSettings(spec.options);
  const consumers = spec.consumers === false ? [] : resolveConsumers(spec.consumers ?? 'server');
  const bare: Checks = {
    settings,
    consumers,
    load: spec.load ?? true,
    adapters: new Map(),
    controls: new Map(),
    plainFiles: new Map(),
    runtime: new Map(),
  };
  const adapted = new Map<Role, Adapted>();
  const documents: Document[] = [];
  const wantsOwnNames = maySelectOwnNames(spec.only);
  let members: string[] = [];
  for (const plain of plainCasesOf(plan)) {
    const document = await generateDocument(plan, settings, [plain]);
    if (document.findings[0]) throw failedSetUp(plan, plain, document.findings[0]);
    await withSite([document], bare, async (site) => {
      const [finding] = (await inspectSite(site, bare)).get(document) ?? [];
      if (finding) throw failedSetUp(plan, plain, finding);
      const found = await withWorlds(() => adapt(spec, site, plain));
      if (found.fault) throw failedSetUp(plan, plain, found.fault.finding, found.fault.advice);
      adapted.set(plain.role, found);
      if (plain.role === 'schema' && wantsOwnNames) members = membersOf(site, plain, found.adapters.type);
    });
    documents.push(document);
  }
  // GraphQL's generators are seldom made for every kind of subject, so an adapter need only reach one.
  for (const [index, { slips }] of [...adapted.values()].entries()) {
    const slip = slips.find(({ check }) => ![...adapted.values()].some(({ adapters }) => adapters[check]));
    if (slip) throw failedSetUp(plan, documents[index]?.cases[0] as Case, slip.finding);
  }

  const plain = documents[0] as Document;
  const adapters = new Map(Array.from(adapted, ([role, each]) => [role, each.adapters]));
  const runtime = runtimeFilesOf(plain);
  const twins = await inspect([plain, { ...plain }], { ...bare, adapters, runtime });
  const canMove = [...twins.values()].flat().length === 0;
  const isShared = await sharesDocuments(plan, bare, plain, canMove);
  const isSelected = selectorOf(spec.only);
  const wantsText = spec.text !== false && plan.cases.some(({ id, placed }) => placed && isSelected(id));
  const samples = wantsText || wantsOwnNames ? await controlDocuments(plan, bare, isShared) : [];
  const controls = new Map(wantsText ? samples.flatMap((each) => controlsIn(each, plain.files)) : []);
  const checks = { ...bare, adapters, controls, runtime, plainFiles: plain.files };
  return {
    ...checks,
    notes: notesOf(spec, checks, adapted, wantsText),
    ownNames: wantsOwnNames ? ownNamesIn(samples, members) : undefined,
    canMove,
    sharesDocuments: isShared,
  };
}
