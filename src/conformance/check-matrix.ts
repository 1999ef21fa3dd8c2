// Whether a matrix of a generator's options is well formed.
import { check, isRecord, misuse } from '../base/diagnostics/misuse.js';
import { show } from '../base/diagnostics/wording.js';
import { isJson } from './is-json.js';
import type { AnySpec, Json } from './spec.js';
import { textOfWhen } from './when.js';

export function checkMatrix({ matrix, options }: AnySpec): void {
  if (matrix === undefined) return;
  check('spec.matrix', matrix, [
    'an object with the values of each option, such as { enums: [false, true] }',
    () => isRecord(matrix) && Object.keys(matrix).length > 0,
  ]);
  for (const [name, values] of Object.entries(matrix)) {
    const what = `spec.matrix.${name}`;
    check(what, values, ['an array of values, the default first', () => Array.isArray(values) && values.length > 0]);
    const seen = new Set<string>();
    for (const [index, value] of values.entries()) {
      if (index === 0 && value === undefined) continue;
      check(`${what}[${index}]`, value, ['a JSON value (the first may be undefined)', isJson]);
      const text = textOfWhen({ value: value as Json });
      if (seen.has(text)) throw misuse(`${what} has ${show(value)} twice.`);
      seen.add(text);
    }
    if (Object.hasOwn(options?.generatorOptions ?? {}, name))
      throw misuse(`${show(name)} is in both spec.matrix and spec.options.generatorOptions. Keep one.`);
  }
}
