import type { Attributes } from './attributes.js';
import type { Edits } from './edits.js';

/** An export of another module. No name stands for its whole namespace. */
export interface ImportEntry {
  readonly specifier: string;
  readonly name: string | undefined;
}

/** A place where a module asks for another. No specifier means that it is computed at run time. */
export interface Request {
  readonly specifier: string | undefined;
  readonly by: 'declaration' | 'import' | 'require';
  /** In the JavaScript before it was rewritten. */
  readonly offset: number;
  /** Those of a call are known only when it runs. */
  readonly attributes?: Attributes;
  /** The exports that a declaration takes by name. */
  readonly names: readonly string[];
}

/** What a module imports and exports, in the terms of the ECMAScript standard. */
export interface Linkage {
  readonly requests: Request[];
  /** By local name. */
  readonly imports: Map<string, ImportEntry>;
  /** From exported name to local name. */
  readonly localExports: Map<string, string>;
  readonly indirectExports: Map<string, ImportEntry>;
  readonly starExports: string[];
  hasTopLevelAwait: boolean;
  /** Whether it can learn where it is, and so may read a file beside itself. */
  knowsOwnPath: boolean;
}

/** What the compiler makes of one file. */
export interface CompiledModule extends Linkage {
  readonly file: string;
  readonly format: 'esm' | 'cjs' | 'json';
  /** The JavaScript, or the JSON. */
  readonly code: string;
  /** The source map of `code`. */
  readonly map: string | undefined;
  /** `code` as a function expression; see rewrite.ts. */
  readonly wrapped: string;
  /** From `code` to `wrapped`. */
  readonly edits: Edits;
  /** Why Node would not load it, though it can be parsed. */
  readonly refusal?: { readonly reason: string; readonly offset: number } | undefined;
}

/** One file, ready to be instantiated any number of times. */
export interface ModuleRecord extends CompiledModule {
  /** What debuggers and coverage show: for a fixture that is kept, the copy on disk. */
  readonly source: { readonly file: string; readonly text: string };
}

export function emptyLinkage(): Linkage {
  return {
    requests: [],
    imports: new Map(),
    localExports: new Map(),
    indirectExports: new Map(),
    starExports: [],
    hasTopLevelAwait: false,
    knowsOwnPath: false,
  };
}
