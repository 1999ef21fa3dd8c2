import type {} from 'vitest';
import { createDescribeConformance, type DescribeConformance } from '../runners/describe-conformance.js';
import { createDescribeGenerated } from '../runners/describe-generated.js';
import type { DescribeGenerated } from '../runners/describe-types.js';
import { registerWithVitest, vitestRunner } from '../runners/vitest.js';
import { startCompilerEarly } from '../runners/vitest-compiler.js';
import { type VitestEnvironment, vitestEnvironment } from '../runners/vitest-environment.js';
import type { VitestMatchers } from '../runners/vitest-matchers.js';

export * from './core.js';

declare module 'vitest' {
  // Without type parameters, because their number differs between Vitest's versions.
  interface Matchers extends VitestMatchers {}
}

startCompilerEarly();
await registerWithVitest();

/**
 * Opens a suite, and compiles the fixture once before its tests. Without a body, it declares the fixture for the
 * enclosing suite.
 *
 * @example
 * describeGenerated(generator, { 'schema.json': schema }, (result) => {
 *   it('parses', () => expect(result.module.parse('1')).toBe(1));
 * });
 */
export const describeGenerated: DescribeGenerated = createDescribeGenerated(vitestRunner);

/**
 * Tests a generator on the built-in cases of its input format, with a test for each family of cases.
 *
 * @example
 * describeConformance(generator, { format: 'openapi-3.1' });
 */
export const describeConformance: DescribeConformance = createDescribeConformance(vitestRunner);

/** What `environment: 'generated'` loads. */
const environment: VitestEnvironment = vitestEnvironment;
export default environment;
