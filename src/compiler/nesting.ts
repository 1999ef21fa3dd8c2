import { misuse } from '../diagnostics/misuse.js';
import { lineStartsOf, positionAt } from '../diagnostics/positions.js';
import { count } from '../diagnostics/wording.js';
import { engine } from '../engine/load.js';
import type { Session } from '../engine/session.js';
import { LIMITS } from '../sources/limits.js';
import { isJavaScript, isTypeScript } from '../sources/paths.js';

/** Each level of a syntax tree, but for a few, needs punctuation or a word of its own. */
function couldBeTooDeep(text: string): boolean {
  const token = /[^\s\w;)\]}]|\w+/g;
  for (let seen = 0; seen <= LIMITS.nesting; seen++) if (!token.test(text)) return false;
  return true;
}

/** Refuses code that is nested so deeply that it would take swc, and with it the worker, down. */
export function checkNesting(session: Session, files: Iterable<readonly [string, string]>): void {
  for (const [path, text] of files) {
    if (!(isTypeScript(path) || isJavaScript(path)) || !couldBeTooDeep(text)) continue;
    const offset = engine().firstNodeBelow(session, path, text.toWellFormed(), LIMITS.nesting);
    if (offset === undefined) continue;
    const { line } = positionAt(lineStartsOf(text), offset);
    throw misuse(
      `${path}:${line} is nested more than ${count(LIMITS.nesting, 'level')} deep, which is the limit for nesting.`,
    );
  }
}
