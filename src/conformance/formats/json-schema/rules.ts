import type { ValueRules } from '../../shapes/value-rules.js';

export const JSON_SCHEMA_RULES: ValueRules = { arraysAreNotObjects: true, oneOfIsExclusive: true };
