// What a merge leaves in a file that two branches have changed.

/** Our lines, those of the common ancestor if Git is set to show them, and their lines. */
const CONFLICT = /^<{7}.*\r?\n([\s\S]*?)(?:^\|{7}.*\r?\n[\s\S]*?)?^={7,}\r?\n([\s\S]*?)^>{7}.*(?:\r?\n)?/gm;

/** The text as each of the two branches would have it, or undefined if it has no conflict. */
export function sidesOf(text: string): string[] | undefined {
  const sides = [text.replace(CONFLICT, '$1'), text.replace(CONFLICT, '$2')];
  return sides[0] === text ? undefined : sides;
}

/** JSON with its commas set anew. Lines from two branches may disagree about which entry is the last. */
export function withCommasMended(json: string): string {
  const tokens = json.match(/"(?:[^"\\]|\\.)*"|[^\s,]/g) ?? [];
  const followsValue = (index: number): boolean => /["\]}\d]$/.test(tokens[index - 1] ?? '');
  return tokens.map((token, index) => (token.startsWith('"') && followsValue(index) ? `,${token}` : token)).join('');
}
