/** How serious a diagnostic is. Only an error fails a compilation. */
export type Severity = 'error' | 'warning' | 'note';

/** Who reported a diagnostic. `crash` is something that a generator threw. */
export type Origin = 'generator' | 'typescript' | 'swc' | 'crash';

/** One message from a compilation. Lines and columns start at 1. */
export interface Diagnostic {
  readonly severity: Severity;
  readonly origin: Origin;
  readonly message: string;
  /** TypeScript's number for the message, such as 2322. */
  readonly code?: number;
  /** Relative to the fixture, with forward slashes. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** For a crash, the thrown value. */
  readonly cause?: unknown;
}

/** Where a diagnostic points. */
export type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>;

const REJECTION = Symbol.for('vitest-environment-generated.rejection');

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Marks an error as the generator's deliberate refusal of its input. */
export function asRejection(diagnostic: Diagnostic): Diagnostic {
  return Object.defineProperty(diagnostic, REJECTION, { value: true });
}

export function isRejection(diagnostic: Diagnostic): boolean {
  return REJECTION in diagnostic;
}

/** A crash that is a bug and not a refusal. A test that expects a failure accepts it only with `origin: 'crash'`. */
export function isAccident(diagnostic: Diagnostic): boolean {
  return diagnostic.origin === 'crash' && !isRejection(diagnostic);
}
