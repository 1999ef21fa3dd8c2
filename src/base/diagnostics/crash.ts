import { types } from 'node:util';
import { withDevelopmentRemedy } from './development-condition.js';
import { asRejection, type Diagnostic } from './diagnostic.js';
import { isFatal } from './misuse.js';
import { show } from './wording.js';

/** The names of errors that point to a bug in the code that threw them. */
const BUGS = new Set(['TypeError', 'ReferenceError', 'RangeError', 'SyntaxError', 'URIError', 'AssertionError']);

/** V8's messages for a bug. They reveal one even where a generator caught the error and passed on only its message. */
const ENGINE_WORDS = new RegExp(
  [
    /Cannot (read|set) propert(y|ies) .*\b(undefined|null)\b/,
    /Cannot destructure property '/,
    /Cannot access '.*' before initialization/,
    /Cannot convert undefined or null to object/,
    /Cannot use 'in' operator to search for/,
    /Cannot assign to read only property '/,
    /Assignment to constant variable\./,
    /Maximum call stack size exceeded/,
    /Converting circular structure to JSON/,
    /(?<![\w$.])[a-z_$][\w$]*(\(\.\.\.\)|\[\S*\]|\??\.[\w$]+)+ is not (a function|iterable)/,
    /TypeError: .* is not (a function|a constructor|iterable)/,
    /ReferenceError: \S+ is not defined/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** How programs in Go, Rust, Python and Java report a bug. */
const FOREIGN_CRASH =
  /^panic: [\s\S]*^goroutine \d+|^thread '.*panicked at|^Traceback \(most[\s\S]*^(Type|Key|Index|Attribute|Name|Recursion)Error\b|java\.lang\.(NullPointer|ClassCast|\w*IndexOutOfBounds)Exception/m;

/** A bug with its stack, as `console.error` prints it. SyntaxError is left out, since parsers refuse input with it. */
const PRINTED_BUG = /^(?!.*\[cause\]).*\b(Type|Reference|Range|URI|Assertion)Error\b(?! \[ERR_PARSE_ARGS).*\n\s+at /m;

/** An error of any realm. */
export function isErrorObject(thrown: unknown): thrown is Error {
  if (typeof (thrown as Error | undefined)?.message !== 'string') return false;
  // Reading a stack has it formatted, which is slow.
  return types.isNativeError(thrown) || typeof (thrown as Error).stack === 'string';
}

export function describeThrown(thrown: unknown): string {
  return isErrorObject(thrown) ? `${thrown.name}: ${thrown.message}` : `${show(thrown, 300)}, which is not an Error`;
}

/** An error can be its own cause, so the search stops this many levels down. */
const MOST_CAUSES = 5;

/** Whether an error, or one that it wraps, has V8's words for a bug. */
function hasEngineWords(thrown: unknown, depth = 0): boolean {
  if (!isErrorObject(thrown) || depth > MOST_CAUSES) return false;
  const inner = [thrown.cause, ...[(thrown as AggregateError).errors ?? []].flat()];
  return ENGINE_WORDS.test(describeThrown(thrown)) || inner.some((each) => hasEngineWords(each, depth + 1));
}

/** Whether the language or a built-in function raised an error, as opposed to a `throw` that checks a value. */
export function isRaisedByEngine(thrown: unknown): boolean {
  if (!isErrorObject(thrown)) return false;
  if (hasEngineWords(thrown)) return true;
  if (!BUGS.has(thrown.name)) return false;
  const isFromBuiltIn = /\(<anonymous>\)$/.test(/^\s+at .*/m.exec(thrown.stack ?? '')?.[0] ?? '');
  return (isFromBuiltIn && thrown.name !== 'SyntaxError') || thrown.message === 'Invalid array length';
}

/**
 * The diagnostic for what a generator threw. Set `canOnlyThrow` for one without a messager: throwing is its only way to
 * refuse input, so an ordinary Error counts as a refusal and not as a bug.
 */
export function crashOf(generator: string, thrown: unknown, canOnlyThrow: boolean): Diagnostic {
  if (isFatal(thrown)) throw thrown;
  const message = `${generator} threw ${describeThrown(withDevelopmentRemedy(thrown))}`;
  const crash: Diagnostic = { severity: 'error', origin: 'crash', message, cause: thrown };
  const isOrdinary = isErrorObject(thrown) && !BUGS.has(thrown.name) && !isFromNode(thrown) && !hasEngineWords(thrown);
  return canOnlyThrow && isOrdinary ? asRejection(crash) : crash;
}

/** A missing file or module says that the set-up is broken, not that the input was refused. */
function isFromNode(error: Error): boolean {
  return 'syscall' in error || /^(ERR_|MODULE_NOT_FOUND)/.test(String((error as NodeJS.ErrnoException).code));
}

/** Whether a program's output ends in Node's report of an uncaught exception that is a bug, and not a refusal. */
function endsInBug(output: string): boolean {
  if (!/\nNode\.js v\d\S*$/.test(output)) return false;
  // The report quotes the line that threw, and marks it with carets.
  const report = output.split(/^\s*\^+$/m).at(-1) ?? '';
  // That is how many CLIs refuse a file that is not JSON.
  if (/^SyntaxError: (?!"undefined")[\s\S]*?\n +at JSON\.parse /m.test(report)) return false;
  const name = /^\s*([\w$]+).*(?:\n.*)*?\n +at /.exec(report)?.[1];
  return name === undefined || BUGS.has(name) || /^ {2}(syscall: |code: '(ERR_|MODULE_NOT_FOUND))/m.test(report);
}

/** Whether a program has printed a bug of its own: one that ended it, or one that it caught. */
export function showsBug(printed: string): boolean {
  const output = printed.replaceAll('\r\n', '\n');
  return endsInBug(output) || [ENGINE_WORDS, PRINTED_BUG, FOREIGN_CRASH].some((sign) => sign.test(output));
}

/** An error that is shown by its message alone, without its name. The stack of its `cause` gives the place. */
export function explained(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { name: 'LawError' });
}
