// Running one case again, with GENERATED_CASE.
import { relative } from 'node:path';

/** The id in the environment, if any. */
export function requestedCase(): string | undefined {
  return process.env.GENERATED_CASE?.trim() || undefined;
}

/** Words as a POSIX shell reads them back. */
export function commandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** How a run was started, for the advice in its report. */
export interface Caller {
  readonly command: readonly string[];
  /** How to have the known file written, such as "run with -u". */
  readonly howToUpdate: string;
}

/** For a run that a program has started, which may be a test. */
export function callingProgram(): Caller {
  const howToUpdate = 'pass `update: true`';
  if (process.env.VITEST) return { command: ['npx', 'vitest', 'run'], howToUpdate };
  if (process.env.JEST_WORKER_ID) return { command: ['npx', 'jest'], howToUpdate };
  const [, script, ...args] = process.argv;
  return { command: ['node', script ? relative('', script) : '<script>', ...args], howToUpdate };
}

export function replayCommand({ command }: Caller, id: string): string {
  return `GENERATED_CASE=${commandLine([id, ...command])}`;
}
