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

declare global {
  /** The fixtures that have been kept, by name. `.generated/index.d.ts` fills it. */
  interface VitestEnvironmentGeneratedKept {}
}

type Kept<Name, Part, Otherwise> = [Name] extends [keyof VitestEnvironmentGeneratedKept]
  ? VitestEnvironmentGeneratedKept[Name][Part & keyof VitestEnvironmentGeneratedKept[Name]]
  : Otherwise;

/** A compilation whose module is typed by hand, or else as the fixture that is kept under a name, or else not at all. */
export type CompilationOf<Module, Name> = Compilation<
  unknown extends Module ? Kept<Name, 'module', Namespace> : Module,
  Kept<Name, 'files', object>
>;

/** The outcome of generating and compiling one fixture. It never changes. */
export interface Compilation<Module = Namespace, Modules = object> {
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
  readonly module: Module;
  /** One file's namespace. A file with top-level await can be loaded only in this way. */
  import<Path extends keyof Modules & string>(path: Path): Promise<Modules[Path]>;
  import(path: string): Promise<Namespace>;
  /** The same compilation with modules that have not run. */
  fresh(): Compilation<Module, Modules>;
  /**
   * A fast-check arbitrary for a type that the fixture exports.
   *
   * @example
   * fc.sample(result.arbitrary('Person', { integers: true }), 10)
   */
  arbitrary(typeName: string, narrowing?: Narrowing): Arbitrary<Unknown>;
}
