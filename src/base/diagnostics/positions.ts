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

/** The index of the last number in a sorted list that is at most `limit`, or -1. */
export function lastIndexUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The 1-based line and column of an offset. */
export function positionAt(lineStarts: readonly number[], offset: number): Position {
  const index = lastIndexUpTo(lineStarts, offset);
  return { line: index + 1, column: offset - (lineStarts[index] ?? 0) + 1 };
}
