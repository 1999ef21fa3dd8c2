import { checkShape, STRINGS } from '../../base/diagnostics/misuse.js';
import { clip, count, list, paragraphs, show } from '../../base/diagnostics/wording.js';
import { ANY_FILE } from '../../fixture/pipeline/emptiness.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { findExposedAny } from '../../fixture/pipeline/types.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

const SHOWN = 20;

export function toExposeNoAny(details: Details, options: { except?: readonly string[] } = {}): Verdict {
  checkShape("toExposeNoAny's options", options, { except: STRINGS });
  const { except = [] } = options;
  const wanted = { subject: OUTPUT, claim: 'to expose no `any`' };
  const obstacle = unanswerable(details, wanted.claim, ANY_FILE);
  if (obstacle) return obstacle;
  const search = findExposedAny(details, except);
  if (!search) return { ...wanted, holds: undefined, but: () => 'no generated file exports anything with a type.' };
  const { paths, excepted } = search;
  const idle = except.filter((path) => !excepted.has(path));
  const advice =
    idle.length > 0 &&
    `Take these out of \`except\`, as they lead to no \`any\`: ${list(idle.map((path) => show(path)))}.`;
  if (paths.length === 0 && advice)
    return { ...wanted, holds: undefined, but: () => paragraphs('an exception is out of date.', advice) };
  return {
    ...wanted,
    holds: paths.length === 0,
    but: () => {
      if (paths.length === 0) return 'it exposes none.';
      const lines = paths.slice(0, SHOWN).map((path) => `  ${clip(path, 300)}`);
      const rest = paths.length > SHOWN ? [`  … and ${paths.length - SHOWN} more`] : [];
      return paragraphs(
        `it does in ${count(paths.length, 'place')}:`,
        [...lines, ...rest].join('\n'),
        'To accept one, put its path, or the start of it, in `except`.',
        advice,
      );
    },
  };
}
