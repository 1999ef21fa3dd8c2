import { check, TEXT } from '../../base/diagnostics/misuse.js';
import { clip } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { compareTypes } from '../../fixture/pipeline/types.js';
import { unanswerable, type Verdict } from './verdict.js';

const oneLine = (expression: string): string => clip(expression.trim().replace(/\s+/g, ' '), 100);

export function toHaveType(details: Details, actual: string, expected: string): Verdict {
  check("toHaveType's first argument", actual, ["a type expression, such as 'User'", TEXT[1]]);
  check("toHaveType's second argument", expected, ["a type expression, such as '{ id: string }'", TEXT[1]]);
  const wanted = { subject: oneLine(actual), claim: `to be the type ${oneLine(expected)}` };
  const obstacle = unanswerable(details, wanted.claim);
  if (obstacle) return { ...obstacle, ...wanted };
  const difference = compareTypes(details, actual, expected);
  return {
    ...wanted,
    holds: !difference,
    but: () => {
      if (!difference) return 'it is.';
      const place = difference.path === '' ? '' : ` at ${wanted.subject}${difference.path}`;
      return `they differ${place}:\n\n  expected: ${difference.expected}\n  found:    ${difference.actual}`;
    },
  };
}
