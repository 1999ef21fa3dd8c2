// The public types of conformance.

import type { Files } from '../base/sources/sources.js';
import type { Namespace, Unknown } from '../fixture/pipeline/compilation.js';
import type { CompileOptions } from '../fixture/pipeline/options.js';
import type { Targets } from '../fixture/pipeline/targets.js';
import type { FORMATS } from './formats/index.js';

/** A generator's input language, such as `'openapi-3.1'`. */
export type Format = keyof typeof FORMATS;

/** One of the ways in which a generator's output is judged. */
export type Check =
  | 'generate'
  | 'compile'
  | 'consumers'
  | 'load'
  | 'text'
  | 'type'
  | 'validator'
  | 'roundTrip'
  | 'request'
  | 'response'
  | 'binary';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** For each of a generator's own options, its values. The first is the default, and `undefined` leaves the option out. */
export type Matrix = Readonly<Record<string, readonly (Json | undefined)[]>>;

/** The fewest options that differ from a matrix's defaults and bring a failure. Empty if the defaults do. */
export type When = Readonly<Record<string, Json>>;

/** What a subject is. GraphQL has all four, and its generators name each in their own way. The rest have `schema`. */
export type SubjectKind = 'schema' | 'input' | 'operation' | 'variables';

/** What an OpenAPI operation declares. */
export interface DeclaredOperation {
  /** In capitals, such as `GET`. */
  readonly method: string;
  /** As in the document, such as `/pets/{id}`. */
  readonly path: string;
  /** In the order of their declaration, with those of the path item first. */
  readonly parameters: readonly {
    readonly name: string;
    readonly in: 'path' | 'query' | 'header' | 'cookie';
    readonly required: boolean;
  }[];
  readonly hasBody: boolean;
}

/** The arguments of one call of a generated client. */
export interface RequestInput {
  /** The operationId, in camelCase. */
  readonly name: string;
  /** Parameters by name, in the order of their declaration. */
  readonly path: Record<string, Unknown>;
  readonly query: Record<string, Unknown>;
  readonly headers: Record<string, Unknown>;
  /** Undefined for an operation without one. */
  readonly body?: Unknown;
  /** For a client whose arguments depend on what is declared, and not only on what is given. */
  readonly operation: DeclaredOperation;
}

/** A case of your own. It always gets a document to itself. */
export interface ConformanceCase {
  /** Such as `ours/money`. The part before the first slash is its family. */
  readonly id: string;
  /** The subject's JSON Schema, or for the other formats the text of the file. */
  readonly schema: string | Readonly<Record<string, unknown>>;
  /** The subject's name; `Subject` by default. */
  readonly name?: string;
  /** The text of operations.graphql. */
  readonly operations?: string;
  readonly accepts?: readonly Json[];
  /** Values that a validator must refuse. */
  readonly refuses?: readonly Json[];
  /** Values that a validator and the type must refuse. */
  readonly misshapen?: readonly Json[];
}

/** A case of your own, in any language. */
export interface FilesCase extends Omit<ConformanceCase, 'schema' | 'operations'> {
  /** The fixture: text by path. */
  readonly files: Files;
}

/** Any Standard Schema. Only `validate` is asked for, so that one written by hand needs no `version` or `vendor`. */
interface HasValidate {
  readonly '~standard': { validate(value: unknown): unknown };
}

type Adapter<Found> = (m: Namespace, name: string, kind: SubjectKind, options?: Unknown) => Found;

/** Leads between a message's canonical JSON and its bytes. */
export interface BinaryCodec {
  decode(bytes: Uint8Array): unknown;
  encode(json: Unknown): Uint8Array | PromiseLike<Uint8Array>;
}

/**
 * What to test a generator on, and how to reach what it generates. `false` turns a check off. Each function gets the
 * generator's options as its last argument.
 */
export interface ConformanceSpec {
  readonly format: Format;
  /** A type expression for the subject. By default, the type that is exported under its name. */
  readonly type?: ((name: string, kind: SubjectKind, options?: Unknown) => string) | false;
  /** By default, the validator that is exported under the subject's name. */
  readonly validator?: Adapter<HasValidate | ((value: Unknown) => boolean | PromiseLike<boolean>)> | false;
  /** Gives a function that decodes JSON and encodes it again. */
  readonly roundTrip?: Adapter<(json: Unknown) => unknown> | false;
  /** Calls the client. Its HTTP request is recorded and answered, and never sent. */
  readonly request?: ((m: Namespace, input: RequestInput, options?: Unknown) => unknown) | false;
  /** Takes the response's data from what `request` has returned. */
  readonly response?: ((result: Unknown, options?: Unknown) => unknown) | false;
  /** Gives a message's decoder and encoder, which are held to the wire format. */
  readonly binary?: ((m: Namespace, name: string, options?: Unknown) => BinaryCodec) | false;
  /**
   * The generator's own options, which it gets as `options`. Every case runs with sets that cover each pair of values.
   *
   * @example
   * matrix: { enumValues: [false, true], dates: ['string', 'date'] }
   */
  readonly matrix?: Matrix;
  /** Adds the cases in which the usual file refers to others. */
  readonly severalFiles?: boolean;
  /** As for `toCompileUnder`; `['server']` by default. */
  readonly consumers?: Targets | false;
  readonly load?: boolean;
  readonly text?: boolean;
  /** The ids of the cases to run, in which `*` stands for any text. One that starts with `!` leaves cases out. */
  readonly only?: readonly string[];
  /**
   * What fails today: the path of a file that `-u` writes, from the project's root, or a list of ids. Any change from
   * it fails the suite.
   */
  readonly known?: string | URL | readonly string[];
  /** For `checkConformance`: writes the file that `known` names. */
  readonly update?: boolean;
  /** Which cases and checks there are. By default the one that `known` was written for, or else the latest. */
  readonly edition?: 1 | 2;
  /** A folder for the report as a page, with a small project for each cause. */
  readonly report?: string | URL;
  readonly cases?: readonly (ConformanceCase | FilesCase)[];
  /** Lets the generator refuse a case with an error of its own. A crash still fails. */
  readonly allowRejection?: boolean;
  /** Whether cases share documents. By default they do if the generator works on disk, or its output is large. */
  readonly batch?: boolean;
  /** As for `compile`. */
  readonly options?: CompileOptions;
  /** Makes the fixture from a document's files: to rename one, or to add a config. */
  readonly sources?: (files: Record<string, string>, options?: Unknown) => Files;
}

/** A spec without a format, of which only your own cases run. */
export interface OwnCasesSpec
  extends Omit<ConformanceSpec, 'format' | 'cases' | 'request' | 'response' | 'binary' | 'severalFiles'> {
  readonly format?: undefined;
  readonly cases: readonly FilesCase[];
}

export type AnySpec = Omit<ConformanceSpec, 'format'> & { readonly format?: Format | undefined };

/** What became of one case. */
export interface CaseResult {
  readonly id: string;
  /** The fixture of this case alone. */
  readonly sources: Files;
  /** `refused` needs `allowRejection`. `skipped` means that an adapter failed, so that the case could not be judged. */
  readonly outcome: 'passed' | 'failed' | 'refused' | 'skipped';
  readonly failures: readonly { readonly check: Check; readonly message: string; readonly when?: When }[];
  /** The checks that really judged it, whether it passed them or not. */
  readonly checked: readonly Check[];
  /** Why it was refused or skipped. */
  readonly reason?: string;
}

/** Cases that fail alike. */
export interface Cause {
  /** `adapter` for cases that were skipped. */
  readonly check: Check | 'adapter';
  /** The plainest case comes first. */
  readonly ids: readonly string[];
  /** The failure of that case. */
  readonly message: string;
  /** Only with a `matrix`. */
  readonly when?: When;
}

/** What `checkConformance` returns, and `generated conform --json` prints. */
export interface ConformanceReport<Language extends Format | undefined = Format> {
  readonly format: Language;
  readonly edition: 1 | 2;
  /** Whether cases shared documents. */
  readonly batch: boolean;
  /** Whether what failed or was skipped is exactly what `known` has. */
  readonly success: boolean;
  /** For each check, whether it ran, and on what or why not. */
  readonly checks: Readonly<Record<Check, { readonly ran: boolean; readonly note: string }>>;
  readonly cases: readonly CaseResult[];
  /** What hurts most comes first. */
  readonly causes: readonly Cause[];
  /** The `known` list with which these cases would succeed. */
  readonly known: readonly string[];
  /** All of the above, for people. */
  readonly text: string;
}
