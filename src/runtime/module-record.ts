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
}

/** One file, compiled and ready to be instantiated any number of times. */
export interface ModuleRecord extends Linkage {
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
}

export function emptyLinkage(): Linkage {
  return {
    requests: [],
    imports: new Map(),
    localExports: new Map(),
    indirectExports: new Map(),
    starExports: [],
    hasTopLevelAwait: false,
  };
}
