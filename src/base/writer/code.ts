import { wrongArgument } from '../diagnostics/misuse.js';
import { dedent, isTemplate } from '../sources/dedent.js';
import { hasParts, joinParts, NEEDS_PARENTHESES, PARTS, type Part, plainText, type Surroundings } from './parts.js';

/** A piece of code that knows its imports. Hand it to `filer.createSource`, or put it in another. */
export interface Code {
  readonly kind: 'code';
  /** The text, without imports. */
  toString(): string;
}

/** An element or a type. */
export type Referable = { readonly qualifiedName: string } | { readonly kind: string; readonly text: string };

/** What can stand in a ``code`…` `` fragment. A string is taken as code, and `false` as nothing. */
export type CodeValue = Code | Referable | string | number | false | readonly CodeValue[];

class Fragment implements Code {
  readonly kind = 'code';
  readonly #parts: readonly Part[];
  readonly #needsParentheses: Surroundings | undefined;

  constructor(parts: readonly Part[], needsParentheses: Surroundings | undefined) {
    this.#parts = parts;
    this.#needsParentheses = needsParentheses;
  }

  get [NEEDS_PARENTHESES](): Surroundings | undefined {
    return this.#needsParentheses;
  }

  [PARTS](): readonly Part[] {
    return this.#parts;
  }

  toString(): string {
    return plainText(this.#parts);
  }
}

export function fromParts(parts: readonly Part[], needsParentheses?: Surroundings): Code {
  return new Fragment(parts, needsParentheses);
}

/** A value in parentheses, if the text on either side would otherwise change its meaning. */
function between(before: string, value: CodeValue, after: string): CodeValue {
  const needsParentheses = hasParts(value) && value[NEEDS_PARENTHESES]?.(before, after);
  return needsParentheses ? fromParts(['(', ...value[PARTS](), ')']) : value;
}

/** Adds the values in `value` to `items`, with nested arrays opened and empty ones left out. */
function itemsOf(value: unknown, what: string, items: (readonly Part[])[] = []): (readonly Part[])[] {
  if (Array.isArray(value)) {
    for (const item of value) itemsOf(item, what, items);
  } else if (typeof value === 'string' || typeof value === 'number') {
    if (value !== '') items.push([String(value)]);
  } else if (hasParts(value)) {
    const parts = value[PARTS]();
    if (parts.length > 0) items.push(parts);
  } else if (value !== false) {
    throw wrongArgument(
      what,
      'code, an element, a type, a string, a number or an array (for data, use literal)',
      value,
    );
  }
  return items;
}

export function partsOf(value: unknown, what: string): Part[] {
  return joinParts(itemsOf(value, what), ', ');
}

function isMultiline(parts: readonly Part[]): boolean {
  return parts.some((part) => typeof part === 'string' && part.includes('\n'));
}

/** A template is the same object each time its expression is evaluated. */
const dedented = new WeakMap<TemplateStringsArray, readonly string[]>();

function textsOf(strings: TemplateStringsArray): readonly string[] {
  const known = dedented.get(strings);
  if (known) return known;
  const texts = dedent(strings.raw);
  texts.push((texts.pop() ?? '').replace(/\n$/, ''));
  dedented.set(strings, texts);
  return texts;
}

/** Neighbouring strings become one, which leaves less to copy into each enclosing fragment. */
function append(parts: Part[], part: Part): void {
  const last = parts.at(-1);
  if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
  else if (part !== '') parts.push(part);
}

function build(strings: TemplateStringsArray, ...values: readonly CodeValue[]): Code {
  if (!isTemplate(strings)) throw wrongArgument('code', 'used as a template tag, code`…`', strings);
  const texts = textsOf(strings);
  const parts: Part[] = [];
  let pending = texts[0] ?? '';
  // The current line so far, with `_` for each value. It tells the indentation, and whether a value stands alone.
  let line = '';
  // An index, not `entries()`: this runs for every fragment, and destructuring is slow until V8 has optimised it.
  for (let index = 0; index < values.length; index++) {
    const value = values[index] as CodeValue;
    const following = texts[index + 1] ?? '';
    const items = itemsOf(between(pending, value, following), `Value ${index + 1} in code\`…\``);
    line = (line + pending).slice((line + pending).lastIndexOf('\n') + 1);
    const margin = /^[ \t]*/.exec(line)?.[0] ?? '';
    const isAlone =
      line === margin && (following.startsWith('\n') || (following === '' && index === values.length - 1));
    if (isAlone && items.length === 0) {
      pending = withoutLine(pending.slice(0, pending.length - margin.length), following);
      line = '';
      continue;
    }
    const joined = joinParts(items, !isAlone ? ', ' : items.some(isMultiline) ? '\n\n' : '\n');
    append(parts, pending);
    for (const part of joined)
      append(parts, margin !== '' && typeof part === 'string' ? part.replace(/\n(?!\n)/g, `\n${margin}`) : part);
    pending = following;
    line += '_';
  }
  append(parts, pending);
  return fromParts(parts);
}

/** Joins the text around a line that turned out empty, without leaving a blank line where none belongs. */
function withoutLine(before: string, after: string): string {
  if (after === '') return before.replace(/\n+$/, '');
  const rest = after.slice(1);
  if (before.endsWith('\n\n') && /^(\n|[ \t]*[}\])])/.test(rest)) return before.slice(0, -1) + rest;
  return before + (before === '' || before.endsWith('{\n') ? rest.replace(/^\n/, '') : rest);
}

function join(items: readonly CodeValue[], separator: string): Code {
  if (!Array.isArray(items)) throw wrongArgument("code.join's first argument", 'an array', items);
  if (typeof separator !== 'string') throw wrongArgument("code.join's separator", 'a string', separator);
  const enclosed = items.map((item, index) =>
    between(index > 0 ? separator : '', item, index < items.length - 1 ? separator : ''),
  );
  return fromParts(joinParts(itemsOf(enclosed, 'An item in code.join'), separator));
}

/**
 * Writes a fragment. Elements, types and `importOf(…)` in it become references and bring their imports.
 * An array that has a line to itself gives a line for each item; elsewhere its items are separated by commas.
 *
 * @example
 * code`export function nameOf(value: ${owner}): ${field.type} { return value${propertyAccess(field.name)}; }`
 */
export const code: {
  (strings: TemplateStringsArray, ...values: readonly CodeValue[]): Code;
  /** Puts a separator of your own between items. */
  join(items: readonly CodeValue[], separator: string): Code;
} = Object.assign(build, { join });
