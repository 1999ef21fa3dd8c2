// What the checks read from the syntax of generated files.
import type * as Swc from '@swc/core';
import { lineStartsOf } from '../../base/diagnostics/positions.js';
import { offsetsIn, parseTypeScript, SwcError, type SyntaxNode } from '../../typescript/programs/swc.js';

/** Undefined for the little that TypeScript takes and swc does not. */
export function treeOf(path: string, code: string): Swc.Module | undefined {
  try {
    return parseTypeScript(code, path);
  } catch (error) {
    if (error instanceof SwcError) return undefined;
    throw error;
  }
}

export function visit(node: unknown, each: (node: SyntaxNode) => void): void {
  if (typeof node !== 'object' || node === null) return;
  if ('type' in node) each(node as SyntaxNode);
  for (const child of Object.values(node)) visit(child, each);
}

export interface Word {
  readonly text: string;
  readonly line: number;
  /** Whether it is a string literal, or else a name. */
  readonly isLiteral: boolean;
}

/** The string literals and names of a file. */
export function wordsIn(path: string, code: string): Word[] {
  const [offsetOf, starts] = [offsetsIn(code), lineStartsOf(code)];
  const words: Word[] = [];
  let line = 1;
  visit(treeOf(path, code), ({ type, value, cooked, span }) => {
    const text = type === 'TemplateElement' ? cooked : type === 'StringLiteral' || type === 'Identifier' ? value : null;
    if (typeof text !== 'string' || !span) return;
    // Nodes come nearly in order.
    const offset = offsetOf(span.start);
    while (line > 1 && (starts[line - 1] as number) > offset) line--;
    while ((starts[line] ?? Infinity) <= offset) line++;
    words.push({ text, line, isLiteral: type !== 'Identifier' });
  });
  return words;
}
