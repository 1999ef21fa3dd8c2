// A document is one run of the generator, on one case or on many.

import { describeThrown, isErrorObject } from '../../base/diagnostics/crash.js';
import { type Diagnostic, isError, isRejection } from '../../base/diagnostics/diagnostic.js';
import { isBadOutput, isRecord, wrongArgument } from '../../base/diagnostics/misuse.js';
import { renderAt, type Texts, userFrames } from '../../base/diagnostics/render.js';
import { clipLines } from '../../base/diagnostics/wording.js';
import { type Files, readSources } from '../../base/sources/sources.js';
import { StrayError, withoutStrayErrors } from '../../checks/contracts/stray-errors.js';
import { isDiskGenerator } from '../../fixture/generators/generator.js';
import { CODE, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { generateFixture } from '../../fixture/pipeline/pipeline.js';
import { catalogue } from '../catalogue.js';
import type { Case } from '../model/case.js';
import type { Plan } from '../plan.js';
import { type Finding, gist } from './finding.js';
import { Owners } from './owners.js';

export interface Document {
  readonly cases: readonly Case[];
  /** What was generated. */
  readonly files: ReadonlyMap<string, string>;
  /** That and the sources. */
  readonly all: ReadonlyMap<string, string>;
  /** Sources as they run, without their annotations. */
  readonly stripped: ReadonlyMap<string, string>;
  readonly texts: Texts;
  readonly owners: Owners;
  /** What went wrong in generating. */
  readonly findings: readonly Finding[];
}

export function fixtureOf({ spec }: Plan, cases: readonly Case[]): Files {
  const files = catalogue().documentOf(spec.format, cases);
  if (!spec.sources) return files;
  const fixture = spec.sources({ ...files });
  if (!isRecord(fixture)) throw wrongArgument('What spec.sources returns', 'an object of texts by path', fixture);
  return fixture;
}

/** Some generators throw an error that says nothing itself, and holds the real one. */
function wrappedBy(thrown: unknown, depth = 0): string[] {
  if (depth > 3 || typeof thrown !== 'object' || thrown === null) return [];
  return [(thrown as Error).cause, ...Object.values(thrown)].flatMap((inner) =>
    isErrorObject(inner) ? [`Caused by ${describeThrown(inner)}`] : isRecord(inner) ? wrappedBy(inner, depth + 2) : [],
  );
}

function findingOf(error: Diagnostic, owners: Owners, texts: Texts): Finding {
  const message = clipLines([error.message.trim(), ...wrappedBy(error.cause).slice(0, 2)].join('\n'), 12);
  const where = error.file === undefined ? userFrames(error.cause).slice(0, 2) : [renderAt(error, texts)];
  const named = owners.namedIn(error.message);
  return {
    check: 'generate',
    message: [message, ...(isRejection(error) && error.file === undefined ? [] : where)].join('\n'),
    signature: gist(message),
    // A message that quotes much of the document names the innocent too.
    suspects: error.file === undefined ? (named.length <= 3 ? named : []) : owners.behind(error),
    clue: error.message,
    isRefusal: isRejection(error),
  };
}

function documentOf(cases: readonly Case[], all: ReadonlyMap<string, string>): Document {
  const texts: Texts = { read: (file) => all.get(file) };
  return { cases, all, texts, owners: new Owners(cases, all), files: new Map(), stripped: new Map(), findings: [] };
}

async function generate(plan: Plan, settings: Settings, cases: readonly Case[]): Promise<Document> {
  const sources = readSources([fixtureOf(plan, cases)], settings.root);
  try {
    const { output, stripped, program } = await generateFixture(plan.generators, sources, settings);
    program?.close();
    const document = { ...documentOf(cases, output.workspace().files), files: output.files, stripped };
    const errors = output.diagnostics.filter(isError).map((each) => findingOf(each, document.owners, document.texts));
    const emptiness = errors.length === 0 && whyNoOutput(output, CODE);
    const message = `The generator ended without an error, but ${emptiness}`;
    return { ...document, findings: emptiness ? [{ check: 'generate', message, signature: 'nothing' }] : errors };
  } catch (error) {
    // Here a path that leads outside the fixture is one more way to mishandle the input.
    if (!isBadOutput(error)) throw error;
    const { message } = error;
    return { ...documentOf(cases, sources), findings: [{ check: 'generate', message, signature: gist(message) }] };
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
    return { ...document, findings: [{ check: 'generate', message, signature: gist(message) }] };
  }
}

export function areCommands({ generators }: Plan): boolean {
  return generators.every((each) => isDiskGenerator(each) && each.noun === 'command');
}

/** In characters, without the files that documents share. */
export function sizeOf({ all }: Document, shared: { has(path: string): boolean } = new Set()): number {
  return [...all].reduce((sum, [path, text]) => sum + (shared.has(path) ? 0 : text.length), 0);
}
