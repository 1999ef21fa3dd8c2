// biome-ignore lint/suspicious/noTsIgnore: only this form is kept in the declarations
/** @ts-ignore fast-check is optional: without it, this type is `any` */
import type { Arbitrary } from 'fast-check';
import type { Narrowing } from '../arbitraries/narrowing.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Files } from '../sources/sources.js';

// biome-ignore lint/suspicious/noExplicitAny: generated code has no types when the test is compiled
export type Unknown = any;

/** The exports of generated code. */
export type Namespace = Record<string, Unknown>;

/** The outcome of generating and compiling one fixture. It never changes. */
export interface Compilation {
  /** Whether there is no error. */
  readonly success: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The input. */
  readonly sources: Files;
  /** What was generated, also after a failure. */
  readonly files: Files;
  /**
   * The exports of all generated files and sources. Reading a name runs the file that exports it. An unknown or
   * ambiguous name throws, and so does reading this after a failure.
   */
  readonly module: Namespace;
  /** One file's namespace. A file with top-level await can be loaded only in this way. */
  import(path: string): Promise<Namespace>;
  /** The same compilation with modules that have not run. */
  fresh(): Compilation;
  /**
   * A fast-check arbitrary for a type that the fixture exports.
   *
   * @example
   * fc.sample(result.arbitrary('Person', { integers: true }), 10)
   */
  arbitrary(typeName: string, narrowing?: Narrowing): Arbitrary<Unknown>;
}
