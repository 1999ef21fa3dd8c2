import type { NativeCompiler } from '../compiler/native.js';
import { checkNesting } from '../compiler/nesting.js';
import { crashOf, showsBug } from '../diagnostics/crash.js';
import { badOutput, isRecord } from '../diagnostics/misuse.js';
import { list, show } from '../diagnostics/wording.js';
import { type Deadline, EXPIRED } from '../engine/deadline.js';
import { writeScratch } from '../engine/scratch.js';
import { type DefinedProcessor, type GeneratorOptions, isProcessor } from '../rounds/processor.js';
import type { Processed } from '../rounds/rounds.js';
import { Output } from '../sources/output.js';
import { readTree } from '../sources/tree.js';
import type { Workspace } from '../sources/workspace.js';
import { CommandFailure } from './command.js';
import {
  type DefinedDiskGenerator,
  type DefinedGenerator,
  type GeneratorFunction,
  labelOf,
  type Surroundings,
} from './generator.js';
import { Loans } from './loan.js';

export interface Job {
  readonly generators: readonly DefinedGenerator[];
  readonly input: Workspace;
  readonly options: GeneratorOptions;
  readonly compiler: NativeCompiler;
  readonly deadline: Deadline;
  readonly surroundings?: Surroundings | undefined;
  readonly onRound?: (number: number) => void;
}

export interface Generation extends Processed {
  readonly output: Output;
}

type Entries = readonly (readonly [string, string])[];

function entriesOf(result: unknown, label: string): Entries {
  if (typeof result === 'string') return [['generated.ts', result]];
  if (!isRecord(result))
    throw badOutput(`${label} must return text by path, or one string, but it returned ${show(result)}.`);
  return Object.entries(result).map(([path, text]) => {
    if (typeof text !== 'string')
      throw badOutput(`${label} must return a string for ${show(path)}, but it returned ${show(text)}.`);
    return [path, text];
  });
}

async function runOnDisk(
  generator: DefinedDiskGenerator,
  label: string,
  options: GeneratorOptions,
  output: Output,
  { deadline, surroundings }: Job,
): Promise<Entries | typeof EXPIRED> {
  const seen = output.workspace();
  const { dir, remove } = writeScratch(
    seen.root,
    seen.files,
    generator.noun === 'command' ? surroundings?.folder : undefined,
  );
  try {
    const before = readTree(dir, 'output');
    const running = Promise.resolve(
      generator.run({ dir, options, signal: deadline.signal }, seen.root, surroundings?.env),
    );
    const returned: unknown = await deadline.race(running);
    if (returned === EXPIRED) {
      // It may still write, and so bring the folder back.
      running.then(remove, remove);
      return EXPIRED;
    }
    const after = readTree(dir, 'output');
    const [changed] = [...before].find(([path, text]) => after.get(path) !== text) ?? [];
    if (changed !== undefined) {
      throw badOutput(
        `${label} changed its input: it ${after.has(changed) ? 'rewrote' : 'removed'} ${changed}. Generators can only add files.`,
      );
    }
    const isFiles = ([path, text]: [string, unknown]): boolean => path.includes('.') && typeof text === 'string';
    if (after.size === before.size && isRecord(returned) && Object.entries(returned).some(isFiles))
      throw badOutput(`${label} returned files and wrote none. Write them below \`dir\`, or leave out onDisk.`);
    const printed = generator.noun === 'command' ? String(returned) : '';
    if (after.size === before.size && showsBug(printed))
      throw new CommandFailure(`wrote nothing, and printed a crash:\n${printed}`, false);
    if (printed) output.printed.push({ label, text: printed });
    return [...after].filter(([path]) => !before.has(path));
  } finally {
    remove();
  }
}

async function runOne(generator: GeneratorFunction | DefinedDiskGenerator, job: Job, output: Output): Promise<void> {
  const { deadline } = job;
  const label = labelOf(generator, job.generators);
  const [seen, loans] = [output.workspace(), new Loans()];
  try {
    const options = loans.lend(label, 'options', job.options);
    let entries: Entries | typeof EXPIRED;
    if (typeof generator === 'function') {
      const sources = loans.lend(label, 'sources', Object.fromEntries(seen.files));
      const result = await deadline.race(generator({ sources, options }));
      loans.settle();
      // Handing a source back as it was adds nothing.
      entries =
        result === EXPIRED ? result : entriesOf(result, label).filter(([path, text]) => seen.files.get(path) !== text);
    } else {
      entries = await runOnDisk(generator, label, options, output, job);
      loans.settle();
    }
    if (entries === EXPIRED)
      output.diagnostics.push({ severity: 'error', origin: 'crash', message: deadline.describe(label) });
    else for (const [path, text] of entries) output.add(path, text, { label });
  } catch (thrown) {
    output.diagnostics.push(
      thrown instanceof CommandFailure ? thrown.diagnosticFor(label) : crashOf(label, thrown, true),
    );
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
  const { generators, compiler, deadline, input } = job;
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
  const loans = new Loans();
  const optionsFor = (label: string): GeneratorOptions => loans.lend(label, 'options', job.options);
  const { runRounds } = await import('../rounds/rounds.js');
  const processed = await runRounds({ processors, compiler, output, deadline, optionsFor, onRound: job.onRound });
  try {
    loans.settle();
  } catch (error) {
    processed.program?.close();
    throw error;
  }
  return { ...processed, output };
}
