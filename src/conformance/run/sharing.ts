// Whether cases share documents, which saves runs of a slow generator. One case can hide another's fault there, so
// this follows from fixed facts alone, and never from a clock.
import { isDiskGenerator } from '../../fixture/generators/generator.js';
import { selectorOf } from '../ids.js';
import type { Plan } from '../plan.js';
import { type Document, sizeOf } from './document.js';

/** What it may cost to give each case a document of its own. */
const AFFORDABLE = { characters: 8_000_000, programs: 200 };
const TOO_FEW_TO_SHARE = 10;
/** With fewer cases than this, even a slow generator is soon done. */
const WORTH_ADVICE = 100;

export interface Sharing {
  readonly isShared: boolean;
  /** Which way it runs and why, for the summary. */
  readonly note: string;
}

const alone = (more: string): Sharing => ({ isShared: false, note: `Each case had a document to itself${more}` });
const shared = (more: string): Sharing => ({ isShared: true, note: `Cases shared documents${more}` });

export const EACH_ALONE: Sharing = alone('.');

export function sharingOf(
  { spec, generators, definition, cases }: Plan,
  plain: Document,
  canCombine: boolean,
): Sharing {
  if (!definition?.holdsManySubjects) return EACH_ALONE;
  if (spec.batch !== undefined) return (spec.batch ? shared : alone)(', as `batch` says.');
  const amount = cases.map(({ id }) => id).filter(selectorOf(spec.only)).length;
  if (amount <= TOO_FEW_TO_SHARE) return EACH_ALONE;
  const because = (reason: string): Sharing =>
    shared(`, because ${reason}. One can hide another's fault there; \`batch: false\` rules that out.`);
  if (generators.some(isDiskGenerator)) return because('the generator works on disk');
  if (sizeOf(plain) * amount > AFFORDABLE.characters) return because('the output is large');
  if (!canCombine && amount > AFFORDABLE.programs) return because('each output needs a program of its own');
  return alone(amount < WORTH_ADVICE ? '.' : '. For a slow generator, `batch: true` needs far fewer runs.');
}
