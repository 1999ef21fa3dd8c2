import type { ValueRules } from '../../shapes/value-rules.js';

/** To TypeScript, an object with more keys is of the same type. */
export const TYPESCRIPT_RULES: ValueRules = { constantsMayHaveMoreKeys: true };
