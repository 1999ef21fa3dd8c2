import { asRejection, type Diagnostic } from './diagnostic.js';
import { isFatal } from './misuse.js';
import { show } from './wording.js';

/** What the language itself throws at a bug. */
const BUGS = new Set(['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError', 'URIError', 'AssertionError']);

/** An error of any realm. */
export function isErrorObject(thrown: unknown): thrown is Error {
  return typeof (thrown as Error | undefined)?.message === 'string' && typeof (thrown as Error).stack === 'string';
}

export function describeThrown(thrown: unknown): string {
  return isErrorObject(thrown) ? `${thrown.name}: ${thrown.message}` : `${show(thrown, 300)}, which is not an Error`;
}

/**
 * The diagnostic for what a generator threw. A generator without a messager can only refuse its input by
 * throwing, so there an ordinary Error counts as meant.
 */
export function crashOf(generator: string, thrown: unknown, canOnlyThrow: boolean): Diagnostic {
  if (isFatal(thrown)) throw thrown;
  const message = `${generator} threw ${describeThrown(thrown)}`;
  const crash: Diagnostic = { severity: 'error', origin: 'crash', message, cause: thrown };
  const meant = canOnlyThrow && isErrorObject(thrown) && !BUGS.has(thrown.name) && !isFromNode(thrown);
  return meant ? asRejection(crash) : crash;
}

/** A missing file or module says that the set-up is broken, not that the input was refused. */
function isFromNode(error: Error): boolean {
  return 'syscall' in error || /^(ERR_|MODULE_NOT_FOUND)/.test(String((error as NodeJS.ErrnoException).code));
}

/** Whether a program's output ends in Node's report of an uncaught exception that `crashOf` would not count as meant. */
export function endsInBug(output: string): boolean {
  if (!/\nNode\.js v\d\S*$/.test(output)) return false;
  // The report quotes the line that threw, and marks it with carets.
  const report = output.split(/^\s*\^+$/m).at(-1) ?? '';
  // That is how many CLIs refuse a file that is not JSON.
  if (/^SyntaxError: (?!"undefined")[\s\S]*?\n +at JSON\.parse /m.test(report)) return false;
  const name = /^\s*([\w$]+).*(?:\n.*)*?\n +at /.exec(report)?.[1];
  return name === undefined || BUGS.has(name) || /^ {2}(syscall: |code: '(ERR_|MODULE_NOT_FOUND))/m.test(report);
}
