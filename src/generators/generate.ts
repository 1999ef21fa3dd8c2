import type { NativeCompiler } from '../compiler/native.js';
import { checkNesting } from '../compiler/nesting.js';
import { crashOf } from '../diagnostics/crash.js';
import { badOutput, isRecord } from '../diagnostics/misuse.js';
import { list, show } from '../diagnostics/wording.js';
import { type Deadline, EXPIRED } from '../engine/deadline.js';
import { type DefinedProcessor, type GeneratorOptions, isProcessor } from '../rounds/processor.js';
import type { Processed, RoundHooks } from '../rounds/rounds.js';
import { Output } from '../sources/output.js';
import type { Workspace } from '../sources/workspace.js';
import { RunFailure } from './failure.js';
import {
  type Changes,
  type DefinedDiskGenerator,
  type DefinedGenerator,
  type GeneratorFunction,
  labelOf,
  type Surroundings,
} from './generator.js';
import { InputGuard } from './input-guard.js';
import { runOnDisk } from './run-on-disk.js';

export interface Job {
  readonly generators: readonly DefinedGenerator[];
  readonly input: Workspace;
  readonly options: GeneratorOptions;
  readonly compiler: NativeCompiler;
  readonly deadline: Deadline;
  /** Lets functions and generators on disk rewrite and delete files. */
  readonly overwrite?: boolean;
  readonly surroundings?: Surroundings | undefined;
  readonly onRound?: (number: number) => void;
  readonly hooks?: RoundHooks | undefined;
}

export interface Generation extends Processed {
  readonly output: Output;
}

function changesIn(result: unknown, label: string, overwrite: boolean): Changes {
  if (typeof result === 'string') return [['generated.ts', result]];
  if (!isRecord(result))
    throw badOutput(`${label} must return text by path, or one string, but it returned ${show(result)}.`);
  return Object.entries(result).map(([path, text]) => {
    if (typeof text === 'string' || (text === null && overwrite)) return [path, text];
    throw badOutput(`${label} must return a string for ${show(path)}, but it returned ${show(text)}.`);
  });
}

async function runOne(generator: GeneratorFunction | DefinedDiskGenerator, job: Job, output: Output): Promise<void> {
  const { deadline, surroundings, overwrite = false } = job;
  const label = labelOf(generator, job.generators);
  const inputs = new InputGuard();
  const runFunction = async (run: GeneratorFunction, options: GeneratorOptions): Promise<Changes | typeof EXPIRED> => {
    const { files } = output.workspace();
    const result = await deadline.race(
      run({ sources: inputs.copy(label, 'sources', Object.fromEntries(files)), options }),
    );
    inputs.checkUnchanged();
    // Handing a source back as it was adds nothing.
    return result === EXPIRED
      ? result
      : changesIn(result, label, overwrite).filter(([path, text]) => files.get(path) !== text);
  };
  try {
    const options = inputs.copy(label, 'options', job.options);
    const changes = await (typeof generator === 'function'
      ? runFunction(generator, options)
      : runOnDisk({ generator, label, options, output, deadline, overwrite, surroundings }));
    inputs.checkUnchanged();
    if (changes === EXPIRED) {
      output.diagnostics.push({ severity: 'error', origin: 'crash', message: deadline.describe(label) });
      return;
    }
    if (overwrite) output.remove(changes, label);
    for (const [path, text] of changes) if (text !== null) output.add(path, text, { label });
  } catch (thrown) {
    output.diagnostics.push(thrown instanceof RunFailure ? thrown.diagnosticFor(label) : crashOf(label, thrown, true));
  }
}

function warnOfUnknownOptions(
  processors: readonly DefinedProcessor[],
  options: GeneratorOptions,
  output: Output,
): void {
  const known = processors.flatMap((processor) => processor.options ?? []);
  for (const key of Object.keys(options).filter((name) => !known.includes(name))) {
    const message = `No processor knows the option ${show(key)}. They know: ${list(known)}.`;
    output.diagnostics.push({ severity: 'warning', origin: 'generator', message });
  }
}

/** Runs generators over a workspace: functions one after another, and then processors in rounds. */
export async function generate(job: Job): Promise<Generation> {
  const { generators, compiler, deadline, input, onRound, hooks } = job;
  const output = new Output(input);
  checkNesting(compiler.session, input.files);
  for (const generator of generators) {
    if (!isProcessor(generator) && !output.hasErrors()) await runOne(generator, job, output);
  }
  checkNesting(compiler.session, output.files);
  const processors = generators.filter(isProcessor);
  if (processors.length === 0 || output.hasErrors()) return { output, stripped: new Map(), program: undefined };

  // A function does not say which options it reads.
  if (processors.length === generators.length) warnOfUnknownOptions(processors, job.options, output);
  const inputs = new InputGuard();
  const optionsFor = (label: string): GeneratorOptions => inputs.copy(label, 'options', job.options);
  const { runRounds } = await import('../rounds/rounds.js');
  const processed = await runRounds({ processors, compiler, output, deadline, optionsFor, onRound, hooks });
  try {
    inputs.checkUnchanged();
  } catch (error) {
    processed.program?.close();
    throw error;
  }
  return { ...processed, output };
}
