interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Replacements in a text that do not overlap, and the way back from the result to the original. */
export class Edits {
  readonly #edits: Edit[] = [];

  replace(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text });
  }

  apply(original: string): string {
    this.#edits.sort((a, b) => a.start - b.start || a.end - b.end);
    let [result, done] = ['', 0];
    for (const { start, end, text } of this.#edits) {
      result += original.slice(done, start) + text;
      done = end;
    }
    return result + original.slice(done);
  }

  /** Where an offset in the result of `apply` was in the original. */
  originalOffset(offset: number): number {
    let shift = 0;
    for (const { start, end, text } of this.#edits) {
      if (offset < start + shift) break;
      if (offset < start + shift + text.length) return start;
      shift += text.length - (end - start);
    }
    return offset - shift;
  }
}
