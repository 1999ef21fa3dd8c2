import { wrongArgument } from '../diagnostics/misuse.js';
import { dedent, isTemplate } from './dedent.js';

/**
 * Writes a fixture in place: removes the common indentation and the blank first line, and keeps backslashes.
 *
 * @example
 * const digits = source`
 *   export const digits = /\d+/;
 * `;
 */
export function source(
  strings: TemplateStringsArray,
  ...values: readonly (string | number | bigint | boolean)[]
): string {
  if (!isTemplate(strings)) throw wrongArgument('source', 'used as a template tag, source`…`', strings);
  for (const [index, value] of values.entries()) {
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) {
      throw wrongArgument(`Value ${index + 1} in source\`…\``, 'a string, number or boolean', value);
    }
  }
  return String.raw({ raw: dedent(strings.raw) }, ...values);
}
