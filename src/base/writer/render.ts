// Turns the parts of a fragment into the text of a file: gives each identifier and import a name that nothing else in
// the file has, and writes the imports.
import { type Import, withImports } from './imports.js';
import { freeName } from './names.js';
import { type Name, type Part, plainText, type Reference } from './parts.js';
import { type ImportStyle, leadsToItself, relativeSpecifier } from './specifiers.js';

export interface NamesInCode {
  /** Declared anywhere in it, at any depth. */
  readonly declared: ReadonlySet<string>;
  /** Used as a variable or a type. */
  readonly used: ReadonlySet<string>;
}

/** Where a fragment is being written. */
export interface Destination {
  /** An absolute path. */
  readonly file: string;
  absolute(path: string): string;
  style(): ImportStyle;
  namesIn(text: string): NamesInCode;
  isGlobal(name: string): boolean;
}

function isKind<K extends 'name' | 'reference'>(kind: K): (part: Part) => part is Extract<Part, { kind: K }> {
  return (part): part is Extract<Part, { kind: K }> => typeof part !== 'string' && part.kind === kind;
}

/**
 * A different valid name for each text that was given to `identifier`. One that was valid keeps its name, and the
 * result does not depend on the order of the parts.
 */
function assignNames(names: readonly Name[]): Map<string, string> {
  const assigned = new Map(names.filter(({ original, safe }) => original === safe).map(({ safe }) => [safe, safe]));
  const taken = new Set(assigned.values());
  for (const { original, safe } of names.toSorted((a, b) => (a.original < b.original ? -1 : 1))) {
    if (assigned.has(original)) continue;
    const name = freeName(safe, (candidate) => taken.has(candidate));
    assigned.set(original, name);
    taken.add(name);
  }
  return assigned;
}

/** Undefined for a reference to the file itself. */
function specifierOf(from: NonNullable<Reference['from']>, destination: Destination): string | undefined {
  const { file, absolute, style } = destination;
  const specifier = 'file' in from ? relativeSpecifier(file, absolute(from.file), style()) : from.specifier;
  return leadsToItself(file, specifier) ? undefined : specifier;
}

/** The text of a file, with its imports. */
export function renderFile(parts: readonly Part[], destination: Destination): string {
  const names = assignNames(parts.filter(isKind('name')));
  const write = (nameOf: (reference: Reference) => string): string =>
    parts
      .map((part) => {
        if (typeof part === 'string') return part;
        if (part.kind === 'reference') return nameOf(part);
        return part.kind === 'name' ? names.get(part.original) : plainText([part]);
      })
      .join('');

  // The text with a placeholder for each reference. It shows which names an import must not take.
  const draft = write(() => '$');
  const words = new Set(draft.match(/[$\p{ID_Continue}]+/gu));
  let found: NamesInCode | undefined;
  // Most names occur nowhere in the text, and then it need not be parsed.
  const occurs = (name: string, how: keyof NamesInCode): boolean => {
    if (!words.has(name)) return false;
    found ??= destination.namesIn(draft);
    return found[how].has(name);
  };

  const imports = new Map<string, Import>();
  const locals = new Set<string>();
  const isTaken = (name: string): boolean =>
    locals.has(name) || occurs(name, 'declared') || (occurs(name, 'used') && destination.isGlobal(name));
  const localNames = new Map<Reference, string>();
  for (const reference of parts.filter(isKind('reference'))) {
    if (!reference.from) continue;
    const specifier = specifierOf(reference.from, destination);
    if (specifier === undefined) continue;
    const { exported, isValue } = reference;
    const key = JSON.stringify([specifier, exported]);
    const entry = imports.get(key) ?? { specifier, exported, local: freeName(reference.local, isTaken), isValue };
    entry.isValue ||= isValue;
    imports.set(key, entry);
    locals.add(entry.local);
    localNames.set(reference, entry.local);
  }

  const text = write((reference) => {
    const { from, local } = reference;
    if (from) return localNames.get(reference) ?? local;
    return locals.has(local) || occurs(local, 'declared') ? `globalThis.${local}` : local;
  });
  return withImports(text.endsWith('\n') ? text : `${text}\n`, [...imports.values()]);
}
