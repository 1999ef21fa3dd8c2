import { lastIndexUpTo } from '../../diagnostics/positions.js';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Replacements in a text that do not overlap, and the ways between the original and the result. */
export class Edits {
  readonly #edits: Edit[] = [];
  /** Where each edit starts in the original, and in the result. */
  readonly #originalStarts: number[] = [];
  readonly #editedStarts: number[] = [];

  replace(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text });
  }

  /** To be called once, before offsets are asked for. */
  apply(original: string): string {
    this.#edits.sort((a, b) => a.start - b.start || a.end - b.end);
    let [result, done] = ['', 0];
    for (const { start, end, text } of this.#edits) {
      result += original.slice(done, start);
      this.#originalStarts.push(start);
      this.#editedStarts.push(result.length);
      result += text;
      done = end;
    }
    return result + original.slice(done);
  }

  /** Where an offset in the result was in the original. */
  originalOffset(offset: number): number {
    const index = lastIndexUpTo(this.#editedStarts, offset);
    const edit = this.#edits[index];
    if (!edit) return offset;
    const beyond = offset - (this.#editedStarts[index] ?? 0) - edit.text.length;
    return beyond < 0 ? edit.start : edit.end + beyond;
  }

  /** Where an offset in the original is in the result. */
  editedOffset(offset: number): number {
    const index = lastIndexUpTo(this.#originalStarts, offset);
    const edit = this.#edits[index];
    if (!edit) return offset;
    const start = this.#editedStarts[index] ?? 0;
    return offset < edit.end ? start : start + edit.text.length + offset - edit.end;
  }
}
