import { misuse } from '../diagnostics/misuse.js';
import { count } from '../diagnostics/wording.js';

export const LIMITS = {
  files: 10_000,
  characters: 50_000_000,
  /** swc recurses over the syntax tree, and an overflow of its stack ends the whole process. */
  nesting: 1_000,
} as const;

/** Refuses a fixture that is past the limits, sources and output together. */
export function checkSize(what: string, files: number, characters: number): void {
  if (files > LIMITS.files) {
    throw misuse(`${what} has more than ${count(LIMITS.files, 'file')}, which is the limit for one fixture.`);
  }
  if (characters > LIMITS.characters) {
    throw misuse(
      `${what} has more than ${count(LIMITS.characters, 'character')}, which is the size limit for one fixture.`,
    );
  }
}

export function checkFiles(what: string, files: ReadonlyMap<string, string>): void {
  let characters = 0;
  for (const text of files.values()) characters += text.length;
  checkSize(what, files.size, characters);
}
