import { DiagnosticCategory } from 'typescript/sync';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Workspace } from '../../base/sources/workspace.js';

/** What decides how code is checked. */
export interface CompilerSettings {
  readonly root: string;
  /** An absolute path. */
  readonly tsconfig?: string | undefined;
  /** As spelled in tsconfig.json. */
  readonly compilerOptions: Readonly<Record<string, unknown>>;
  /** Specifier to absolute path. */
  readonly alias: Readonly<Record<string, string>>;
  readonly typescript?: string | undefined;
  /** A version of TypeScript that is not installed, and as which ours is to read the options. */
  readonly readsAs?: string | undefined;
}

/** Compiler options as every version of TypeScript parses them: enums are numbers and paths absolute. */
export interface ParsedOptions {
  [name: string]: unknown;
  module?: number;
  target?: number;
  jsx?: number;
  paths?: Record<string, string[]>;
  lib?: string[];
  types?: string[];
}

export interface Emitted {
  readonly code: string;
  readonly map: string | undefined;
}

export interface Resolution {
  readonly file: string;
  readonly isPackage: boolean;
}

/** A workspace as one compiler sees it. Files are named by absolute paths. */
export interface Program {
  syntaxErrors(): Diagnostic[];
  /**
   * What `tsc` reports. With `only`, errors are sought in those files alone. A compiler in another process calls
   * `meanwhile` as it checks.
   */
  diagnostics(only?: readonly string[], meanwhile?: () => void): Diagnostic[];
  /** The JavaScript for a file, or undefined if the program does not hold it as a source. */
  emit(file: string): Emitted | undefined;
  resolve(specifier: string, importer: string, by: 'import' | 'require'): Resolution | undefined;
  close(): void;
}

/** One version of TypeScript with one set of options. */
export interface Compiler {
  readonly version: string;
  readonly options: ParsedOptions;
  /** Whether this is the version that swc's output has been compared with. */
  readonly isOwn: boolean;
  /** `overrides` are parsed options for this program alone. */
  open(workspace: Workspace, overrides?: ParsedOptions): Program;
  /** Opens a later state of the same project, and reuses what it can. */
  reopen?(workspace: Workspace, earlier: Earlier): Program;
}

/** A program of the same project, and which of its files are still the same. */
export interface Earlier<P extends Program = Program> {
  readonly program: P;
  isUnchanged(file: string): boolean;
}

export function withProgram<P extends Pick<Program, 'close'>, T>(program: P, use: (program: P) => T): T {
  try {
    return use(program);
  } finally {
    program.close();
  }
}

/** Runs the checks in order, and stops at the first that finds anything, as `tsc` does. */
export function firstFindings<T>(...checks: readonly (() => readonly T[])[]): T[] {
  for (const check of checks) {
    const found = check();
    if (found.length > 0) return [...found];
  }
  return [];
}

const SEVERITIES: Readonly<Record<number, Diagnostic['severity']>> = {
  [DiagnosticCategory.Error]: 'error',
  [DiagnosticCategory.Warning]: 'warning',
  [DiagnosticCategory.Suggestion]: 'note',
  [DiagnosticCategory.Message]: 'note',
};

/** A diagnostic from the parts that every version gives. `at` is 0-based. */
export function typeScriptDiagnostic(
  workspace: Workspace,
  { code, category }: { code: number; category: number },
  message: string,
  file: string | undefined,
  at: { line: number; character: number } | undefined,
): Diagnostic {
  return {
    severity: SEVERITIES[category] ?? 'error',
    origin: 'typescript',
    message: workspace.tidy(message),
    code,
    ...(file ? { file: workspace.relative(file) } : {}),
    ...(file && at ? { line: at.line + 1, column: at.character + 1 } : {}),
  };
}
