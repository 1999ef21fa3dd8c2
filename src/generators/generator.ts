import { wrongArgument } from '../diagnostics/misuse.js';
import { type DefinedProcessor, type GeneratorOptions, isProcessor, type Processor } from '../rounds/processor.js';
import type { Workspace } from '../sources/workspace.js';

export interface GeneratorInput {
  /** The fixture, and what earlier generators made. */
  readonly sources: Record<string, string>;
  readonly options: GeneratorOptions;
}

type Generated = Readonly<Record<string, string | null>> | string;

/** The files that a generator has written. `null` stands for one that it has deleted. */
export type Changes = readonly (readonly [path: string, text: string | null])[];

/**
 * Returns text by path, or one string for `generated.ts`; with `overwrite`, `null` deletes a file. To refuse its
 * input, it throws an Error.
 */
export type GeneratorFunction = (input: GeneratorInput) => Generated | PromiseLike<Generated>;

/** The result of `onDisk` or `command`. */
export interface DiskGenerator {
  readonly kind: 'onDisk';
  readonly name: string;
}

export type Generator = GeneratorFunction | Processor | DiskGenerator;

/** Functions and on-disk generators run in order. Processors run after them, together. */
export type Generators = Generator | readonly Generator[];

export interface DiskContext {
  /** A scratch folder that holds the sources. */
  readonly dir: string;
  readonly options: GeneratorOptions;
  /** Aborts when the compilation's time is up. */
  readonly signal: AbortSignal;
}

/** Where a command runs, if not as usual. */
export interface Surroundings {
  /** Under the command's own `env`. */
  readonly env?: Readonly<Record<string, string>>;
  /** The name of its folder. */
  readonly folder?: string | undefined;
}

export interface DefinedDiskGenerator extends DiskGenerator {
  readonly noun: 'generator' | 'command';
  run(context: DiskContext, root: string, env?: Surroundings['env']): unknown;
  /** For watch mode: the real paths of the files on disk that a command line names. */
  namedFiles?(workspace: Workspace): string[];
}

export type DefinedGenerator = GeneratorFunction | DefinedProcessor | DefinedDiskGenerator;

export function isDiskGenerator(value: unknown): value is DefinedDiskGenerator {
  return (value as DiskGenerator | undefined)?.kind === 'onDisk' && 'run' in (value as DiskGenerator);
}

export function isGenerator(value: unknown): value is DefinedGenerator {
  return (typeof value === 'function' && !('annotationName' in value)) || isProcessor(value) || isDiskGenerator(value);
}

export function listGenerators(generators: unknown, what = 'generators'): DefinedGenerator[] {
  const wanted = 'a function, or the result of defineProcessor, onDisk or command';
  if (!Array.isArray(generators)) {
    if (!isGenerator(generators)) throw wrongArgument(what, `${wanted}, or an array of those`, generators);
    return [generators];
  }
  return Array.from(generators, (generator, index) => {
    if (!isGenerator(generator)) throw wrongArgument(`${what}[${index}]`, wanted, generator);
    return generator;
  });
}

/** The subject of a sentence about a generator. One without a name is known by its place among several. */
export function labelOf(generator: DefinedGenerator, all: readonly DefinedGenerator[]): string {
  const noun = isProcessor(generator) ? 'processor' : isDiskGenerator(generator) ? generator.noun : 'generator';
  if (generator.name) return `The ${noun} "${generator.name}"`;
  return all.length > 1 ? `The ${noun} at index ${all.indexOf(generator)}` : `The ${noun}`;
}
