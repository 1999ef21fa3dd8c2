// GraphQL reads input by other rules than results.
import type { CaseTemplate } from '../../cases/case.js';
import type { Shape } from '../../shapes/shape.js';
import type { ValueRules } from '../../shapes/value-rules.js';

const takesNull = (field: Shape): boolean => field.optional || field.kind === 'nullable';

export const isInput = ({ role }: CaseTemplate): boolean => role === 'input' || role === 'variables';

export const INPUT_RULES: ValueRules = {
  optionalTakesNull: true,
  itemMayStandForList: true,
  gradeOfAbsent: (field) => (takesNull(field) ? 'fits' : undefined),
};

export const RESULT_RULES: ValueRules = {
  optionalTakesNull: true,
  absentFieldsAreNull: true,
  gradeOfAbsent: (field) => (takesNull(field) ? 'open' : undefined),
};
