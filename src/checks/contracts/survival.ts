import { type Diagnostic, isRejection } from '../../base/diagnostics/diagnostic.js';
import { isBadOutput } from '../../base/diagnostics/misuse.js';
import { renderDiagnostic } from '../../base/diagnostics/render.js';
import { gist } from '../../base/diagnostics/wording.js';
import { isCode } from '../../base/sources/paths.js';
import type { DefinedGenerator } from '../../fixture/generators/generator.js';
import { CODE, whyNoOutput } from '../../fixture/pipeline/emptiness.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import { compileFixture } from '../../fixture/pipeline/pipeline.js';
import { type Details, detailsOf } from '../../fixture/pipeline/result.js';
import type { DefinedContract } from './contract.js';
import { isModule, loadFailures } from './load.js';
import { runContracts } from './run.js';

/** How one input went wrong. */
export interface InputFailure {
  /** Worded to follow a count of inputs. */
  readonly stage:
    | 'got an error from the generator'
    | 'crashed the generator'
    | 'generated nothing'
    | 'did not compile'
    | 'did not load'
    | 'broke a contract';
  /** The same for inputs that fail alike. */
  readonly group: string;
  readonly explanation: string;
}

/** TypeScript numbers its syntax errors below this. */
const FIRST_TYPE_ERROR = 2000;

function failureAt(stage: InputFailure['stage'], explanation: string): InputFailure {
  return { stage, group: gist(explanation), explanation };
}

function stageOf(error: Diagnostic): InputFailure['stage'] {
  if (isRejection(error)) return 'got an error from the generator';
  return error.origin === 'crash' ? 'crashed the generator' : 'did not compile';
}

function failureFrom(error: Diagnostic, { sources, files, texts }: Details): InputFailure {
  const isInSource = sources.has(error.file ?? '') && !files.has(error.file ?? '');
  const isSyntax = error.code !== undefined && error.code < FIRST_TYPE_ERROR;
  const blame = error.origin === 'typescript' && isInSource ? '\n(This is in a source file: see to `sources`.)' : '';
  return {
    stage: stageOf(error),
    group: `${isInSource} ${isSyntax ? 'syntax' : (error.code ?? gist(error.message))}`,
    explanation: renderDiagnostic(error, texts) + blame,
  };
}

/** Compiles and loads one fixture and runs its contracts. Undefined means that all went well. */
export async function tryInput(
  generators: readonly DefinedGenerator[],
  sources: ReadonlyMap<string, string>,
  contracts: readonly DefinedContract[],
  settings: Settings,
): Promise<InputFailure | undefined> {
  const compilation = await compileFixture(generators, sources, settings).catch((error: unknown) => {
    // Here a path that leads outside the fixture is one more way to mishandle the input.
    if (isBadOutput(error)) return error;
    throw error;
  });
  if (!('success' in compilation)) return failureAt('crashed the generator', compilation.message);
  const details = detailsOf('The compilation', compilation);
  const { errors } = compilation;
  const error = errors.find((each) => !isRejection(each)) ?? errors[0];
  if (error) return failureFrom(error, details);
  // A contract can judge any file. Without one, only code and JSON are looked at.
  const isJudged = details.files.size > 0 && contracts.length > 0;
  const emptiness = !isJudged && whyNoOutput(details, [CODE[0], (path) => isCode(path) || isModule(path)]);
  if (emptiness) return { stage: 'generated nothing', group: '', explanation: emptiness };
  const [unloadable] = await loadFailures(details);
  if (unloadable) return failureAt('did not load', unloadable.explanation);
  const [broken] = await runContracts(details, contracts);
  return broken && failureAt('broke a contract', `${broken.name}: ${broken.explanation}`);
}
