import { isComputedPropertyName, isStringLiteral, type PropertyDeclaration } from 'typescript/ast';
import type { Symbol as CompilerSymbol } from 'typescript/sync';

/** The compiler answers with U+FFFD in place of half a surrogate pair. Its syntax trees and printed types are right. */
export function mayBeGarbled(value: unknown): value is string {
  return typeof value === 'string' && value.includes('\ufffd');
}

export function nameOfSymbol({ name, valueDeclaration }: CompilerSymbol): string {
  const key = mayBeGarbled(name) ? (valueDeclaration?.resolve() as PropertyDeclaration | undefined)?.name : undefined;
  const written = key && isComputedPropertyName(key) ? key.expression : key;
  return written && isStringLiteral(written) ? written.text : name;
}
