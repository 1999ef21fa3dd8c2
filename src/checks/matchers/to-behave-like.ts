import { isError } from '../../base/diagnostics/diagnostic.js';
import { checkShape, misuse, POSITIVE, type Rule, STRINGS, WHOLE } from '../../base/diagnostics/misuse.js';
import { count, paragraphs } from '../../base/diagnostics/wording.js';
import { CODE } from '../../fixture/pipeline/emptiness.js';
import { type Details, describeErrors, detailsOf } from '../../fixture/pipeline/result.js';
import { NARROWING_RULES } from '../../fixture/values/narrowing.js';
import { DEFAULT_RUNS } from '../behavior/defaults.js';
import type { BehaviorOptions } from './types.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

export const BEHAVIOR_RULES: Record<keyof BehaviorOptions, Rule> = {
  except: STRINGS,
  runs: POSITIVE,
  seed: WHOLE,
  overrides: NARROWING_RULES.overrides,
};

export function toBehaveLike(details: Details, given: unknown, options: BehaviorOptions = {}): Promise<Verdict> {
  const reference = detailsOf("toBehaveLike's reference", given);
  if (reference === details) throw misuse('toBehaveLike was given the compilation itself as its reference.');
  checkShape("toBehaveLike's options", options, BEHAVIOR_RULES);
  const { except = [], runs = DEFAULT_RUNS, seed = 0, overrides } = options;
  const wanted = { subject: OUTPUT, claim: 'to behave like the reference' };
  const noAnswer = (but: () => string): Verdict => ({ ...wanted, holds: undefined, but });

  const judge = async (): Promise<Verdict> => {
    const obstacle = unanswerable(details, wanted.claim, details.generators.length > 0 ? CODE : undefined);
    if (obstacle) return obstacle;
    if (reference.diagnostics.some(isError)) return noAnswer(() => describeErrors(reference, 'the reference'));
    const { compareCompilations } = await import('../behavior/compare.js');
    const { describeFindings } = await import('../behavior/findings.js');
    const { findings, compared } = await compareCompilations(details, reference, {
      matcher: 'toBehaveLike',
      except,
      overrides,
      runs,
      seed,
    });
    const differences = findings.filter((each) => !each.isUnverified);
    const unexercised = findings.filter((each) => each.isUnverified);
    if (differences.length > 0) {
      const replay = `Replay with { seed: ${seed}${runs === DEFAULT_RUNS ? '' : `, runs: ${runs}`} }`;
      return { ...wanted, holds: false, but: () => paragraphs('it does not:', describeFindings(differences), replay) };
    }
    if (unexercised.length > 0) {
      const names = JSON.stringify([...new Set([...except, ...unexercised.map(({ name }) => name)])]).replaceAll(
        '","',
        '", "',
      );
      return noAnswer(() =>
        paragraphs(
          'not all of it could be compared:',
          describeFindings(unexercised),
          `To leave that out:\n  except: ${names}`,
        ),
      );
    }
    if (compared === 0) return noAnswer(() => 'there is no export to compare.');
    return { ...wanted, holds: true, but: () => `it does, in ${count(compared, 'export')}.` };
  };
  return judge();
}
