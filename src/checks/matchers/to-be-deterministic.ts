import { isError } from '../../base/diagnostics/diagnostic.js';
import { lineStartsOf, positionAt } from '../../base/diagnostics/positions.js';
import { renderDiagnostics, renderFrame } from '../../base/diagnostics/render.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import type { Output } from '../../base/sources/output.js';
import { ANY_FILE } from '../../fixture/pipeline/emptiness.js';
import { type Condition, planReruns, rerun, SAME_INPUT } from '../../fixture/pipeline/reruns.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { noArguments, unanswerable, type Verdict } from './verdict.js';

function describeDifference(first: ReadonlyMap<string, string>, output: Output): string | undefined {
  const errors = output.diagnostics.filter(isError);
  if (errors.length > 0) return paragraphs('failed:', renderDiagnostics(errors, { read: (file) => output.read(file) }));
  for (const file of [...new Set([...first.keys(), ...output.files.keys()])].sort()) {
    const before = first.get(file);
    const after = output.files.get(file);
    if (before === after) continue;
    if (before === undefined || after === undefined)
      return after === undefined ? `did not generate ${file}.` : `also generated ${file}.`;
    let offset = 0;
    while (before[offset] === after[offset]) offset++;
    const place = { file, ...positionAt(lineStartsOf(before), offset) };
    const frame = (text: string): string => renderFrame(place, { read: () => text });
    return paragraphs(
      `differs at ${file}:${place.line}:${place.column}.`,
      `First run:\n${frame(before)}`,
      `That run:\n${frame(after)}`,
    );
  }
  return undefined;
}

/** How a run differs from the first. Of several conditions, the one that is enough by itself takes the blame. */
async function differenceUnder(details: Details, conditions: readonly Condition[]): Promise<string | undefined> {
  const difference = describeDifference(details.files, await rerun(details, conditions));
  if (!difference) return undefined;
  for (const suspect of conditions.length > 1 ? [SAME_INPUT, ...conditions] : []) {
    const alone = await differenceUnder(details, [suspect]);
    if (alone) return alone;
  }
  return `a run ${conditions.map(({ name }) => name).join(' and ')} ${difference}`;
}

export function toBeDeterministic(details: Details, ...given: unknown[]): Promise<Verdict> {
  noArguments('toBeDeterministic', given);
  const wanted = { subject: 'the generator', claim: 'to be deterministic' };
  const emptiness = unanswerable(details, wanted.claim, ANY_FILE);
  // Even blank files can differ from one run to the next.
  const obstacle = details.files.size === 0 ? emptiness : unanswerable(details, wanted.claim);
  const judge = async (): Promise<Verdict> => {
    for (const conditions of planReruns(details)) {
      const difference = await differenceUnder(details, conditions);
      if (difference) return { ...wanted, holds: false, but: () => difference };
    }
    return { holds: true, but: () => 'every run gave the same files.', ...emptiness, ...wanted };
  };
  return obstacle ? Promise.resolve({ ...obstacle, ...wanted }) : judge();
}
