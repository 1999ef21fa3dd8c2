import { isCode, isInPackage } from './paths.js';

/**
 * Space, or a comment other than a `/// <reference>`. It is used only before the first token, where no string can be.
 */
const TRIVIA = /\s+|\/\/(?!\/\s*<reference).*|\/\*[\s\S]*?\*\/|^#!.*/y;

function hasToken(code: string): boolean {
  let end = 0;
  for (TRIVIA.lastIndex = 0; TRIVIA.test(code); ) end = TRIVIA.lastIndex;
  return end < code.length;
}

/** Whether a file has nothing for a check to judge: only space, or in code only comments too. */
export function isBlank(path: string, text: string): boolean {
  return isCode(path) ? !hasToken(text) : text.trim() === '';
}

export function hasCode(files: ReadonlyMap<string, string>): boolean {
  return [...files].some(([path, text]) => isCode(path) && !isInPackage(path) && hasToken(text));
}

/** Whether there are files, and nothing but space in any of them. */
export function isOnlySpace(files: ReadonlyMap<string, string>): boolean {
  return files.size > 0 && [...files.values()].every((text) => text.trim() === '');
}
