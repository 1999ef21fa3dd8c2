import { isError } from '../../base/diagnostics/diagnostic.js';
import { checkShape, misuse, POSITIVE, STRINGS, WHOLE } from '../../base/diagnostics/misuse.js';
import { clip, count, paragraphs } from '../../base/diagnostics/wording.js';
import { CODE } from '../../fixture/pipeline/emptiness.js';
import { type Details, describeErrors, detailsOf } from '../../fixture/pipeline/result.js';
import type { Finding } from '../behavior/findings.js';
import type { BehaviorOptions } from './types.js';
import { OUTPUT, unanswerable, type Verdict } from './verdict.js';

const DEFAULT_RUNS = 25;
const SHOWN = 8;

function describeFinding({ name, problem, reference, actual }: Finding): string {
  const heading = `✗ ${name} ${clip(problem, 700)}`;
  return reference === undefined ? heading : `${heading}\n    reference: ${reference}\n    generated: ${actual}`;
}

function describeFindings(findings: readonly Finding[]): string {
  const rest = findings.slice(SHOWN).map(({ name }) => name);
  return paragraphs(
    ...findings.slice(0, SHOWN).map(describeFinding),
    rest.length > 0 && `✗ Also: ${clip(rest.join(', '), 1000)}`,
  );
}

export function toBehaveLike(details: Details, given: unknown, options: BehaviorOptions = {}): Promise<Verdict> {
  const reference = detailsOf("toBehaveLike's reference", given);
  if (reference === details) throw misuse('toBehaveLike was given the compilation itself as its reference.');
  checkShape("toBehaveLike's options", options, { except: STRINGS, runs: POSITIVE, seed: WHOLE });
  const { except = [], runs = DEFAULT_RUNS, seed = 0 } = options;
  const wanted = { subject: OUTPUT, claim: 'to behave like the reference' };
  const noAnswer = (but: () => string): Verdict => ({ ...wanted, holds: undefined, but });

  const judge = async (): Promise<Verdict> => {
    const obstacle = unanswerable(details, wanted.claim, details.generators.length > 0 ? CODE : undefined);
    if (obstacle) return obstacle;
    if (reference.diagnostics.some(isError)) return noAnswer(() => describeErrors(reference, 'the reference'));
    const { compareCompilations } = await import('../behavior/compare.js');
    const { findings, compared } = await compareCompilations(details, reference, { except, runs, seed });
    const differences = findings.filter((each) => !each.isUnexercised);
    const unexercised = findings.filter((each) => each.isUnexercised);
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
