/** What TypeScript and V8 both count as the end of a line. */
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export interface Position {
  readonly line: number;
  readonly column: number;
}

export function linesOf(text: string): string[] {
  return text.split(LINE_BREAK);
}

export function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(LINE_BREAK), (match) => match.index + match[0].length)];
}

/** The 1-based line and column of an offset. */
export function positionAt(lineStarts: readonly number[], offset: number): Position {
  const index = lineStarts.findLastIndex((start) => start <= offset);
  return { line: index + 1, column: offset - (lineStarts[index] ?? 0) + 1 };
}
