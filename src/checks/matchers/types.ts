import type { Query } from '../../base/diagnostics/query.js';
import type { Sources } from '../../base/sources/sources.js';
import type { Compilation, Namespace } from '../../fixture/pipeline/compilation.js';
import type { CompileOptions } from '../../fixture/pipeline/options.js';
import type { Targets } from '../../fixture/pipeline/targets.js';
import type { Narrowing } from '../../fixture/values/narrowing.js';
import type { Preset } from '../../typescript/programs/presets.js';
import type { Contracts } from '../contracts/contract.js';

/** What a generated file must hold. */
export type ExpectedFile =
  /** A substring or a pattern; for resources. */
  | { readonly text: string | RegExp }
  /** The same syntax tree, whatever the layout, quotes and comments. */
  | { readonly equivalentTo: string }
  /** These declarations and members, among its own. */
  | { readonly containing: string };

export interface SurvivalOptions<Input> {
  /** The fixture for one input. */
  sources(input: Input): Sources;
  /** What the output for one input must do, besides compiling and loading. */
  contract?(input: Input): Contracts;
  readonly options?: CompileOptions;
  /** Accepts an input that the generator refuses with an error of its own. */
  readonly allowRejection?: boolean;
  /** Inputs that may fail. One of them that passes fails the assertion, so that the list only shrinks. */
  readonly known?: readonly Input[];
}

export interface BehaviorOptions {
  /** Exports, or members of them such as `client.sse`, that are not compared. */
  readonly except?: readonly string[];
  /** How hard to try: the number of random values for each export, to which the near misses are in proportion. 25 by default. */
  readonly runs?: number;
  /** 0 by default, so that a test tries the same values on every run. */
  readonly seed?: number;
  /**
   * Arbitraries by a type's name, or by a path that starts at one.
   *
   * @example
   * { Long: fc.bigInt().map((value) => Long.fromString(String(value))) }
   */
  readonly overrides?: Narrowing['overrides'];
}

export interface StoredOptions extends BehaviorOptions {
  /** For a folder: globs of the files that count. Others are neither read nor touched. `-u` deletes only what this names. */
  readonly include?: readonly string[];
  /** For text: other files that both versions need. */
  readonly sources?: Sources;
  /** For text: the options with which both versions are compiled. */
  readonly options?: CompileOptions;
  /** Text to put before both versions, such as a fragment's import. */
  readonly prelude?: string;
  /** What `toMatchSnapshot` takes as a string: a part of the entry's key. */
  readonly hint?: string;
}

/** The type of a compilation's `module`, or `never` for anything else. */
export type ModuleOf<Subject> = 0 extends 1 & Subject
  ? never
  : Subject extends { readonly module: infer Module }
    ? Module
    : never;

/** Contracts for a module whose type may not be known. */
export type ContractsFor<Module> = Contracts<[Module] extends [never] ? Namespace : Module>;

/** `Subject` is what `expect` was given. */
export interface GeneratedMatchers<R = void, Subject = unknown> {
  /** There is no error, and that many warnings if a number is given. */
  toCompile(options?: { readonly warnings?: number }): R;
  /** One error meets the whole query. With a list, the errors are exactly those, in any order. */
  toFailCompilationWith(query: Query | readonly Query[]): R;
  /** A diagnostic of any severity meets the query, or exactly `count` do. */
  toHaveDiagnostic(query: Query, options?: { readonly count?: number }): R;
  /** That file, or any file, was generated. */
  toGenerate(path?: string, expected?: ExpectedFile): R;
  toGenerate(expected: ExpectedFile): R;
  /** Generated code imports no other package at run time. `@scope/*` and `node:*` are patterns. */
  toImportOnly(specifiers: readonly string[]): R;
  /** The generated files type-check for each consumer, but for those named in `except`. */
  toCompileUnder(targets: Targets, options?: { readonly except?: readonly (Preset | (string & {}))[] }): R;
  /**
   * Two type expressions, in which the fixture's exports are in scope, are the same in structure.
   *
   * @example
   * expect(result).toHaveType("User['tags']", 'string[] | undefined');
   */
  toHaveType(actual: string, expected: string): R;
  /** No `any` can be reached from a generated export. `except` takes the paths that a failure lists. */
  toExposeNoAny(options?: { readonly except?: readonly string[] }): R;
  /** Every contract holds, each on fresh modules. */
  toSatisfyContract(contracts: ContractsFor<ModuleOf<Subject>>): Promise<void>;
  /**
   * The exports have the same names, types, values and behaviour as those of another compilation of the same input.
   * It calls generated functions for real, and needs fast-check.
   *
   * @example
   * await expect(result).toBehaveLike(await compile([], fromDirectory('test/expected')));
   */
  toBehaveLike(reference: Compilation<unknown>, options?: BehaviorOptions): Promise<void>;
  /**
   * In place of `toMatchFileSnapshot`, or without a path of `toMatchSnapshot`. It also passes output that it has shown to
   * do the same as what is stored. A compilation, or text by path, is stored as a folder.
   *
   * @example
   * await expect(generate(schema)).toBehaveLikeStored('./expected/client.ts');
   */
  toBehaveLikeStored(path?: string | URL, options?: StoredOptions): Promise<void>;
  toBehaveLikeStored(options: StoredOptions): Promise<void>;
  /**
   * In place of `toMatchInlineSnapshot`, with the text as the runner has written it.
   *
   * @example
   * await expect(generate(schema)).toBehaveLikeInline(`"export const a = 1;"`);
   */
  toBehaveLikeInline(snapshot?: string, options?: StoredOptions): Promise<void>;
  toBehaveLikeInline(options: StoredOptions, snapshot?: string): Promise<void>;
  /** Every generated module evaluates as the entry point. */
  toLoad(): Promise<void>;
  /** Further runs give the same files, also later and with the sources in another order. */
  toBeDeterministic(): Promise<void>;
  /** Called on generators: for each input, the fixture compiles, loads and meets its contract. */
  toSurvive<Input>(inputs: readonly Input[], options: SurvivalOptions<Input>): Promise<void>;
}
