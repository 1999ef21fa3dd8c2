import { isError } from '../../base/diagnostics/diagnostic.js';
import { isFatal, misuse } from '../../base/diagnostics/misuse.js';
import { renderDiagnostics, type Texts } from '../../base/diagnostics/render.js';
import { indent, paragraphs } from '../../base/diagnostics/wording.js';
import { freeName } from '../../base/writer/names.js';
import { Registry } from '../../fixture/loader/registry.js';
import { createCompilation, type Details } from '../../fixture/pipeline/result.js';
import { EXPIRED, withDeadline } from '../../typescript/process/deadline.js';
import { compilersFor } from '../../typescript/programs/compilers.js';
import { checkNesting } from '../../typescript/programs/nesting.js';
import { ModuleKind } from '../../typescript/programs/options.js';
import { withProgram } from '../../typescript/programs/program.js';
import { undeclaredNames } from '../../typescript/types/identifiers.js';
import type { ContractFunction, DefinedContract } from './contract.js';
import { contractGlobals } from './contract-globals.js';
import { explainThrown } from './failure.js';
import { withoutStrayErrors } from './stray-errors.js';
import type { Watch } from './watch.js';

export interface ContractFailure {
  readonly name: string;
  readonly explanation: string;
  readonly cause?: unknown;
}

type Failure = Omit<ContractFailure, 'name'> | undefined;

/** "Top-level await needs another module or target": a contract may use it under any options. */
const TOP_LEVEL_AWAIT = new Set([1378, 1432, 2854]);

async function attempt(
  { settings }: Details,
  action: () => unknown,
  explain: (thrown: unknown) => string,
  patience = 0,
): Promise<Failure> {
  return withDeadline(settings.timeout, async (deadline) => {
    try {
      const result = await withoutStrayErrors(() => deadline.race(action()), patience);
      if (result === EXPIRED) return { explanation: deadline.describe('It') };
      return result === false ? { explanation: 'It returned false.' } : undefined;
    } catch (thrown) {
      if (isFatal(thrown)) throw thrown;
      return { explanation: explain(thrown), cause: thrown };
    }
  });
}

/** Runs a function that calls generated code. Its timers and file operations get `patience` milliseconds to fail. */
export function failureOf(details: Details, action: () => unknown, patience?: number): Promise<Failure> {
  return attempt(details, action, (thrown) => explainThrown(thrown, details.workspace, details.texts), patience);
}

function runFunction(details: Details, body: ContractFunction): Promise<Failure> {
  const fresh = createCompilation(details);
  return failureOf(details, () => body(fresh.module, fresh));
}

async function runSource(details: Details, name: string, body: string): Promise<Failure> {
  const { workspace, settings } = details;
  // Otherwise an unused variable would satisfy a `@ts-expect-error` that was meant for a type error.
  const compilerOptions = { ...settings.compilerOptions, noUnusedLocals: false, noUnusedParameters: false };
  const { native, judge } = compilersFor({ ...settings, compilerOptions }, workspace.dir);
  const isModulePackage =
    workspace.packageType(workspace.absolute('contract.ts')) === 'module' &&
    judge.options.module !== ModuleKind.CommonJS;
  const ending = isModulePackage ? '.ts' : '.mts';
  const path =
    freeName('contract', (stem) => ['.ts', '.mts', '.js', '.d.ts'].some((each) => workspace.files.has(stem + each))) +
    ending;
  const file = workspace.absolute(path);
  const texts: Texts = { ...details.texts, read: (wanted) => (wanted === path ? body : details.texts.read(wanted)) };
  checkNesting(native.session, [[path, body]]);

  const watches: Watch[] = [];
  const wanted = undeclaredNames(native.session.parse(path, body));
  const { declarations, values } = await contractGlobals(wanted, watches);
  const text = `${body}\n;export {};${declarations}`;
  const graph = details.graph.with(path, text, values);
  const errors = withProgram(judge.open(workspace.with([[path, text]])), (program) => {
    const syntax = program.syntaxErrors().filter((each) => each.file === path);
    if (syntax.length > 0)
      throw misuse(paragraphs(`The contract "${name}" is not valid TypeScript:`, renderDiagnostics(syntax, texts, 1)));
    const found = program.diagnostics([file]).filter((each) => isError(each) && !TOP_LEVEL_AWAIT.has(each.code ?? 0));
    if (found.length === 0) graph.compile([file], { compiler: judge, program });
    return found;
  });
  if (errors.length > 0)
    return { explanation: paragraphs('It does not type-check:', renderDiagnostics(errors, texts, 2)) };

  const run = async (): Promise<void> => {
    await new Registry(graph).evaluate(file);
    for (const assertion of watches) {
      const failure = await assertion.unseenFailure();
      if (failure) throw failure.error;
    }
  };
  return attempt(details, run, (thrown) => explainThrown(thrown, workspace, texts, path));
}

/** Runs every contract on fresh modules of a compilation that succeeded, and returns those that failed. */
export async function runContracts(
  details: Details,
  contracts: readonly DefinedContract[],
): Promise<ContractFailure[]> {
  const failures: ContractFailure[] = [];
  for (const { name, body } of contracts) {
    const failure = await (typeof body === 'string' ? runSource(details, name, body) : runFunction(details, body));
    if (failure) failures.push({ name, ...failure });
  }
  return failures;
}

const EXPLAINED = 5;

/** Names every failed contract. Past the first few, each gets only a line. */
export function describeFailures(failures: readonly ContractFailure[]): string {
  const explained = failures.slice(0, EXPLAINED).map(({ name, explanation }) => `✗ ${name}\n${indent(explanation)}`);
  const named = failures.slice(EXPLAINED).map(({ name, explanation }) => `✗ ${name}: ${explanation.split('\n')[0]}`);
  return paragraphs(...explained, named.join('\n'));
}
