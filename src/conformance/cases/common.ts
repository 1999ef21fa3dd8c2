// The cases that every format is offered. Its writer leaves out those that it cannot express.
import { holding, string } from '../shapes/shape.js';
import type { CaseTemplate } from './case.js';
import { graphs } from './graphs.js';
import { COMMON_LEAVES, DEFAULTS, LEAVES, type Leaves } from './leaves.js';
import { alone, crossed, inPositions, POSITIONS } from './positions.js';
import { type TextCases, textTemplates } from './text.js';

/** The plainest case, on which the set-up is tried. */
export const PLAIN: CaseTemplate = { id: 'plain/object', subject: holding(string()) };

/** Each leaf as the subject itself, and in a required field. */
export function aloneAndInField(leaves: Leaves): CaseTemplate[] {
  return [...alone(leaves), ...crossed(POSITIONS, ['required'], leaves)];
}

/** `ownLeaves` are a format's own, and go into every position too. */
export function commonTemplates(text: TextCases, ownLeaves: Leaves = {}): CaseTemplate[] {
  return [
    ...inPositions(POSITIONS, { ...COMMON_LEAVES, ...ownLeaves }, LEAVES),
    ...alone(DEFAULTS),
    ...graphs(),
    ...textTemplates(text),
  ];
}
