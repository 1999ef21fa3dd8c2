import { expect } from 'vitest';

/** The number of tests in suites/passing.cjs. */
export const PASSING = 16;

/** What each test in suites/failing.cjs must say. */
export const FAILURES = Object.fromEntries(
  Object.entries({
    'type error':
      /to compile, but it failed with 1 error:\s+generated.ts:1:14 - error TS2322.*\s+> 1 \| export const size/,
    'other error': /2304[\s\S]*generated.ts:1:14 - error TS2322/,
    'empty query': /query must be/,
    'broken contract': /is two[\s\S]*> 2 \| expect\(size\).toBe\(2\)/,
    'forgotten await': /is two[\s\S]*failing\.cjs\S*:20:/,
    'unknown export': /sise.*size/,
    crash: /crash[\s\S]*reading 'length'/,
    const: /✗ type: \w+ refuses 0, which the schema accepts/,
    summary: /known: \['const\/zero'\]/,
  }).map(([title, message]) => [title, expect.stringMatching(message)]),
);
