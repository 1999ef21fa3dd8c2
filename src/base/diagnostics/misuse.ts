import { isThenable, list, nearestFirst, show } from './wording.js';

// Runners load this package more than once, so errors are told apart by name, not by class.

/** A wrong use of this package. It never becomes a diagnostic, so a test that expects a failure cannot pass on it. */
export function misuse(message: string): Error {
  return Object.assign(new TypeError(message), { name: 'MisuseError' });
}

/** Misuse that lies in what a generator produced, and so can depend on the generator's input. */
export function badOutput(message: string): Error {
  return Object.assign(new TypeError(message), { name: 'GeneratorOutputError' });
}

export function isBadOutput(thrown: unknown): thrown is Error {
  return (thrown as Error | undefined)?.name === 'GeneratorOutputError';
}

export function compilerStopped(cause: unknown): Error {
  const message =
    "TypeScript's compiler process stopped during this compilation (it was killed, crashed or ran out of memory). " +
    'The next compilation starts a new one.';
  return Object.assign(new Error(message, { cause }), { name: 'CompilerStoppedError' });
}

/** Whether an error must reach the caller instead of becoming a diagnostic or a failed contract. */
export function isFatal(thrown: unknown): thrown is Error {
  const name = (thrown as Error | undefined)?.name;
  return name === 'MisuseError' || name === 'CompilerStoppedError' || isBadOutput(thrown);
}

export function wrongArgument(what: string, wanted: string, actual: unknown): Error {
  return misuse(`${what} must be ${wanted}, but it is ${show(actual)}.`);
}

/** An object literal of any realm, or one without a prototype. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isThenable(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isText(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}

/** What a property must be: the words for a message, and the test. */
export type Rule = readonly [wanted: string, test: (value: unknown) => boolean];

export const TEXT: Rule = ['a string that is not empty', isText];
export const RECORD: Rule = ['an object', isRecord];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const WHOLE: Rule = ['a whole number', Number.isInteger];
export const COUNT: Rule = ['a whole number from 0', (value) => Number.isInteger(value) && Number(value) >= 0];
export const POSITIVE: Rule = ['a whole number from 1', (value) => Number.isInteger(value) && Number(value) >= 1];
export const STRINGS: Rule = [
  'an array of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
];
export const MILLISECONDS: Rule = [
  'a number of milliseconds from 1 to 2,000,000,000',
  (value) => typeof value === 'number' && value >= 1 && value <= 2e9,
];
/** For a property that is checked where it is used. */
export const ANYTHING: Rule = ['given', (value) => value !== undefined];

export function oneOf(choices: readonly string[]): Rule {
  return [`one of ${choices.join(', ')}`, (value) => choices.includes(value as string)];
}

export function check(what: string, value: unknown, [wanted, test]: Rule): void {
  if (!test(value)) throw wrongArgument(what, wanted, value);
}

/** Throws unless `value` is an object with known properties that meet their rules. */
export function checkShape(
  what: string,
  value: unknown,
  rules: Readonly<Record<string, Rule>>,
  required: readonly string[] = [],
): void {
  if (!isRecord(value)) throw wrongArgument(what, 'an object', value);
  for (const key of new Set([...Object.keys(value), ...required])) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      throw misuse(`${what} cannot have ${show(key)}. It takes: ${list(nearestFirst(key, Object.keys(rules)))}.`);
    }
    if (value[key] !== undefined || required.includes(key)) check(`${what}.${key}`, value[key], rule);
  }
}
