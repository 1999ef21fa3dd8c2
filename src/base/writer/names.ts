const wordsOf = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Words that cannot name a variable in a module. */
const KEYWORDS = wordsOf(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with yield let static
  implements interface package private protected public await eval arguments`,
);

/** Words that cannot name a class or a type, or that would hide something that code relies on. */
const TAKEN = wordsOf(
  `any unknown never object string number bigint boolean symbol undefined as keyof infer unique readonly intrinsic
  globalThis Object require exports __esModule`,
);

// Letters beyond the Basic Multilingual Plane are left out: tools disagree on which of them exist.
const NOT_IN_NAMES = /[^$\p{ID_Continue}]|[\u{10000}-\u{10ffff}\u30fb\uff65\p{Join_Control}]/gu;

/** Whether a name can follow a dot. */
export function isIdentifierName(name: string): boolean {
  return /^[$_\p{ID_Start}]/u.test(name) && name.search(NOT_IN_NAMES) < 0;
}

export function isParameterName(name: string): boolean {
  return isIdentifierName(name) && !KEYWORDS.has(name);
}

export function safeIdentifier(name: string): string {
  const cleaned = name.replace(NOT_IN_NAMES, '_');
  if (KEYWORDS.has(cleaned) || TAKEN.has(cleaned)) return `${cleaned}_`;
  return isIdentifierName(cleaned) ? cleaned : `_${cleaned}`;
}

/** `name`, or the first of name2, name3, … that is free. */
export function freeName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}

const ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function quote(text: string): string {
  const asEscape = (character: string): string =>
    ESCAPES[character] ??
    character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${text.replace(/['\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, asEscape)}'`;
}
