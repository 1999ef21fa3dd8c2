import { types } from 'node:util';
import { check, isRecord, misuse, type Rule, wrongArgument } from '../diagnostics/misuse.js';
import { linesOf } from '../diagnostics/positions.js';
import { type Code, fromParts } from './code.js';
import { isIdentifierName, quote, safeIdentifier } from './names.js';
import { globalReference, hasParts, joinParts, type Part } from './parts.js';

const STRING: Rule = ['a string', (value) => typeof value === 'string'];

function literalParts(value: unknown, ancestors: readonly unknown[]): Part[] {
  if (typeof value === 'string') return [quote(value)];
  if (typeof value === 'bigint') return [`${value}n`];
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return [value < 0 ? '-' : '', globalReference(String(Math.abs(value)))];
  }
  if (Object.is(value, -0)) return ['-0'];
  if (value === null || ['number', 'boolean', 'undefined'].includes(typeof value)) return [String(value)];
  if (types.isDate(value)) return ['new ', globalReference('Date'), '(', ...literalParts(value.getTime(), []), ')'];
  if (types.isRegExp(value))
    return ['new ', globalReference('RegExp'), `(${quote(value.source)}, ${quote(value.flags)})`];
  if (ancestors.includes(value)) throw misuse('literal cannot write a value that contains itself.');
  const inner = (item: unknown): Part[] => literalParts(item, [...ancestors, value]);
  if (Array.isArray(value)) return ['[', ...joinParts(Array.from(value, inner), ', '), ']'];
  if (!isRecord(value) || hasParts(value)) {
    throw wrongArgument("literal's argument", 'a primitive, Date, RegExp, array or plain object', value);
  }
  const entries = Object.entries(value).map(([key, item]) => [`${keyText(key)}: `, ...inner(item)]);
  return entries.length === 0 ? ['{}'] : ['{ ', ...joinParts(entries, ', '), ' }'];
}

/** An expression for a primitive, Date, RegExp, or an array or plain object of those. */
export function literal(value: unknown): Code {
  const parts = literalParts(value, []);
  const start = parts.find((part) => part !== '');
  return fromParts(parts, (before, after) => {
    if (typeof start !== 'string') return false;
    if (start.startsWith('{')) return /=>\s*$/.test(before);
    if (start.startsWith('-')) return before.endsWith('-') || /^\s*(\*\*|\.|\[)/.test(after);
    return /^\d/.test(start) && /^\.(?!\.)/.test(after);
  });
}

/**
 * A name that can be declared: `user-id` becomes `user_id`, and `class` becomes `class_`. Names that would
 * become the same in one file are numbered.
 */
export function identifier(name: string): Code {
  check("identifier's argument", name, STRING);
  return fromParts([{ kind: 'name', original: name, safe: safeIdentifier(name) }]);
}

export function keyText(name: string): string {
  // Unless computed, these set an object's prototype or declare a class's constructor.
  if (name === '__proto__' || name === 'constructor') return `[${quote(name)}]`;
  // In an interface, `new(): T` would be a construct signature.
  return isIdentifierName(name) && name !== 'new' ? name : quote(name);
}

/** The key for exactly this name in an object literal, class or interface. */
export function propertyKey(name: string): Code {
  check("propertyKey's argument", name, STRING);
  return fromParts([keyText(name)]);
}

export function accessText(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${quote(name)}]`;
}

/** `.name`, or `['name']` where a dot will not do. */
export function propertyAccess(name: string): Code {
  check("propertyAccess's argument", name, STRING);
  return fromParts([accessText(name)]);
}

/** A documentation comment that the text can neither end nor put tags in. No text gives no comment. */
export function comment(text: string | undefined): Code {
  if (text !== undefined) check("comment's argument", text, STRING);
  const safe = (text ?? '')
    .toWellFormed()
    .replaceAll('*/', '*\\/')
    .replace(/(?<![\w\\])@/g, '\\@')
    .replace(/[^\P{Cc}\n\r\t]/gu, ' ')
    .trim();
  const lines = linesOf(safe);
  if (lines.length === 1) return fromParts(safe ? [`/** ${safe} */`] : []);
  return fromParts([['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join('\n')]);
}
