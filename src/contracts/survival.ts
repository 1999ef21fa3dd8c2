import type { Settings } from '../compilation/options.js';
import { compileFixture } from '../compilation/pipeline.js';
import { detailsOf } from '../compilation/result.js';
import { isRejection } from '../diagnostics/diagnostic.js';
import { isBadOutput } from '../diagnostics/misuse.js';
import { renderDiagnostic } from '../diagnostics/render.js';
import type { DefinedGenerator } from '../generators/generator.js';
import type { DefinedContract } from './contract.js';
import { loadFailures } from './load.js';
import { type ContractFailure, runContracts } from './run.js';

/** How one input went wrong. */
export interface Casualty {
  /** Worded to follow a count of inputs. */
  readonly stage:
    | 'got an error from the generator'
    | 'crashed the generator'
    | 'generated nothing'
    | 'did not compile'
    | 'did not load'
    | 'broke a contract';
  /** The same for inputs that fail alike. */
  readonly likeness: string;
  readonly explanation: string;
}

/** A message's first line without the particulars that it quotes. */
function gist(message: string): string {
  return (message.split('\n')[0] ?? '').replace(/(['"`]).*\1|\d+/g, '_').slice(0, 60);
}

function casualtyOf(stage: Casualty['stage'], { explanation }: ContractFailure): Casualty {
  return { stage, likeness: gist(explanation), explanation };
}

/** Compiles and loads one fixture and runs its contracts. Undefined means that all went well. */
export async function tryInput(
  generators: readonly DefinedGenerator[],
  sources: ReadonlyMap<string, string>,
  contracts: readonly DefinedContract[],
  settings: Settings,
): Promise<Casualty | undefined> {
  const compilation = await compileFixture(generators, sources, settings).catch((error: unknown) => {
    // Here a path that leads outside the fixture is one more way to mishandle the input.
    if (isBadOutput(error)) return error;
    throw error;
  });
  if (!('success' in compilation))
    return { stage: 'crashed the generator', likeness: gist(compilation.message), explanation: compilation.message };
  const details = detailsOf('The compilation', compilation);
  const { errors } = compilation;
  const error = errors.find((each) => !isRejection(each)) ?? errors[0];
  if (error) {
    const stage = isRejection(error)
      ? 'got an error from the generator'
      : error.origin === 'crash'
        ? 'crashed the generator'
        : 'did not compile';
    const isSyntax = error.code !== undefined && error.code < 2000;
    const likeness = `${details.sources.has(error.file ?? '')} ${isSyntax ? 'syntax' : (error.code ?? gist(error.message))}`;
    const blame =
      error.origin === 'typescript' && details.sources.has(error.file ?? '')
        ? '\n(This is in a source file: see to `sources`.)'
        : '';
    return { stage, likeness, explanation: renderDiagnostic(error, details.texts) + blame };
  }
  if (details.files.size === 0) return { stage: 'generated nothing', likeness: '', explanation: '' };
  const [unloadable] = await loadFailures(details);
  if (unloadable) return casualtyOf('did not load', unloadable);
  const [broken] = await runContracts(details, contracts);
  return broken && casualtyOf('broke a contract', { ...broken, explanation: `${broken.name}: ${broken.explanation}` });
}
