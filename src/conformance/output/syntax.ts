// What the checks read from the syntax of generated files.

import { lineStartsOf } from '../../base/diagnostics/positions.js';
import { offsetsIn, parseTypeScript, SwcError, type SyntaxNode } from '../../typescript/programs/swc.js';
import { walkEstree } from '../../typescript/programs/walk-estree.js';

/** Undefined for the little that TypeScript takes and swc does not. */
export function treeOf(path: string, code: string): SyntaxNode | undefined {
  try {
    return parseTypeScript(code, path) as unknown as SyntaxNode;
  } catch (error) {
    if (error instanceof SwcError) return undefined;
    throw error;
  }
}

export interface Word {
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** Whether it is a string literal, or else a name. */
  readonly isLiteral: boolean;
}

/** The string literals and names of a file. */
export function wordsIn(path: string, code: string): Word[] {
  const offsetOf = offsetsIn(code);
  const starts = lineStartsOf(code);
  const words: Word[] = [];
  let line = 1;
  const tree = treeOf(path, code);
  if (!tree) return words;
  walkEstree(tree, ({ type, value, cooked, span }) => {
    const text = type === 'TemplateElement' ? cooked : type === 'StringLiteral' || type === 'Identifier' ? value : null;
    if (typeof text !== 'string' || !span) return;
    // Nodes come nearly in order.
    const offset = offsetOf(span.start);
    while (line > 1 && (starts[line - 1] as number) > offset) line--;
    while ((starts[line] ?? Infinity) <= offset) line++;
    words.push({ text, line, column: offset - (starts[line - 1] as number) + 1, isLiteral: type !== 'Identifier' });
  });
  return words;
}
