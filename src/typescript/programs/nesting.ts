import type { Node } from 'typescript/ast';
import { misuse } from '../../base/diagnostics/misuse.js';
import { lineStartsOf, positionAt } from '../../base/diagnostics/positions.js';
import { count } from '../../base/diagnostics/wording.js';
import { LIMITS } from '../../base/sources/limits.js';
import { isJavaScript, isTypeScript } from '../../base/sources/paths.js';
import type { Session } from '../process/session.js';
import { findNode } from './walk.js';

/**
 * A safe upper bound on the levels that one character can open. The most known is two, for an unclosed `[` in a
 * pattern.
 */
const MOST_LEVELS_PER_CHARACTER = 4;

/**
 * A quick test without parsing: nearly every level of a syntax tree needs a token, so a text with few tokens is safe.
 */
function couldBeTooDeep(text: string): boolean {
  if (text.length <= LIMITS.nesting) return false;
  const token = /[^\s\w;)\]}]|\w+/g;
  for (let seen = 0; seen <= LIMITS.nesting; seen++) if (!token.test(text)) return false;
  return true;
}

const isTooDeep = (_: Node, depth: number): boolean => depth > LIMITS.nesting;

/** Most nodes have too little text to hold enough levels, and need not be searched. */
function mayHoldTooDeep(node: Node, depth: number): boolean {
  return depth + (node.end - node.pos + 1) * MOST_LEVELS_PER_CHARACTER > LIMITS.nesting;
}

/** The two versions of a stored file are checked before they are read, and again as they are compiled. */
let lastPassed: readonly string[] = [];

/** Refuses code that is nested so deeply that it would take swc, and with it the worker, down. */
export function checkNesting(session: Session, files: Iterable<readonly [string, string]>): void {
  for (const [path, text] of files) {
    if (!(isTypeScript(path) || isJavaScript(path)) || !couldBeTooDeep(text) || lastPassed.includes(text)) continue;
    const tree = session.parse(path, text);
    const node = findNode(tree, isTooDeep, mayHoldTooDeep);
    if (!node) {
      lastPassed = [text, ...lastPassed.slice(0, 1)];
      continue;
    }
    const { line } = positionAt(lineStartsOf(text), node.pos);
    throw misuse(
      `${path}:${line} is nested more than ${count(LIMITS.nesting, 'level')} deep, which is the limit for nesting.`,
    );
  }
}
