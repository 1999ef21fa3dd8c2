// A document is one run of the generator, on one case or on many.

import { describeThrown } from '../../base/diagnostics/crash.js';
import { isError } from '../../base/diagnostics/diagnostic.js';
import { isBadOutput, isRecord, wrongArgument } from '../../base/diagnostics/misuse.js';
import type { Texts } from '../../base/diagnostics/render.js';
import { list } from '../../base/diagnostics/wording.js';
import { type Files, readSources } from '../../base/sources/sources.js';
import { StrayError, withoutStrayErrors } from '../../checks/contracts/stray-errors.js';
import { isDiskGenerator } from '../../fixture/generators/generator.js';
import { CODE, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { generateFixture } from '../../fixture/pipeline/pipeline.js';
import type { Compilers } from '../../typescript/programs/compilers.js';
import { type Case, isPart } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import type { Finding } from '../checks/finding.js';
import { findingOfError, findingOfFailure } from '../checks/generate.js';
import { CaseTracer } from '../output/case-tracer.js';
import { exportsNothing } from '../output/offers.js';
import type { Plan } from '../plan.js';
import type { Format } from '../spec.js';

export interface Document {
  readonly cases: readonly Case[];
  /** What was generated. */
  readonly files: ReadonlyMap<string, string>;
  /** That and the sources. */
  readonly all: ReadonlyMap<string, string>;
  /** Sources as they run, without their annotations. */
  readonly stripped: ReadonlyMap<string, string>;
  readonly texts: Texts;
  readonly tracer: CaseTracer;
  /** What went wrong in generating. */
  readonly findings: readonly Finding[];
}

export function fixtureOf({ spec }: Plan, cases: readonly Case[]): Files {
  const files = cases[0]?.fixture ?? catalogue().documentOf(spec.format as Format, cases);
  if (!spec.sources) return files;
  const fixture = spec.sources({ ...files });
  if (!isRecord(fixture)) throw wrongArgument('What spec.sources returns', 'an object of texts by path', fixture);
  return fixture;
}

function documentOf(cases: readonly Case[], all: ReadonlyMap<string, string>): Document {
  const texts: Texts = { read: (file) => all.get(file) };
  return { cases, all, texts, tracer: new CaseTracer(cases, all), files: new Map(), stripped: new Map(), findings: [] };
}

/** A generator of types may rightly have nothing to export for a case without a subject. */
function whyNoExports({ edition, spec }: Plan, cases: readonly Case[], files: Document['files']): string | undefined {
  const mustExport = ({ id, role }: Case): boolean =>
    role !== 'none' && role !== 'request' && !isPart(role) && (edition > 1 || id.startsWith('plain/'));
  // An adapter may reach what is not exported, such as a global type, and says so if it does not.
  const hasAdapter = Boolean(spec.type || spec.validator || spec.roundTrip);
  if (hasAdapter || !cases.some(mustExport) || !exportsNothing(files)) return undefined;
  return `what was generated exports nothing: ${list([...files.keys()])}.`;
}

/** Setting up a compiler can take longer than a run of the generator. */
const lastCompilers = new WeakMap<Settings, Compilers>();

async function generate(plan: Plan, settings: Settings, cases: readonly Case[]): Promise<Document> {
  const sources = readSources([fixtureOf(plan, cases)], settings.root);
  try {
    const earlier = lastCompilers.get(settings);
    const { output, stripped, program, native, judge } = await generateFixture(plan.generators, sources, settings, {
      compilers: earlier?.native.session.hasEnded() ? undefined : earlier,
      describeInput: () =>
        `Its document has ${list(
          cases.map(({ id }) => id),
          5,
        )}.`,
    });
    lastCompilers.set(settings, { native, judge });
    program?.close();
    const document = { ...documentOf(cases, output.workspace().files), files: output.files, stripped };
    const errors = output.diagnostics.filter(isError).map((each) => findingOfError(each, document));
    const emptiness = errors.length === 0 && (whyNoOutput(output, CODE) ?? whyNoExports(plan, cases, output.files));
    const message = `The generator ended without an error, but ${emptiness}`;
    return { ...document, findings: emptiness ? [findingOfFailure(message, 'nothing')] : errors };
  } catch (error) {
    // Here a path that leads outside the fixture is one more way to mishandle the input.
    if (!isBadOutput(error)) throw error;
    return { ...documentOf(cases, sources), findings: [findingOfFailure(error.message)] };
  }
}

export async function generateDocument(plan: Plan, settings: Settings, cases: readonly Case[]): Promise<Document> {
  if (areCommands(plan)) return generate(plan, settings, cases);
  // Left to the runner, a rejection that the generator drops would fail the run even for a known case.
  let document: Document | undefined;
  try {
    return await withoutStrayErrors(async () => {
      document = await generate(plan, settings, cases);
      return document;
    }, 0);
  } catch (thrown) {
    if (!(thrown instanceof StrayError) || !document) throw thrown;
    if (document.findings.some(({ isRefusal }) => !isRefusal)) return document;
    const message = `The generator left an error unhandled: ${describeThrown(thrown.cause)}`;
    return { ...document, findings: [findingOfFailure(message)] };
  }
}

export function areCommands({ generators }: Plan): boolean {
  return generators.every((each) => isDiskGenerator(each) && each.noun === 'command');
}

/** In characters, without the files that documents share. */
export function sizeOf({ all }: Document, shared: { has(path: string): boolean } = new Set()): number {
  return [...all].reduce((sum, [path, text]) => sum + (shared.has(path) ? 0 : text.length), 0);
}
