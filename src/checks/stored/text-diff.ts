import { escapeInvisible } from '../../base/diagnostics/wording.js';
import { engine } from '../../typescript/process/load.js';
import type { DeclarationPair } from '../behavior/changes/module-diff.js';

/** Beyond this many changed lines, finding the shortest diff takes long and helps nobody. */
const MOST_EDITS = 1000;
const CONTEXT = 2;
const WIDEST = 200;

/** Of a very long line, the part around the column where it first differs. */
function around(line: string, column: number): string {
  const start = line.length > WIDEST ? column - WIDEST / 4 : 0;
  const shown = start > 1 ? `${line[0]}…${line.slice(start)}` : line;
  return escapeInvisible(shown.replaceAll('\t', '  '));
}

/** The lines that differ, marked with - and +, and a few around them. */
export function textDiff(title: string, before: string, after: string): string {
  const { structuredPatch } = engine().dependency<typeof import('diff')>('diff');
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const lineStart = before.slice(0, same).lastIndexOf('\n') + 1;
  const marked = (mark: string, text: string): string[] =>
    text
      .slice(lineStart)
      .split('\n', 10)
      .map((line) => mark + line);
  const patch = structuredPatch('', '', `${before}\n`, `${after}\n`, '', '', {
    context: CONTEXT,
    maxEditLength: MOST_EDITS,
  });
  const hunks = patch?.hunks.map(({ lines }) => lines) ?? [[...marked('-', before), ...marked('+', after)]];
  const lines = hunks.flatMap((each, index) => [
    ...(index > 0 ? [' …'] : []),
    ...each.map((line) => around(line, same - lineStart)),
  ]);
  return [`${title}:`, ...lines].join('\n');
}

export function declarationDiff(path: string, { before, after }: DeclarationPair): string {
  const names = (after ?? before)?.names.join(', ');
  return textDiff(names ? `${names} in ${path}` : path, before?.text ?? '', after?.text ?? '');
}
