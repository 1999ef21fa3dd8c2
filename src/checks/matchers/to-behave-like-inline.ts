import { isRecord, misuse, wrongArgument } from '../../base/diagnostics/misuse.js';
import type { Snapshots } from '../stored/runner.js';
import { checkStoredOptions, judgeMatch } from './stored-verdict.js';
import type { Verdict } from './verdict.js';

const matcher = 'toBehaveLikeInline';

export function toBehaveLikeInline(snapshots: Snapshots, received: unknown, ...given: unknown[]): Promise<Verdict> {
  if (typeof received !== 'string') throw wrongArgument(`What ${matcher} is called on`, 'a string', received);
  // Where there is no text yet, the runners write it after the options.
  const [stored, options = {}, ...extra] = isRecord(given[0]) ? [given[1], given[0], ...given.slice(2)] : given;
  if (stored !== undefined && typeof stored !== 'string') throw wrongArgument(`${matcher}'s text`, 'a string', stored);
  if (extra.length > 0) throw misuse(`${matcher} takes only a text and options.`);
  const check = {
    matcher,
    snapshots,
    options: checkStoredOptions(matcher, options, 'an inline text', ['include', 'hint']),
    stored: 'the inline text',
  };
  return judgeMatch(check, received, snapshots.matchInline(received, stored));
}
