import { clipLines, paragraphs } from '../../base/diagnostics/wording.js';
import { describeFindings, type Finding, isDifference } from '../behavior/findings.js';

/** `unverified` means that no difference was found, and that the two were not shown to be the same either. */
export type Sameness = 'same' | 'differs' | 'unverified';

export interface Judgement {
  readonly verdict: Sameness;
  readonly findings: readonly Finding[];
  /** Compile errors or a diff of the text, for where there is no counterexample. */
  readonly details: readonly string[];
}

export const SAME: Judgement = { verdict: 'same', findings: [], details: [] };

const MOST_LINES = 60;

/** One difference settles the verdict, so what is only unverified is then left out. */
export function judgementOf(findings: readonly Finding[], details: readonly string[] = []): Judgement {
  if (findings.length === 0) return SAME;
  const differences = findings.filter(isDifference);
  return differences.length > 0
    ? { verdict: 'differs', findings: differences, details }
    : { verdict: 'unverified', findings, details };
}

export function explain({ findings, details }: Judgement, oldSide: string, newSide: string): string {
  return paragraphs(describeFindings(findings, oldSide, newSide), clipLines(paragraphs(...details), MOST_LINES));
}
