import { indent, list, paragraphs } from '../../base/diagnostics/wording.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { isModule, loadFailures } from '../contracts/load.js';
import { noArguments, OUTPUT, unanswerable, type Verdict } from './verdict.js';

export function toLoad(details: Details, ...given: unknown[]): Promise<Verdict> {
  noArguments('toLoad', given);
  const claim = 'to load from each of its modules';
  const obstacle = unanswerable(details, claim, ['module that can run', isModule]);
  if (obstacle) return Promise.resolve(obstacle);
  return loadFailures(details).then((failures) => {
    const but = (): string => {
      const entries = new Map<string, string[]>();
      for (const { name, explanation } of failures)
        entries.set(explanation, [...(entries.get(explanation) ?? []), name]);
      const shown = [...entries]
        .slice(0, 3)
        .map(([explanation, names]) => `✗ Entered through ${list(names, 5)}:\n${indent(explanation)}`);
      return paragraphs(
        `loading fails from ${list(
          failures.map(({ name }) => name),
          5,
        )}:`,
        ...shown,
      );
    };
    return {
      holds: failures.length === 0,
      subject: OUTPUT,
      claim,
      but: failures.length === 0 ? () => 'it does.' : but,
    };
  });
}
