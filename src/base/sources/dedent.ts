/**
 * The fixed parts of a tagged template: without their common indentation, the blank first line and the
 * indentation of the closing backtick. Backslashes stay, except before a backtick or `${`, which cannot be
 * written without one.
 */
export function dedent(raw: readonly string[]): string[] {
  const parts = raw.map((part) => part.replace(/\\(\\|`|\$(?=\{))/g, (pair, next) => (next === '\\' ? pair : next)));
  const last = parts.length - 1;
  let margin: string | undefined;
  for (const [index, part] of parts.entries()) {
    for (const match of part.matchAll(/\n([ \t]*)/g)) {
      const next = part[match.index + match[0].length];
      const isBlank = next === '\n' || (next === undefined && index === last);
      if (!isBlank) margin = commonPrefix(margin ?? match[1] ?? '', match[1] ?? '');
    }
  }
  const width = margin?.length ?? 0;
  return parts.map((part, index) => {
    let text = part.replace(/\n([ \t]*)/g, (_, space: string) => `\n${space.slice(width)}`);
    if (index === last) text = text.replace(/\n[ \t]+$/, '\n');
    return index === 0 ? text.replace(/^[ \t]*\n/, '') : text;
  });
}

function commonPrefix(first: string, second: string): string {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return first.slice(0, length);
}

export function isTemplate(strings: unknown): strings is TemplateStringsArray {
  return Array.isArray(strings) && 'raw' in strings;
}
